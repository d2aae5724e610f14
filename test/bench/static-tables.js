// `readClasses` beside a bare parse and ts-morph, and a start from its index beside `scanClasses`.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { annotatedWith, renderIndex } from 'annolens/scan';
import { readClasses } from 'annolens/static';
import ts from 'typescript';
import { ratio, speed, whole } from './report.js';
import { inTurns, root, temporaryFolder } from './setup.js';
import { write, writeApp } from './static-app.js';
import { times } from './timing.js';

const MODULES = 2000;
const SCHEMAS = 400;

function application(modules, compile) {
  const folder = temporaryFolder();
  writeApp(folder, modules, compile);
  return folder;
}

async function writeIndex(cwd) {
  const { Controller } = await import(pathToFileURL(join(cwd, 'src/annotations.js')));
  const compiled = (await readClasses('src', { cwd, include: annotatedWith(Controller) })).map((entry) => ({
    ...entry,
    file: entry.file.replace(/src(?=[\\/]feature)/, 'dist').replace(/ts$/, 'js'),
  }));
  const outFile = join(cwd, 'index.js');
  write(outFile, renderIndex(compiled, { outFile }));
}

/** One file with one class, and schemas that each name three earlier ones, as a generator writes from an API. */
function schemas(count) {
  let seed = 7;
  const earlier = (i) => `S${(seed = (seed * 48271) % 2147483647) % (i + 1)}`;
  const schema = (i) =>
    `z.object({ id: z.string(), a: ${earlier(i)}.optional(), b: z.array(${earlier(i)}), c: ${earlier(i)} })`;
  const lines = times(count, (i) => `export const S${i + 1} = ${schema(i)};`);
  const folder = temporaryFolder();
  write(join(folder, 'package.json'), '{ "type": "module" }');
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  write(
    join(folder, 'src/schemas.ts'),
    ["import { z } from 'zod';", 'export class Client {}', 'export const S0 = z.string();', ...lines].join('\n'),
  );
  return folder;
}

const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators: true };
const app = application(MODULES, (text) => ts.transpileModule(text, { compilerOptions }).outputText);
await writeIndex(app);

const script = join(import.meta.dirname, 'static.js');
const run = (name, folder = app, found = MODULES / 20) => [process.execPath, script, name, folder, String(found)];
const [{ read, parse, rawParse, morph, scan, index }] = inTurns(3, [
  Object.fromEntries(['read', 'parse', 'rawParse', 'morph', 'scan', 'index'].map((name) => [name, run(name)])),
]);
const [{ large, fewSchemas, manySchemas }] = inTurns(1, [
  {
    large: run('read', application(5 * MODULES), (5 * MODULES) / 20),
    fewSchemas: run('readSchemas', schemas(SCHEMAS), 1),
    manySchemas: run('readSchemas', schemas(5 * SCHEMAS), 1),
  },
]);

const beside = (work, peer, ours, theirs) => [work, peer, whole(ours.ms), whole(theirs.ms), speed(ours.ms, theirs.ms)];
const growth = (work, n, small, big) => [work, ...[n, small, big].map(whole), ratio(big, small)];
console.log(
  JSON.stringify([
    {
      id: 'static',
      title: `Reading ${whole(MODULES)} modules without running them`,
      head: ['Work', 'Peer', 'ms', 'Peer, ms', 'annolens is'],
      rows: [
        beside('`readClasses`', 'a bare parse by oxc-parser', read, parse),
        beside('`readClasses`', "a bare parse with oxc's raw transfer", read, rawParse),
        beside('`readClasses`', 'ts-morph', read, morph),
        beside('importing the index', '`scanClasses`', index, scan),
      ],
    },
    {
      id: 'static-growth',
      title: 'How `readClasses` grows',
      head: ['Input', 'n', 'At n', 'At 5n', 'Ratio'],
      rows: [
        growth('n modules, ms', MODULES, read.ms, large.ms),
        growth('n modules, MiB of memory', MODULES, read.mb, large.mb),
        growth('one file of n zod schemas that name each other, ms', SCHEMAS, fewSchemas.ms, manySchemas.ms),
      ],
    },
  ]),
);
