import { do_not_optimize as keep, measure } from 'mitata';
import assert from 'node:assert/strict';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
let loops = 0;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The same order on every run. */
export function shuffled(list) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647);
  return list
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/**
 * A pass over `visits`, each `[subject, key, expected]`. `read` must return the expected number for every one of them,
 * which is checked here, before any timing.
 */
export async function contender(read, visits) {
  const { loop } = await import(`./loop.js?${loops++}`);
  for (const [subject, key, expected] of visits) assert.equal(read(subject, key), expected, String(read));
  // Short working sets are repeated, so that a pass outlasts the clock's resolution.
  const repeated = Array.from({ length: Math.ceil(1000 / visits.length) }, () => visits).flat();
  const [subjects, keys] = [0, 1].map((i) => repeated.map((visit) => visit[i]));
  return { pass: () => keep(loop(read, subjects, keys)), count: subjects.length };
}

/** Nanoseconds an operation, by name: the median over rounds in which the contenders take turns. */
export async function race(contenders) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, { pass, count }] of Object.entries(contenders)) {
      const { p50 } = await measure(pass, { min_cpu_time: 30e6, min_samples: 3, batch_threshold: 0, gc: false });
      times[name].push(p50 / count);
    }
  return Object.fromEntries(Object.entries(times).map(([name, list]) => [name, median(list)]));
}

/** Bytes of heap an operation. The young generation is made large enough that no collection hides any. */
export function allocated({ pass, count }) {
  const passes = Math.ceil(200_000 / count);
  const growth = (times) => {
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    for (let i = 0; i < times; i++) pass();
    return process.memoryUsage().heapUsed - before;
  };
  return Math.max(0, median([0, 1, 2].map(() => growth(passes) - growth(0))) / (passes * count));
}
