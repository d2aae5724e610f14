// Recording signatures beside other compilers, and reading them beside reflect-metadata. Each run is a new process.
// With SOURCES=folder, it times the transforms on that folder's TypeScript in place of a generated application.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import annolens from 'annolens/plugin';
import { build } from 'esbuild';
import { atMost, figure, markdown, speed } from './report.js';
import { temporaryFolder } from './setup.js';
import { write, writeApp } from './static-app.js';
import { median, times } from './timing.js';

const MODULES = 500;
const ROUNDS = Number(process.env.ROUNDS ?? 5);

const measure = (script, ...args) =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', '--min-semi-space-size=16', script, ...args], { encoding: 'utf8' }),
  );
const here = (name) => join(import.meta.dirname, name);
const print = (title, rows) =>
  console.log(markdown({ title, head: ['Case', 'This', 'Beside', 'Ratio', 'Target', 'Verdict'], rows }, []));
const beside = (title, ours, peer, target) => [title, figure(ours), figure(peer), ...speed(ours, peer, target)];

/** The median of each run's results, over rounds in which they take turns. */
function inTurns(runs) {
  const rounds = times(ROUNDS, () => Object.entries(runs).map(([, run]) => run()));
  return Object.fromEntries(Object.keys(runs).map((name, i) => [name, median(rounds.map((round) => round[i]))]));
}

/** Apart, and with no install script, which would patch the TypeScript that the project builds with. */
function installDeepkit() {
  const folder = temporaryFolder();
  const packages = ['@deepkit/type-compiler@1.0.19', 'typescript@5.9.3'];
  const args = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefix', folder, ...packages];
  execFileSync('npm', args, { shell: process.platform === 'win32' });
  return folder;
}

function application(modules) {
  const folder = temporaryFolder();
  writeApp(folder, modules);
  return folder;
}

function transforms(app) {
  const sources = resolve(process.env.SOURCES ?? join(app, 'src'));
  const deepkit = installDeepkit();
  const run =
    (name, folder = sources) =>
    () =>
      measure(here('signatures-transform.js'), name, folder, deepkit);
  const names = ['sign', 'signWithMap', 'esbuild', 'esbuildWithMap', 'esbuildAtOnce', 'deepkit', 'tsc'];
  const runs = Object.fromEntries(names.map((name) => [name, run(name)]));
  if (!process.env.SOURCES) runs.large = run('sign', join(application(10 * MODULES), 'src'));
  const ms = inTurns(runs);
  print(`Transforming ${process.env.SOURCES ?? `${MODULES} modules`} (ms), medians of ${ROUNDS} processes`, [
    beside("beside esbuild's transform", ms.sign, ms.esbuild, { faster: 1 }),
    beside('the same, both with source maps', ms.signWithMap, ms.esbuildWithMap, { faster: 1 }),
    beside('beside esbuild given all files at once, on every core', ms.sign, ms.esbuildAtOnce),
    beside("beside Deepkit's type compiler", ms.sign, ms.deepkit, { faster: 5 }),
    beside('beside tsc with emitDecoratorMetadata, file by file', ms.sign, ms.tsc, { faster: 5 }),
    ...(ms.large
      ? [['ten times the modules', figure(ms.large), figure(ms.sign), ...atMost(ms.large / ms.sign, 12)]]
      : []),
  ]);
}

/** A minified bundle of the application, which exports its classes. */
async function bundle(app, name, plugins) {
  const outfile = join(app, `${name}.mjs`);
  const options = { bundle: true, minify: true, format: 'esm', target: 'es2022', external: ['annolens'] };
  await build({ entryPoints: [join(app, 'all.ts')], outfile, plugins, ...options });
  return outfile;
}

async function atRunTime(app) {
  const exports = times(MODULES, (id) => `export * from './src/feature-${Math.floor(id / 50)}/module-${id}.js';`);
  write(join(app, 'all.ts'), exports.join('\n'));
  const [signed, plain] = [await bundle(app, 'signed', [annolens.esbuild()]), await bundle(app, 'plain', [])];
  const [signedText, plainText] = [signed, plain].map((file) => readFileSync(file));
  assert.equal(signedText.toString().split('annolens:signature').length - 1, MODULES);

  const warm = times(ROUNDS, () => measure(here('signatures-warm.js'), signed));
  print(
    `A warm read over ${MODULES} classes (ns), beside Reflect.getMetadata('design:paramtypes', Class)`,
    Object.keys(warm[0].ours).flatMap((name) => {
      const of = (pick) => median(warm.map(pick));
      const bytes = of((each) => each.bytes[name]);
      return [
        beside(
          `\`${name}\``,
          of((each) => each.ours[name]),
          of((each) => each.peer),
          { faster: 1 },
        ),
        ['its bytes of heap a call', figure(bytes), '', ...atMost(bytes, 0)],
      ];
    }),
  );

  const starter = join(app, 'start.mjs');
  writeFileSync(
    starter,
    `import 'annolens'; import { pathToFileURL } from 'node:url';
    const start = performance.now(); await import(pathToFileURL(process.argv[2])); console.log(performance.now() - start);`,
  );
  const ms = inTurns({ signed: () => measure(starter, signed), plain: () => measure(starter, plain) });
  const added = (title, size) => {
    const [ours, without] = [size(signedText) / MODULES, size(plainText) / MODULES];
    return [title, figure(ours), figure(without), `${figure(ours - without)} more`, '', ''];
  };
  print(`${MODULES} classes that nobody asks about, beside the same with no plugin`, [
    beside('loading the bundle (ms)', ms.signed, ms.plain),
    added('bytes a class, minified', (text) => text.length),
    added('bytes a class, gzipped together', (text) => gzipSync(text).length),
  ]);

  write(join(app, 'all.ts'), exports[5]);
  const [one, onePlain] = [await bundle(app, 'one', [annolens.esbuild()]), await bundle(app, 'one-plain', [])].map(
    (file) => gzipSync(readFileSync(file)).length,
  );
  console.log(`\nAlone in a bundle, a class of one field and four methods grows by ${one - onePlain} bytes, gzipped.`);
}

const app = application(MODULES);
transforms(app);
if (!process.env.SOURCES) await atRunTime(app);
