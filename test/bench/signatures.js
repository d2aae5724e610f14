// Recording signatures beside other compilers, and reading them beside reflect-metadata. Each run is a new process.
// With SOURCES=folder, it times the transforms on that folder's TypeScript in place of a generated application.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import annolens from 'annolens/plugin';
import { build } from 'esbuild';
import { figure, ratio, speed, whole } from './report.js';
import { inTurns, temporaryFolder } from './setup.js';
import { write, writeApp } from './static-app.js';
import { times } from './timing.js';

const MODULES = 500;
const RUNS = 3;

const command = (...args) => [process.execPath, '--expose-gc', '--min-semi-space-size=16', ...args];
const here = (name) => join(import.meta.dirname, name);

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
  const run = (name, folder = sources) => command(here('signatures-transform.js'), name, folder, deepkit);
  const names = ['sign', 'signWithMap', 'esbuild', 'esbuildWithMap', 'esbuildAtOnce', 'deepkit', 'tsc'];
  const runs = Object.fromEntries(names.map((name) => [name, run(name)]));
  if (!process.env.SOURCES) runs.large = run('sign', join(application(10 * MODULES), 'src'));
  const [ms] = inTurns(RUNS, [runs]);
  const beside = (title, ours, peer) => [title, whole(ours), whole(peer), speed(ours, peer)];
  return {
    id: 'recording',
    title: `Recording the signatures of ${process.env.SOURCES ?? `${MODULES} modules`}`,
    head: ['Beside', '`addSignatures`, ms', 'The other, ms', '`addSignatures` is'],
    rows: [
      beside("esbuild's transform, file by file", ms.sign, ms.esbuild),
      beside('the same, both with source maps', ms.signWithMap, ms.esbuildWithMap),
      beside('esbuild given all files at once, on every core', ms.sign, ms.esbuildAtOnce),
      beside("Deepkit's type compiler", ms.sign, ms.deepkit),
      beside('tsc with `emitDecoratorMetadata`, file by file', ms.sign, ms.tsc),
      ...(ms.large ? [beside('ten times the modules, beside itself on these', ms.large, ms.sign)] : []),
    ],
  };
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

  const starter = join(app, 'start.mjs');
  writeFileSync(
    starter,
    `import 'annolens'; import { pathToFileURL } from 'node:url';
    const start = performance.now(); await import(pathToFileURL(process.argv[2])); console.log(performance.now() - start);`,
  );
  const [{ warm }] = inTurns(RUNS, [{ warm: command(here('signatures-warm.js'), signed) }]);
  const [ms] = inTurns(3 * RUNS, [{ signed: command(starter, signed), plain: command(starter, plain) }]);

  write(join(app, 'all.ts'), exports[5]);
  const [one, onePlain] = [await bundle(app, 'one', [annolens.esbuild()]), await bundle(app, 'one-plain', [])];

  const gzipped = (text) => gzipSync(text).length;
  const added = (title, ours, without, format = whole) => [title, ...[ours, without, ours - without].map(format)];
  return [
    {
      id: 'reading-signatures',
      title: `A warm read among ${MODULES} classes, beside Reflect.getMetadata('design:paramtypes', Class)`,
      head: ['Work', 'ns', 'Peer, ns', 'Bytes a call', 'Times as fast'],
      rows: Object.entries(warm.ours).map(([name, ns]) => [
        `\`${name}\``,
        ...[ns, warm.peer, warm.bytes[name]].map(whole),
        ratio(warm.peer, ns),
      ]),
    },
    {
      id: 'signature-cost',
      title: `${MODULES} classes that nobody asks about`,
      head: ['Cost', 'With the plugin', 'Without', 'Added'],
      rows: [
        added('loading the bundle, ms', ms.signed, ms.plain, figure),
        added('bytes a class, minified', signedText.length / MODULES, plainText.length / MODULES),
        added('bytes a class, gzipped together', gzipped(signedText) / MODULES, gzipped(plainText) / MODULES),
        added(
          'bytes of one class in a bundle of its own, gzipped',
          gzipped(readFileSync(one)),
          gzipped(readFileSync(onePlain)),
        ),
      ],
    },
  ];
}

const app = application(MODULES);
console.log(JSON.stringify([transforms(app), ...(process.env.SOURCES ? [] : await atRunTime(app))]));
