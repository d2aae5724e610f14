// Each function measures one section in a setup, and returns its tables.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, figure, ratio } from './report.js';
import { medians, temporaryFolder } from './setup.js';
import { isWanted, times } from './timing.js';

const ROUNDS = Number(process.env.ROUNDS ?? 11);

/** The path of controller.ts, compiled for one convention. */
async function compileController(convention) {
  const { default: ts } = await import('typescript');
  const source = readFileSync(join(import.meta.dirname, 'controller.ts'), 'utf8');
  const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators: convention === 'legacy' };
  const file = join(temporaryFolder(), `${convention}.mjs`);
  writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return file;
}

/** A project in which the package is installed, beside its peer, an empty package and an empty module. */
function installed(folder) {
  const project = temporaryFolder();
  const modules = join(project, 'node_modules');
  mkdirSync(join(modules, 'empty'), { recursive: true });
  writeFileSync(join(modules, 'empty/package.json'), '{ "exports": "./index.js" }');
  writeFileSync(join(modules, 'empty/index.js'), '');
  writeFileSync(join(project, 'empty.cjs'), '');
  for (const path of ['package.json', 'dist'])
    cpSync(join(folder, path), join(modules, 'annolens', path), { recursive: true });
  const peer = 'node_modules/reflect-metadata';
  cpSync(join(folder, peer), join(project, peer), { recursive: true, dereference: true });
  return project;
}

const BOOTS = [
  { work: 'decorate and read once', limits: { ms: 1.5, bytes: 1.5 } },
  { work: 'also 20 misses a method', misses: 20, limits: { ms: 1 } },
  { work: 'the peer stores merged values', peer: 'reflect-metadata, merged' },
];

export async function cold({ folder, measureCold }) {
  const rows = [];
  const add = (name, [ours, peer, bare], limit) =>
    rows.push([
      name,
      ...[ours - bare, peer - bare, bare].map(figure),
      ratio(ours, peer),
      ...atMost((ours - bare) / (peer - bare), limit),
    ]);

  for (const convention of ['legacy', 'standard'])
    for (const { work, misses = 0, peer = 'reflect-metadata', limits = {} } of BOOTS) {
      const name = `${convention}: ${work}`;
      if (!isWanted(name)) continue;
      const file = await compileController(convention);
      const round = () =>
        ['annolens', peer, 'none'].map((library) => measureCold('start-up.js', library, file, String(misses)));
      const results = Object.values(medians(times(ROUNDS, round)));
      for (const [key, unit] of Object.entries({ ms: 'ms', bytes: 'bytes a class' }))
        add(
          `${name}, ${unit}`,
          results.map((result) => result[key]),
          limits[key],
        );
    }

  const name = "`require('annolens')`, ms";
  if (isWanted(name)) {
    const project = installed(folder);
    const modules = ['annolens', 'reflect-metadata', './empty.cjs', 'empty'];
    const rounds = times(ROUNDS * 2, () => modules.map((module) => measureCold('require.cjs', module, project)));
    // So short a time is only ever lengthened by noise.
    const [ours, peer, file, emptyPackage] = modules.map((_, i) => Math.min(...rounds.map((round) => round[i])));
    add(name, [ours, peer, file], 2);
    add(`${name}, net of an empty package`, [ours, peer, emptyPackage]);
  }
  const head = ['Work, cold', 'Ours, net', 'Peer, net', 'No library', 'Gross ratio', 'Net ratio', 'Target', 'Verdict'];
  return [{ title: 'Start-up, against reflect-metadata', head, rows, compared: 'Net ratio' }];
}

export async function slowStates({ measure }) {
  const controller = await compileController('standard');
  const unasked = Object.entries(measure('unasked-class.js', controller)).map(([name, { during, after }]) => [
    name,
    figure(during),
    figure(after),
    ...atMost(during / after, 1.5),
  ]);
  const interleaved = Object.entries(measure('interleaved.js')).map(([name, { small, large }]) => [
    name,
    ...[small, large].map(({ ms, isCut }) => `${isCut ? 'over ' : ''}${figure(ms)}`),
    ...(large.isCut ? ['given up', 'at most 20', '**missed**'] : atMost(large.ms / small.ms, 20)),
  ]);
  return [
    {
      title: 'Warm lookups while a standard-decorated class is unasked',
      head: ['Lookup', 'In that tick, ns', 'After it, ns', 'Ratio', 'Target', 'Verdict'],
      rows: unasked,
      compared: 'Ratio',
    },
    {
      title: 'Annotating between questions',
      head: ['For each method of one class', '1,000 methods, ms', '10,000 methods, ms', 'Ratio', 'Target', 'Verdict'],
      rows: interleaved,
      compared: 'Ratio',
    },
  ];
}

export function scaling({ measure }) {
  const rows = Object.entries(measure('scaling.js')).map(([name, { n, growth }]) => [name, n, growth.toFixed(1)]);
  const compared = 'Time at 10n ÷ time at n';
  return [{ title: 'Growth', head: ['Work', 'n', compared], rows, compared }];
}

export async function size({ folder }) {
  const { minimalBundle } = await import('./bundle-size.js');
  const { text, bytes } = minimalBundle(folder);
  const rows = [[Buffer.byteLength(text), bytes, 'under 12000', bytes < 12_000 ? 'met' : '**missed**']];
  return [{ title: 'Bundle, in bytes', head: ['Minified', 'Gzipped', 'Target', 'Verdict'], rows, compared: 'Gzipped' }];
}
