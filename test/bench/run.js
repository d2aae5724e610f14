// Runs the benchmark against `dist`, and prints Markdown. docs/performance.md has the options.
// Each part runs in processes of its own, so none warms another.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { classes, fields, growth, guard, size, start, unasked } from './cold-tables.js';
import { io, scan } from './file-tables.js';
import { writeBlocks, writeChart } from './page.js';
import { buildRelease, RELEASE } from './release.js';
import { markdown, tableText } from './report.js';
import { createSetup, settings } from './setup.js';
import { calls, functions, lookups, queries, walkers } from './warm-tables.js';

/** A script that prints its own report, of this build alone. */
const script = (name) => (setups) => {
  execFileSync(process.execPath, [setups[0].pathOf(name)], { stdio: 'inherit' });
  return [];
};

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
  static: script('static.js'),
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
if (options.write && (filter || options.alone || options.build))
  fail(`The page needs every row of this build and of ${RELEASE}; leave out the filter, --alone and --build.`);
process.env.ROWS = filter ?? '';
Object.assign(settings, { runs: options.runs && Number(options.runs), commands: options.commands });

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

for (const name of named.length ? named : known) {
  const before = performance.now();
  const tables = await parts[name](setups);
  if (filter && !tables.some(({ rows }) => rows.length)) fail(`No row of ${name} matches ${filter}.`);
  for (const table of tables) {
    if (table.rows.length) console.log(markdown(table));
    blocks[table.id] = tableText(table);
    if (options.write && table.chart) writeChart(table.chart);
  }
  // After each part, so that a failure in a later one loses nothing.
  if (options.write) writeBlocks(blocks);
  console.log(`\n${name} took ${((performance.now() - before) / 1000).toFixed(0)} s.`);
}

const stale = options.write && !named.length ? writeBlocks(blocks) : [];
if (stale.length) fail(`docs/performance.md has blocks that no part measures: ${stale.join(', ')}.`);
