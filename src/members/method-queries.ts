import type { ClassLike } from '../model/class.js';
import { showClass } from '../model/print.js';
import { requireClass } from '../store/class-records.js';
import { showMember } from '../store/describe.js';
import { chainOf, fresh } from '../store/lineage.js';
import { writtenClass, type ClassRecord } from '../store/records.js';
import { ownMemberOrPrivate } from './declarations.js';
import { findMethod, nearestMember } from './find.js';
import { handleOf, requireHandle, requireName, type MemberOptions, type MethodHandle } from './handles.js';

/**
 * {@link findMethod} for public methods alone: a `#private` one is absent.
 * @category Handles
 */
export function getMethodIfAvailable(
  cls: ClassLike,
  name: PropertyKey,
  options?: MemberOptions,
): MethodHandle | undefined {
  const method = findMethod(cls, name, options);
  return method?.isPrivate ? undefined : method;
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
  return getMethodIfAvailable(cls, name, { static: true });
}

/**
 * How many declarations have that name in the class, its superclasses and its interfaces, static ones included.
 * @category Handles
 */
export function getMethodCountForName(cls: ClassLike, name: PropertyKey): number {
  const key = requireName(name);
  let count = 0;
  for (const record of fresh(requireClass(cls)).lineage)
    for (const isStatic of [false, true]) if (ownMemberOrPrivate(record, 'method', key, isStatic)) count++;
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
  const found = cls === undefined ? undefined : getMethodIfAvailable(cls, name, { static: isStatic });
  return (!isPrivate && found) || method;
}

/**
 * The first declaration of this method in an interface of its class or, failing that, of `targetClass`. The method
 * itself if there is none.
 * @category Handles
 */
export function getInterfaceMethodIfPossible(method: MethodHandle, targetClass?: ClassLike): MethodHandle {
  const { owner, name, isStatic, isPrivate } = requireHandle(method, 'method');
  const classes: ClassRecord[] = targetClass === undefined ? [owner!] : [owner!, requireClass(targetClass)];
  if (isStatic || isPrivate) return method;
  for (const { interfaces } of classes.flatMap((record) => chainOf(fresh(record))))
    for (const each of interfaces) {
      const node = nearestMember(each, 'method', name, false);
      if (node) return handleOf(node);
    }
  return method;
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
