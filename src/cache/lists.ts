// The lists that hang from an element's cache, and go when it is reset. Each is made on first demand.
import type { Class, ClassLike } from '../model/class.js';
import type { ConstructorHandle, FieldHandle, Handle, MethodHandle, ParameterHandle } from '../model/handle.js';
import type { MemberName } from '../store/records.js';
import type { Memo } from './memo.js';

/** A list for users, and the same unfrozen for the walkers: V8 reads a frozen array several times slower. */
export interface HandleList<H> {
  readonly frozen: readonly H[];
  readonly open: readonly H[];
  /** The instance members that were found by a name in any case. */
  ignoringCase: Memo<H> | undefined;
}

/** The fields of the instances that have these own keys. */
export interface Shape {
  readonly keys: readonly MemberName[];
  localFields: HandleList<FieldHandle> | undefined;
  allFields: HandleList<FieldHandle> | undefined;
  holdsAllState: boolean | undefined;
}

/** What a `select` function gave, by annotation type. A type that nothing carries may be dropped before the class. */
export interface Selected {
  found: Memo<readonly unknown[]> | undefined;
  absent: WeakSet<object> | undefined;
}

export class Lists {
  /** The entries under each strategy. */
  hierarchy: readonly unknown[] | undefined = undefined;
  direct: readonly unknown[] | undefined = undefined;
  inherited: readonly unknown[] | undefined = undefined;
  superclass: readonly unknown[] | undefined = undefined;
  /** Of a method or constructor. */
  parameters: readonly ParameterHandle[] | undefined = undefined;
  selectedParameters: Selected | undefined = undefined;
  /** Of a method; `null` for none. */
  interfaceMethod: MethodHandle | null | undefined = undefined;
}

export class ClassLists {
  selectedFields: Selected | undefined = undefined;
  selectedMethods: Selected | undefined = undefined;
  /** The few that instances were last seen with. */
  shapes: Shape[] | undefined = undefined;
  localFields: HandleList<FieldHandle> | undefined = undefined;
  allFields: HandleList<FieldHandle> | undefined = undefined;
  localMethods: HandleList<MethodHandle> | undefined = undefined;
  allMethods: HandleList<MethodHandle> | undefined = undefined;
  uniqueMethods: HandleList<MethodHandle> | undefined = undefined;
  /** By name, those that were found; of fields, only the class's own. */
  staticMethods: Memo<Handle> | undefined = undefined;
  staticFields: Memo<Handle> | undefined = undefined;
  methodCounts: Memo<number> | undefined = undefined;
  /** By a function that the class does not hold, and so must not keep alive. */
  wrappers: WeakMap<object, MethodHandle> | undefined = undefined;
  ownConstructor: ConstructorHandle | undefined = undefined;
  /** `null` for none. */
  nearestConstructor: ConstructorHandle | null | undefined = undefined;
  superclasses: readonly Class[] | undefined = undefined;
  interfaces: readonly Class[] | undefined = undefined;
  /** The class whose name is this one's short name; that name, and the same as a property's. */
  namedClass: ClassLike | undefined = undefined;
  propertyName: readonly [string, string] | undefined = undefined;
}

export const listsOf = (cache: { lists: Lists | undefined }): Lists => (cache.lists ??= new Lists());
export const classListsOf = (cache: { classLists: ClassLists | undefined }): ClassLists =>
  (cache.classLists ??= new ClassLists());
