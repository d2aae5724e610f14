// Where a measurement runs: under which Node, and against which build.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mapValues, median } from './timing.js';

export const root = join(import.meta.dirname, '../..');
// The young generation starts at the size to which it would grow, so that it holds all that `allocated` counts.
const WARM = ['--min-semi-space-size=16'];

// run.js puts --runs and --commands in the environment, so that they reach a part that is a script of its own.
const showsCommands = () => Boolean(process.env.BENCH_COMMANDS);

const folders = [];
process.on('exit', () => showsCommands() || folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** A folder that lasts as long as this process. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'annolens-bench-'));
  folders.push(folder);
  return folder;
}

/**
 * A copy of the benchmark around a copy of `dist`. There `annolens` resolves to that build with no loader in the way,
 * and a rebuild cannot disturb a run.
 */
export function createSetup({ name, node = process.execPath, dist = join(root, 'dist'), manifest }) {
  const folder = temporaryFolder();
  const pathOf = (script) => join(folder, 'test/bench', script);
  cpSync(dist, join(folder, 'dist'), { recursive: true, dereference: true, filter: (path) => !path.endsWith('.d.ts') });
  cpSync(manifest ?? join(root, 'package.json'), join(folder, 'package.json'));
  cpSync(import.meta.dirname, pathOf('.'), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return {
    name,
    node,
    folder,
    pathOf,
    // The commands that run a script of the benchmark: as Node starts, and set up for warm timing.
    cold: (script, ...args) => [node, '--expose-gc', pathOf(script), ...args],
    warm: (script, ...args) => [node, '--expose-gc', ...WARM, pathOf(script), ...args],
  };
}

/** The setup that runs the peers of `setup`. They do not depend on the build, so all on one Node share a run. */
export const hostOf = (setup, setups) => setups.find(({ node }) => node === setup.node);

export const least = (values) => Math.min(...values);

/** Results of one shape as one, where `pick` chooses each number. */
function combine(results, pick) {
  const [first] = results;
  if (typeof first === 'number') return pick(results);
  if (typeof first !== 'object' || first === null) return first;
  const at = (key) => results.map((result) => result[key]);
  return mapValues(first, (_, key) => combine(at(key), pick));
}

/**
 * Runs commands that print JSON, `runs` times each. They take turns, forwards and then backwards, so that a slow spell
 * of the machine falls on all. `groups` is a list of objects of commands, and the results come back in that shape.
 */
export function inTurns(runs, groups, pick = median) {
  const commands = new Map(groups.flatMap(Object.values).map((command) => [command.join(' '), command]));
  const results = new Map([...commands.keys()].map((line) => [line, []]));
  if (showsCommands()) for (const line of commands.keys()) console.error(line);
  for (let run = 0; run < Number(process.env.BENCH_RUNS || runs); run++)
    for (const [line, [node, ...args]] of run % 2 ? [...commands].toReversed() : commands)
      results.get(line).push(JSON.parse(execFileSync(node, args, { stdio: ['ignore', 'pipe', 'inherit'] })));
  return groups.map((group) => mapValues(group, (command) => combine(results.get(command.join(' ')), pick)));
}

/** What one warm script prints in each setup. Processes differ more than the rounds within one, so several run. */
export function measureWarm(runs, setups, ...args) {
  const groups = setups.map((setup) => ({ result: setup.warm(...args) }));
  return inTurns(runs, groups).map(({ result }) => result);
}
