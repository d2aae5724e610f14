import { requireClassOrInstance } from '../classes/instances.js';
import type { FieldHandle, MethodHandle } from '../members/handles.js';
import { allFields, listsOf, uniqueMethods } from '../members/lists.js';
import type { AnnotationOf, AnnotationType } from '../model/annotation-type.js';
import { requireType } from './elements.js';
import { findMergedAnnotation } from './find.js';

function select(
  cache: WeakMap<object, readonly unknown[]>,
  members: readonly (MethodHandle | FieldHandle)[],
  type: AnnotationType,
): readonly unknown[] {
  requireType(type);
  const pairs = members.flatMap((member) => {
    const annotation = findMergedAnnotation(member, type);
    return annotation ? [Object.freeze([member, annotation])] : [];
  });
  cache.set(type, Object.freeze(pairs));
  return pairs;
}

/**
 * The methods where {@link findMergedAnnotation} finds the type, each with that annotation, in the order of
 * {@link getUniqueDeclaredMethods}. An overridden method is listed once, at its nearest declaration.
 *
 * @example
 * ```ts
 * for (const [method, { topic }] of selectMethods(service, Listener)) {
 *   bus.on(topic, (event) => invokeMethod(method, service, event));
 * }
 * ```
 * @category Walkers
 */
export function selectMethods<T extends AnnotationType>(
  classOrInstance: object,
  type: T,
): readonly (readonly [MethodHandle, AnnotationOf<T>])[];
export function selectMethods(classOrInstance: object, type: AnnotationType): readonly unknown[] {
  const record = requireClassOrInstance(classOrInstance);
  const cache = (listsOf(record.node).selectedMethods ??= new WeakMap());
  return cache.get(type) ?? select(cache, uniqueMethods(record), type);
}

/**
 * As {@link selectMethods}, over {@link getAllFields}.
 * @category Walkers
 */
export function selectFields<T extends AnnotationType>(
  classOrInstance: object,
  type: T,
): readonly (readonly [FieldHandle, AnnotationOf<T>])[];
export function selectFields(classOrInstance: object, type: AnnotationType): readonly unknown[] {
  // A property that only an instance shows has no annotation, so the class's list serves for both.
  const record = requireClassOrInstance(classOrInstance);
  const cache = (listsOf(record.node).selectedFields ??= new WeakMap());
  return cache.get(type) ?? select(cache, allFields(record), type);
}
