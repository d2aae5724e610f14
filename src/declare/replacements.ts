// A class shares its record with its proxies and wrappers, but another library knows each by its own identity.
import type { Class, ClassLike } from '../model/class.js';
import { NONE } from '../model/objects.js';
import { writtenClass, type ClassRecord } from '../store/records.js';

/** Key and lifetime: a class. Its replacements that had something, held weakly: a program may make them without end. */
const kept = /* @__PURE__ */ new WeakMap<ClassRecord, WeakRef<ClassLike>[]>();
const isKept = /* @__PURE__ */ new WeakSet<ClassLike>();

/**
 * The class as it was written, then what replaced it, in the order in which they turned up.
 *
 * Code that runs for each new proxy passes the `earlier` ones that it still needs. Reading all the kept ones so often
 * would take ever longer, and the collector spares whatever a `WeakRef` has just given out.
 */
export function withReplacements(record: ClassRecord, earlier?: readonly ClassLike[]): Class[] {
  const { value, latest } = record;
  const written = writtenClass(record);
  // A record is only ever made for a constructor.
  if (!latest && value === written) return [value as Class];
  earlier ??= kept.get(record)?.flatMap((ref) => ref.deref() ?? []) ?? NONE;
  return [...new Set([written, value, ...earlier, latest ?? value])] as Class[];
}

/** Has a replacement stay in that list after the next one has turned up, for as long as the program holds it. */
export function keepReplacement(record: ClassRecord, cls: ClassLike): void {
  if (cls !== record.latest || isKept.has(cls)) return;
  isKept.add(cls);
  const refs = kept.get(record) ?? [];
  const count = refs.push(new WeakRef(cls));
  // Swept at each power of two.
  kept.set(record, count & (count - 1) ? refs : refs.filter((ref) => ref.deref()));
}
