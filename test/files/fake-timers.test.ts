// Real Jest, Vitest and node:test, each with its clock stopped before the package is imported, and after.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { packageRoot, projectWith, type Tree } from '../io/helpers.js';

const FOUND = {
  scan: 'Cleanup,Reminder',
  failedScan: 'LOAD_FAILED',
  forName: 'Reminder',
  findResources: 2,
  read: 130,
  longCopy: 3000,
  stuckClose: 1,
  tree: 'jobs,true',
};
const WITH_STREAMS = { ...FOUND, silentOutput: 3, nonClosing: 'Dear reader' };

const PROJECT = {
  'package.json': '{}',
  'work.cjs': readFileSync(new URL('fake-timers/work.cjs', import.meta.url), 'utf8'),
  'letter.txt': 'Dear reader',
  'jobs/reminder.cjs': 'exports.Reminder = class Reminder {};',
  'jobs/nightly/cleanup.cjs': 'exports.Cleanup = class Cleanup {};',
  'broken/a.cjs': 'throw new Error("broken");',
  ...Object.fromEntries(Array.from({ length: 130 }, (_, id) => [`many/${id}.mjs`, 'export class Service {}'])),
};

/** Two test files, which differ in whether the clock stops before the imports. */
function testFiles(extension: string, head: string, stopClock: string, hasNodeStreams = true): Tree {
  const load = (name: string) => (extension === 'cjs' ? `require('${name}')` : `await import('${name}')`);
  const imports = `const entries = { scan: ${load('annolens/scan')}, io: ${load('annolens/io')}, reader: ${load('annolens/static')} };`;
  const work = `(${load('./work.cjs')})${extension === 'cjs' ? '' : '.default'}`;
  const file = (start: string) =>
    `${head} test('ends', async () => { const work = ${work}; ${start} await work(entries, { hasNodeStreams: ${hasNodeStreams} }); }, 60_000);`;
  return {
    [`before.test.${extension}`]: file(`${stopClock}; ${imports}`),
    [`after.test.${extension}`]: file(`${imports} ${stopClock};`),
  };
}

async function resultsOf(tree: Tree, ...args: string[]): Promise<unknown[]> {
  const cwd = projectWith({ ...PROJECT, ...tree });
  await promisify(execFile)(process.execPath, args, { cwd });
  return readFileSync(join(cwd, 'results.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

it('works under the fake timers of Jest, which take in nextTick and queueMicrotask', async () => {
  const jest = join(packageRoot, 'node_modules/jest/bin/jest.js');
  const config = JSON.stringify({ transform: {}, testRegex: '\\.test\\.cjs$' });
  const results = await resultsOf(testFiles('cjs', '', 'jest.useFakeTimers()'), jest, '-i', '--config', config);
  expect(results).toEqual([WITH_STREAMS, WITH_STREAMS]);
});

const TIMERS = [
  'setTimeout',
  'clearTimeout',
  'setImmediate',
  'clearImmediate',
  'setInterval',
  'clearInterval',
  'queueMicrotask',
];

it.each([
  ['all but nextTick', TIMERS, WITH_STREAMS],
  ['nextTick too', [...TIMERS, 'nextTick'], FOUND],
])('works under the fake timers of Vitest: %s', async (_name, toFake, expected) => {
  const vitest = join(packageRoot, 'node_modules/vitest/vitest.mjs');
  // The sync shows the fakes to named imports of `node:timers` as well.
  const head = `import { syncBuiltinESMExports } from 'node:module'; afterEach(() => vi.useRealTimers());`;
  const stopClock = `vi.useFakeTimers({ toFake: ${JSON.stringify(toFake)} }); syncBuiltinESMExports()`;
  const tree = {
    ...testFiles('mjs', head, stopClock, expected === WITH_STREAMS),
    // Linked here, the package would be compiled like a source file. An installed one is not.
    'vitest.config.mjs': `export default { test: { globals: true, pool: 'threads', server: { deps: { external: [/dist/] } } } };`,
  };
  expect(await resultsOf(tree, vitest, 'run')).toEqual([expected, expected]);
});

it('works under the mock timers of node:test', async () => {
  const head = `const { mock, test: run } = require('node:test'); const test = (name, body) => run(name, body);`;
  const files = testFiles('cjs', head, 'mock.timers.enable()');
  expect(await resultsOf(files, '--test', ...Object.keys(files))).toEqual([WITH_STREAMS, WITH_STREAMS]);
});
