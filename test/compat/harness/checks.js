import { availableParallelism } from 'node:os';

export const totals = { passed: 0, failed: 0 };

/** Runs and reports one check. It never rejects, so one failure hides no other. */
export async function check(name, body) {
  try {
    await body();
    totals.passed++;
    console.log(`ok    ${name}`);
  } catch (error) {
    fail(name, error);
  }
}

export function fail(name, error) {
  totals.failed++;
  console.log(`FAIL  ${name}\n${error.message.trimEnd().replace(/^/gm, '        ')}`);
}

/** Calls `body` for each item, one a core at a time. */
export async function inParallel(items, body) {
  const queue = [...items];
  const work = async () => {
    while (queue.length) await body(queue.shift());
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

/** Shares one run of an asynchronous step, and its failure, among the checks that need it. */
export function once(step) {
  let result;
  return () => (result ??= step());
}
