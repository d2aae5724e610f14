import type { Class, ClassLike } from '../model/class.js';
import { inherits, isObjectPrototype } from '../model/objects.js';
import { isRoot, requireClass } from '../store/class-records.js';
import { chainOf, fresh } from '../store/lineage.js';
import { classOf, type ClassRecord } from '../store/records.js';
import { recordOfValue, requireClassOrInstance } from './instances.js';
import { isPrimitiveWrapper } from './primitives.js';

/**
 * The class that this one extends. A base class has none: `Object` is never reported.
 * @category Classes
 */
export function getSuperclass(cls: ClassLike): Class | undefined {
  const { parent } = fresh(requireClass(cls));
  return parent && classOf(parent);
}

/**
 * The class, then each superclass, without `Object` and without interfaces.
 * @category Classes
 */
export function getClassHierarchy(classOrInstance: object): readonly Class[] {
  return Object.freeze(chainOf(fresh(requireClassOrInstance(classOrInstance))).map(classOf));
}

/**
 * The interfaces that the class and its superclasses declare, nearest first, each once. As in Spring, the interfaces'
 * own parents are not listed; {@link isAssignable} does follow them.
 * @category Classes
 */
export function getAllInterfaces(classOrInstance: object): readonly Class[] {
  const interfaces = chainOf(fresh(requireClassOrInstance(classOrInstance))).flatMap((record) => record.interfaces);
  return Object.freeze([...new Set(interfaces)].map(classOf));
}

export function isSubtype(target: ClassRecord, source: ClassRecord): boolean {
  return (
    fresh(source).lineage.includes(target) ||
    isObjectPrototype(target.prototype) ||
    // A lineage stops before `Function`.
    (isRoot(target.prototype) && inherits(target.prototype, source.prototype))
  );
}

/**
 * Whether an instance of `source` can stand for a `target`: it is that class, extends it, or implements it through
 * declared interfaces. Everything is assignable to `Object`.
 * @category Classes
 */
export function isAssignable(target: ClassLike, source: ClassLike): boolean {
  return isSubtype(requireClass(target), requireClass(source));
}

/**
 * Whether a value can stand for a `target`, by {@link isAssignable}; `1` is a `Number`. As in Spring, `null` and
 * `undefined` are assignable to every class but the primitives' wrappers, so this is not `instanceof`.
 * @category Classes
 */
export function isAssignableValue(target: ClassLike, value: unknown): boolean {
  const record = requireClass(target);
  return value == null ? !isPrimitiveWrapper(target) : isSubtype(record, recordOfValue(value));
}

/**
 * The nearest class to which both are assignable: one of the two, or a superclass of the first. Absent where that is
 * only `Object`. If one is `undefined` the other is returned, so a list can be reduced with this.
 * @category Classes
 */
export function determineCommonAncestor(a: ClassLike | undefined, b: ClassLike | undefined): Class | undefined {
  if (a === undefined && b === undefined) return undefined;
  const first = fresh(requireClass(a === undefined ? b : a));
  const second = requireClass(b === undefined ? a : b);
  const common = isSubtype(second, first) ? second : chainOf(first).find((record) => isSubtype(record, second));
  return common && !isObjectPrototype(common.prototype) ? classOf(common) : undefined;
}
