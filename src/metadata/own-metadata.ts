import { withReplacements } from '../declare/replacements.js';
import { readOwnMetadata } from '../design-types/polyfill.js';
import { requireClassOrHandle } from '../members/handles.js';
import type { ClassLike } from '../model/class.js';
import { isClassSyntax } from '../model/constructors.js';
import { definitionOfType, recordOfUse } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import type { Handle } from '../model/handle.js';
import { isObject, ownValue, prototypeOf } from '../model/objects.js';
import { brief } from '../model/print.js';
import { ownDescriptor } from '../ownership/properties.js';
import type { ClassRecord, ElementNode } from '../store/records.js';
import { requireKnown } from '../store/unknowns.js';

/** One of Nest's `Reflector.createDecorator` stands for its `KEY`, as it does for the `Reflector`. */
export function requireKey(key: unknown): unknown {
  if (definitionOfType(key) ?? recordOfUse(key))
    throw invalidArgument(
      `Expected a metadata key, such as 'roles', but got ${brief(key)}; lookups take an annotation type as it is.`,
    );
  if (typeof key === 'function' && !isClassSyntax(key)) return ownValue(key, 'KEY') ?? key;
  if (isObject(key) || typeof key === 'symbol' || typeof key === 'number' || (typeof key === 'string' && key))
    return key;
  throw invalidArgument(`Expected a metadata key, such as 'roles', but got ${brief(key)}; is there a circular import?`);
}

function readFrom(targets: readonly object[], key: unknown, name?: string | symbol): unknown {
  let value: unknown;
  // Compilers pass a numeric key as a number or as a string, and reflect-metadata makes a string of it.
  for (let i = targets.length; value === undefined && i--;) value = readOwnMetadata(key, targets[i]!, name);
  return value;
}

/** As Nest reads it: a wrapper may have the function that it wraps for its prototype, to keep the metadata. */
function readFunction(fn: unknown, key: unknown): unknown {
  if (typeof fn !== 'function' || fn === Function.prototype) return undefined;
  const value = readOwnMetadata(key, fn);
  return value === undefined ? readFunction(prototypeOf(fn), key) : value;
}

/** Whether a class, or a member by its holder and name, has metadata under one of the keys. */
export function hasMetadata(keys: readonly unknown[], target: object, name?: string | symbol): boolean {
  for (let i = 0; i < keys.length; i++) if (readOwnMetadata(keys[i], target, name) !== undefined) return true;
  return false;
}

/**
 * What `owner` has for its counterpart of an element. Of a class and its replacements, the last one wrote last.
 * `classes` are those that may have the class's own value, if the caller knows them.
 */
export function readMetadata(owner: ClassRecord, element: ElementNode, key: unknown, classes?: ClassLike[]): unknown {
  const { kind, name, isStatic, isPrivate, details } = element;
  if (kind === 'class') return readFrom(classes ?? withReplacements(owner), key);
  if (isPrivate || (kind !== 'method' && kind !== 'field')) return undefined;
  let value = details && element.owner === owner ? readFunction(details.wrapper, key) : undefined;
  // Not `??`: null is a value.
  if (value === undefined)
    value = isStatic ? readFrom(withReplacements(owner), key, name) : readOwnMetadata(key, owner.prototype, name);
  if (value === undefined && kind === 'method') value = readFunction(ownDescriptor(owner, name, isStatic)?.value, key);
  return value;
}

/**
 * What reflect-metadata holds for this very element, wherever a library keeps it: on the class; on the prototype (the
 * class, for a static) under the member's name; or on the method's function. No supertype is read, and nothing cached.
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
  requireKnown(node.owner!, 'failMetadata');
  // Of a class and its proxies, the one that the caller holds comes first.
  const own: unknown = node.kind === 'class' ? readOwnMetadata(key, element) : undefined;
  return (own === undefined ? readMetadata(node.owner!, node, key) : own) as T | undefined;
}
