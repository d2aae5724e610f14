import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { defineConfig } from 'vitest/config';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Vite's own compiler leaves standard decorators as they are, so TypeScript compiles the tests. */
const typescript = (options) => ({
  name: 'typescript',
  enforce: 'pre',
  transform(source, fileName) {
    if (!fileName.endsWith('.ts')) return undefined;
    const compilerOptions = { target: 'es2022', module: 'esnext', sourceMap: true, ...options };
    const { outputText, sourceMapText } = ts.transpileModule(source, { fileName, compilerOptions });
    return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ''), map: sourceMapText };
  },
});

const project = (name, compilerOptions, test) => ({
  oxc: false,
  plugins: [typescript(compilerOptions)],
  resolve: {
    alias: [
      { find: /^annolens$/, replacement: path('src/index.ts') },
      {
        find: /^annolens\/(design-types|metadata|scan|io|static|signatures|plugin)$/,
        replacement: path('src/$1/index.ts'),
      },
    ],
  },
  test: { name, testTimeout: 120_000, hookTimeout: 120_000, execArgv: ['--expose-gc'], ...test },
});

const behaviour =
  'test/{model,store,ownership,cache,classes,members,declare,lookup,design-types,metadata,scan,signatures}/**/*.test.ts';
const convention = (name, compilerOptions) =>
  project(name, compilerOptions, {
    include: [behaviour],
    // Syntax that only one convention has is tested in files named for it.
    exclude: [`**/*.${name === 'legacy' ? 'standard' : 'legacy'}.test.ts`],
    env: { CONVENTION: name },
    typecheck: {
      enabled: true,
      include: ['test/types/*.test-d.ts', `test/types/${name}/*.test-d.ts`],
      tsconfig: `test/types/tsconfig.${name}.json`,
    },
  });

export default defineConfig({
  test: {
    coverage: { include: ['src'] },
    projects: [
      convention('legacy', { experimentalDecorators: true }),
      convention('standard', { experimentalDecorators: false }),
      // Tests that use no decorator, or that compile their own.
      project(
        'plain',
        {},
        { include: ['test/{files,io,static,cli,plugin,conformance,package,types,docs}/**/*.test.ts'] },
      ),
    ],
  },
});
