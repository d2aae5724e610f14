// `readClasses` beside a bare parse and ts-morph, and a start from its index beside `scanClasses`. Each run is a new
// process. A contender's packages are imported before its clock starts; the application's modules are not.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { atMost, figure, markdown, speed } from './report.js';
import { write, writeApp } from './static-app.js';

const MODULES = 2000;
const ROUNDS = Number(process.env.ROUNDS ?? 7);

const importFrom = (cwd, file) => import(pathToFileURL(join(cwd, file)).href);

async function controllersIn(cwd, root, find) {
  const { annotatedWith } = await import('annolens/scan');
  const { Controller } = await importFrom(cwd, `${root}/annotations.js`);
  return find(root, { cwd, include: annotatedWith(Controller) });
}

/** It finds no controller, so it counts the classes, of which one in twenty is one. */
async function bareParse(options) {
  const [{ parseSync }, { default: fastGlob }] = await Promise.all([import('oxc-parser'), import('fast-glob')]);
  return async (cwd) => {
    let classes = 0;
    for (const file of await fastGlob('src/**/*.ts', { cwd, absolute: true }))
      classes += parseSync(file, readFileSync(file, 'utf8'), options).program.body.filter(
        (each) => each.declaration?.type === 'ClassDeclaration',
      ).length;
    return classes / 20;
  };
}

/** Each loads what it needs, and gives the function that counts the controllers. */
const contenders = {
  async read() {
    const [{ readClasses }] = await Promise.all(
      ['annolens/static', 'annolens/scan', 'oxc-parser', 'oxc-resolver'].map((name) => import(name)),
    );
    return async (cwd) => (await controllersIn(cwd, 'src', readClasses)).length;
  },
  parse: () => bareParse({}),
  rawParse: () => bareParse({ rawTransfer: true }),
  async morph() {
    const { Project } = await import('ts-morph');
    // As `readClasses` does, it follows the name of each decorator, on classes, members and parameters, to its definition.
    const definitionOf = (decorator) => decorator.getNameNode().getSymbol().getAliasedSymbol().getName();
    return (cwd) => {
      const project = new Project({ compilerOptions: { allowJs: true, experimentalDecorators: true } });
      const classes = project.addSourceFilesAtPaths(join(cwd, 'src/**/*.ts')).flatMap((file) => file.getClasses());
      const namesOn = (node) => node.getDecorators().map(definitionOf);
      return classes.filter((cls) => {
        const parameters = [...cls.getConstructors(), ...cls.getMethods()].flatMap((each) => each.getParameters());
        [...cls.getMethods(), ...cls.getProperties(), ...parameters].forEach(namesOn);
        return cls.isExported() && namesOn(cls).includes('Controller');
      }).length;
    };
  },
  async scan() {
    const { scanClasses } = await import('annolens/scan');
    return async (cwd) => (await controllersIn(cwd, 'dist', scanClasses)).length;
  },
  async index() {
    await import('annolens');
    return async (cwd) => (await importFrom(cwd, 'index.js')).classes.length;
  },
};

async function runOnce(name, folder) {
  const count = await contenders[name]();
  // Not `maxRSS`: on Linux a new process starts with its parent's.
  const before = process.memoryUsage.rss();
  const start = performance.now();
  const found = await count(folder);
  console.log(
    JSON.stringify({ found, ms: performance.now() - start, mb: (process.memoryUsage.rss() - before) / 2 ** 20 }),
  );
}

async function compare(folder) {
  const [{ default: ts }, { renderIndex }, { readClasses }] = await Promise.all(
    ['typescript', 'annolens/scan', 'annolens/static'].map((name) => import(name)),
  );
  const [app, large] = [join(folder, 'app'), join(folder, 'large')];
  const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators: true };
  writeApp(app, MODULES, (text) => ts.transpileModule(text, { compilerOptions }).outputText);
  writeApp(large, 10 * MODULES);
  const outFile = join(app, 'index.js');
  const compiled = (await controllersIn(app, 'src', readClasses)).map((entry) => ({
    ...entry,
    file: entry.file.replace(/src(?=[\\/]feature)/, 'dist').replace(/ts$/, 'js'),
  }));
  write(outFile, renderIndex(compiled, { outFile }));

  const runs = [
    ...Object.keys(contenders).map((name) => [name, name, app, MODULES]),
    ['large', 'read', large, 10 * MODULES],
  ];
  const results = Object.fromEntries(runs.map(([key]) => [key, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [key, name, cwd, modules] of round % 2 ? runs.toReversed() : runs) {
      const result = JSON.parse(
        execFileSync(process.execPath, [fileURLToPath(import.meta.url), name, cwd], { encoding: 'utf8' }),
      );
      assert.equal(result.found, modules / 20, `${key} finds every controller`);
      results[key].push(result);
    }

  const median = (key, what = 'ms') => results[key].map((each) => each[what]).toSorted((a, b) => a - b)[ROUNDS >> 1];
  const beside = (title, ours, peer, target) => [
    title,
    figure(median(ours)),
    figure(median(peer)),
    ...speed(median(ours), median(peer), target),
  ];
  const growth = (title, what) => [
    title,
    figure(median('large', what)),
    figure(median('read', what)),
    ...atMost(median('large', what) / median('read', what), 12),
  ];
  const rows = [
    beside('readClasses, beside a bare parse (ms)', 'read', 'parse', { slower: 2 }),
    beside('readClasses, beside a bare parse with raw transfer (ms)', 'read', 'rawParse'),
    beside('readClasses, beside ts-morph (ms)', 'read', 'morph', { faster: 5 }),
    beside('importing the index, beside scanClasses (ms)', 'index', 'scan', { faster: 3 }),
    growth('ten times the modules (ms)', 'ms'),
    growth('ten times the modules (MB added to the resident set)', 'mb'),
  ];
  console.log(
    markdown(
      {
        title: `${MODULES} modules, medians of ${ROUNDS} processes`,
        head: ['Case', 'This', 'Beside', 'Ratio', 'Target', 'Verdict'],
        rows,
      },
      [],
    ),
  );
}

const [contender, shared] = process.argv.slice(2);
if (contender) await runOnce(contender, shared);
else {
  const folder = mkdtempSync(join(tmpdir(), 'annolens-bench-'));
  try {
    await compare(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
