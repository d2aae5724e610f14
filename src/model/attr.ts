import type { AnnotationType, NestedAnnotation, Use } from './annotation-type.js';
import type { Attribute } from './attribute.js';
import type { Class, ClassLike } from './class.js';
import { ATTRIBUTE, definitionOfType, type AttributeSpec } from './definition.js';
import { AnnotationConfigurationError } from './errors.js';
import { isPlainObject } from './objects.js';
import { brief } from './print.js';
import type { StandardSchema } from './schema.js';

/**
 * The kinds of attribute: the type of {@link attr}.
 * @category Defining
 */
export interface AttributeKinds {
  /** A string. */
  string(): Attribute<string>;
  /** A number. */
  number(): Attribute<number>;
  /** A boolean. */
  boolean(): Attribute<boolean>;
  /** One of the listed values. */
  enum<const V extends string | number>(values: readonly V[]): Attribute<V>;
  /** A member of a TypeScript enum, or a value of an object used as one. */
  enum<const E extends Readonly<Record<string, string | number>>>(members: E): Attribute<E[Extract<keyof E, string>]>;
  /** Any class. */
  class(): Attribute<Class, ClassLike, 'opaque'>;
  /** A class of type `C`, as in `attr.class<new () => Validator>()`. */
  class<C extends Class>(): Attribute<C, C, 'opaque'>;
  /** Any function. */
  function(): Attribute<(...args: never) => unknown, CallableFunction, 'opaque'>;
  /** A function of type `F`. `attr.function<() => Class>()` names a class across a circular import. */
  function<F extends CallableFunction>(): Attribute<F, F, 'opaque'>;
  /** A nested annotation, written as a use of `type`. */
  annotation<A extends object>(type: AnnotationType<A>): Attribute<NestedAnnotation<A>, Use<A>, 'opaque'>;
  /** Any value, unchecked at run time, and neither copied nor frozen. */
  custom<T = unknown>(): Attribute<T, T, 'opaque'>;
  /** A value that a synchronous Standard Schema validates and transforms, once, at the use. */
  schema<Input, Output>(schema: StandardSchema<Input, Output>): Attribute<Output, Input, 'opaque'>;
}

function refuse(call: string, problem: string): never {
  throw new AnnotationConfigurationError('INVALID_DEFINITION', `attr.${call}() ${problem}.`);
}

function describe(spec: AttributeSpec): object {
  const once = (call: string, key: keyof AttributeSpec, value: unknown): object =>
    key in spec ? refuse(`${spec.kind}().${call}`, 'is called twice; remove one') : describe({ ...spec, [key]: value });
  return Object.freeze({
    [ATTRIBUTE]: spec,
    array: () => once('array', 'list', true),
    default: (value: unknown) => once('default', 'default', [value]),
    optional: () => once('optional', 'optional', true),
    aliasFor: (...target: unknown[]) => once('aliasFor', 'alias', target),
  });
}

function enumMembers(source: unknown): unknown[] {
  const members: unknown[] = Array.isArray(source)
    ? [...(source as unknown[])]
    : isPlainObject(source)
      ? // A numeric enum also maps each number back to its name.
        Object.keys(source)
          .filter((key) => {
            const back = source[source[key] as string];
            return typeof back !== 'number' || String(back) !== key;
          })
          .map((key) => source[key])
      : [];
  return members.length && members.every((member) => typeof member === 'string' || typeof member === 'number')
    ? members
    : refuse('enum', `needs an enum or a list of strings or numbers, but got ${brief(source)}`);
}

/**
 * Describes the attributes of an annotation type. Without `.default(v)` or `.optional()` an attribute is required.
 *
 * @example
 * ```ts
 * const Route = defineAnnotation('Route', {
 *   attributes: {
 *     path: attr.string().array().default([]),
 *     method: attr.enum(['GET', 'POST']).optional(),
 *   },
 * });
 * ```
 * @category Defining
 */
export const attr = /* @__PURE__ */ Object.freeze({
  string: () => describe({ kind: 'string' }),
  number: () => describe({ kind: 'number' }),
  boolean: () => describe({ kind: 'boolean' }),
  enum: (source: unknown) => describe({ kind: 'enum', of: enumMembers(source) }),
  class: () => describe({ kind: 'class' }),
  function: () => describe({ kind: 'function' }),
  annotation: (type: unknown) =>
    describe({
      kind: 'annotation',
      of: definitionOfType(type) ?? refuse('annotation', `needs an annotation type, but got ${brief(type)}`),
    }),
  custom: () => describe({ kind: 'custom' }),
  schema: (schema?: Partial<StandardSchema>) =>
    typeof schema?.['~standard']?.validate === 'function'
      ? describe({ kind: 'schema', of: schema })
      : refuse('schema', `needs a Standard Schema, but got ${brief(schema)}`),
  // One untyped builder serves every kind; the interface gives each its types.
}) as AttributeKinds;
