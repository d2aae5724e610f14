// Cache: an element's lists. Key and lifetime: its node. Invalidated as store/lineage.ts describes.
import { freshNode } from '../store/answers.js';
import { chainOf } from '../store/lineage.js';
import type { ClassRecord, ElementNode, MemberName } from '../store/records.js';
import { store } from '../store/store.js';
import { ownMembers, type Kind } from './declarations.js';
import { handleOf, type FieldHandle, type MethodHandle, type ParameterHandle } from './handles.js';

/** Each is made on first demand. */
export interface Lists {
  /** Of a class, for `resolveMethod`: a few functions each followed by its handle, then the rest by weak key. */
  handlers: unknown[] | undefined;
  resolved: WeakMap<object, MethodHandle> | undefined;
  /** Of a class: `allMethods` again but not frozen, since V8 reads a frozen array several times slower. */
  walkedMethods: readonly MethodHandle[] | undefined;
  /** Of any element: its entries under each strategy. */
  hierarchy: readonly unknown[] | undefined;
  direct: readonly unknown[] | undefined;
  inherited: readonly unknown[] | undefined;
  superclass: readonly unknown[] | undefined;
  /** Of a class, by annotation type, which may be dropped before the class. */
  selectedMethods: WeakMap<object, readonly unknown[]> | undefined;
  selectedFields: WeakMap<object, readonly unknown[]> | undefined;
  localMethods: readonly MethodHandle[] | undefined;
  allMethods: readonly MethodHandle[] | undefined;
  uniqueMethods: readonly MethodHandle[] | undefined;
  localFields: readonly FieldHandle[] | undefined;
  allFields: readonly FieldHandle[] | undefined;
  /** The names of the public instance fields in `allFields`. */
  fieldNames: Set<MemberName> | undefined;
  /** Of a method or constructor. */
  parameters: readonly ParameterHandle[] | undefined;
}

function emptyLists(): Lists {
  return {
    handlers: undefined,
    resolved: undefined,
    walkedMethods: undefined,
    hierarchy: undefined,
    direct: undefined,
    inherited: undefined,
    superclass: undefined,
    selectedMethods: undefined,
    selectedFields: undefined,
    localMethods: undefined,
    allMethods: undefined,
    uniqueMethods: undefined,
    localFields: undefined,
    allFields: undefined,
    fieldNames: undefined,
    parameters: undefined,
  };
}

export function listsOf(node: ElementNode): Lists {
  if (node.checkedAt !== store.epoch) freshNode(node);
  // The store holds this as an opaque object, since it cannot import the handle types.
  return (node.lists ??= emptyLists()) as Lists;
}

export function handlesOf<H extends MethodHandle | FieldHandle>(nodes: readonly ElementNode[]): readonly H[] {
  return Object.freeze(nodes.map(handleOf<H>));
}

/** The members along the superclasses, then those of interfaces that none of them declares. */
function inheritedMembers(start: ClassRecord, kind: Kind, keepHidden: boolean): ElementNode[] {
  const chain = new Set(chainOf(start));
  const [instanceNames, staticNames] = [new Set<MemberName>(), new Set<MemberName>()];
  const isNew = ({ name, isStatic, isPrivate }: ElementNode): boolean => {
    const names = isStatic ? staticNames : instanceNames;
    return isPrivate || (!names.has(name) && !!names.add(name));
  };
  const inherited = [...chain]
    .flatMap((record) => ownMembers(record, kind))
    .filter((node) => isNew(node) || keepHidden);
  const lent = start.lineage
    .flatMap((record) => (chain.has(record) ? [] : ownMembers(record, kind)))
    .filter((node) => !node.isStatic && !node.isPrivate && isNew(node));
  return [...inherited, ...lent];
}

export function localMethods(record: ClassRecord): readonly MethodHandle[] {
  return (listsOf(record.node).localMethods ??= handlesOf<MethodHandle>(ownMembers(record, 'method')));
}

export function allMethods(record: ClassRecord): readonly MethodHandle[] {
  return (listsOf(record.node).allMethods ??= handlesOf<MethodHandle>(inheritedMembers(record, 'method', true)));
}

export function uniqueMethods(record: ClassRecord): readonly MethodHandle[] {
  return (listsOf(record.node).uniqueMethods ??= handlesOf<MethodHandle>(inheritedMembers(record, 'method', false)));
}

export function localFields(record: ClassRecord): readonly FieldHandle[] {
  return (listsOf(record.node).localFields ??= handlesOf<FieldHandle>(ownMembers(record, 'field')));
}

export function allFields(record: ClassRecord): readonly FieldHandle[] {
  return (listsOf(record.node).allFields ??= handlesOf<FieldHandle>(inheritedMembers(record, 'field', false)));
}
