import type { ClassCache } from '../cache/element-cache.js';
import { classListsOf, type HandleList } from '../cache/lists.js';
import type { FieldHandle, MethodHandle } from '../model/handle.js';
import type { ElementNode, MemberKind, MemberName } from '../store/records.js';
import { ownMembers } from './declarations.js';
import { handleOf } from './handles.js';

export function listOf<H extends MethodHandle | FieldHandle>(nodes: readonly ElementNode[]): HandleList<H> {
  const open = nodes.map(handleOf<H>);
  return { frozen: Object.freeze([...open]), open, ignoringCase: undefined };
}

/** The members along the superclasses, then those of interfaces that none of them declares. */
function inheritedMembers({ chain, lineage }: ClassCache, kind: MemberKind, keepHidden: boolean): ElementNode[] {
  const [instanceNames, staticNames] = [new Set<MemberName>(), new Set<MemberName>()];
  const isNew = ({ name, isStatic, isPrivate }: ElementNode): boolean => {
    const names = isStatic ? staticNames : instanceNames;
    return isPrivate || (!names.has(name) && !!names.add(name));
  };
  const superclasses = new Set(chain);
  const inherited = chain.flatMap((record) => ownMembers(record, kind)).filter((node) => isNew(node) || keepHidden);
  const ofInterfaces = lineage
    .flatMap((record) => (superclasses.has(record) ? [] : ownMembers(record, kind)))
    .filter((node) => !node.isStatic && !node.isPrivate && isNew(node));
  return [...inherited, ...ofInterfaces];
}

export function localMethods(cache: ClassCache): HandleList<MethodHandle> {
  return (classListsOf(cache).localMethods ??= listOf<MethodHandle>(ownMembers(cache.record, 'method')));
}

export function allMethods(cache: ClassCache): HandleList<MethodHandle> {
  return (classListsOf(cache).allMethods ??= listOf<MethodHandle>(inheritedMembers(cache, 'method', true)));
}

export function uniqueMethods(cache: ClassCache): HandleList<MethodHandle> {
  return (classListsOf(cache).uniqueMethods ??= listOf<MethodHandle>(inheritedMembers(cache, 'method', false)));
}

export function localFields(cache: ClassCache): HandleList<FieldHandle> {
  return (classListsOf(cache).localFields ??= listOf<FieldHandle>(ownMembers(cache.record, 'field')));
}

export function allFields(cache: ClassCache): HandleList<FieldHandle> {
  return (classListsOf(cache).allFields ??= listOf<FieldHandle>(inheritedMembers(cache, 'field', false)));
}
