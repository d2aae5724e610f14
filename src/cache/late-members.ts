// A list may be asked for while its class is still being defined: static fields, and the decorators above the one that
// asks, come later. Nothing announces those, so each listed class is counted again when the job ends.
import { afterJob } from '../store/job.js';
import type { ClassRecord } from '../store/records.js';
import { touch } from '../store/store.js';
import { holdersOf } from './holders.js';

let listed = /* @__PURE__ */ new Map<ClassRecord, number>();

const countKeys = (record: ClassRecord): number =>
  holdersOf(record).reduce((sum, holder) => sum + Reflect.ownKeys(holder).length, 0);

export function watchForLateMembers(record: ClassRecord): void {
  if (!listed.size)
    afterJob(() => {
      const counts = listed;
      listed = new Map();
      counts.forEach((count, each) => countKeys(each) !== count && touch(each));
    });
  if (!listed.has(record)) listed.set(record, countKeys(record));
}

/** For a member that is kept by name: the classes nearer than its owner may yet be given an override. */
export function watchForOverrides(chain: readonly ClassRecord[], owner: ClassRecord): void {
  for (let i = 0; i < chain.length && chain[i] !== owner; i++) watchForLateMembers(chain[i]!);
}
