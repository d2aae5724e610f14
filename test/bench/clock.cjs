// CommonJS, so that a program that times `require` can use it without starting Node's loader of ES modules.
const { existsSync, readFileSync } = require('node:fs');

const SCHEDULER = '/proc/thread-self/schedstat';

/** Milliseconds that this thread has waited for a core. Only Linux tells. */
const waited = existsSync(SCHEDULER) ? () => readFileSync(SCHEDULER, 'utf8').split(' ')[1] / 1e6 : () => 0;

/** Milliseconds, for work that can be done only once. It stands still while the thread waits for a core. */
function clock() {
  const waitedBefore = waited();
  const now = Number(process.hrtime.bigint()) / 1e6;
  // A wait between the two readings would be counted in only one of them.
  return waited() === waitedBefore ? now - waitedBefore : clock();
}

module.exports = { clock, waited };
