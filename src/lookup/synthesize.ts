import { annotationOf } from '../model/annotation.js';
import type { AnnotationDecorator, AnnotationType, Target } from '../model/annotation-type.js';
import { definitionOfAnnotation, indexOfAttribute, ORIGIN, type Definition } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { isPlainObject } from '../model/objects.js';
import { brief } from '../model/print.js';
import { createUseRecord } from '../model/values.js';
import { requireType } from './elements.js';

/** By tag, so that a `Map` of another realm counts. */
function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return Object.prototype.toString.call(value) === '[object Map]';
}

function synthesize(definition: Definition, source: object): object {
  if (definitionOfAnnotation(source) === definition) return source;
  const given = (isMap(source) ? [...source] : Object.entries(source)).flatMap(([key, value]: [unknown, unknown]) => {
    const attribute = definition.attributes[indexOfAttribute(definition, key)];
    // An attribute map lists an optional attribute that was left out, and must read back.
    if (value === undefined && attribute && !attribute.required && isMap(source)) return [];
    const nested = (item: unknown): unknown =>
      attribute?.kind === 'annotation' && (isMap(item) || (isPlainObject(item) && !definitionOfAnnotation(item)))
        ? // For this kind, `of` is the nested type's definition.
          synthesize(attribute.of as Definition, item)
        : item;
    return [[String(key), attribute?.list && Array.isArray(value) ? value.map(nested) : nested(value)] as const];
  });
  const origin = Reflect.get(source, ORIGIN) as Record<string, unknown> | undefined;
  return annotationOf(createUseRecord(definition, Object.fromEntries(given), undefined, origin));
}

/**
 * Makes an annotation from attribute values, checked and completed as a use's are. A nested annotation may be given as
 * a map too, so the result of {@link getAnnotationAttributes} reads back.
 *
 * @example
 * ```ts
 * const Retry = defineAnnotation('Retry', { attributes: { times: attr.number().default(3) } });
 * class Mailer {}
 * console.log(findMergedAnnotation(Mailer, Retry) ?? synthesizeAnnotation(Retry)); // { times: 3 }
 * ```
 * @throws AnnotationConfigurationError for an unknown, missing or wrong attribute.
 * @category Annotations
 */
export function synthesizeAnnotation<A extends object, Input, T extends Target, Bare extends boolean>(
  type: AnnotationDecorator<A, Input, T, Bare>,
  attributes?: NoInfer<Input | A> | ReadonlyMap<string, unknown>,
): A;
/** The same for a type with `args`, which does not run: the attributes are given by name. */
export function synthesizeAnnotation<A extends object, Input>(
  type: AnnotationType<A> & { readonly '~input': Input },
  attributes?: NoInfer<Input | A> | ReadonlyMap<string, unknown>,
): A;
/** The same for a type whose input is not known, as one from `withFactory`: give every attribute, or a `Map`. */
export function synthesizeAnnotation<A extends object>(
  type: AnnotationType<A>,
  attributes?: NoInfer<A> | ReadonlyMap<string, unknown>,
): A;
export function synthesizeAnnotation(type: unknown, attributes: unknown = {}): object {
  const definition = requireType(type);
  if (!isPlainObject(attributes) && !isMap(attributes))
    throw invalidArgument(
      `Expected the attributes of @${definition.name} as an object or a Map, but got ${brief(attributes)}.`,
    );
  return synthesize(definition, attributes);
}
