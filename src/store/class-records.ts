import type { Class, ClassLike } from '../model/class.js';
import { bareUseHint, isConstructor } from '../model/constructors.js';
import { invalidArgument } from '../model/errors.js';
import { isObject, isObjectPrototype, NONE, ownValue, prototypeOf, prototypeProperty } from '../model/objects.js';
import { brief, nameOf } from '../model/print.js';
import { createNode, type ClassRecord } from './records.js';
import { store, touch } from './store.js';

/** `Object.prototype` or `Function.prototype`, of any realm: where all looking stops. */
export function isRoot(prototype: object): boolean {
  return typeof prototype === 'function' || isObjectPrototype(prototype);
}

/** `seen` is a class with this prototype, where the caller has one. */
function createRecord(prototype: object, seen?: ClassLike): ClassRecord {
  // Mixins overwrite `constructor`, and ES5 code omits it.
  const constructor = ownValue(prototype, 'constructor');
  const original =
    typeof constructor === 'function' && prototypeProperty(constructor) === prototype ? constructor : seen;
  const node = createNode('class', undefined);
  const record: ClassRecord = {
    members: undefined,
    count: 0,
    value: original ?? Object.assign(function () {}, { prototype }),
    original,
    prototype,
    node,
    interfaces: NONE,
    generated: false,
    tied: false,
    untied: original && [original],
    askedInJob: 0,
    observed: false,
    changedAt: 0,
    builtAt: 0,
    checkedAt: 0,
    parent: undefined,
    lineage: NONE,
    strays: 0,
  };
  node.owner = record;
  store.classes.set(prototype, record);
  return record;
}

export function recordOfPrototype(prototype: object): ClassRecord {
  return store.classes.get(prototype) ?? createRecord(prototype);
}

/** Whether an object is some class's prototype, as opposed to an instance or an attribute map. */
export function isPrototype(value: object): boolean {
  return store.classes.has(value) || typeof ownValue(value, 'constructor') === 'function';
}

/** The record of something that is known to be a constructor. */
function recordOfConstructor(cls: ClassLike): ClassRecord {
  const known = store.elements.get(cls)?.owner;
  if (known) return known;
  const prototype = prototypeProperty(cls);
  const record = store.classes.get(prototype) ?? createRecord(prototype, cls);
  if (cls !== record.original) {
    // A proxy or wrapper: the class that users hold, and the one that a compiler gives the metadata.
    if (!record.original) touch(record);
    if (!record.original || !(record.observed || record.changedAt)) record.value = cls;
    record.original ??= cls;
    (record.untied ??= []).push(cls);
    record.askedInJob = 0;
    // Has every reader check again, which evicts nothing unless a draft turns up.
    if (record.observed) store.epoch++;
    store.elements.set(cls, record.node);
  }
  return record;
}

/**
 * Whether a value is a class: written with `class`, built in, or an ES5 constructor function. A plain `function` counts
 * as one if it is annotated, has prototype members or a parent, or has a capitalised name. Arrow functions, methods,
 * bound functions, annotation types and uses never do.
 * @category Classes
 */
export function isClass(value: unknown): value is Class {
  if (!isConstructor(value)) return false;
  const prototype = prototypeProperty(value);
  const parent = prototypeOf(prototype);
  return (
    store.classes.has(prototype) ||
    !Object.getOwnPropertyDescriptor(value, 'prototype')?.writable ||
    !parent ||
    !isObjectPrototype(parent) ||
    Reflect.ownKeys(prototype).some((key) => key !== 'constructor') ||
    ownValue(prototype, 'constructor') !== value ||
    Object.hasOwn(value, Symbol.metadata) ||
    /^\p{Lu}/u.test(nameOf(value))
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

/** The record of a user's argument. Refusing a plain function keeps a handler from passing for an unannotated class. */
export function requireClass(value: unknown, expected?: string): ClassRecord {
  // A WeakMap has no entry for a primitive.
  const known = store.elements.get(value as object)?.owner;
  if (known) return known;
  if (!isClass(value)) throw notAClass(value, expected);
  const record = recordOfConstructor(value);
  // Only now that it is asked about: every warm read goes through this map, and a smaller one is faster.
  store.elements.set(value, record.node);
  return record;
}

/** As {@link requireClass}, where the caller says that it is a class, as a decorator does. */
export function declareClass(value: unknown, expected?: string): ClassRecord {
  if (!isConstructor(value)) throw notAClass(value, expected);
  return recordOfConstructor(value);
}

/** Follows the prototypes, as `instanceof` does. */
export function findParent({ prototype, value, original = value }: ClassRecord): ClassRecord | undefined {
  const parent = prototypeOf(prototype);
  if (!parent || isRoot(parent)) return undefined;
  // The class that was extended may be a wrapper, or its `constructor` overwritten. A use is refused here.
  const extended = prototypeOf(original);
  return typeof extended === 'function' && prototypeProperty(extended) === parent
    ? (store.elements.get(extended)?.owner ?? declareClass(extended))
    : recordOfPrototype(parent);
}
