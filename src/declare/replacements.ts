// A class shares its record with its proxies and wrappers, but another library knows each by its own identity.
import type { Class, ClassLike } from '../model/class.js';
import { NONE } from '../model/objects.js';
import { writtenClass, type ClassRecord } from '../store/records.js';

/** Key and lifetime: a class. A program may make proxies without end, so only those that had something stay. */
const kept = /* @__PURE__ */ new WeakMap<ClassRecord, Set<ClassLike>>();

/** The class as it was written, then what replaced it, in the order in which they turned up. */
export function withReplacements(record: ClassRecord): Class[] {
  const { value, latest = value } = record;
  // A record is only ever made for a constructor.
  return [...new Set([writtenClass(record), value, ...(kept.get(record) ?? NONE), latest])] as Class[];
}

/** Has a replacement stay in that list after the next one has turned up. */
export function keepReplacement(record: ClassRecord, cls: ClassLike): void {
  if (cls === record.latest) kept.set(record, new Set(kept.get(record)).add(cls));
}
