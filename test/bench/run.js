// Usage: npm run bench -- [PART...] [--chart]. Each part runs in processes of its own, so none warms another.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { minimalBundle } from './bundle-size.js';
import { drawChart } from './chart.js';
import { median } from './timing.js';

const here = (name) => join(import.meta.dirname, name);
const node = (args, options) => execFileSync(process.execPath, args, { encoding: 'utf8', ...options });
const measure = (script, ...args) => JSON.parse(node(['--expose-gc', here(script), ...args]));
const ratio = (a, b) => (a / b).toFixed(a / b < 10 ? 2 : 0);
const ns = (time) => time?.toFixed(time < 100 ? 1 : 0) ?? '';

function table(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}

const ROWS = {
  own: 'class, declared there',
  above: 'class, two levels up, through a meta-annotation',
  miss: 'class, a miss',
  method: 'method, overridden and composed, four types in turn',
  guard: 'guard: resolve, method, then class',
};
const PEERS = ['reflect-metadata', 'Nest Reflector', '@loopback/metadata', '@aspectjs/common'];

const parts = {
  warm() {
    for (const count of [1000, 10, 10_000]) {
      const results = measure('warm.js', String(count));
      const rows = Object.entries(results).map(([row, times]) => [
        ROWS[row],
        ns(times.annolens),
        ratio(times.annolens, times.floor),
        ...PEERS.map((peer) => (times[peer] ? ratio(times[peer], times.annolens) : '')),
      ]);
      table(
        `Warm lookups, ${count} hierarchies`,
        ['Lookup', 'ns', '÷ floor', ...PEERS.map((peer) => `${peer} ÷ ours`)],
        rows,
      );
      if (count === 1000 && options.chart) writeFileSync(here('../../docs/performance.svg'), drawChart(results, ROWS));
    }
  },

  functions() {
    // A young generation this large is not collected during a measurement, so every allocated byte shows.
    const flags = ['--expose-gc', '--min-semi-space-size=64', '--max-semi-space-size=64'];
    const rows = Object.entries(JSON.parse(node([...flags, here('functions.js')]))).map(([name, each]) => [
      `\`${name}\``,
      ...['classHit', 'classMiss', 'handleHit', 'handleMiss'].map((key) => ratio(each[key], each.floor)),
      each.bytes.toFixed(1),
    ]);
    table(
      'Each lookup ÷ floor',
      ['Function', 'Class, hit', 'Class, miss', 'Handle, hit', 'Handle, miss', 'Bytes a call'],
      rows,
    );
  },

  walkers() {
    const rows = ['1000', '10'].flatMap((count) =>
      Object.entries(measure('walkers.js', count)).map(([name, { annolens, nest }]) => [
        `\`${name}\``,
        count,
        ns(annolens),
        ns(nest),
        ratio(annolens, nest),
      ]),
    );
    table('Walkers', ['Function', 'Hierarchies', 'ns', 'Nest, ns', 'Ours ÷ Nest'], rows);
  },

  'start-up'() {
    const folder = mkdtempSync(join(tmpdir(), 'annolens-bench-'));
    const rows = ['legacy', 'standard'].map((convention) => {
      const file = join(folder, `${convention}.mjs`);
      const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators: convention === 'legacy' };
      writeFileSync(
        file,
        ts.transpileModule(readFileSync(here('controller.ts'), 'utf8'), { compilerOptions }).outputText,
      );
      const rounds = Array.from({ length: Number(process.env.ROUNDS ?? 11) }, () =>
        ['annolens', 'reflect-metadata', 'none'].map((library) => measure('start-up.js', library, file)),
      );
      const [ours, peer, bare] = [0, 1, 2].map((i) => ({
        ms: median(rounds.map((round) => round[i].ms)),
        bytes: median(rounds.map((round) => round[i].bytes)),
      }));
      const all = (key) => [ours, peer, bare].map((each) => each[key].toFixed(0)).join(' / ');
      return [
        convention,
        all('ms'),
        ratio(ours.ms, peer.ms),
        all('bytes'),
        ratio(ours.bytes - bare.bytes, peer.bytes - bare.bytes),
      ];
    });
    rmSync(folder, { recursive: true });
    table(
      'Start-up: ours / reflect-metadata / no library',
      ['Decorators', 'ms', 'Time ratio', 'Bytes a class', 'Heap ratio, net'],
      rows,
    );
  },

  scaling() {
    const rows = Object.entries(measure('scaling.js')).map(([name, { n, growth }]) => [name, n, growth.toFixed(1)]);
    table('Growth', ['Work', 'n', 'Time at 10n ÷ time at n'], rows);
  },

  size() {
    const { text, bytes } = minimalBundle();
    table('Bundle', ['Minified', 'Gzipped'], [[Buffer.byteLength(text), bytes]]);
  },

  scan: () => console.log(`\n## Scanning\n\n${node([here('scan.js')])}`),
  io: () => console.log(`\n## Copying\n\n${node([here('io.js')])}`),
};

const { values: options, positionals } = parseArgs({ options: { chart: { type: 'boolean' } }, allowPositionals: true });
// The last two take minutes and write gigabytes, so they run only when named.
const names = positionals.length ? positionals : Object.keys(parts).slice(0, -2);
if (names.some((name) => !Object.hasOwn(parts, name)))
  throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of names) parts[name]();
