// Cache: a class's member lists. Key and lifetime: the class's record. Invalidated as store/lineage.ts describes.
import { chainOf, fresh } from '../store/lineage.js';
import type { ClassRecord, ElementNode, MemberName } from '../store/records.js';
import { ownMembers, type Kind } from './declarations.js';
import { handleOf, type FieldHandle, type MethodHandle, type ParameterHandle } from './handles.js';

export interface Lists {
  localMethods: readonly MethodHandle[] | undefined;
  allMethods: readonly MethodHandle[] | undefined;
  uniqueMethods: readonly MethodHandle[] | undefined;
  localFields: readonly FieldHandle[] | undefined;
  allFields: readonly FieldHandle[] | undefined;
  /** The names of the public instance fields in `allFields`. */
  fieldNames: Set<MemberName> | undefined;
  parameters: Map<ElementNode, readonly ParameterHandle[]> | undefined;
  /** By function or annotation type; weak, since either may be dropped before the class. */
  resolved: WeakMap<object, MethodHandle> | undefined;
  selectedMethods: WeakMap<object, readonly unknown[]> | undefined;
  selectedFields: WeakMap<object, readonly unknown[]> | undefined;
}

export function listsOf(record: ClassRecord): Lists {
  // The store holds this as an opaque object, since it cannot import the handle types.
  return (fresh(record).lists ??= {
    localMethods: undefined,
    allMethods: undefined,
    uniqueMethods: undefined,
    localFields: undefined,
    allFields: undefined,
    fieldNames: undefined,
    parameters: undefined,
    resolved: undefined,
    selectedMethods: undefined,
    selectedFields: undefined,
  } satisfies Lists) as Lists;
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
  return (listsOf(record).localMethods ??= handlesOf<MethodHandle>(ownMembers(record, 'method')));
}

export function allMethods(record: ClassRecord): readonly MethodHandle[] {
  return (listsOf(record).allMethods ??= handlesOf<MethodHandle>(inheritedMembers(record, 'method', true)));
}

export function uniqueMethods(record: ClassRecord): readonly MethodHandle[] {
  return (listsOf(record).uniqueMethods ??= handlesOf<MethodHandle>(inheritedMembers(record, 'method', false)));
}

export function localFields(record: ClassRecord): readonly FieldHandle[] {
  return (listsOf(record).localFields ??= handlesOf<FieldHandle>(ownMembers(record, 'field')));
}

export function allFields(record: ClassRecord): readonly FieldHandle[] {
  return (listsOf(record).allFields ??= handlesOf<FieldHandle>(inheritedMembers(record, 'field', false)));
}
