import { types } from 'node:util';
import { cacheOfClass } from '../cache/caches.js';
import { isAssignable } from '../classes/hierarchy.js';
import { mergedAnnotations } from '../lookup/entries.js';
import { levelsOf, type SearchStrategy } from '../lookup/levels.js';
import { pick } from '../lookup/query.js';
import { isPresent } from '../lookup/selections.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { ClassLike } from '../model/class.js';
import { definitionOfType } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { brief, nameOf } from '../model/print.js';
import { requireClass } from '../ownership/identity.js';
import type { ScannedClass } from './scanned-class.js';

/**
 * A filter for classes that carry an annotation, directly or as a meta-annotation at any distance.
 * @param strategy Where to look. By default, as in Spring, a superclass counts only for an `inherited` annotation;
 * `'hierarchy'` takes in every superclass and interface. Pass that to match what Nest inherits: its `Reflector` finds
 * the metadata of any superclass.
 * @category Scanning
 */
export function annotatedWith(
  type: AnnotationType,
  strategy: SearchStrategy = 'inherited',
): (entry: Omit<ScannedClass, 'exportName'>) => boolean {
  const wanted = definitionOfType(type);
  if (!wanted)
    throw invalidArgument(
      `annotatedWith takes an annotation type, like Service and not Service(), but got ${brief(type)}.`,
    );
  // Refuses a wrong strategy now, before a scan has run any module.
  mergedAnnotations(type, strategy);
  // It reads no attribute, so an argument that could not be read does not hide a class.
  return ({ value }) => {
    const cache = cacheOfClass(value);
    return pick(isPresent, levelsOf(cache, strategy), wanted, cache.node) !== null;
  };
}

/**
 * A filter for a class itself, its subclasses, and the classes that declare it as an interface.
 * @category Scanning
 */
export function assignableTo(target: ClassLike): (entry: Omit<ScannedClass, 'exportName'>) => boolean {
  requireClass(target);
  return ({ value }) => isAssignable(target, value);
}

/**
 * A filter for classes whose own name (`UserService`) or qualified name (`services/user.js#default`) has a match.
 * @category Scanning
 */
export function nameMatches(pattern: RegExp): (entry: Omit<ScannedClass, 'exportName'>) => boolean {
  if (!types.isRegExp(pattern))
    throw invalidArgument(`nameMatches takes a regular expression, like /Service$/, but got ${brief(pattern)}.`);
  // Unlike `test`, `search` does not carry a global pattern's position from one class to the next.
  return ({ value, qualifiedName }) => nameOf(value).search(pattern) >= 0 || qualifiedName.search(pattern) >= 0;
}
