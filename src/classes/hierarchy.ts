import { cacheOfClass } from '../cache/caches.js';
import type { ClassCache } from '../cache/element-cache.js';
import { cacheOfClassOrInstance, knownCacheOfInstance } from '../cache/instances.js';
import { classListsOf } from '../cache/lists.js';
import { cacheOfRecord } from '../cache/refresh.js';
import type { Class, ClassLike } from '../model/class.js';
import { inherits, isObjectPrototype } from '../model/objects.js';
import { isRoot } from '../ownership/identity.js';
import { recordOfValue } from '../ownership/identity.js';
import { classOf, type ClassRecord } from '../store/records.js';
import { requireKnown } from '../store/unknowns.js';
import { isPrimitiveWrapper } from './primitives.js';

/** Throws for a supertype of a stand-in that could not be read. */
function knownClass(record: ClassRecord): Class {
  requireKnown(record, 'failIdentity');
  return classOf(record);
}

/**
 * The class that this one extends. A base class has none: `Object` is never reported.
 * @category Classes
 */
export function getSuperclass(cls: ClassLike): Class | undefined {
  const { chain } = cacheOfClass(cls);
  return chain.length > 1 ? knownClass(chain[1]!) : undefined;
}

/**
 * The class, then each superclass, without `Object` and without interfaces.
 * @category Classes
 */
export function getClassHierarchy(classOrInstance: object): readonly Class[] {
  return hierarchyOf(cacheOfClassOrInstance(classOrInstance));
}

function hierarchyOf(cache: ClassCache): readonly Class[] {
  return (classListsOf(cache).superclasses ??= Object.freeze(cache.chain.map(knownClass)));
}

function listInterfaces(cache: ClassCache): readonly Class[] {
  cache.chain.forEach(knownClass);
  return Object.freeze([...new Set(cache.chain.flatMap((record) => record.interfaces))].map(knownClass));
}

/**
 * The interfaces that the class and its superclasses declare, nearest first, each once. As in Spring, the interfaces'
 * own parents are not listed; {@link isAssignable} does follow them.
 * @category Classes
 */
export function getAllInterfaces(classOrInstance: object): readonly Class[] {
  const cache = cacheOfClassOrInstance(classOrInstance);
  return (classListsOf(cache).interfaces ??= listInterfaces(cache));
}

export function isSubtype(target: ClassRecord, { lineage, record }: ClassCache): boolean {
  if (record === target || lineage.includes(target)) return true;
  // A lineage stops before `Object` and `Function`.
  if (isRoot(target.prototype))
    return isObjectPrototype(target.prototype) || inherits(target.prototype, record.prototype);
  lineage.forEach(knownClass);
  for (const each of lineage) requireKnown(each, 'failNamesake', target.node);
  return false;
}

/** The cache of any value's class. */
export function cacheOfValue(value: NonNullable<unknown>): ClassCache {
  return knownCacheOfInstance(value) ?? cacheOfRecord(recordOfValue(value));
}

/**
 * Whether an instance of `source` can stand for a `target`: it is that class, extends it, or implements it through
 * declared interfaces. Everything is assignable to `Object`.
 * @category Classes
 */
export function isAssignable(target: ClassLike, source: ClassLike): boolean {
  return isSubtype(cacheOfClass(target).record, cacheOfClass(source));
}

/**
 * Whether a value can stand for a `target`, by {@link isAssignable}; `1` is a `Number`. As in Spring, `null` and
 * `undefined` are assignable to every class but the primitives' wrappers, so this is not `instanceof`.
 * @category Classes
 */
export function isAssignableValue(target: ClassLike, value: unknown): boolean {
  const record = cacheOfClass(target).record;
  return value == null ? !isPrimitiveWrapper(target) : isSubtype(record, cacheOfValue(value));
}

/**
 * The nearest class to which both are assignable: one of the two, or a superclass of the first. Absent where that is
 * only `Object`. If one is `undefined` the other is returned, so a list can be reduced with this.
 * @category Classes
 */
export function determineCommonAncestor(a: ClassLike | undefined, b: ClassLike | undefined): Class | undefined {
  if (a === undefined && b === undefined) return undefined;
  const first = cacheOfClass(a === undefined ? b : a);
  const second = cacheOfClass(b === undefined ? a : b);
  const common = isSubtype(second.record, first) ? second.record : first.chain.find((each) => isSubtype(each, second));
  return common && !isObjectPrototype(common.prototype) ? classOf(common) : undefined;
}
