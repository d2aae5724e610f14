// Runs the benchmark against `dist`, and prints Markdown. docs/performance.md has the options.
// Each part runs in processes of its own, so none warms another.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { classes, fields, growth, guard, size, start, unasked } from './cold-tables.js';
import { io, scan } from './file-tables.js';
import { writeBlocks, writeChart } from './page.js';
import { buildRelease, RELEASE } from './release.js';
import { markdown, tableText } from './report.js';
import { createSetup } from './setup.js';
import { calls, functions, lookups, queries, walkers } from './warm-tables.js';

/** A part that needs the build to prepare its input. It runs beside the first build, and prints its tables as JSON. */
const script =
  (name) =>
  ([setup]) =>
    JSON.parse(execFileSync(setup.node, [setup.pathOf(name)], { stdio: ['ignore', 'pipe', 'inherit'] }));

const parts = {
  calls,
  guard,
  lookups,
  functions,
  walkers,
  queries,
  start,
  classes,
  fields,
  growth,
  unasked,
  size,
  scan,
  static: script('static-tables.js'),
  signatures: script('signatures.js'),
  io,
};

const { values: options, positionals } = parseArgs({
  options: {
    build: { type: 'string' },
    beside: { type: 'string', multiple: true, default: [] },
    alone: { type: 'boolean' },
    runs: { type: 'string' },
    commands: { type: 'boolean' },
    write: { type: 'boolean' },
  },
  allowPositionals: true,
});

function fail(message) {
  console.error(message);
  process.exit(2);
}

const known = Object.keys(parts);
const named = positionals.filter((word) => known.includes(word));
const [filter, ...extra] = positionals.filter((word) => !known.includes(word));
if (extra.length || (filter && !named.length))
  fail(`Expected parts, then at most one row filter. The parts are ${known.join(', ')}.`);
if (options.runs !== undefined && !/^[1-9]\d*$/.test(options.runs))
  fail(`Expected a count of processes for --runs, but got ${options.runs}.`);
if (options.write && (filter || options.alone || options.build || process.env.SOURCES))
  fail(`The page needs every row of this build and of ${RELEASE}; leave out the filter, --alone, --build and SOURCES.`);
Object.assign(process.env, {
  BENCH_ROWS: filter ?? '',
  BENCH_RUNS: options.runs ?? '',
  BENCH_COMMANDS: options.commands ? 'yes' : '',
});

function releaseSetup() {
  const folder = buildRelease();
  return createSetup({ name: RELEASE, dist: join(folder, 'dist'), manifest: join(folder, 'package.json') });
}

function setupAt(path) {
  if (statSync(path).isDirectory()) return createSetup({ name: path, dist: path });
  const name = `Node ${execFileSync(resolve(path), ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim()}`;
  return createSetup({ name, node: resolve(path), dist: options.build });
}

const setups = [
  createSetup({ dist: options.build }),
  ...(options.alone ? [] : [releaseSetup()]),
  ...options.beside.map(setupAt),
];

const machine = `Measured on Node ${process.versions.node}, with ${cpus().length} cores of ${cpus()[0].model.trim()}.`;
console.log(machine);
const blocks = { machine };
const BUSY = 'Other programs were using the machine, so the figures are rough.';

for (const name of named.length ? named : known) {
  const before = performance.now();
  const tables = await parts[name](setups);
  if (filter && !tables.some(({ rows }) => rows.length)) fail(`No row of ${name} matches ${filter}.`);
  for (const table of tables) {
    if (table.rows.length) console.log(markdown(table));
    blocks[table.id] = tableText(table);
    if (options.write && table.chart) writeChart(table.chart);
  }
  if (loadavg()[0] > cpus().length + 1) blocks.machine = `${machine} ${BUSY}`;
  // After each part, so that a failure in a later one loses nothing.
  if (options.write) writeBlocks(blocks);
  console.log(`\n${name} took ${((performance.now() - before) / 1000).toFixed(0)} s.`);
}

const stale = options.write && !named.length ? writeBlocks(blocks) : [];
if (stale.length) fail(`docs/performance.md has blocks that no part measures: ${stale.join(', ')}.`);
