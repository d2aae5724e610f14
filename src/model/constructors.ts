import type { ClassLike } from './class.js';
import { recordOfUse, USE } from './definition.js';
import { isObject, prototypeProperty } from './objects.js';

/** A function with a `prototype` that is neither a generator nor a use. Plain `function`s count: ES5 classes are such. */
export function isConstructor(value: unknown): value is ClassLike {
  // Generators inherit the tag. A class may declare one too, but its `prototype` is read-only.
  return (
    typeof value === 'function' &&
    isObject(prototypeProperty(value)) &&
    !(USE in value) &&
    (!(Symbol.toStringTag in value) || isClassSyntax(value))
  );
}

/**
 * What `attr.class()` has taken. A mock or a minified ES5 class looks like any function, so that is all that shows it
 * to be a class. The store replaces the set with the one that every copy of the package shares.
 */
export const accepted = { classes: new WeakSet<object>() };

/** Only `class` syntax makes a `prototype` that is not writable. */
export const isClassSyntax = (fn: unknown): boolean =>
  !!fn && Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable === false;

/** A sentence to add to a message when a use turns up where a class belongs; empty for any other value. */
export function bareUseHint(value: unknown): string {
  const use = recordOfUse(value);
  return use?.values.flat().some(isConstructor)
    ? `. Written bare, a legacy @${use.definition.name} takes its class for 'value' and replaces it with a use: add parentheses`
    : '';
}
