import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { getHeapSpaceStatistics } from 'node:v8';

const ROUNDS = Number(process.env.ROUNDS ?? 15);
const [WARM_UP_MS, TURN_MS] = [40, 5];
let loops = 0;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
export const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/** Whether the command line's row filter lets a row through. */
export const isWanted = (row) => new RegExp(process.env.ROWS ?? '', 'i').test(row);

const SCHEDULER = '/proc/thread-self/schedstat';
const waited = existsSync(SCHEDULER) ? () => readFileSync(SCHEDULER, 'utf8').split(' ')[1] / 1e6 : () => 0;

/** Milliseconds, for work that can be done only once. On Linux it stands still while the thread waits for a core. */
export const clock = () => performance.now() - waited();

/** The same order on every run. */
export function shuffled(list) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647);
  return list
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** A pass over `visits`, each `[subject, key, expected]`. It keeps every answer, so no call can be optimised away. */
export async function contender(read, visits) {
  const { loop } = await import(`./loop.js?${loops++}`);
  // Short working sets are repeated, so that a pass outlasts the clock's resolution.
  const repeated = times(Math.ceil(1000 / visits.length), () => visits).flat();
  const [subjects, keys, expected] = [0, 1, 2].map((i) => repeated.map((visit) => visit[i]));
  const answers = subjects.map(() => null);
  return {
    count: subjects.length,
    pass: (count = subjects.length) => loop(read, subjects, keys, answers, count),
    check: () => answers.forEach((answer, i) => assert.deepEqual(answer, expected[i], String(read))),
  };
}

/** Nanoseconds a call in the median pass, which leaves out the passes that the system interrupted. */
export function turn({ pass, count }, ms = TURN_MS) {
  const passes = [];
  for (let now = performance.now(), end = now + ms; now < end || passes.length < 3;) {
    const start = now;
    pass();
    passes.push((now = performance.now()) - start);
  }
  return (median(passes) * 1e6) / count;
}

/** Checks the first answers, then runs until the loop is compiled. */
export function warmUp(each) {
  each.pass();
  each.check();
  turn(each, WARM_UP_MS);
}

/** Nanoseconds a call, by name: the median over rounds in which the contenders take short turns. */
export function race(contenders) {
  Object.values(contenders).forEach(warmUp);
  const rounds = times(ROUNDS, () => mapValues(contenders, (each) => turn(each)));
  for (const { check } of Object.values(contenders)) check();
  return mapValues(contenders, (_, name) => median(rounds.map((round) => round[name])));
}

/** Bytes of heap a call: what a few calls add to an emptied young generation, too few for it to be collected. */
export function allocated({ pass }) {
  const count = 200;
  const young = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size;
  const growth = (calls) => {
    globalThis.gc({ type: 'minor' });
    const before = young();
    pass(calls);
    return young() - before;
  };
  return Math.max(0, median(times(5, () => growth(count) - growth(0))) / count);
}
