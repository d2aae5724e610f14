// Under which names a class and its supertypes hold each function. Annotating a class does not rebuild it, which would
// make a loop of `annotate` and `resolveMethod` quadratic. A name that no longer holds, a miss, or a new interface does.
import { ownValue } from '../model/objects.js';
import { ownDescriptor, staticHolders } from '../ownership/properties.js';
import type { ClassRecord, MemberName } from '../store/records.js';
import type { ClassCache } from './element-cache.js';
import { untilCleared } from './until-cleared.js';

export interface Place {
  readonly record: ClassRecord;
  readonly name: MemberName;
  readonly isStatic: boolean;
}

const indexes = /* @__PURE__ */ untilCleared<ClassCache, { index: WeakMap<object, Place[]>; classes: number }>();

function buildIndex({ chain, lineage }: ClassCache): WeakMap<object, Place[]> {
  const index = new WeakMap<object, Place[]>();
  for (const record of new Set([...chain, ...lineage]))
    for (const holder of new Set([record.prototype, ...(chain.includes(record) ? staticHolders(record) : [])]))
      for (const name of Reflect.ownKeys(holder)) {
        const fn = ownValue(holder, name);
        const place = { record, name, isStatic: holder !== record.prototype };
        if (typeof fn === 'function') index.set(fn, [...(index.get(fn) ?? []), place]);
      }
  return index;
}

/** Superclasses first, nearest first. */
export function placesOf(cache: ClassCache, fn: object): readonly Place[] {
  const holds = ({ record, name, isStatic }: Place): boolean => ownDescriptor(record, name, isStatic)?.value === fn;
  const classes = cache.lineage.length;
  const kept = indexes().get(cache);
  const known = kept?.classes === classes ? kept.index.get(fn) : undefined;
  if (known?.every(holds)) return known;
  const index = buildIndex(cache);
  indexes().set(cache, { index, classes });
  return index.get(fn) ?? [];
}
