// Where a class keeps its members. Nothing here runs a getter.
import { prototypeOf } from '../model/objects.js';
import type { ClassRecord, MemberKey, MemberName, MemberTable } from '../store/records.js';
import { store } from '../store/store.js';
import { isRoot } from './identity.js';

/** A descriptor whose functions are only compared, never called. */
export type Descriptor = { readonly [K in keyof PropertyDescriptor]?: unknown };

/**
 * The objects that hold a class's statics. A wrapper that replaced the class may not have copied them, and a mixin
 * library may put them on a plain object between the class and its parent.
 */
export function staticHolders({ value, original = value }: ClassRecord): object[] {
  const above = prototypeOf(original);
  return above && !isRoot(above) ? [original, value, above] : [original, value];
}

/** The object that holds a member, or would. */
export function holderOf(record: ClassRecord, name: MemberName, isStatic: boolean): object {
  if (!isStatic) return record.prototype;
  return staticHolders(record).find((holder) => Object.hasOwn(holder, name)) ?? record.value;
}

/** The property that this very class has for a member. */
export function ownDescriptor(record: ClassRecord, name: MemberName, isStatic: boolean): Descriptor | undefined {
  return Object.getOwnPropertyDescriptor(holderOf(record, name, isStatic), name);
}

/** The function that a property holds: a method, a setter that a standard decorator saw, a getter, or any setter. */
export function functionIn(descriptor: Descriptor | undefined): object | undefined {
  const { value, get, set } = descriptor ?? {};
  const fn = value ?? (set && store.authors.get(set) ? set : (get ?? set));
  return typeof fn === 'function' ? fn : undefined;
}

/** The function that this very class has for a member. A draft has no class to hold one. */
export function heldBy(table: MemberTable, { name, isStatic, isPrivate }: MemberKey): object | undefined {
  return 'node' in table && !isPrivate ? functionIn(ownDescriptor(table, name, isStatic)) : undefined;
}
