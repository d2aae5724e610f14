import { cacheOfClassOrInstance } from '../cache/instances.js';
import type { HandleList } from '../cache/lists.js';
import { recall, remember } from '../cache/memo.js';
import { invalidArgument } from '../model/errors.js';
import type { FieldHandle, MemberOptions, MethodHandle } from '../model/handle.js';
import { brief } from '../model/print.js';
import { wantsStatic } from './handles.js';
import { allFieldsOf, localFieldsOf } from './instance-fields.js';
import { allMethods, localMethods, uniqueMethods } from './lists.js';

/**
 * The fields that the class itself declares: instance before static, then in source order, accessors after plain
 * fields. Given an instance, its undeclared own enumerable properties too.
 * @category Walkers
 */
export function getDeclaredFields(classOrInstance: object): readonly FieldHandle[] {
  return localFieldsOf(cacheOfClassOrInstance(classOrInstance), classOrInstance).frozen;
}

/**
 * {@link getDeclaredFields}, then each superclass's, then the declared interfaces'. A redeclared field is listed once,
 * at its nearest declaration; `#private` ones never hide one another.
 * @category Walkers
 */
export function getAllFields(classOrInstance: object): readonly FieldHandle[] {
  return allFieldsOf(cacheOfClassOrInstance(classOrInstance), classOrInstance).frozen;
}

/**
 * The methods that the class itself declares: instance before static, then in source order. A `#private` method is
 * listed only if it is annotated.
 * @category Walkers
 */
export function getDeclaredMethods(classOrInstance: object): readonly MethodHandle[] {
  return localMethods(cacheOfClassOrInstance(classOrInstance)).frozen;
}

/**
 * {@link getDeclaredMethods}, then each superclass's, overridden declarations included. Last come the methods of
 * declared interfaces that none of those classes has.
 * @category Walkers
 */
export function getAllDeclaredMethods(classOrInstance: object): readonly MethodHandle[] {
  return allMethods(cacheOfClassOrInstance(classOrInstance)).frozen;
}

/**
 * {@link getAllDeclaredMethods} without the overridden declarations.
 * @category Walkers
 */
export function getUniqueDeclaredMethods(classOrInstance: object): readonly MethodHandle[] {
  return uniqueMethods(cacheOfClassOrInstance(classOrInstance)).frozen;
}

/** The list is a snapshot, so a callback may annotate or look up as it likes. */
function visit<H>(members: readonly H[], callback: (member: H) => void, filter?: (member: H) => boolean): void {
  if (typeof callback !== 'function' || (filter !== undefined && typeof filter !== 'function'))
    throw invalidArgument(
      `Expected a function as callback and as filter, but got ${brief(typeof callback === 'function' ? filter : callback)}.`,
    );
  for (let i = 0; i < members.length; i++) {
    const member = members[i]!;
    if (filter === undefined || filter(member)) callback(member);
  }
}

/**
 * Calls back for each of {@link getAllFields} that passes the filter. What the callback throws reaches the caller. It
 * is not awaited: for that, loop over the list.
 *
 * @example
 * ```ts
 * class Mailer {
 *   host = 'localhost';
 * }
 * const mailer = new Mailer();
 * doWithFields(mailer, (field) => console.log(field.name, getField(field, mailer))); // host localhost
 * ```
 * @category Walkers
 */
export function doWithFields(
  classOrInstance: object,
  callback: (field: FieldHandle) => void,
  filter?: (field: FieldHandle) => boolean,
): void {
  visit(allFieldsOf(cacheOfClassOrInstance(classOrInstance), classOrInstance).open, callback, filter);
}

/**
 * As {@link doWithFields}, over {@link getDeclaredFields}.
 * @category Walkers
 */
export function doWithLocalFields(
  classOrInstance: object,
  callback: (field: FieldHandle) => void,
  filter?: (field: FieldHandle) => boolean,
): void {
  visit(localFieldsOf(cacheOfClassOrInstance(classOrInstance), classOrInstance).open, callback, filter);
}

/**
 * As {@link doWithFields}, over {@link getAllDeclaredMethods}: overridden declarations are visited too.
 *
 * @example
 * ```ts
 * class Users {
 *   list() {}
 * }
 * class CachedUsers extends Users {}
 * doWithMethods(CachedUsers, (method) => console.log(getQualifiedMethodName(method))); // Users.list
 * ```
 * @category Walkers
 */
export function doWithMethods(
  classOrInstance: object,
  callback: (method: MethodHandle) => void,
  filter?: (method: MethodHandle) => boolean,
): void {
  visit(allMethods(cacheOfClassOrInstance(classOrInstance)).open, callback, filter);
}

/**
 * As {@link doWithFields}, over {@link getDeclaredMethods}.
 * @category Walkers
 */
export function doWithLocalMethods(
  classOrInstance: object,
  callback: (method: MethodHandle) => void,
  filter?: (method: MethodHandle) => boolean,
): void {
  visit(localMethods(cacheOfClassOrInstance(classOrInstance)).open, callback, filter);
}

/**
 * The first of {@link getAllFields} whose name equals `name` but for case. As in Spring, a nearer class wins over an
 * exact match farther up.
 * @category Handles
 */
export function findFieldIgnoreCase(
  classOrInstance: object,
  name: string,
  options?: MemberOptions,
): FieldHandle | undefined {
  if (typeof name !== 'string') throw invalidArgument(`Expected a field's name as a string, but got ${brief(name)}.`);
  const isStatic = wantsStatic(options);
  const fields = allFieldsOf(cacheOfClassOrInstance(classOrInstance), classOrInstance);
  return (!isStatic && recall(fields.ignoringCase, name)) || searchIgnoringCase(fields, name, isStatic);
}

/** Names may come from outside, and each has many spellings. */
const MAX_SPELLINGS = 100;

function searchIgnoringCase(fields: HandleList<FieldHandle>, name: string, isStatic: boolean): FieldHandle | undefined {
  const wanted = name.toLowerCase();
  const found = fields.open.find(
    (field) => field.isStatic === isStatic && typeof field.name === 'string' && field.name.toLowerCase() === wanted,
  );
  const isFull = fields.ignoringCase instanceof Map && fields.ignoringCase.size >= MAX_SPELLINGS;
  if (found && !isStatic && !isFull) fields.ignoringCase = remember(fields.ignoringCase, name, found);
  return found;
}
