import { cacheOfClass, cacheOfElement } from '../cache/caches.js';
import type { ClassCache } from '../cache/element-cache.js';
import { watchForLateMembers } from '../cache/late-members.js';
import { classListsOf, listsOf } from '../cache/lists.js';
import { recall, remember } from '../cache/memo.js';
import { cacheOfRecord } from '../cache/refresh.js';
import type { ClassLike } from '../model/class.js';
import type { MemberOptions, MethodHandle } from '../model/handle.js';
import { showClass } from '../model/print.js';
import { requireClass } from '../ownership/identity.js';
import { showMember } from '../store/describe.js';
import { writtenClass, type MemberName } from '../store/records.js';
import { requireKnown } from '../store/unknowns.js';
import { ownMemberOrPrivate } from './declarations.js';
import { memberOfClass, nearestMember } from './find.js';
import { handleOf, requireHandle, requireName, wantsStatic } from './handles.js';

function publicMethod(cls: ClassLike, name: PropertyKey, isStatic: boolean): MethodHandle | undefined {
  const method = memberOfClass(cacheOfClass(cls), 'method', name, isStatic) as MethodHandle | undefined;
  return method?.isPrivate ? undefined : method;
}

/**
 * {@link findMethod} for public methods alone: a `#private` one is absent.
 * @category Handles
 */
export function getMethodIfAvailable(
  cls: ClassLike,
  name: PropertyKey,
  options?: MemberOptions,
): MethodHandle | undefined {
  return publicMethod(cls, name, wantsStatic(options));
}

/**
 * Whether {@link getMethodIfAvailable} finds it.
 * @category Handles
 */
export function hasMethod(cls: ClassLike, name: PropertyKey, options?: MemberOptions): boolean {
  return getMethodIfAvailable(cls, name, options) !== undefined;
}

/**
 * The nearest public static method of that name, if there is one.
 * @category Handles
 */
export function getStaticMethod(cls: ClassLike, name: PropertyKey): MethodHandle | undefined {
  return publicMethod(cls, name, true);
}

/**
 * How many declarations have that name in the class, its superclasses and its interfaces, static ones included.
 * @category Handles
 */
export function getMethodCountForName(cls: ClassLike, name: PropertyKey): number {
  const cache = cacheOfClass(cls);
  return recall(cache.classLists?.methodCounts, name) ?? countMethods(cache, name);
}

function countMethods(cache: ClassCache, name: PropertyKey): number {
  const key = requireName(name);
  let count = 0;
  for (const record of cache.lineage)
    for (const isStatic of [false, true]) if (ownMemberOrPrivate(record, 'method', key, isStatic)) count++;
  if (!count) return 0;
  cache.lineage.forEach(watchForLateMembers);
  classListsOf(cache).methodCounts = remember(cache.classLists?.methodCounts, name, count);
  return count;
}

/**
 * Whether {@link getMethodCountForName} is over 0.
 * @category Handles
 */
export function hasAtLeastOneMethodWithName(cls: ClassLike, name: PropertyKey): boolean {
  return getMethodCountForName(cls, name) > 0;
}

/**
 * The declaration that runs when `method` is called on `cls`: its override or implementation there. The method itself
 * if there is none, if it is `#private`, or if `cls` is `undefined`.
 * @category Handles
 */
export function getMostSpecificMethod(method: MethodHandle, cls: ClassLike | undefined): MethodHandle {
  const { name, isStatic, isPrivate } = requireHandle(method, 'method');
  const found = cls === undefined ? undefined : publicMethod(cls, name, isStatic);
  return (!isPrivate && found) || method;
}

/**
 * The first declaration of this method in an interface of its class or, failing that, of `targetClass`. The method
 * itself if there is none.
 * @category Handles
 */
export function getInterfaceMethodIfPossible(method: MethodHandle, targetClass?: ClassLike): MethodHandle {
  const { owner, name, isStatic, isPrivate } = requireHandle(method, 'method');
  const target = targetClass === undefined ? undefined : cacheOfClass(targetClass);
  if (isStatic || isPrivate) return method;
  const lists = listsOf(cacheOfElement(method));
  if (lists.interfaceMethod === undefined) lists.interfaceMethod = interfaceMethod(cacheOfRecord(owner!), name);
  return lists.interfaceMethod ?? (target && interfaceMethod(target, name)) ?? method;
}

function interfaceMethod({ chain }: ClassCache, name: MemberName): MethodHandle | null {
  for (const record of chain) {
    requireKnown(record, 'failIdentity');
    for (const each of record.interfaces) {
      const node = nearestMember(cacheOfRecord(each), 'method', name, false);
      if (node) return handleOf<MethodHandle>(node);
    }
  }
  return null;
}

/**
 * `Users.list`, or `Users[description]` for a symbol. `cls` replaces the declaring class.
 * @category Names
 */
export function getQualifiedMethodName(method: MethodHandle, cls?: ClassLike): string {
  const { owner, name } = requireHandle(method, 'method');
  const record = cls === undefined ? owner! : requireClass(cls);
  return showMember(showClass(writtenClass(record)), name);
}
