import { defineConfig } from 'rolldown';

const entries = {
  index: 'index',
  'design-types': 'design-types/index',
  metadata: 'metadata/index',
  scan: 'scan/index',
  io: 'io/index',
  static: 'static/index',
};

/** Both formats forward to the one set of declarations that tsc writes, so their types are identical. */
const declarations = {
  name: 'declarations',
  generateBundle() {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    emit('types/package.json', '{ "type": "commonjs" }\n');
    for (const [name, path] of Object.entries(entries))
      for (const extension of ['d.ts', 'd.cts']) emit(`${name}.${extension}`, `export * from './types/${path}.js';\n`);
  },
};

const output = (format, extension) => ({
  format,
  dir: 'dist',
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name].${extension}`,
  minifyInternalExports: false,
  codeSplitting: {
    groups: [
      // All that `annolens/io` needs of the rest.
      { name: 'errors', test: /src[\\/]model[\\/]errors\.ts$/, priority: 1 },
      // In CommonJS a call between chunks goes through a getter, so the main entry's code stays in one.
      { name: 'core', test: /src[\\/](model|store|ownership|cache|classes|members|declare|lookup)[\\/]/ },
    ],
  },
});

const input = Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`]));
const common = { external: [/^(?!src\/)[\w@][^:]*$/, /^node:/], platform: 'node', logLevel: 'warn' };

export default defineConfig([
  {
    ...common,
    input: { ...input, cli: 'src/cli/main.ts' },
    output: { ...output('esm', 'js'), cleanDir: true, plugins: [declarations] },
  },
  { ...common, input, output: { ...output('cjs', 'cjs'), strict: true } },
]);
