import { defineConfig } from 'rolldown';

const entries = {
  index: 'index',
  'design-types': 'design-types/index',
  metadata: 'metadata/index',
  scan: 'scan/index',
  io: 'io/index',
  static: 'static/index',
  signatures: 'signatures/index',
  plugin: 'plugin/index',
  register: 'register/index',
};

/** Both formats forward to the one set of declarations that tsc writes, so their types are identical. */
const declarations = {
  name: 'declarations',
  generateBundle() {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    emit('types/package.json', '{ "type": "commonjs" }\n');
    for (const [name, path] of Object.entries(entries)) {
      const types = `'./types/${path}.js'`;
      // `export *` leaves the default out, and an ES module would take all of a CommonJS one for its default.
      // attw does not look through `export *` for a value beside the default.
      const main =
        name === 'plugin'
          ? `import type { Plugins } from ${types};\ndeclare const annolens: Plugins;\nexport default annolens;\nexport { addSignatures } from ${types};\n`
          : '';
      for (const extension of ['d.ts', 'd.cts']) emit(`${name}.${extension}`, `export * from ${types};\n${main}`);
    }
  },
};

/** Takes a sixth off the time to load: the engine reads pure ASCII faster, and no export is ever reassigned. */
const quickToLoad = {
  name: 'quick-to-load',
  renderChunk: (code) =>
    code
      .replace(/[├└─]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`)
      .replace(
        /Object\.defineProperty\(exports, ['"](\w+)['"], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/g,
        'exports.$1 = $2;',
      ),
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
    input: { ...input, cli: 'src/cli/main.ts', 'register-hooks': 'src/register/hooks.ts' },
    output: { ...output('esm', 'js'), cleanDir: true, plugins: [declarations] },
  },
  // Without doc comments it loads faster. The ES modules and the declarations keep them.
  {
    ...common,
    input,
    output: { ...output('cjs', 'cjs'), strict: true, exports: 'named', comments: false, plugins: [quickToLoad] },
  },
]);
