import { fileURLToPath, pathToFileURL } from 'node:url';
import ts from 'typescript';
import { defineConfig } from 'vitest/config';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/**
 * Vite's own compiler leaves standard decorators as they are, so TypeScript compiles the tests.
 * @param prepare Changes a file's source first.
 */
const typescript = (options, prepare) => ({
  name: 'typescript',
  enforce: 'pre',
  async transform(written, fileName) {
    if (!fileName.endsWith('.ts')) return undefined;
    const source = prepare ? await prepare(written, fileName) : written;
    const compilerOptions = { target: 'es2022', module: 'esnext', sourceMap: true, ...options };
    const { outputText, sourceMapText } = ts.transpileModule(source, { fileName, compilerOptions });
    return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ''), map: sourceMapText };
  },
});

/** The plugin's own step, in place of `annolens.vite()`, which would choose the compiler and the convention too. */
async function withSignatures(source, fileName) {
  const { addSignatures } = await import(pathToFileURL(path('dist/plugin.js')).href);
  return (await addSignatures(source, fileName)).code;
}

/** These run once in each convention. */
const BEHAVIOUR = [
  'test/{model,store,ownership,cache,classes,members,declare,lookup,design-types,metadata,signatures}/**/*.test.ts',
  'test/scan/filters.test.ts',
];
/** These use no decorator, or compile their own. */
const PLAIN = ['test/{files,io,scan,static,cli,plugin,conformance,package,types,docs}/**/*.test.ts'];

/** What each `--mode` leaves out. `npm test` names none, and runs everything. */
const LEFT_OUT = {
  quick: [
    // These need a build or a type checker. Elsewhere, a test that installs the built package skips itself.
    'test/{cli,plugin,conformance,package,types,docs}/**',
    '**/{frozen,realms,oracle.standard}.test.ts',
    // These compile hundreds of programs, or wait for the garbage collector.
    'test/{store/properties,store/state,ownership/{stacks,signed-classes},static/same-answers,static/differential}.test.ts',
    // Here files share a process, and this one needs a process in which no annotation source was added.
    'test/signatures/stand-ins.test.ts',
  ],
  // These say for themselves which classes have signatures.
  signed: ['test/signatures/**'],
};

export default defineConfig(({ mode }) => {
  const isWhole = !(mode in LEFT_OUT);

  const project = (name, compilerOptions, { exclude, env, ...test }) => ({
    oxc: false,
    plugins: [typescript(compilerOptions, mode === 'signed' ? withSignatures : undefined)],
    resolve: {
      alias: [
        { find: /^annolens$/, replacement: path('src/index.ts') },
        {
          find: /^annolens\/(design-types|metadata|scan|io|static|signatures|plugin)$/,
          replacement: path('src/$1/index.ts'),
        },
      ],
    },
    test: {
      name,
      testTimeout: 120_000,
      hookTimeout: 120_000,
      execArgv: ['--expose-gc'],
      exclude: [...exclude, ...(LEFT_OUT[mode] ?? [])],
      env: { ...env, TEST_MODE: mode },
      ...test,
    },
  });

  const convention = (name, compilerOptions) =>
    project(name, compilerOptions, {
      include: BEHAVIOUR,
      // Syntax that only one convention has is tested in files named for it.
      exclude: [`**/*.${name === 'legacy' ? 'standard' : 'legacy'}.test.ts`],
      env: { CONVENTION: name },
      // Loading the library anew for each file takes longer than most files' tests.
      isolate: mode !== 'quick',
      typecheck: {
        enabled: isWhole,
        include: ['test/types/*.test-d.ts', `test/types/${name}/*.test-d.ts`],
        tsconfig: `test/types/tsconfig.${name}.json`,
      },
    });

  return {
    test: {
      coverage: { include: ['src'] },
      // The default keeps one core free, which is half of a small machine.
      maxWorkers: '100%',
      projects: [
        convention('legacy', { experimentalDecorators: true }),
        convention('standard', { experimentalDecorators: false }),
        ...(mode === 'signed' ? [] : [project('plain', {}, { include: PLAIN, exclude: BEHAVIOUR })]),
      ],
    },
  };
});
