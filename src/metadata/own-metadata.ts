import { requireClassOrHandle } from '../members/handles.js';
import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import type { Handle } from '../model/handle.js';
import { isObject, NONE, ownValue } from '../model/objects.js';
import { brief } from '../model/print.js';
import { ownDescriptor } from '../ownership/properties.js';
import { looksLikeClass } from '../ownership/which-class.js';
import { writtenClass, type ClassRecord, type ElementNode } from '../store/records.js';
import { touch } from '../store/store.js';

/** One of Nest's `Reflector.createDecorator` stands for its `KEY`, as it does for the `Reflector`. */
export function requireKey(key: unknown): unknown {
  if (typeof key === 'function' && !looksLikeClass(key)) return ownValue(key, 'KEY') ?? key;
  if (isObject(key) || typeof key === 'symbol' || typeof key === 'number' || (typeof key === 'string' && key))
    return key;
  throw invalidArgument(`Expected a metadata key, such as 'roles', but got ${brief(key)}; is there a circular import?`);
}

/** Key and lifetime: a class. Its proxies and wrappers that have metadata, and turned up after the first question. */
const lateClasses = new WeakMap<ClassRecord, readonly ClassLike[]>();

export function lateClassesOf(record: ClassRecord): readonly ClassLike[] {
  const { latest, value } = record;
  let classes = lateClasses.get(record) ?? NONE;
  if (latest && latest !== value && !classes.includes(latest) && Reflect.getOwnMetadataKeys(latest).length) {
    lateClasses.set(record, (classes = [latest, ...classes]));
    touch(record);
  }
  return classes;
}

/** The targets and names under which a library may have written an element's metadata, in the order that counts. */
function placesOf(owner: ClassRecord, element: ElementNode): (readonly [object, (string | symbol)?])[] {
  const { kind, name, isStatic, isPrivate } = element;
  // A decorator may have replaced the class, and those above it wrote last.
  const classes = [...lateClassesOf(owner), owner.value, writtenClass(owner)];
  if (kind === 'class') return classes.map((cls) => [cls]);
  if (isPrivate || (kind !== 'method' && kind !== 'field')) return [];
  const named = (isStatic ? classes : [owner.prototype]).map((holder) => [holder, name] as const);
  const fn = kind === 'method' && ownDescriptor(owner, name, isStatic)?.value;
  const wrapper = element.owner === owner && element.details?.wrapper;
  return [...(wrapper ? [[wrapper] as const] : []), ...named, ...(typeof fn === 'function' ? [[fn] as const] : [])];
}

export function readMetadata(owner: ClassRecord, element: ElementNode, key: unknown): unknown {
  for (const [target, name] of placesOf(owner, element)) {
    // Compilers pass a numeric key as a number or as a string, and reflect-metadata makes a string of it.
    const value: unknown = Reflect.getOwnMetadata(key, target, name!);
    if (value !== undefined) return value;
  }
  return undefined;
}

/**
 * What reflect-metadata holds for this very element, wherever a library keeps it: on the class; on the prototype (the
 * class, for a static) under the member's name; or on the method's function. Nothing is inherited, and nothing cached.
 * Parameters, constructors and `#private` members have no such place.
 *
 * @example
 * ```ts
 * class Users {
 *   remove() {}
 * }
 * Reflect.defineMetadata('roles', ['admin'], Users.prototype.remove);
 * console.log(getOwnMetadata(getMethod(Users, 'remove'), 'roles')); // [ 'admin' ]
 * ```
 * @typeParam T - What the library stores. It is not checked.
 * @category Other libraries
 */
export function getOwnMetadata<T = unknown>(element: ClassLike | Handle, key: unknown): T | undefined {
  const node = requireClassOrHandle(element);
  key = requireKey(key);
  node.owner!.unknown?.failMetadata?.();
  // Of a class and its proxies, the one that the caller holds comes first.
  const own: unknown = node.kind === 'class' ? Reflect.getOwnMetadata(key, element) : undefined;
  return (own === undefined ? readMetadata(node.owner!, node, key) : own) as T | undefined;
}
