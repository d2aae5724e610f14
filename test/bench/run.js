// Runs the benchmark against `dist`, and prints Markdown. docs/performance.md has the options.
// Each section runs in processes of its own, so none warms another.
import { statSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { drawChart } from './chart.js';
import { cold, scaling, size, slowStates } from './cold-tables.js';
import { markdown } from './report.js';
import { createSetup } from './setup.js';
import { calls, cliffs, functions, walkers, warm } from './warm-tables.js';

const sections = { calls, cold, cliffs, 'slow-states': slowStates, warm, functions, walkers, scaling, size };
// These print their own reports. They take minutes, and one writes gigabytes, so they run only when named.
const scripts = { scan: 'Scanning', static: 'Reading without running', io: 'Copying' };

const { values: options, positionals } = parseArgs({
  options: {
    build: { type: 'string' },
    beside: { type: 'string', multiple: true, default: [] },
    runs: { type: 'string', default: '1' },
    chart: { type: 'boolean' },
  },
  allowPositionals: true,
});

function fail(message) {
  console.error(message);
  process.exit(2);
}

const known = Object.keys({ ...sections, ...scripts });
const named = positionals.filter((word) => known.includes(word));
const [filter, ...extra] = positionals.filter((word) => !known.includes(word));
const runs = Number(options.runs);
if (extra.length || (filter && !named.length))
  fail(`Expected sections, then at most one row filter. The sections are ${known.join(', ')}.`);
if (!Number.isInteger(runs) || runs < 1) fail(`Expected a count of processes for --runs, but got ${options.runs}.`);
if (filter && options.chart) fail('The chart needs every row; leave out the filter.');
process.env.ROWS = filter ?? '';

const main = createSetup({ build: options.build, runs });
const others = options.beside.map((path) =>
  createSetup(statSync(path).isDirectory() ? { build: path, runs } : { node: path, build: options.build, runs }),
);

async function printTables(name) {
  const tables = await sections[name](main);
  if (!tables.some(({ rows }) => rows.length)) fail(`No row of ${name} matches ${filter}.`);
  const beside = [];
  for (const setup of others) beside.push([setup.name, await sections[name](setup)]);
  for (const [i, table] of tables.entries()) {
    const columns = beside.map(([title, theirs]) => [title, theirs[i]]);
    if (table.rows.length) console.log(markdown(table, columns));
  }
  if (name === 'calls' && options.chart)
    writeFileSync(new URL('../../docs/performance.svg', import.meta.url), drawChart(tables[0].results));
}

console.log(`${main.name}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of named.length ? named : Object.keys(sections))
  if (name in sections) await printTables(name);
  else
    for (const setup of [main, ...others])
      console.log(`\n## ${scripts[name]}, ${setup.name}\n\n${setup.print(`${name}.js`)}`);
