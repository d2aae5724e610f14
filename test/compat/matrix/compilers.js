// Each compiler turns `src` of a build's folder into `out`, and resolves to its complaints, by module.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import babel from '@babel/core';
import swc from '@swc/core';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { tryExec } from '../harness/exec.js';
import { here, read, write } from '../harness/files.js';
import { tsc, TYPESCRIPTS, versionOf } from '../harness/tools.js';

const copyEntry = (dir) => {
  for (const file of ['main.js', 'collect.js']) cpSync(join(dir, 'src', file), join(dir, 'out', file));
};

const typescript = (name, variant = '') => ({
  name: `tsc ${versionOf(name)}${variant}`,
  family: 'tsc',
  async compile({ dir }) {
    const { code, output } = await tryExec([...tsc(name), '--pretty', 'false'], { cwd: dir });
    const complaints = {};
    for (const [line, module] of output.matchAll(/^src\/([\w-]+)\.ts\(.*/gm)) complaints[module] ??= line;
    if (code !== 0 && (!Object.keys(complaints).length || /^(?!src\/)\S/m.test(output))) throw new Error(output);
    copyEntry(dir);
    return complaints;
  },
});

const fileByFile =
  (transform) =>
  async ({ dir, sources, ...build }) => {
    const complaints = {};
    for (const module of sources) {
      const file = join(dir, 'src', `${module}.ts`);
      try {
        write(join(dir, 'out', `${module}.js`), (await transform(read(file), { file, dir, ...build })).code);
      } catch (error) {
        complaints[module] = error.message ?? String(error);
      }
    }
    copyEntry(dir);
    return complaints;
  };

const withEsbuild = (source, { dir }) =>
  esbuild.transform(source, { loader: 'ts', target: 'es2022', tsconfigRaw: read(join(dir, 'tsconfig.json')) });

const withSwc =
  (decoratorVersion) =>
  (source, { convention }) =>
    swc.transform(source, {
      swcrc: false,
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: convention === 'legacy' ? { legacyDecorator: true, decoratorMetadata: true } : { decoratorVersion },
      },
    });

const withBabel = (source, { file, convention }) =>
  babel.transformAsync(source, {
    filename: file,
    cwd: here(),
    configFile: false,
    babelrc: false,
    presets: [['@babel/preset-typescript', { allowDeclareFields: true }]],
    plugins:
      convention === 'legacy'
        ? [
            'babel-plugin-transform-typescript-metadata',
            ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
            '@babel/plugin-transform-class-properties',
          ]
        : [['@babel/plugin-proposal-decorators', { version: '2023-11' }]],
  });

/** A bundler's complaint is about all the modules. */
const bundler =
  (bundle) =>
  ({ dir, sources }) =>
    bundle(dir).then(
      () => ({}),
      (error) => Object.fromEntries(sources.map((module) => [module, error.message])),
    );

/** One minified bundle that holds annolens too. */
export const minified = (options) => ({
  name: `esbuild ${versionOf('esbuild')} minified`,
  family: 'esbuild',
  bundles: true,
  compile: bundler((dir) =>
    esbuild.build({
      entryPoints: [join(dir, 'src/main.js')],
      outdir: join(dir, 'out'),
      bundle: true,
      minify: true,
      format: 'esm',
      target: 'es2022',
      logLevel: 'silent',
      ...options,
    }),
  ),
});

/** Vite leaves standard decorators as they are, so this compiles them first. */
const standardDecorators = {
  name: 'standard-decorators',
  enforce: 'pre',
  transform: (source, id) =>
    id.endsWith('.ts') ? esbuild.transform(source, { loader: 'ts', target: 'es2022', sourcemap: true }) : undefined,
};

export const withVite = (plugins) => ({
  name: `Vite ${versionOf('vite')}${plugins.length ? ' with a plugin' : ''}`,
  family: 'vite',
  bundles: true,
  compile: bundler((dir) =>
    vite.build({
      root: dir,
      configFile: false,
      logLevel: 'silent',
      plugins,
      build: { outDir: 'out', lib: { entry: 'src/main.js', formats: ['es'], fileName: 'main' } },
    }),
  ),
});

/**
 * `lacks` names the modules of the fixture that a compiler cannot do, each with how it fails; the limits part checks
 * that it still does. A compiler with a `runtime` is built into that one. A `prelude` is imported before any class
 * in the legacy convention. One that `initializesBottomUp` runs the initializers of stacked standard decorators against
 * the standard's order.
 */
export const COMPILERS = [
  ...TYPESCRIPTS.map((name) => typescript(name)),
  // Once reflect-metadata is loaded, tsc's helper hands the decorating over to it.
  { ...typescript('typescript-6', ' with reflect-metadata'), only: 'legacy', prelude: 'annolens/design-types' },
  { name: `esbuild ${versionOf('esbuild')}`, family: 'esbuild', compile: fileByFile(withEsbuild) },
  minified(),
  {
    name: `SWC ${versionOf('@swc/core')}`,
    family: 'swc',
    compile: fileByFile(withSwc('2022-03')),
    initializesBottomUp: true,
    lacks: { legacy: { 'auto-accessors': /does not load: SyntaxError/ } },
  },
  {
    name: `SWC ${versionOf('@swc/core')} at 2023-11`,
    family: 'swc',
    only: 'standard',
    compile: fileByFile(withSwc('2023-11')),
    lacks: { standard: { 'private-access': /desc is not defined/, 'private-auto-accessors': /desc is not defined/ } },
  },
  {
    name: `Babel ${versionOf('@babel/core')}`,
    family: 'babel',
    compile: fileByFile(withBabel),
    prelude: 'annolens/design-types',
    lacks: {
      legacy: {
        'auto-accessors': /decoratorAutoAccessors/,
        'declared-overrides': /'declare' fields must first be transformed/,
        'symbol-keys': /Unexpected token/,
        'default-parameters': /does not load: SyntaxError/,
      },
    },
  },
  { ...withVite([]), only: 'legacy' },
  { ...withVite([standardDecorators]), only: 'standard' },
  {
    name: "Bun's compiler",
    family: 'bun',
    runtime: 'bun',
    lacks: { standard: { 'bound-methods': /UNRESOLVED_METHOD/ } },
  },
  {
    name: "Deno's compiler",
    family: 'deno',
    runtime: 'deno',
    initializesBottomUp: true,
    lacks: {
      legacy: { 'auto-accessors': /does not load: SyntaxError/ },
      standard: { 'private-parameters': /does not load: SyntaxError/ },
    },
  },
];

/** Every compiler, in every convention that it has. */
export const PAIRS = COMPILERS.flatMap((compiler) =>
  (compiler.only ? [compiler.only] : ['legacy', 'standard']).map((convention) => ({ compiler, convention })),
);
