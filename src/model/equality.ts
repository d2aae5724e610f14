import { definitionOfAnnotation, type UseRecord } from './definition.js';
import { isPlainObject } from './objects.js';

/** Structural for lists, plain objects and annotations; identity otherwise. */
export function equal(a: unknown, b: unknown, compared?: Map<unknown, unknown[]>): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
  } else if (!isPlainObject(a) || !isPlainObject(b) || definitionOfAnnotation(a) !== definitionOfAnnotation(b)) {
    return false;
  }
  // A pair met again is inside a cycle, or was already found equal: a difference ends the whole comparison.
  const partners = (compared ??= new Map<unknown, unknown[]>()).get(a) ?? [];
  if (partners.includes(b)) return true;
  compared.set(a, [...partners, b]);
  // Both are lists, or both plain objects.
  type Data = Record<PropertyKey, unknown>;
  const keys = Reflect.ownKeys(a);
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && equal((a as Data)[key], (b as Data)[key], compared))
  );
}

export const isSameUse = (a: UseRecord, b: UseRecord): boolean =>
  a.definition === b.definition && equal(a.values, b.values);
