import type { ClassLike } from './class.js';

/**
 * Where an annotation may be written. `field` includes accessors.
 * @category Defining
 */
export type Target = 'class' | 'method' | 'field' | 'parameter';

/**
 * Any annotation type whose annotations are `A`. This is the type to give a parameter;
 * {@link AnnotationDecorator} adds the call signatures.
 * @category Defining
 */
export interface AnnotationType<A extends object = object> {
  /** For messages only: two types may share a name. */
  readonly name: string;
  /** @hidden Exists only in the types. A string key, so that two installs agree on it. */
  readonly '~annotation': A;
}

/**
 * The annotation that lookups return for an annotation type: `AnnotationOf<typeof GetMapping>`.
 * @category Defining
 */
export type AnnotationOf<T extends AnnotationType> = T['~annotation'];

/**
 * An annotation that is the value of another's attribute.
 * @category Defining
 */
export type NestedAnnotation<A extends object = object> = A & {
  /** @hidden Exists only in the types, to tell a nested annotation from a user's object. */
  readonly '~nested'?: A;
};

/**
 * An annotation type with its attributes filled in, as `T(...)` returns it. It goes into `meta`, into an
 * `attr.annotation` value and into {@link annotate}.
 * @category Defining
 */
export interface Use<A extends object = object, T extends Target = never> {
  /** @hidden Exists only in the types. */
  readonly '~use': { readonly annotation: A; readonly targets: Record<T, true> };
}

/**
 * A use that may go on the target `T`, or an annotation that a lookup returned. An annotation's type does not name its
 * targets, so those are checked at run time only, as is that it really is an annotation.
 * @category Defining
 */
export type UseOrAnnotation<T extends Target = never> =
  | Use<object, T>
  | (object & {
      /** @hidden Keeps out a use for another target. */
      readonly '~use'?: never;
      /** @hidden Keeps out a type that was not called. */
      readonly '~annotation'?: never;
      /** @hidden Keeps out a class, and any other decorator. */
      readonly [Symbol.hasInstance]?: never;
      /** @hidden Keeps out a list. */
      readonly [Symbol.iterator]?: never;
    });

/** A decorator that returns such an object does not compile, and the compiler prints it. It would widen a bare string. */
type On<Allowed extends Target, Here extends Target, Refusal> = [Refusal] extends [never]
  ? Here extends Allowed
    ? void
    : { error: `This annotation cannot be used on a ${Here}: see its targets` }
  : { error: Refusal };

/**
 * The signatures of a member decorator in both conventions, and of a standard class decorator. They go before
 * the factory's, since the compiler also tries a standard decorator against signatures with one parameter.
 */
interface MemberSignatures<T extends Target, Refusal> {
  (value: unknown, context: { readonly kind: 'class' }): On<T, 'class', Refusal>;
  (value: unknown, context: { readonly kind: 'method' }): On<T, 'method', Refusal>;
  (value: unknown, context: { readonly kind: 'field' | 'getter' | 'setter' | 'accessor' }): On<T, 'field', Refusal>;
  (target: object, key: PropertyKey | undefined, index: number): On<T, 'parameter', Refusal>;
  (target: object, key: PropertyKey, descriptor?: undefined): On<T, 'field', Refusal>;
  // A getter of a function looks like a method here. One of type `any` is let through as either.
  <V extends CallableFunction | undefined>(
    target: object,
    key: PropertyKey,
    descriptor: TypedPropertyDescriptor<V>,
  ): On<T, unknown extends V ? ('method' extends T ? 'method' : 'field') : 'method', Refusal>;
  (target: object, key: PropertyKey, descriptor: object): On<T, 'field', Refusal>;
}

/** The signature of a legacy class decorator. */
interface ClassSignature<T extends Target, Refusal> {
  (target: ClassLike): On<T, 'class', Refusal>;
}

/**
 * A decorator for the targets `T`, in both conventions.
 * @category Defining
 */
export interface Decorator<T extends Target = Target> extends MemberSignatures<T, never>, ClassSignature<T, never> {}

/** Values that cannot be taken for the attribute map. */
type NeverPlain =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | readonly unknown[]
  | CallableFunction
  | NewableFunction
  | AnnotationType
  | Use
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;

type Shorthand<Input> = 'value' extends keyof Input
  ? Record<never, never> extends Omit<Input, 'value'>
    ? unknown extends Input['value']
      ? NeverPlain
      : Extract<Input['value'], NeverPlain>
    : never
  : never;

/** Otherwise a class would pass for a map with a `name`, and a string or a list for one with a `length`. */
interface OnlyAMap {
  readonly [Symbol.hasInstance]?: never;
  readonly [Symbol.iterator]?: never;
}

type Argument<Input> =
  | ([keyof Input] extends [never] ? Record<string, 'This annotation has no attributes'> : Input & OnlyAMap)
  | Shorthand<Input>;

/** Makes a use from an attribute map, or from the `value` attribute alone. */
interface FactorySignature<A extends object, Input, T extends Target> {
  (
    ...attributes: Record<never, never> extends Input ? [attributes?: Argument<Input>] : [attributes: Argument<Input>]
  ): Use<A, T> & Decorator<T>;
}

type OneArgument = 'An annotation takes one argument: write a list, or an attribute map';

/**
 * No call matches these. They go first, since while no overload fits, the compiler takes completions, signature help
 * and the result's type from the first that has enough parameters.
 */
interface EditingSignatures<A extends object, Input, T extends Target> {
  (this: never, attributes: Input): Use<A, T> & Decorator<T>;
  (this: never, attributes: Argument<Input>, second: OneArgument, third?: OneArgument): Use<A, T> & Decorator<T>;
}

/**
 * No valid call gets as far as this. It goes last, since the compiler reports why the last overload did not fit.
 * `T.call` and `T.apply` also see only the last: `C` is a class to them, and `never` in a message.
 */
interface MistakeSignature<A extends object, Input, T extends Target> {
  <C extends ClassLike = never>(
    attributes: Argument<Input> | NoInfer<C>,
    ...more: OneArgument[]
  ): Use<A, T> & Decorator<T>;
}

type BareRefusal<Input, Bare> = Bare extends false
  ? 'This annotation cannot be used bare: call it, with parentheses'
  : Record<never, never> extends Input
    ? never
    : 'This annotation has required attributes: call it with them';

/**
 * What {@link defineAnnotation} returns: an annotation type that is also a decorator and a factory of uses.
 *
 * @typeParam A - The annotation that lookups return.
 * @typeParam Input - The attribute map that a use accepts.
 * @typeParam T - Its targets.
 * @typeParam Bare - False if `value` can be a function, which rules out `@T` without parentheses.
 * @category Defining
 */
export interface AnnotationDecorator<A extends object, Input, T extends Target = Target, Bare extends boolean = true>
  extends
    AnnotationType<A>,
    EditingSignatures<A, Input, T>,
    MemberSignatures<T, BareRefusal<Input, Bare>>,
    FactorySignature<A, Input, T>,
    ClassSignature<T, BareRefusal<Input, Bare>>,
    MistakeSignature<A, Input, T> {}

/**
 * What {@link defineAnnotation} returns with the option `args`: an annotation type that makes uses from those arguments,
 * and is never a decorator itself.
 *
 * @typeParam A - The annotation that lookups return.
 * @typeParam Input - The attribute map that `args` returns.
 * @typeParam T - Its targets.
 * @typeParam Args - The parameters of `args`.
 * @category Defining
 */
export interface AnnotationFactory<
  A extends object,
  Input,
  T extends Target,
  Args extends readonly unknown[],
> extends AnnotationType<A> {
  (...args: Args): Use<A, T> & Decorator<T>;
  /** @hidden Exists only in the types. */
  readonly '~input': Input;
}
