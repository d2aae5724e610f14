import assert from 'node:assert/strict';
import { getHeapSpaceStatistics } from 'node:v8';
import { clock, waited } from './clock.cjs';

export { clock };

const ROUNDS = 5;
const [WARM_UP_MS, TURN_MS, LONGEST_TURN_MS] = [40, 5, 60];
// After another contender's turn, a pass takes up to four times as long, and about ten are needed to settle.
const TURN_PASSES = 20;
let loops = 0;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
export const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/** Whether the command line's row filter lets a row through. */
export const isWanted = (row) => new RegExp(process.env.BENCH_ROWS ?? '', 'i').test(row);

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

/** Nanoseconds a call in the fastest pass: one that found the processor's caches filled, and was not interrupted. */
export function turn({ pass, count }, ms = TURN_MS) {
  const [start, waitedBefore] = [performance.now(), waited()];
  let [passes, fastest, lost] = [0, Infinity, 0];
  const hasTime = () => performance.now() - start - lost < (passes < TURN_PASSES ? LONGEST_TURN_MS : ms);
  while (passes < 2 || hasTime()) {
    const before = performance.now();
    pass();
    fastest = Math.min(fastest, performance.now() - before);
    passes++;
    // Time spent waiting for a core is given back. Asking disturbs the caches, so it is done only when time is up.
    if (!hasTime()) lost = waited() - waitedBefore;
  }
  return (fastest * 1e6) / count;
}

/** Checks the first answers, then runs until the loop is compiled. */
export function warmUp(each) {
  each.pass();
  each.check();
  turn(each, WARM_UP_MS);
}

/** Nanoseconds a call, by name: the least over rounds in which the contenders take turns. */
export function race(contenders) {
  Object.values(contenders).forEach(warmUp);
  const rounds = times(ROUNDS, () => mapValues(contenders, (each) => turn(each)));
  for (const { check } of Object.values(contenders)) check();
  return mapValues(contenders, (_, name) => Math.min(...rounds.map((round) => round[name])));
}

/** A thread that shares its core never has the caches to itself, and that inflates the slower contender most. */
export function warnIfDisturbed() {
  const share = waited() / performance.now();
  if (share > 0.15)
    console.error(
      `Busy machine: waited for a core ${Math.round(share * 100)}% of the time. Distrust times over 200 ns.`,
    );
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
