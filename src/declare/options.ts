import type { AnnotationDecorator, AnnotationFactory, Target, Use } from '../model/annotation-type.js';
import type { AttributeDescriptions, CheckedAliases, InputOf, IsBare, ValuesOf } from '../model/attribute.js';

/**
 * Ordinary decorators to apply wherever an annotation type is used, directly or through a composed annotation. Each
 * function is called once for each use of the type in the tree, with its merged attributes.
 *
 * They act as if stacked in place of the annotation: the written type's list on top, then its meta-annotations' lists,
 * breadth first. So the bottom one is applied first, and the written type's have the last word.
 * @category Defining
 */
export interface DecoratorLists<A> {
  /** For `experimentalDecorators`, and for {@link annotate}. */
  readonly legacy?: ((attributes: A) => readonly CallableFunction[]) | undefined;
  /** For standard decorators. */
  readonly standard?: ((attributes: A) => readonly CallableFunction[]) | undefined;
}

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;

/** The compiler lets a function return keys that nobody asked for. A failure is a string that says why. */
type CheckedKeys<S, Keys> = string extends Keys
  ? unknown
  : [Keys] extends [keyof S]
    ? unknown
    : `args: there is no attribute named ${Exclude<Keys, keyof S> & string}`;

type CheckedArgs<S extends AttributeDescriptions, Result> = ((...args: never) => InputOf<S>) &
  CheckedKeys<S, KeysOfEach<Result>>;

type ParametersOf<F> = F extends (...args: infer Args) => unknown ? Args : never;

/** The annotation type for these options. */
export type Defined<S extends AttributeDescriptions, T extends Target, F> = [ParametersOf<F>] extends [never]
  ? AnnotationDecorator<ValuesOf<S>, InputOf<S>, T, IsBare<S>>
  : AnnotationFactory<ValuesOf<S>, InputOf<S>, T, ParametersOf<F>>;

/**
 * The options of {@link defineAnnotation}.
 *
 * @typeParam S - Its attributes' descriptions.
 * @typeParam T - Its targets.
 * @typeParam F - The type of `args`.
 * @typeParam Result - What `args` returns. It is inferred apart from `F`, so that an enum's member stays a literal.
 * @typeParam Meta - What `meta` holds. {@link defineAnnotation} takes found annotations there too.
 * @category Defining
 */
export interface AnnotationOptions<
  S extends AttributeDescriptions = AttributeDescriptions,
  T extends Target = Target,
  F = never,
  Result = unknown,
  Meta = Use,
> {
  /**
   * A name that no other library uses, such as `'acme/roles'`. As with `Symbol.for`, a later definition with this id
   * returns the first type, through any copy of the package. One of another shape throws. Give one to each type that a
   * library exports: its ES module and CommonJS builds, a hot reload and `jest.resetModules()` each define it again.
   */
  readonly id?: string | undefined;
  /** Where it may be written. Default: anywhere. With `[]` it is only a meta-annotation or a nested value. */
  readonly targets?: readonly T[] | undefined;
  /** Descriptions from {@link attr}, by name. Any name but `__proto__` will do. */
  readonly attributes?: (S & NoInfer<CheckedAliases<S>>) | undefined;
  /**
   * Gives the type this function's parameters in place of its usual ones. What it returns is checked as any attribute
   * map. Such a type always needs its parentheses.
   */
  readonly args?: (F & ((...args: never) => Result) & NoInfer<CheckedArgs<S, Result>>) | undefined;
  /** What this one is composed from: uses, or annotations that a lookup returned. Lookups find them through it. */
  readonly meta?: readonly Meta[] | undefined;
  /** Whether the `inherited` strategy, and so the `get*` lookups, see it on a superclass. Default: false. */
  readonly inherited?: boolean | undefined;
  /** Whether one element may carry it more than once. Default: false. */
  readonly repeatable?: boolean | undefined;
  /** Ordinary decorators to apply with it. A use under a convention that has no list here throws. */
  readonly decorators?: DecoratorLists<NoInfer<ValuesOf<S>>> | undefined;
}
