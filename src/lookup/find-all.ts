// The lookups with a list for a result.
import type { AnnotationOf, AnnotationType } from '../model/annotation-type.js';
import { NONE } from '../model/objects.js';
import { cachedAnswer } from '../cache/answers.js';
import type { MemberOrClass } from '../model/handle.js';
import type { AnnotatedElement } from './elements.js';
import { hierarchyLevels, inheritedLevels } from './levels.js';
import { query } from './query.js';
import { allMatches, declaringLevel, distinctMerged, merged, nearest } from './selections.js';

const FIND_ALL = /* @__PURE__ */ query(hierarchyLevels, (levels, wanted) =>
  distinctMerged(levels.toReversed(), wanted),
);
const GET_ALL = /* @__PURE__ */ query(inheritedLevels, distinctMerged);
const NEAREST = /* @__PURE__ */ query(hierarchyLevels, (levels, wanted) => {
  const level = levels.find((each) => nearest([each], wanted));
  return level ? Object.freeze(allMatches([level], wanted).map((match) => merged(match)!)) : null;
});
const META_TYPES = /* @__PURE__ */ query(inheritedLevels, (levels, wanted) =>
  declaringLevel(levels, wanted) ? Object.freeze([...wanted.first.keys()].slice(1).map(({ type }) => type)) : null,
);

/**
 * Every annotation of the type in the whole hierarchy, merged: **the farthest class first**, and within a class the
 * nearest first. Equal ones are listed once. To keep them, as for middleware, use
 * `mergedAnnotations(element, 'hierarchy').filter(isEntryOf(type))`, which lists the nearest class first.
 *
 * @example
 * ```ts
 * const On = defineAnnotation('On', { repeatable: true, attributes: { value: attr.string() } });
 * class Orders {
 *   @On('paid') notify() {}
 * }
 * class Exports extends Orders {
 *   @On('packed') @On('shipped') override notify() {}
 * }
 * const events = findAllMergedAnnotations(getMethod(Exports, 'notify'), On);
 * console.log(events.map(({ value }) => value)); // [ 'paid', 'packed', 'shipped' ]
 * ```
 * @category Finding annotations
 */
export function findAllMergedAnnotations<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): readonly AnnotationOf<T>[] {
  return cachedAnswer(element, type, FIND_ALL) ?? NONE;
}

/**
 * Every annotation of the type under the `inherited` strategy, merged: the element's own first, nearest first. Equal
 * ones are listed once.
 * @category Finding annotations
 */
export function getAllMergedAnnotations<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): readonly AnnotationOf<T>[] {
  return cachedAnswer(element, type, GET_ALL) ?? NONE;
}

/**
 * Every annotation of the type in the first level of the hierarchy that has one: merged, nearest first, equal ones
 * kept. So an override's annotations replace those of the method that it overrides.
 *
 * @example
 * ```ts
 * const On = defineAnnotation('On', { repeatable: true, attributes: { value: attr.string() } });
 * class Orders {
 *   @On('paid') notify() {}
 * }
 * class Exports extends Orders {
 *   @On('packed') @On('shipped') override notify() {}
 * }
 * const events = findNearestAnnotations(getMethod(Exports, 'notify'), On);
 * console.log(events.map(({ value }) => value)); // [ 'packed', 'shipped' ]
 * ```
 * @category Finding annotations
 */
export function findNearestAnnotations<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): readonly AnnotationOf<T>[] {
  return cachedAnswer(element, type, NEAREST) ?? NONE;
}

/**
 * The same as {@link findAllMergedAnnotations}, since repeats need no container here.
 * @category Finding annotations
 */
export function findMergedRepeatableAnnotations<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): readonly AnnotationOf<T>[] {
  return findAllMergedAnnotations(element, type);
}

/**
 * The same as {@link getAllMergedAnnotations}, since repeats need no container here.
 * @category Finding annotations
 */
export function getMergedRepeatableAnnotations<T extends AnnotationType>(
  element: AnnotatedElement | MemberOrClass,
  type: T,
): readonly AnnotationOf<T>[] {
  return getAllMergedAnnotations(element, type);
}

/**
 * The types that `type` is composed from, at any depth, nearest first and each once. Empty unless `type` is written on
 * the element or inherited by it.
 * @category Finding annotations
 */
export function getMetaAnnotationTypes(
  element: AnnotatedElement | MemberOrClass,
  type: AnnotationType,
): readonly AnnotationType[] {
  return cachedAnswer(element, type, META_TYPES) ?? NONE;
}
