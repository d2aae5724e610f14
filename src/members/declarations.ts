// What one class declares, read from its property descriptors and from what decorators recorded. Nothing here runs a
// getter or a constructor.
import { prototypeOf } from '../model/objects.js';
import { isRoot } from '../store/class-records.js';
import {
  DECLARED,
  findNode,
  memberNode,
  nodesOf,
  type ClassRecord,
  type ElementNode,
  type MemberName,
} from '../store/records.js';
import { store } from '../store/store.js';

export type Kind = 'method' | 'field';

/** A descriptor whose functions are only compared, never called. */
type Descriptor = { readonly [K in keyof PropertyDescriptor]?: unknown };

/** The object that holds a member. A wrapper that replaced the class may not have copied its statics. */
export function holderOf(
  { prototype, value, original = value }: ClassRecord,
  name: MemberName,
  isStatic: boolean,
): object {
  return !isStatic ? prototype : Object.hasOwn(original, name) ? original : value;
}

/** The nearest descriptor along the prototypes. */
export function findDescriptor(start: object, name: MemberName): Descriptor | undefined {
  for (let holder: object | null = start; holder; holder = prototypeOf(holder))
    if (Object.hasOwn(holder, name)) return Object.getOwnPropertyDescriptor(holder, name);
  return undefined;
}

/** A public method's function, as its class holds it now. A `#private` one has none to show. */
export function functionOf({ owner, name, isStatic, isPrivate }: ElementNode): unknown {
  return isPrivate ? undefined : findDescriptor(holderOf(owner!, name, isStatic), name)?.value;
}

const isClassSyntax = (fn: unknown): boolean =>
  !!fn && Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable === false;

/** What the language and the compilers put on every class. */
const isBuiltIn = (name: MemberName): boolean =>
  name === 'length' || name === 'name' || name === 'prototype' || name === 'arguments' || name === 'caller';

function visibleKind(record: ClassRecord, name: MemberName, isStatic: boolean): Kind | undefined {
  const holder = holderOf(record, name, isStatic);
  if (!Object.hasOwn(holder, name) || name === (isStatic ? Symbol.metadata : 'constructor') || isRoot(record.prototype))
    return undefined;
  const descriptor: Descriptor = Object.getOwnPropertyDescriptor(holder, name)!;
  if (!('value' in descriptor)) return 'field';
  if (typeof descriptor.value !== 'function')
    return isStatic && (descriptor.enumerable || !isBuiltIn(name)) ? 'field' : undefined;
  // With `class`, only a static field is enumerable. ES5 code assigns its static methods, so there both are.
  return isStatic && descriptor.enumerable && (isClassSyntax(holder) || isClassSyntax(descriptor.value))
    ? 'field'
    : 'method';
}

/** The public member of this name that this very class declares. */
export function ownMember(
  record: ClassRecord,
  kind: Kind,
  name: MemberName,
  isStatic: boolean,
): ElementNode | undefined {
  const node = findNode(record, kind, name, isStatic, false);
  if (node && (node.knownAt === DECLARED || node.knownAt >= store.clearedAt)) return node;
  if (visibleKind(record, name, isStatic) !== kind) return undefined;
  // A decorator knew better: it may have seen a method before another one turned it into a getter.
  if (
    findNode(record, kind === 'field' ? 'method' : 'field', name, isStatic, false)?.knownAt === DECLARED &&
    (isStatic || kind === 'field')
  )
    return undefined;
  const seen = node ?? memberNode(record, kind, name, isStatic);
  seen.knownAt = store.epoch;
  return seen;
}

/** {@link ownMember}, or failing that an annotated `#private` member of the name. */
export function ownMemberOrPrivate(
  record: ClassRecord,
  kind: Kind,
  name: MemberName,
  isStatic: boolean,
): ElementNode | undefined {
  const open = ownMember(record, kind, name, isStatic);
  if (open) return open;
  const hidden = findNode(record, kind, name, isStatic, true);
  return hidden?.knownAt === DECLARED ? hidden : undefined;
}

export function isAccessor({ owner, name, isStatic, isPrivate, details }: ElementNode): boolean {
  if (isPrivate || details?.half) return !!details?.half;
  const descriptor = Object.getOwnPropertyDescriptor(holderOf(owner!, name, isStatic), name);
  return !!descriptor && !('value' in descriptor);
}

/**
 * Merges two lists that are each in source order, and that may share members: what property keys show, and what
 * decorators saw. Keys put numbers first and symbols last, so the decorators' order wins where they differ.
 */
export function inSourceOrder(visible: readonly ElementNode[], declared: readonly ElementNode[]): ElementNode[] {
  const merged = new Set<ElementNode>();
  const waiting = new Set(declared);
  let next = 0;
  for (const node of visible) {
    if (waiting.has(node) && (typeof node.name === 'symbol' || /^\d+$/.test(node.name))) continue;
    while (waiting.has(node) && !merged.has(node)) merged.add(declared[next++]!);
    merged.add(node);
  }
  return [...new Set([...merged, ...declared])];
}

/** One class's members: instance before static, then in source order, with accessors after plain fields. */
export function ownMembers(record: ClassRecord, kind: Kind): ElementNode[] {
  const { prototype, value, original = value } = record;
  const declared = nodesOf(record)
    .filter((node) => node.kind === kind && node.knownAt === DECLARED)
    .sort((a, b) => a.order - b.order);
  return [false, true].flatMap((isStatic) => {
    const keys = isStatic ? [...Reflect.ownKeys(original), ...Reflect.ownKeys(value)] : Reflect.ownKeys(prototype);
    const visible = keys.flatMap((key) => ownMember(record, kind, key, isStatic) ?? []);
    const mine = declared.filter((node) => node.isStatic === isStatic);
    const groups = kind === 'field' ? [(node: ElementNode) => !isAccessor(node), isAccessor] : [() => true];
    return groups.flatMap((belongs) => {
      const ordered = inSourceOrder(
        visible.filter(belongs),
        mine.filter((node) => node.order && belongs(node)),
      );
      return [...new Set([...ordered, ...mine.filter(belongs)])];
    });
  });
}
