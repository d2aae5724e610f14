import { readFileSync } from 'node:fs';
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

/** The engine reads pure ASCII faster, and no export is ever reassigned. It runs last, as printing undoes escapes. */
const quickToLoad = {
  name: 'quick-to-load',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle).filter(({ type }) => type === 'chunk'))
      chunk.code = chunk.code
        .replace(/[├└─]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`)
        .replace(
          /Object\.defineProperty\(exports, ['"](\w+)['"], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/g,
          'exports.$1 = $2;',
        );
  },
};

/**
 * `annolens/io` and `annolens/register` need only errors.ts of the core, and must not load the rest. They get a copy
 * of it, since a file that both shared would be one more for the main entry to load. It has no state.
 */
const errorsWithoutCore = {
  name: 'errors-without-core',
  resolveId: {
    filter: { id: /\/model\/errors\.js$/ },
    handler: (_, importer) => (/src[\\/](io|files|register)[\\/]/.test(importer) ? '\0errors.ts' : null),
  },
  load: {
    filter: { id: /^\0errors\.ts$/ },
    handler: () => ({ code: readFileSync('src/model/errors.ts', 'utf8'), moduleType: 'ts' }),
  },
};

const output = (format, extension) => ({
  format,
  dir: 'dist',
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name].${extension}`,
  minifyInternalExports: false,
  // Doc comments are in the declarations. Here they would only slow loading.
  comments: { jsdoc: false },
  // Each file takes time to load, so the main entry's code stays in one. That cannot be the entry's own file: the other
  // entries need its inside, also where a test has mocked `annolens`.
  codeSplitting: {
    groups: [{ name: 'core', test: /src[\\/](model|store|ownership|cache|classes|members|declare|lookup)[\\/]/ }],
  },
});

const input = Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`]));
const common = {
  external: [/^(?!src\/)[\w@][^:]*$/, /^node:/],
  platform: 'node',
  logLevel: 'warn',
  plugins: [errorsWithoutCore],
};

export default defineConfig([
  {
    ...common,
    input: { ...input, cli: 'src/cli/main.ts', 'register-hooks': 'src/register/hooks.ts' },
    output: { ...output('esm', 'js'), cleanDir: true, plugins: [declarations, quickToLoad] },
  },
  {
    ...common,
    input,
    output: { ...output('cjs', 'cjs'), strict: true, exports: 'named', comments: false, plugins: [quickToLoad] },
  },
]);
