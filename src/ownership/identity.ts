// Which class is this? A class, its proxies and its wrappers share a prototype, and so a record.
import type { ClassLike } from '../model/class.js';
import { accepted, bareUseHint, isClassSyntax, isConstructor } from '../model/constructors.js';
import { invalidArgument } from '../model/errors.js';
import { isObject, isObjectPrototype, ownValue, prototypeOf, prototypeProperty } from '../model/objects.js';
import { brief, isCapital, nameOf, showClass } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import { ClassRecord, NODE, VIEW, writtenClass } from '../store/records.js';
import { METADATA, store, touch } from '../store/store.js';

/** `Object.prototype` or `Function.prototype`, of any realm: where all looking stops. */
export const isRoot = (prototype: object): boolean => typeof prototype === 'function' || isObjectPrototype(prototype);

/** `seen` is a class with this prototype, where the caller has one. */
export function recordOfPrototype(prototype: object, seen?: ClassLike): ClassRecord {
  let record = store.classes.get(prototype);
  if (record) return record;
  // Mixins overwrite `constructor`, and ES5 code omits it.
  const constructor = ownValue(prototype, 'constructor');
  const original =
    typeof constructor === 'function' && prototypeProperty(constructor) === prototype ? constructor : seen;
  record = new ClassRecord(prototype, original ?? Object.assign(function () {}, { prototype }), original);
  store.classes.set(prototype, record);
  // Answers may hand the placeholder out, and it must not come back as the class that was missing.
  if (!original) store.elements.set(record.value, record.node);
  return record;
}

/** Whether an object is some class's prototype, as opposed to an instance or an attribute map. */
export const isPrototype = (value: object): boolean =>
  store.classes.has(value) || typeof ownValue(value, 'constructor') === 'function';

/** Whether a value is a class by its own looks. `isClass` has the rules. */
export function looksLikeClass(value: unknown): value is ClassLike {
  if (!isConstructor(value)) return false;
  const prototype = prototypeProperty(value);
  const parent = prototypeOf(prototype);
  return (
    store.classes.has(prototype) ||
    isClassSyntax(value) ||
    !parent ||
    !isObjectPrototype(parent) ||
    Reflect.ownKeys(prototype).some((key) => key !== 'constructor') ||
    ownValue(prototype, 'constructor') !== value ||
    Object.hasOwn(value, METADATA) ||
    accepted.classes.has(value) ||
    isCapital(nameOf(value))
  );
}

/** The error for a value that is no class, or none of the other things that `expected` lists. */
export function notAClass(value: unknown, expected = 'a class'): TypeError {
  const remedy =
    bareUseHint(value) ||
    (typeof value === 'function'
      ? '. For a method, pass getMethod(Class, name) or resolveMethod(Class, fn)'
      : isObject(value)
        ? '. For an instance, pass getUserClass(instance)'
        : '');
  return invalidArgument(`Expected ${expected}, but got ${brief(value)}${remedy}.`);
}

/** The record of what the caller says is a class, as a decorator does. Any constructor will do. */
export function recordOfClass(cls: unknown, expected?: string): ClassRecord {
  // A WeakMap has no entry for a primitive.
  const known = store.elements.get(cls as object)?.owner;
  if (known) return known;
  if (!isConstructor(cls)) throw notAClass(cls, expected);
  const record = recordOfPrototype(prototypeProperty(cls), cls);
  if (cls !== record.original) {
    // A proxy or wrapper: the class that users hold, and the one that a compiler gives the metadata.
    if (!record.original) touch(record);
    if (!record.original || !(record.observed || record.changedAt)) record.value = cls;
    record.original ??= cls;
    (record.untied ??= []).push((record.latest = cls));
    // Has every cache check again, which evicts nothing unless a draft turns up.
    if (record.observed) store.epoch++;
    store.elements.set(cls, record.node);
  }
  return record;
}

/** The record of a user's argument. Refusing a plain function keeps a handler from passing for an unannotated class. */
export function requireClass(value: unknown, expected?: string): ClassRecord {
  const known = store.elements.get(value as object)?.owner;
  if (known) return known;
  if (!looksLikeClass(value)) throw notAClass(value, expected);
  const record = recordOfClass(value);
  store.elements.set(value, record.node);
  return record;
}

/** Follows the prototypes, as `instanceof` does. */
export function findParent(record: ClassRecord): ClassRecord | undefined {
  const cls = writtenClass(record);
  // ES5 code may assign a new prototype to a class that is already annotated.
  const prototype = prototypeProperty(cls);
  if (prototype !== record.prototype && isObject(prototype)) store.classes.set((record.prototype = prototype), record);
  const parent = prototypeOf(record.prototype);
  if (!parent || isRoot(parent)) return undefined;
  // The class that was extended may be a wrapper, or its `constructor` overwritten. A use is refused here.
  const extended = prototypeOf(cls);
  return typeof extended === 'function' && prototypeProperty(extended) === parent
    ? recordOfClass(extended)
    : recordOfPrototype(parent);
}

/** The class and its superclasses. */
export function walkChain(start: ClassRecord): ClassRecord[] {
  const chain = [start];
  for (let record: ClassRecord | undefined = start; (record = findParent(record));) chain.push(record);
  // The copy drops the slack that pushing left.
  return chain.length > 1 ? chain.slice() : chain;
}

/** The class, each interface by this same rule, then the superclass by this same rule; each class once. */
export function walkLineage(start: ClassRecord): ClassRecord[] {
  const lineage = new Set<ClassRecord>();
  const stack: (ClassRecord | undefined)[] = [start];
  while (stack.length) {
    const record = stack.pop();
    if (!record || lineage.has(record)) continue;
    lineage.add(record);
    stack.push(findParent(record), ...record.interfaces.toReversed());
  }
  return [...lineage];
}

/** Whether this is a class's own prototype, which legacy decorators are handed in place of the class. */
export function isOwnPrototype(value: object): boolean {
  const constructor = Object.hasOwn(value, 'constructor') && ownValue(value, 'constructor');
  return typeof constructor === 'function' && constructor.prototype === value;
}

/** The record of any value's class. It goes by the prototype, since `constructor` may be overwritten. */
export const recordOfValue = (value: NonNullable<unknown>): ClassRecord =>
  recordOfPrototype(prototypeOf(value) ?? Object.prototype);

/** The record of an object that a user gave for its class. */
export function recordOfInstance(value: object): ClassRecord {
  // Not `in`: a mock's proxy may say that it has everything.
  if (ownValue(value, NODE) ?? ownValue(value, VIEW))
    throw invalidArgument(
      `Expected a class or an instance, but got the handle ${brief(value)}; pass its ${NODE in value ? 'declaringClass' : 'class'}.`,
    );
  const record = isOwnPrototype(value) ? recordOfPrototype(value) : recordOfValue(value);
  // Standard decorators' records are reached through the class, so without it "none" would be a guess.
  const claimed = record.original ? undefined : ownValue(record.prototype, 'constructor');
  if (typeof claimed !== 'function') return record;
  throw new ReflectionError(
    'UNKNOWN_CLASS',
    `Cannot tell this object's class: a mixin has overwritten its constructor with ${showClass(claimed)}. Declare the mixin with @Implements or declareInterfaces, or pass the class.`,
  );
}
