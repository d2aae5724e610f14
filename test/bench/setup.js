// Where a measurement runs: under which Node, and against which build.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { mapValues, median, times } from './timing.js';

const root = join(import.meta.dirname, '../..');
// The young generation starts at the size to which it would grow, so that it holds all that `allocated` counts.
const WARM = ['--min-semi-space-size=16'];

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** A folder that lasts as long as this process. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'annolens-bench-'));
  folders.push(folder);
  return folder;
}

/** A copy of this package around another `dist`, so that `annolens` resolves to that with no loader in the way. */
function packageAround(build) {
  const folder = temporaryFolder();
  cpSync(build, join(folder, 'dist'), { recursive: true, dereference: true });
  for (const path of ['package.json', 'test/bench']) cpSync(join(root, path), join(folder, path), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** Results of one shape as one, with the median of each number. */
export function medians(results) {
  const [first] = results;
  if (typeof first === 'number') return median(results);
  if (typeof first !== 'object' || first === null) return first;
  return mapValues(first, (_, key) => medians(results.map((result) => result[key])));
}

export function createSetup({ node = process.execPath, build, runs }) {
  const folder = build ? packageAround(build) : root;
  const start = (args) => execFileSync(resolve(node), args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  const pathOf = (script) => join(folder, 'test/bench', script);
  const json = (flags, script, ...args) => JSON.parse(start(['--expose-gc', ...flags, pathOf(script), ...args]));
  return {
    folder,
    name: `Node ${start(['--version']).trim()}${build ? `, ${basename(build)}` : ''}`,
    /** What a script prints. */
    print: (script) => start([pathOf(script)]),
    /** The JSON that a script prints, in one process as Node starts it. */
    measureCold: (...args) => json([], ...args),
    /** The same as medians over `runs` processes, which differ more than the rounds within one. */
    measure: (...args) => medians(times(runs, () => json(WARM, ...args))),
  };
}
