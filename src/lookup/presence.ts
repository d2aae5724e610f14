import type { AnnotationType } from '../model/annotation-type.js';
import { ask, Column, type Selection } from './ask.js';
import { requireType, type AnnotatedElement } from './elements.js';
import { declaringLevel, nearest } from './selections.js';

const present: Selection = (levels, wanted) => (nearest(levels, wanted) ? true : null);
const written: Selection = (levels, wanted) => (declaringLevel(levels, wanted) ? true : null);
const writtenAbove: Selection = (levels, wanted, element) =>
  element.kind === 'class' && (declaringLevel(levels, wanted)?.node ?? element) !== element ? true : null;

/**
 * Whether {@link findMergedAnnotation} would find it.
 * @category Finding annotations
 */
export function hasAnnotation(element: AnnotatedElement, type: AnnotationType): boolean {
  return ask(element, type, Column.has, 'hierarchy', present) !== null;
}

/**
 * Whether {@link getMergedAnnotation} would find it.
 * @category Finding annotations
 */
export function isAnnotated(element: AnnotatedElement, type: AnnotationType): boolean {
  return ask(element, type, Column.isAnnotated, 'inherited', present) !== null;
}

/**
 * Whether the type is written on this very element: not inherited, and not a meta-annotation.
 * @category Finding annotations
 */
export function isAnnotationDeclaredLocally(element: AnnotatedElement, type: AnnotationType): boolean {
  return ask(element, type, Column.local, 'direct', written) !== null;
}

/**
 * Whether a class has an `inherited` type from a superclass, and does not write it itself.
 * @category Finding annotations
 */
export function isAnnotationInherited(element: AnnotatedElement, type: AnnotationType): boolean {
  return ask(element, type, Column.isInherited, 'inherited', writtenAbove) !== null;
}

/**
 * Whether `type` is composed from `metaType`, at any depth.
 * @category Finding annotations
 */
export function isAnnotationMetaPresent(type: AnnotationType, metaType: AnnotationType): boolean {
  requireType(type);
  return hasAnnotation(type, metaType);
}
