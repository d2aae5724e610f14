// Questions about an annotation in hand.
import type { AnnotationType } from '../model/annotation-type.js';
import { definitionOfAnnotation, definitionOfType, indexOfAttribute, type Definition } from '../model/definition.js';
import { equal } from '../model/equality.js';
import { invalidArgument } from '../model/errors.js';
import { brief, show } from '../model/print.js';
import { requireType } from './elements.js';

export function requireAnnotation(value: unknown): Definition {
  const definition = definitionOfAnnotation(value);
  if (definition) return definition;
  throw invalidArgument(
    `Expected an annotation, but got ${brief(value)}; pass the result of a lookup or of synthesizeAnnotation.`,
  );
}

/**
 * Whether a value is an annotation, as lookups return them. A copy of one is not, nor is a use or a type.
 *
 * @example
 * ```ts
 * const Tag = defineAnnotation('Tag');
 * console.log(isAnnotation(synthesizeAnnotation(Tag), Tag), isAnnotation(Tag())); // true false
 * ```
 * @category Annotations
 */
export function isAnnotation(value: unknown): boolean;
/** Whether a value is an annotation of this type. */
export function isAnnotation<A extends object>(value: unknown, type: AnnotationType<A>): value is A;
export function isAnnotation(value: unknown, type?: unknown): boolean {
  const definition = definitionOfAnnotation(value);
  // As a callback of `filter`, the second argument is an index.
  return type === undefined || typeof type === 'number' ? definition !== undefined : definition === requireType(type);
}

/**
 * An annotation's type.
 * @category Annotations
 */
export function annotationType<A extends object>(annotation: A): AnnotationType<A> {
  // An annotation has the attributes of its own type.
  return requireAnnotation(annotation).type as AnnotationType<A>;
}

/**
 * Whether two annotations have one type and equal attributes: structurally for lists, plain objects and nested
 * annotations, and by identity otherwise.
 *
 * @example
 * ```ts
 * const Roles = defineAnnotation('Roles', { attributes: { value: attr.string().array() } });
 * @Roles('admin')
 * class Settings {}
 * const expected = synthesizeAnnotation(Roles, { value: ['admin'] });
 * console.log(annotationEquals(findMergedAnnotation(Settings, Roles), expected)); // true
 * ```
 * @category Annotations
 */
export function annotationEquals(a: object | undefined, b: object | undefined): boolean {
  for (const each of [a, b]) if (each !== undefined) requireAnnotation(each);
  return equal(a, b);
}

/**
 * The annotation as one would write it, with every attribute: `@Roles({ value: ['admin'] })`. For people, not parsers.
 * @category Annotations
 */
export function annotationToString(annotation: object): string {
  requireAnnotation(annotation);
  return show(annotation);
}

/**
 * An attribute by name, `value` by default. Absent if the annotation is, or has no such attribute.
 * @category Annotations
 */
export function getValue<A extends object | undefined, Name extends string = 'value'>(
  annotation: A,
  name?: Name,
): A extends undefined ? undefined : Name extends keyof A ? A[Name] : unknown;
export function getValue(annotation: Readonly<Record<string, unknown>> | undefined, name = 'value'): unknown {
  return annotation !== undefined && indexOfAttribute(requireAnnotation(annotation), name) >= 0
    ? annotation[name]
    : undefined;
}

/**
 * An attribute's default, `value`'s unless one is named. Absent if it has none, or there is no such attribute.
 * @category Annotations
 */
export function getDefaultValue<A extends object, Name extends string = 'value'>(
  type: AnnotationType<A>,
  name?: Name,
): Name extends keyof A ? A[Name] | undefined : unknown;
/** The same, for an annotation's type. */
export function getDefaultValue<A extends object, Name extends string = 'value'>(
  annotation: A | undefined,
  name?: Name,
): Name extends keyof A ? A[Name] | undefined : unknown;
export function getDefaultValue(typeOrAnnotation: object | undefined, name = 'value'): unknown {
  if (typeOrAnnotation === undefined) return undefined;
  const definition = definitionOfType(typeOrAnnotation) ?? requireAnnotation(typeOrAnnotation);
  return definition.defaults[indexOfAttribute(definition, name)];
}
