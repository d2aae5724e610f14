// The members that one class declares. Nothing here runs a getter or a constructor.
import { watchForLateMembers } from '../cache/late-members.js';
import { holdersOf } from '../cache/holders.js';
import { prototypeOf } from '../model/objects.js';
import { declares } from '../ownership/method-or-field.js';
import { holderOf, ownDescriptor, staticHolders, type Descriptor } from '../ownership/properties.js';
import {
  findNode,
  isDeclared,
  memberNode,
  nodesOf,
  type ClassRecord,
  type ElementNode,
  type MemberKind,
  type MemberName,
} from '../store/records.js';
import { requireKnown } from '../store/unknowns.js';

/** The nearest descriptor along the prototypes. */
export function findDescriptor(start: object, name: MemberName): Descriptor | undefined {
  for (let holder: object | null = start; holder; holder = prototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** A public method's function, as its class holds it now. A `#private` one has none to show. */
export function functionOf({ owner, name, isStatic, isPrivate }: ElementNode): unknown {
  return isPrivate ? undefined : findDescriptor(holderOf(owner!, name, isStatic), name)?.value;
}

/** The public member of this name that this very class declares. */
export function ownMember(
  record: ClassRecord,
  kind: MemberKind,
  name: MemberName,
  isStatic: boolean,
): ElementNode | undefined {
  return declares(record, kind, name, isStatic)
    ? memberNode(record, kind, name, isStatic)
    : requireKnown(record, 'failMembers', kind, name);
}

/** {@link ownMember}, or an annotated `#private` member of the name. */
export function ownMemberOrPrivate(
  record: ClassRecord,
  kind: MemberKind,
  name: MemberName,
  isStatic: boolean,
): ElementNode | undefined {
  const hidden = findNode(record, kind, name, isStatic, true);
  return isDeclared(hidden) && !declares(record, kind, name, isStatic)
    ? hidden
    : ownMember(record, kind, name, isStatic);
}

export function isAccessor({ owner, name, isStatic, isPrivate, details }: ElementNode): boolean {
  if (isPrivate || details?.half) return !!details?.half;
  const descriptor = ownDescriptor(owner!, name, isStatic);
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

/** Whether a test holds for some name that a class has. These are all the names of {@link ownMembers}, and a few more. */
export function someOwnName(record: ClassRecord, test: (name: MemberName, isStatic: boolean) => boolean): boolean {
  watchForLateMembers(record);
  return (
    holdersOf(record).some((holder, i) => Reflect.ownKeys(holder).some((name) => test(name, i > 0))) ||
    nodesOf(record).some((node) => isDeclared(node) && test(node.name, node.isStatic))
  );
}

/** One class's members: instance before static, then in source order, with accessors after plain fields. */
export function ownMembers(record: ClassRecord, kind: MemberKind): ElementNode[] {
  requireKnown(record, 'failMembers', kind);
  watchForLateMembers(record);
  const declared = nodesOf(record)
    .filter((node) => isDeclared(node) && node.kind !== 'constructor')
    .sort((a, b) => a.order - b.order)
    // A field may be a method as well.
    .flatMap((node) =>
      node.kind === kind ? node : (!node.isPrivate && ownMember(record, kind, node.name, node.isStatic)) || [],
    );
  return [false, true].flatMap((isStatic) => {
    const keys = new Set((isStatic ? staticHolders(record) : [record.prototype]).flatMap(Reflect.ownKeys));
    const visible = [...keys].flatMap((key) => ownMember(record, kind, key, isStatic) ?? []);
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
