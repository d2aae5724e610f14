// Under which names a class and its supertypes hold each function. Annotating a class does not rebuild it, which would
// make a loop of `annotate` and `resolveMethod` quadratic. A name that no longer holds, a miss, or a new interface does.
import { ownValue } from '../model/objects.js';
import { ownDescriptor } from '../ownership/properties.js';
import type { ClassRecord, MemberName } from '../store/records.js';
import type { ClassCache } from './element-cache.js';
import { holdersOf } from './holders.js';
import { untilCleared } from './until-cleared.js';

export interface Place {
  readonly record: ClassRecord;
  readonly name: MemberName;
  readonly isStatic: boolean;
}

const indexes = /* @__PURE__ */ untilCleared<ClassCache, { index: WeakMap<object, Place[]>; classes: number }>();

function addPlaces(index: WeakMap<object, Place[]>, record: ClassRecord, holder: object): void {
  const names = Reflect.ownKeys(holder);
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!;
    const fn = ownValue(holder, name);
    if (typeof fn !== 'function') continue;
    const place = { record, name, isStatic: holder !== record.prototype };
    if (!index.get(fn)?.push(place)) index.set(fn, [place]);
  }
}

function buildIndex({ chain, lineage }: ClassCache): WeakMap<object, Place[]> {
  const index = new WeakMap<object, Place[]>();
  chain.forEach((record) => holdersOf(record).forEach((holder) => addPlaces(index, record, holder)));
  // An interface supplies no statics.
  if (lineage !== chain)
    for (const record of lineage) if (!chain.includes(record)) addPlaces(index, record, record.prototype);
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
