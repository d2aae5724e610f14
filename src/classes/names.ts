import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { isObject } from '../model/objects.js';
import { brief, isCapital, nameOf, showClass } from '../model/print.js';
import { cacheOfClass } from '../cache/caches.js';
import { classListsOf } from '../cache/lists.js';
import { cacheOfRecord } from '../cache/refresh.js';
import { recordOfValue } from '../ownership/identity.js';
import { writtenClass, type ClassRecord } from '../store/records.js';
import { resolvePrimitiveClassName } from './primitives.js';

const isWritten = (record: ClassRecord): boolean => !record.generated;

/**
 * A class's name, looking through generated subclasses; `''` for an anonymous class. For a qualified name, the part
 * after the module: `'user.js#Outer.Inner'` gives `'Outer.Inner'`. Minifiers rename classes unless told to keep names.
 * @category Names
 */
export function getShortName(classOrName: ClassLike | string): string {
  if (typeof classOrName === 'string') return classOrName.slice(classOrName.lastIndexOf('#') + 1);
  const cache = cacheOfClass(classOrName, 'a class or its qualified name');
  // The name itself is read each time, since decorators and mixins rename classes.
  return nameOf((classListsOf(cache).namedClass ??= writtenClass(cache.chain.find(isWritten) ?? cache.chain.at(-1)!)));
}

function asProperty(name: string): string {
  const [first = '', ...rest] = name.slice(name.lastIndexOf('.') + 1);
  return (isCapital(first) && !isCapital(rest[0] ?? '') ? first.toLowerCase() : first) + rest.join('');
}

/**
 * The short name as a property's: `UserService` gives `userService`, and `Outer.Inner` gives `inner`. A name that
 * begins with two capitals, such as `URLService`, stays.
 * @category Names
 */
export function getShortNameAsProperty(classOrName: ClassLike | string): string {
  const name = getShortName(classOrName);
  if (typeof classOrName === 'string') return asProperty(name);
  const lists = classListsOf(cacheOfClass(classOrName));
  if (lists.propertyName?.[0] !== name) lists.propertyName = [name, asProperty(name)];
  return lists.propertyName[1];
}

/**
 * Whether `typeName` is the class's own name or, for a wrapper class, its primitive's. A class does not know its file,
 * so a qualified name never matches; pass it through {@link getShortName}.
 * @category Names
 */
export function matchesTypeName(cls: ClassLike, typeName: string | undefined): boolean {
  const name = nameOf(writtenClass(cacheOfClass(cls).record));
  return !!typeName && (typeName === name || resolvePrimitiveClassName(typeName) === cls);
}

/**
 * The classes' names as `[Users, Orders]`. Takes a collection, or the classes themselves.
 * @category Names
 */
export function classNamesToString(...classes: readonly (ClassLike | Iterable<ClassLike> | undefined)[]): string {
  const flat = classes.flatMap((each): unknown[] => {
    if (typeof each === 'function') return [each];
    if (each === undefined && classes.length === 1) return [];
    if (isObject(each) && Symbol.iterator in each) return [...each];
    throw invalidArgument(`Expected classes or a collection of them, but got ${brief(each)}.`);
  });
  return `[${flat.map((each) => showClass(writtenClass(cacheOfClass(each).record))).join(', ')}]`;
}

/**
 * The name of a value's class, for messages: `Number` for `1`, and `Proxied extending Users` for an instance of a
 * generated subclass. Absent for `null` and `undefined`.
 * @category Names
 */
export function getDescriptiveType(value: unknown): string | undefined {
  if (value == null) return undefined;
  const chain = cacheOfRecord(recordOfValue(value)).chain.filter((record) => record.original);
  const [own] = chain;
  if (!own) return 'Object';
  const user = chain.find(isWritten) ?? own;
  return showClass(writtenClass(own)) + (user === own ? '' : ` extending ${showClass(writtenClass(user))}`);
}
