/** The one empty list that every empty result shares. */
export const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** An object literal, of any realm, or an object with no prototype. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = prototypeOf(value);
  return prototype === null || isObjectPrototype(prototype);
}

/** `Object.prototype` of any realm. The prototype of a class that `extends null` has no parent either. */
export function isObjectPrototype(prototype: object): boolean {
  return prototype === Object.prototype || (!prototypeOf(prototype) && Object.hasOwn(prototype, 'isPrototypeOf'));
}

export const prototypeOf: (value: object) => object | null = Object.getPrototypeOf;

export function inherits(parent: object, child: object): boolean {
  return Object.prototype.isPrototypeOf.call(parent, child);
}

/** Each class has a shape of its own, so a plain `cls.prototype` would miss the engine's caches on every class. */
export function prototypeProperty(cls: object): object {
  return Reflect.get(cls, 'prototype') as object;
}

/** An own data property. It never runs a getter. */
export function ownValue(holder: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** Adds a non-enumerable, read-only property. */
export function hide<T extends object>(holder: T, key: PropertyKey, value: unknown): T {
  return Object.defineProperty(holder, key, { value });
}
