import type { Class, ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { isObject, prototypeProperty } from '../model/objects.js';
import { brief } from '../model/print.js';
import { notAClass } from '../ownership/identity.js';
import { isClass } from './is-class.js';

const WRAPPERS: Readonly<Record<string, unknown>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
  symbol: Symbol,
};

/**
 * The wrapper class of a primitive type, by its `typeof` name: `Number` for `'number'`. Absent for any other name.
 * @category Primitives
 */
export function resolvePrimitiveClassName(name: string): Class | undefined {
  if (typeof name !== 'string')
    throw invalidArgument(`Expected a type's name, such as 'number', but got ${brief(name)}.`);
  // `BigInt` and `Symbol` refuse `new`, but stand for their types as the others do.
  return Object.hasOwn(WRAPPERS, name) ? (WRAPPERS[name] as Class) : undefined;
}

/**
 * Whether this is `String`, `Number`, `Boolean`, `BigInt` or `Symbol`.
 * @category Primitives
 */
export function isPrimitiveWrapper(type: ClassLike | string): boolean {
  if (typeof type === 'string') return false;
  if (!isClass(type)) throw notAClass(type, "a class or a type's name");
  const cls: unknown = type;
  return cls === String || cls === Number || cls === Boolean || cls === BigInt || cls === Symbol;
}

/**
 * Whether this is a primitive type's name, such as `'number'`, or its wrapper class.
 * @category Primitives
 */
export function isPrimitiveOrWrapper(type: ClassLike | string): boolean {
  return typeof type === 'string' ? Object.hasOwn(WRAPPERS, type) : isPrimitiveWrapper(type);
}

/**
 * The wrapper class for a primitive type's name; a class as it is.
 * @throws TypeError for any other name.
 * @category Primitives
 */
export function resolvePrimitiveIfNecessary(type: ClassLike | string): Class {
  const resolved = typeof type === 'string' ? (resolvePrimitiveClassName(type) ?? type) : type;
  if (isClass(resolved)) return resolved;
  throw notAClass(resolved, "a class or a primitive type's name");
}

/**
 * Whether this is a typed array or a class of them, such as `Uint8Array` or `Buffer`, from any realm.
 * @category Primitives
 */
export function isPrimitiveArray(classOrValue: unknown): boolean {
  if (typeof classOrValue !== 'function')
    return ArrayBuffer.isView(classOrValue) && 'BYTES_PER_ELEMENT' in classOrValue;
  const prototype = prototypeProperty(classOrValue);
  return isObject(prototype) && 'BYTES_PER_ELEMENT' in prototype && 'subarray' in prototype;
}
