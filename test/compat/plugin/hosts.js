// Each host builds and runs the application in `dir`, and gives what it reports.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { rolldown } from 'rolldown';
import { rollup } from 'rollup';
import rollupEsbuild from 'rollup-plugin-esbuild';
import * as vite from 'vite';
import webpack from 'webpack';
import { exec } from '../harness/exec.js';
import { here, read, write } from '../harness/files.js';
import { node, NODE_VERSIONS, script, tsc } from '../harness/tools.js';

const EXTERNAL = /^annolens/;

export const pluginIn = async (dir) =>
  (await import(pathToFileURL(join(dir, '../node_modules/annolens/dist/plugin.js')).href)).default;

const print = async (dir, args, program = process.execPath) =>
  JSON.parse(await exec([program, '--enable-source-maps', ...args], { cwd: dir }));

async function rollUp(dir, bundler, plugins, output) {
  const bundle = await bundler({ input: join(dir, 'src/main.ts'), external: EXTERNAL, plugins });
  await bundle.write({ file: join(dir, 'out/main.mjs'), sourcemap: true, ...output });
  await bundle.close();
  return print(dir, ['out/main.mjs']);
}

/** A test that writes the report to a file, since the runners decorate what a test prints. */
async function byTest(dir, command) {
  write(
    join(dir, 'src/report.test.ts'),
    `import { writeFileSync } from 'node:fs'; import { report } from './report.js';
    test('report', () => writeFileSync('report.json', JSON.stringify(report)));`,
  );
  await exec(command, { cwd: dir });
  return JSON.parse(read(join(dir, 'report.json')));
}

/** A file that docs/plugin.md shows, so that the manual's text is what runs. */
function writeFromManual(dir, name) {
  const block = read(here('../../docs/plugin.md'))
    .split(/^```.*\n/m)
    .find((text) => text.startsWith(`// ${name}\n`));
  write(join(dir, name), block);
}

export const byRegister = (dir, file = 'src/main.ts', program = process.execPath) =>
  print(dir, ['--import', 'annolens/register', '--import', 'tsx', file], program);

export const byStandIns = (dir) => print(dir, ['--import', 'tsx', 'src/stand-ins.ts']);

/** The bundlers minify. */
export const HOSTS = {
  async Vite(dir) {
    writeFromManual(dir, 'vite.config.mjs');
    const build = { ssr: 'src/main.ts', outDir: 'out', minify: true, sourcemap: true };
    await vite.build({ root: dir, logLevel: 'silent', build });
    return print(dir, ['out/main.js']);
  },
  Vitest(dir) {
    writeFromManual(dir, 'vite.config.mjs');
    return byTest(dir, [process.execPath, here('../../node_modules/vitest/vitest.mjs'), 'run', '--globals']);
  },
  async esbuild(dir) {
    const options = { bundle: true, minify: true, format: 'esm', target: 'es2022', packages: 'external' };
    const plugins = [(await pluginIn(dir)).esbuild()];
    const files = { absWorkingDir: dir, entryPoints: ['src/main.ts'], outfile: 'out/main.mjs', sourcemap: true };
    await esbuild.build({ ...files, ...options, plugins });
    return print(dir, ['out/main.mjs']);
  },
  Rolldown: async (dir) => rollUp(dir, rolldown, [(await pluginIn(dir)).rolldown()], { minify: true }),
  async Rollup(dir) {
    // The compiler is listed first, and still runs second.
    const compiler = rollupEsbuild({ target: 'es2022', minify: true });
    return rollUp(dir, rollup, [compiler, (await pluginIn(dir)).rollup()]);
  },
  async 'webpack with ts-loader'(dir) {
    const loader = {
      test: /\.ts$/,
      loader: here('node_modules/ts-loader'),
      options: { onlyCompileBundledFiles: true },
    };
    const stats = await new Promise((resolve, reject) =>
      webpack(
        {
          mode: 'production',
          context: dir,
          entry: './src/main.ts',
          target: 'node',
          devtool: 'source-map',
          externals: ({ request }, done) => done(null, EXTERNAL.test(request) ? `commonjs ${request}` : undefined),
          resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
          module: { rules: [loader] },
          output: { path: join(dir, 'out'), filename: 'main.cjs' },
          plugins: [createRequire(join(dir, 'webpack.config.cjs'))('annolens/plugin').webpack()],
        },
        (error, result) => (error ? reject(error) : resolve(result)),
      ),
    );
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return print(dir, ['out/main.cjs']);
  },
  'Jest with SWC'(dir, convention) {
    writeFromManual(dir, 'jest-signatures.cjs');
    const transform = convention === 'legacy' ? { legacyDecorator: true } : { decoratorVersion: '2023-11' };
    const swc = { jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform } };
    write(
      join(dir, 'node_modules/@swc/jest.js'),
      `module.exports = require(${JSON.stringify(here('node_modules/@swc/jest'))})`,
    );
    const config = {
      rootDir: dir,
      cacheDirectory: join(dir, 'cache'),
      transform: { '\\.ts$': ['./jest-signatures.cjs', swc] },
      moduleNameMapper: { '^(\\./\\w+)\\.js$': '$1' },
    };
    return byTest(dir, [...script('jest/bin/jest.js'), '--config', JSON.stringify(config)]);
  },
  ...Object.fromEntries(
    Object.keys(NODE_VERSIONS).map((major) => [
      `Node ${major} with tsx`,
      (dir) => byRegister(dir, undefined, node(major)),
    ]),
  ),
  async 'annolens sign, and tsc to CommonJS'(dir) {
    write(join(dir, 'package.json'), { name: 'shop' });
    await exec([process.execPath, '../node_modules/annolens/dist/cli.js', 'sign', 'src', '--out', 'build/src'], {
      cwd: dir,
    });
    const compilerOptions = { module: 'nodenext', rootDir: 'build/src', outDir: 'out' };
    write(join(dir, 'tsconfig.build.json'), {
      extends: './tsconfig.json',
      compilerOptions,
      include: ['build/src/main.ts'],
    });
    await exec([...tsc('typescript-7'), '-p', 'tsconfig.build.json'], { cwd: dir });
    return print(dir, ['out/main.js']);
  },
};
