// The numbers by which caches know annotation types: holding a type would keep it alive. A type's own `id` will not
// do, since another realm's store counts from 1 again.
import { TYPE_ID, type Definition } from '../model/definition.js';
import { hide } from '../model/objects.js';
import { store } from '../store/store.js';

/** On the types that this copy defined. */
const ID = Symbol('id');

/** For the rest. Key and lifetime: the type. Never invalidated. */
const adopted = new WeakMap<object, number>();

/** On a type: the store of the copy that defined it. Release 0.1's types lack it. */
const HOME = Symbol.for('annolens.home');

type Marked = { [ID]?: number; [HOME]?: object } | undefined;

export function numberType(type: object, id: number): void {
  hide(type, ID, id);
  hide(type, TYPE_ID, id);
  hide(type, HOME, store);
}

/** Absent for what is no type, and for a type that a lookup must check each time. */
export function knownId(type: unknown): number | undefined {
  return (type as Marked)?.[ID] ?? adopted.get(type as object);
}

/** Whether a type's decorators record into a store that this copy cannot read. */
export function isOfOtherRealm({ type }: Definition): boolean {
  const home = (type as Marked)![HOME];
  return home ? home !== store : !(type instanceof Function);
}

/** 0 for a type of another realm, whose answers are not cached. */
export function idOf(definition: Definition): number {
  const known = knownId(definition.type);
  if (known) return known;
  if (isOfOtherRealm(definition)) return 0;
  adopted.set(definition.type, definition.id);
  return definition.id;
}
