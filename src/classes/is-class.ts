import { knownClasses } from '../cache/caches.js';
import type { Class } from '../model/class.js';
import { looksLikeClass } from '../ownership/identity.js';

/**
 * Whether a value is a class: written with `class`, built in, or an ES5 constructor function. A plain `function` counts
 * as one if it is annotated, has prototype members or a parent, has a capitalised name, or was given to an
 * `attr.class()` attribute. Arrow functions, methods, bound functions, annotation types and uses never do.
 * @category Classes
 */
export function isClass(value: unknown): value is Class {
  return (
    typeof value === 'function' && (knownClasses.has(value) || (looksLikeClass(value) && !!knownClasses.add(value)))
  );
}
