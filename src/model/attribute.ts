import type { AnnotationType } from './annotation-type.js';

/**
 * An attribute's description, as {@link attr} builds it. Each method returns a new one, so a description can be shared.
 *
 * @typeParam Value - One value, as lookups return it.
 * @typeParam Input - One value, as a use writes it.
 * @typeParam Traits - What has been said of it so far.
 * @typeParam Alias - What `defineAnnotation` has yet to check of its `aliasFor`.
 * @category Defining
 */
export interface Attribute<Value = unknown, Input = Value, Traits extends string = never, Alias = unknown> {
  /** Makes it a list. A use may write one value for a list of one. */
  array(): Attribute<Value, Input, Traits | 'list', Alias>;
  /** The value where a use gives none. */
  default(
    value: 'list' extends Traits ? Input | readonly Input[] : Input,
  ): Attribute<Value, Input, Traits | 'default', Alias>;
  /** Lets a use leave it out. It then reads `undefined`, and overrides nothing that it is an alias for. */
  optional(): Attribute<Value, Input, Traits | 'optional', Alias>;
  /** Makes it a mirror of another attribute of the same type. Both need the same default. */
  aliasFor<Name extends string>(sibling: Name): Attribute<Value, Input, Traits, { sibling: Name }>;
  /** Makes it override the attribute of the same name, on every use of `type` in the meta-annotation tree. */
  aliasFor<A extends object>(
    type: AnnotationType<A>,
  ): Attribute<Value, Input, Traits, { among: Overridable<A, Value, Traits> }>;
  /** Makes it override `attribute`, on every use of `type` in the meta-annotation tree. */
  aliasFor<A extends object>(
    type: AnnotationType<A>,
    attribute: Overridable<A, Value, Traits> & string,
  ): Attribute<Value, Input, Traits>;
  /** @hidden Exists only in the types. */
  readonly '~attribute': { value: Value; input: Input; traits: Traits; alias: Alias };
}

/** The attributes of `A` that an alias can name. At run time only kinds are compared, which says little of an opaque one. */
type Overridable<A, Value, Traits> = 'opaque' extends Traits
  ? { [K in keyof A]: [Value] extends [A[K]] ? K : readonly Value[] extends A[K] ? K : never }[keyof A]
  : keyof A;

/**
 * The `attributes` option of {@link defineAnnotation}: descriptions by name.
 * @category Defining
 */
export type AttributeDescriptions = { readonly [name: string]: Described };

type Described = { readonly '~attribute': { value: unknown; input: unknown; traits: string; alias: unknown } };
type Has<D extends Described, Trait> = [Extract<D['~attribute']['traits'], Trait>] extends [never] ? false : true;
type Value<D extends Described> = D['~attribute']['value'];
type Input<D extends Described> = D['~attribute']['input'];
type Written<D extends Described> = Has<D, 'list'> extends true ? Input<D> | readonly Input<D>[] : Input<D>;
type MayOmit<D extends Described> = Has<D, 'default' | 'optional'>;

// Every object inherits `constructor` and `toString`, so an optional key of such a name must admit the inherited value.
// oxlint-disable-next-line typescript/no-wrapper-object-types -- `Object` is the type of what is inherited
type Inherited<Key> = Key extends keyof Object ? Object[Key] : never;

/** Makes the compiler print and emit the object itself, and not the names of the helpers that built it. */
type Flat<T> = T extends infer O ? { [K in keyof O]: O[K] } : never;

export type ValuesOf<S extends AttributeDescriptions> = Flat<{
  readonly [K in keyof S]:
    | (Has<S[K], 'list'> extends true ? readonly Value<S[K]>[] : Value<S[K]>)
    | (Has<S[K], 'default'> extends true ? never : Has<S[K], 'optional'> extends true ? undefined : never);
}>;

export type InputOf<S extends AttributeDescriptions> = Flat<
  { readonly [K in keyof S as MayOmit<S[K]> extends true ? never : K]: Written<S[K]> } & {
    readonly [K in keyof S as MayOmit<S[K]> extends true ? K : never]?: Written<S[K]> | Inherited<K> | undefined;
  }
>;

export type IsBare<S extends AttributeDescriptions> = S extends { value: infer D extends Described }
  ? Has<D, 'opaque'> extends true
    ? false
    : true
  : true;

/** The alias checks that need the attribute's own name, or its siblings'. A failure is a string that says why. */
export type CheckedAliases<S extends AttributeDescriptions> = {
  readonly [K in keyof S]: S[K]['~attribute']['alias'] extends { sibling: infer Name extends string }
    ? string extends Name
      ? unknown
      : Name extends Exclude<keyof S, K>
        ? unknown
        : `aliasFor: there is no other attribute named ${Name}`
    : S[K]['~attribute']['alias'] extends { among: infer Names }
      ? K extends Names
        ? unknown
        : `aliasFor: the meta-annotation has no attribute named ${K & string} that takes this one's values`
      : unknown;
};
