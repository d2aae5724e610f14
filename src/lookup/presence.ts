import type { AnnotationType } from '../model/annotation-type.js';
import { cachedAnswer } from '../cache/answers.js';
import type { MemberOrClass } from '../model/handle.js';
import { requireType, type AnnotatedElement } from './elements.js';
import { hierarchyLevels, inheritedLevels, visitedLevels } from './levels.js';
import { query } from './query.js';
import { declaringLevel, isPresent } from './selections.js';

const HAS = /* @__PURE__ */ query(hierarchyLevels, isPresent);
const IS_ANNOTATED = /* @__PURE__ */ query(inheritedLevels, isPresent);
const LOCAL = /* @__PURE__ */ query(
  (cache) => visitedLevels(cache, 'direct'),
  (levels, wanted) => !!declaringLevel(levels, wanted) || null,
);
const INHERITED = /* @__PURE__ */ query(inheritedLevels, (levels, wanted, element) => {
  // For a `memberOrClass`, `element` is the class.
  const node = declaringLevel(levels, wanted)?.node;
  return (node?.kind === 'class' && node !== element) || null;
});

/**
 * Whether {@link findMergedAnnotation} would find it.
 *
 * @example
 * ```ts
 * const Component = defineAnnotation('Component');
 * const Repository = defineAnnotation('Repository', { meta: [Component()] });
 * @Repository
 * class Users {}
 * console.log(hasAnnotation(Users, Component)); // true
 * ```
 * @category Finding annotations
 */
export function hasAnnotation(element: AnnotatedElement | MemberOrClass, type: AnnotationType): boolean {
  return cachedAnswer(element, type, HAS) !== null;
}

/**
 * Whether {@link getMergedAnnotation} would find it.
 * @category Finding annotations
 */
export function isAnnotated(element: AnnotatedElement | MemberOrClass, type: AnnotationType): boolean {
  return cachedAnswer(element, type, IS_ANNOTATED) !== null;
}

/**
 * Whether the type is written on this very element: not inherited, and not a meta-annotation.
 * @category Finding annotations
 */
export function isAnnotationDeclaredLocally(element: AnnotatedElement | MemberOrClass, type: AnnotationType): boolean {
  return cachedAnswer(element, type, LOCAL) !== null;
}

/**
 * Whether a class has an `inherited` type from a superclass, and does not write it itself.
 * @category Finding annotations
 */
export function isAnnotationInherited(element: AnnotatedElement | MemberOrClass, type: AnnotationType): boolean {
  return cachedAnswer(element, type, INHERITED) !== null;
}

/**
 * Whether `type` is composed from `metaType`, at any depth.
 * @category Finding annotations
 */
export function isAnnotationMetaPresent(type: AnnotationType, metaType: AnnotationType): boolean {
  requireType(type);
  return hasAnnotation(type, metaType);
}
