import { isClass } from '../classes/is-class.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Class } from '../model/class.js';
import { ORIGIN, type AttributeKind } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { hide, isPlainObject } from '../model/objects.js';
import { brief, nameOf } from '../model/print.js';
import { requireAnnotation } from './annotations.js';
import type { MemberOrClass } from '../model/handle.js';
import { requireType, type AnnotatedElement } from './elements.js';
import { mergedAnnotations } from './entries.js';
import { findMergedAnnotation, getMergedAnnotation } from './find.js';

/**
 * How values are converted on their way into an attribute map.
 * @category Attribute maps
 */
export interface AttributeMapOptions {
  /** Give classes as their names. Default: false. */
  readonly classValuesAsString?: boolean | undefined;
  /** Give nested annotations as attribute maps. Default: false. */
  readonly nestedAnnotationsAsMap?: boolean | undefined;
}

/**
 * A `Map` of attributes whose `get` is typed by key.
 * @category Attribute maps
 */
export interface AttributeMap<A> extends Map<string, unknown> {
  /** An attribute's value. */
  get<Name extends keyof A>(name: Name): A[Name];
  /** The value under a name that is only known at run time. */
  get(name: string): unknown;
}

type When<O, Option extends string, Yes, No> = Option extends keyof O
  ? O[Option] extends infer Flag
    ? Flag extends true
      ? Yes
      : No
    : never
  : No;

type AdaptedValue<V, O> = V extends Class
  ? When<O, 'classValuesAsString', string, V>
  : '~nested' extends keyof V
    ? V extends { readonly '~nested'?: infer Nested }
      ? When<O, 'nestedAnnotationsAsMap', AttributeMap<AdaptedAttributes<Nested, O>>, V>
      : V
    : V;

/**
 * An annotation's attribute types after the conversions that the options `O` ask for.
 * @category Attribute maps
 */
export type AdaptedAttributes<A, O> = {
  readonly [K in keyof A]: A[K] extends infer V
    ? V extends readonly (infer Item)[]
      ? [Item] extends [AdaptedValue<Item, O>]
        ? V
        : readonly AdaptedValue<Item, O>[]
      : AdaptedValue<V, O>
    : never;
};

function checkOptions(options: unknown): void {
  const isOption = ([key, value]: [string, unknown]): boolean =>
    (key === 'classValuesAsString' || key === 'nestedAnnotationsAsMap') &&
    (value === undefined || typeof value === 'boolean');
  if (options !== undefined && !(isPlainObject(options) && Object.entries(options).every(isOption)))
    throw invalidArgument(
      `Expected options such as { classValuesAsString: true, nestedAnnotationsAsMap: true }, but got ${brief(options)}.`,
    );
}

function adapt(value: unknown, kind: AttributeKind, options: AttributeMapOptions | undefined): unknown {
  if (kind === 'annotation') return options?.nestedAnnotationsAsMap ? toMap(value as object, options) : value;
  const asName = options?.classValuesAsString && (kind === 'class' || (kind !== 'function' && isClass(value)));
  return asName ? nameOf(value as object) : value;
}

/** The caller names the map's types, which follow from the annotation's and the options'. */
function toMap<M = Map<string, unknown>>(annotation: object, options: AttributeMapOptions | undefined): M {
  const entries = requireAnnotation(annotation).attributes.map(({ name, kind, list }): [string, unknown] => {
    const value: unknown = Reflect.get(annotation, name);
    if (value === undefined || !options) return [name, value];
    return [
      name,
      list
        ? Object.freeze((value as unknown[]).map((item) => adapt(item, kind, options)))
        : adapt(value, kind, options),
    ];
  });
  return hide(new Map(entries), ORIGIN, annotation) as M;
}

/**
 * An annotation's attributes as a new `Map`, which is yours to change.
 * @category Attribute maps
 */
export function getAnnotationAttributes<A extends object, const O extends AttributeMapOptions = Record<never, never>>(
  annotation: A,
  options?: O,
): AttributeMap<AdaptedAttributes<A, O>> {
  checkOptions(options);
  return toMap(annotation, options);
}

/**
 * {@link findMergedAnnotation}'s result as a new attribute map.
 * @category Attribute maps
 */
export function findMergedAnnotationAttributes<
  A extends object,
  const O extends AttributeMapOptions = Record<never, never>,
>(
  element: AnnotatedElement | MemberOrClass,
  type: AnnotationType<A>,
  options?: O,
): AttributeMap<AdaptedAttributes<A, O>> | undefined {
  checkOptions(options);
  const annotation = findMergedAnnotation(element, type);
  return annotation && toMap(annotation, options);
}

/**
 * {@link getMergedAnnotation}'s result as a new attribute map.
 * @category Attribute maps
 */
export function getMergedAnnotationAttributes<
  A extends object,
  const O extends AttributeMapOptions = Record<never, never>,
>(
  element: AnnotatedElement | MemberOrClass,
  type: AnnotationType<A>,
  options?: O,
): AttributeMap<AdaptedAttributes<A, O>> | undefined {
  checkOptions(options);
  const annotation = getMergedAnnotation(element, type);
  return annotation && toMap(annotation, options);
}

/**
 * For each attribute, its **unmerged** value in every annotation of the type under the `inherited` strategy, nearest
 * first. As in Spring, absent where the map would be empty: with no match, and for a type with no attributes.
 * @category Attribute maps
 */
export function getAllAnnotationAttributes<
  A extends object,
  const O extends AttributeMapOptions = Record<never, never>,
>(
  element: AnnotatedElement | MemberOrClass,
  type: AnnotationType<A>,
  options?: O,
): AttributeMap<{ readonly [K in keyof A]: readonly AdaptedAttributes<A, O>[K][] }> | undefined;
export function getAllAnnotationAttributes(
  element: AnnotatedElement | MemberOrClass,
  type: AnnotationType,
  options?: AttributeMapOptions,
): object | undefined {
  checkOptions(options);
  const entries = mergedAnnotations(element, 'inherited');
  const { attributes, type: wanted } = requireType(type);
  const maps = entries.filter((entry) => entry.type === wanted).map((entry) => toMap(entry.unmerged, options));
  if (!maps.length || !attributes.length) return undefined;
  return new Map(attributes.map(({ name }) => [name, Object.freeze(maps.map((map) => map.get(name)))]));
}
