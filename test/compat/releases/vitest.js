import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { tryExec } from '../harness/exec.js';
import { read } from '../harness/files.js';
import { scratch } from '../harness/workspace.js';

/**
 * Runs Vitest with `releases/NAME.config.js`. Resolves to each test's `{ project, file, name, failure }`, where a file
 * that fails as a whole counts as one more test.
 */
export async function runVitest(folder, name, env) {
  const results = join(mkdtempSync(join(scratch, `${name}-`)), 'results.json');
  const flags = ['--config', `releases/${name}.config.js`, '--root', '.', '--reporter', './releases/reporter.js'];
  // These two keep it from writing into the checkout's node_modules.
  flags.push('--no-cache', '--configLoader', 'native');
  const { output } = await tryExec([process.execPath, 'node_modules/vitest/vitest.mjs', 'run', ...flags], {
    cwd: folder,
    env: { ...env, RESULTS: results },
    // A release's whole suite takes minutes, and more on a busy machine.
    timeout: 1_800_000,
  });
  if (!existsSync(results)) throw new Error(`Vitest gave no results:\n${output}`);
  return JSON.parse(read(results));
}

/** As `Map.groupBy`, which Node 20 lacks, with the groups sorted. */
export function groupBy(tests, keyOf) {
  const keys = [...new Set(tests.map(keyOf))].sort((a, b) => a.localeCompare(b));
  return keys.map((key) => [key, tests.filter((test) => keyOf(test) === key)]);
}

export function throwFailures(tests) {
  const failures = tests.filter(({ failure }) => failure);
  const describe = ({ project, file, name, failure }) =>
    `${file} (${project}): ${name}\n${failure.replace(/^/gm, '  ')}`;
  if (failures.length) throw new Error(failures.map(describe).join('\n'));
}
