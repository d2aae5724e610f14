// A list may be asked for while its class is still being defined: static fields, and the decorators above the one that
// asks, come later. Nothing announces those, so each listed class is counted again when the job ends.
import { staticHolders } from '../ownership/properties.js';
import { afterJob } from '../store/job.js';
import type { ClassRecord } from '../store/records.js';
import { touch } from '../store/store.js';

const listed = new Map<ClassRecord, number>();

const countKeys = (record: ClassRecord): number =>
  [record.prototype, ...staticHolders(record)].reduce((sum, holder) => sum + Reflect.ownKeys(holder).length, 0);

export function watchForLateMembers(record: ClassRecord): void {
  if (!listed.size)
    afterJob(() => {
      const counts = [...listed];
      listed.clear();
      for (const [each, count] of counts) if (countKeys(each) !== count) touch(each);
    });
  if (!listed.has(record)) listed.set(record, countKeys(record));
}

/** For a member that is kept by name: the classes nearer than its owner may yet be given an override. */
export function watchForOverrides(chain: readonly ClassRecord[], owner: ClassRecord): void {
  for (const record of chain) {
    if (record === owner) return;
    watchForLateMembers(record);
  }
}
