import type { AnnotationType } from '../model/annotation-type.js';
import { NONE } from '../model/objects.js';
import { ask, Column, type Selection } from './ask.js';
import type { AnnotatedElement } from './elements.js';
import { declaringLevel, distinctMerged } from './selections.js';

const farthestFirst: Selection = (levels, wanted) => distinctMerged(levels.toReversed(), wanted);
const metaTypes: Selection = (levels, wanted) =>
  declaringLevel(levels, wanted) ? Object.freeze([...wanted.first.keys()].slice(1).map(({ type }) => type)) : null;

/**
 * Every annotation of the type in the whole hierarchy, merged: **the farthest class first**, and within a class the
 * nearest first. Equal ones are listed once.
 * @category Finding annotations
 */
export function findAllMergedAnnotations<A extends object>(
  element: AnnotatedElement,
  type: AnnotationType<A>,
): readonly A[] {
  return ask<A[]>(element, type, Column.findAll, 'hierarchy', farthestFirst) ?? NONE;
}

/**
 * Every annotation of the type under the `inherited` strategy, merged: the element's own first, nearest first. Equal
 * ones are listed once.
 * @category Finding annotations
 */
export function getAllMergedAnnotations<A extends object>(
  element: AnnotatedElement,
  type: AnnotationType<A>,
): readonly A[] {
  return ask<A[]>(element, type, Column.getAll, 'inherited', distinctMerged) ?? NONE;
}

/**
 * The same as {@link findAllMergedAnnotations}, since repeats need no container here.
 * @category Finding annotations
 */
export function findMergedRepeatableAnnotations<A extends object>(
  element: AnnotatedElement,
  type: AnnotationType<A>,
): readonly A[] {
  return findAllMergedAnnotations(element, type);
}

/**
 * The same as {@link getAllMergedAnnotations}, since repeats need no container here.
 * @category Finding annotations
 */
export function getMergedRepeatableAnnotations<A extends object>(
  element: AnnotatedElement,
  type: AnnotationType<A>,
): readonly A[] {
  return getAllMergedAnnotations(element, type);
}

/**
 * The types that `type` is composed from, at any depth, nearest first and each once. Empty unless `type` is written on
 * the element or inherited by it.
 * @category Finding annotations
 */
export function getMetaAnnotationTypes(element: AnnotatedElement, type: AnnotationType): readonly AnnotationType[] {
  return ask<AnnotationType[]>(element, type, Column.metaTypes, 'inherited', metaTypes) ?? NONE;
}
