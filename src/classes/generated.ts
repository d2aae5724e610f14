import type { Class, ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { showClass } from '../model/print.js';
import { cacheOfClass } from '../cache/caches.js';
import { cacheOfClassOrInstance } from '../cache/instances.js';
import { findParent, recordOfClass, recordOfPrototype } from '../ownership/identity.js';
import { classOf, type ClassRecord } from '../store/records.js';
import { touch } from '../store/store.js';

/**
 * Marks a subclass that a framework made around a user's class, so that {@link getUserClass} looks through it.
 * Returns the subclass.
 * @throws TypeError if it extends nothing.
 * @category Classes
 */
export function markGenerated<C extends ClassLike>(subclass: C): C {
  const record = recordOfClass(subclass);
  if (!findParent(record))
    throw invalidArgument(
      `${showClass(subclass)} extends no class; mark the subclass that you made, not the user's class.`,
    );
  record.generated = true;
  touch(record);
  return subclass;
}

/**
 * Whether this very class was given to {@link markGenerated}. Its subclasses do not inherit the mark.
 * @category Classes
 */
export function isGeneratedClass(cls: ClassLike): boolean {
  return cacheOfClass(cls).record.generated;
}

/** A prototype with no class, as from `Object.create(instance)`, is looked through as well. */
const isUsers = (record: ClassRecord): boolean =>
  record.generated ? record.replacesUserClass === true : record.original !== undefined;

/**
 * The class that the user wrote: this one, or its nearest superclass that is not generated. A generated subclass that
 * a decorator put in the class's place counts as the user's, if annotations above that decorator are on it.
 *
 * @example
 * ```ts
 * class Users {}
 * const Traced = markGenerated(class extends Users {});
 * console.log(getUserClass(new Traced()) === Users); // true
 * ```
 * @category Classes
 */
export function getUserClass<C extends Class>(cls: C): C;
/** The same, for a class whose constructor is private or untyped. */
export function getUserClass(cls: ClassLike): Class;
/**
 * The class of an instance, looking through generated subclasses. It is right even where a mixin has overwritten
 * `constructor`, provided that this library has met the class.
 * @throws ReflectionError `UNKNOWN_CLASS` if it has not.
 */
export function getUserClass<T extends object>(instance: T): Class<T>;
export function getUserClass(classOrInstance: object): Class {
  const cache = cacheOfClassOrInstance(classOrInstance);
  // Of a class and its proxies, the one that the caller holds.
  if (typeof classOrInstance === 'function' && isUsers(cache.record)) return classOrInstance as Class;
  const { userClass, record } = cache;
  // Release 0.1 marks a class without announcing it.
  if (userClass !== undefined && !(record.generated && userClass === record.value)) return userClass;
  return (cache.userClass = classOf(cache.chain.find(isUsers) ?? recordOfPrototype(Object.prototype)));
}
