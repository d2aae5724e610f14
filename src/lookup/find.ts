// The lookups with one result. `get` stays on the element, but for `inherited` types; `find` climbs.
import type { AnnotationOf, AnnotationType } from '../model/annotation-type.js';
import type { Class } from '../model/class.js';
import { classOf } from '../store/records.js';
import { cachedAnswer } from '../cache/answers.js';
import type { MemberOrClass } from '../model/handle.js';
import type { AnnotatedElement } from './elements.js';
import { hierarchyLevels, inheritedLevels, visitedLevels } from './levels.js';
import { query } from './query.js';
import { declaringLevel, firstMerged, nearest, unmerged } from './selections.js';

const FIND_MERGED = /* @__PURE__ */ query(hierarchyLevels, firstMerged);
const GET_MERGED = /* @__PURE__ */ query(inheritedLevels, firstMerged);
const FIND = /* @__PURE__ */ query(hierarchyLevels, (levels, wanted) => unmerged(nearest(levels, wanted)));
const GET = /* @__PURE__ */ query(inheritedLevels, (levels, wanted) => {
  const match = nearest(levels, wanted);
  return match && match.node.distance <= 1 ? unmerged(match) : null;
});
const DECLARING_CLASS = /* @__PURE__ */ query(
  (cache) => visitedLevels(cache, 'superclass'),
  (levels, wanted) => {
    const owner = declaringLevel(levels, wanted)?.node.owner;
    return owner ? classOf(owner) : null;
  },
);

/**
 * The annotation that applies to an element, with aliases merged. This is the lookup to reach for.
 *
 * It searches the whole hierarchy, and meta-annotations at any depth. In the nearest class that has a match, one
 * written there directly wins; failing that, the first in source order. A repeated call returns the identical, frozen
 * object, and allocates nothing.
 *
 * @example
 * ```ts
 * const Roles = defineAnnotation('Roles', { attributes: { value: attr.string().array() } });
 * const AdminOnly = defineAnnotation('AdminOnly', { meta: [Roles('admin')] });
 * class Users {
 *   @AdminOnly remove() {}
 * }
 * class AuditedUsers extends Users {
 *   override remove() {}
 * }
 * console.log(findMergedAnnotation(getMethod(AuditedUsers, 'remove'), Roles)); // { value: [ 'admin' ] }
 * ```
 * @throws TypeError if `element` is an instance, a method's function or anything else that is not an element.
 * @category Finding annotations
 */
export function findMergedAnnotation<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): AnnotationOf<T> | undefined {
  return cachedAnswer(element, type, FIND_MERGED) ?? undefined;
}

/**
 * As {@link findMergedAnnotation}, on the element itself. Only `inherited` types are seen on a class's superclasses,
 * and an override sees nothing of the method that it overrides.
 *
 * @example
 * ```ts
 * const Table = defineAnnotation('Table', { attributes: { value: attr.string() } });
 * @Table('users')
 * class User {}
 * class Admin extends User {}
 * console.log(getMergedAnnotation(User, Table), getMergedAnnotation(Admin, Table)); // { value: 'users' } undefined
 * ```
 * @category Finding annotations
 */
export function getMergedAnnotation<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): AnnotationOf<T> | undefined {
  return cachedAnswer(element, type, GET_MERGED) ?? undefined;
}

/**
 * The annotation **as it was written**: a composed annotation's aliases do not override it. It searches the whole
 * hierarchy, and in the nearest class with a match takes the one with the fewest meta-annotations between.
 * @category Finding annotations
 */
export function findAnnotation<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): AnnotationOf<T> | undefined {
  return cachedAnswer(element, type, FIND) ?? undefined;
}

/**
 * As {@link findAnnotation}, with the `inherited` strategy, and through at most one meta-annotation.
 * @category Finding annotations
 */
export function getAnnotation<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): AnnotationOf<T> | undefined {
  return cachedAnswer(element, type, GET) ?? undefined;
}

/**
 * The first class, from the element's own up through its superclasses, where the type is written directly.
 * Meta-annotations and interfaces do not count.
 * @category Finding annotations
 */
export function findAnnotationDeclaringClass(
  element: AnnotatedElement | MemberOrClass,
  type: AnnotationType,
): Class | undefined {
  return cachedAnswer(element, type, DECLARING_CLASS) ?? undefined;
}
