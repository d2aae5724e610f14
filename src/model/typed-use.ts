// The types behind `typedUse`. A decorator that returns anything but `void` does not compile, and the compiler prints
// what it returned. So each check gives `void` or `never` where it holds, and otherwise an object that says what is wrong.
import type { Target, Use } from './annotation-type.js';
import type { ClassLike } from './class.js';

/** It distributes, so the compiler judges a `T extends string` by its constraint. It would discard a `never` found so. */
type CheckIs<Member, Is> = Member extends Is
  ? void
  : { error: 'This annotation does not fit the type of this member'; expected: Is; found: Member };

/** Objects and not tuples, which would put off the answer for `Clock | T`. */
type CheckAccepts<Member, Accepts> = { type: Accepts } extends { type: Member }
  ? never
  : {
      error: 'This annotation gives a value that does not fit the type of this member';
      given: Accepts;
      member: Member;
    };

/** `never` for `Member` means that the compiler cannot see the member's type. It passes, as `any` does. */
type Mismatch<Member, Is, Accepts> =
  | (unknown extends Is ? never : 0 extends 1 & Member ? never : CheckIs<Member, Is>)
  | ([Accepts] extends [never] ? never : [Member] extends [never] ? never : CheckAccepts<Member, Accepts>);

type TargetMismatch<U, Here extends Target> = U extends { readonly '~targets': infer Allowed }
  ? Here extends Allowed
    ? never
    : { error: `This annotation cannot be used on a ${Here}: see its targets` }
  : never;

/** A conditional type, so that a message shows the result and not this name. */
type Verdict<U, Here extends Target, Member, Is, Accepts> = Here extends unknown
  ? void | TargetMismatch<U, Here> | Mismatch<Member, Is, Accepts>
  : never;

/** `keyof` lacks private and protected members. Indexing reaches them, once an index signature allows any key. */
type MemberOf<Holder, Key extends PropertyKey> = Key extends keyof Holder
  ? Holder[Key]
  : (Holder & Record<PropertyKey, never>)[Key];

type InstanceOf<C> = C extends { prototype: infer Instance } ? Instance : never;

/** Put before a function's own signatures, these fit any pattern: so a private constructor's parameters are inferred too. */
type AnyCall = (...args: unknown[]) => never;
type AnyNew = new (...args: unknown[]) => never;

/** An overloaded function shows its last two signatures, and never the one that the decorators are on. */
type IfSingle<Previous, Last> = unknown[] extends Previous ? Last : never[];

/** A method's or a class's parameters, or `never[]` where the compiler cannot see them. */
type ParametersOf<F> = F extends (...args: never) => unknown
  ? AnyCall & F extends { (...args: infer Previous): unknown; (...args: infer Last): unknown }
    ? IfSingle<Previous, Last>
    : never[]
  : AnyNew & F extends { new (...args: infer Previous): unknown; new (...args: infer Last): unknown }
    ? IfSingle<Previous, Last>
    : never[];

/** A decorator on a rest parameter is on the whole list. */
type At<List, Index, Passed extends unknown[] = []> = List extends readonly []
  ? never
  : '0' extends keyof List
    ? Passed['length'] extends Index
      ? List['0']
      : List extends readonly [unknown?, ...infer Rest]
        ? At<Rest, Index, [...Passed, unknown]>
        : never
    : List extends readonly never[]
      ? never
      : List;

type ParameterOf<F, Index> = 0 extends 1 & F ? never : number extends Index ? never : At<ParametersOf<F>, Index>;

/**
 * What {@link typedUse} returns: a use that compiles only on a member of a fitting type. The member's type is a field's
 * or parameter's type, a method's function type, or a class's instance type.
 *
 * @typeParam Is - The member's type must be assignable to this: what the framework reads from the member.
 * @typeParam Accepts - This must be assignable to the member's type: what the framework writes to the member.
 * @category Defining
 */
export interface TypedUse<Is = unknown, Accepts = never> extends Use<never, Target> {
  /** @hidden Exists only in the types. */
  readonly '~use': { readonly annotation: never; readonly targets: Record<Target, true>; readonly isTyped: true };
  /** @hidden Exists only in the types. */
  readonly '~typed': { readonly is: (member: Is) => void; readonly accepts: Accepts };
  /** A standard class decorator. */
  <C>(value: C, context: { readonly kind: 'class' }): Verdict<this, 'class', InstanceOf<C>, Is, Accepts>;
  /** A standard method decorator. */
  <F>(value: F, context: { readonly kind: 'method' }): Verdict<this, 'method', F, Is, Accepts>;
  /** A standard setter decorator. */
  <V>(value: (value: V) => void, context: { readonly kind: 'setter' }): Verdict<this, 'field', V, Is, Accepts>;
  /** A standard field, getter or accessor decorator. */
  <V>(
    value: unknown,
    context: { readonly kind: 'field' | 'getter' | 'accessor'; readonly access: { get(object: never): V } },
  ): Verdict<this, 'field', V, Is, Accepts>;
  /** A legacy parameter decorator. */
  <Holder extends object, Key extends PropertyKey | undefined, Index extends number>(
    target: Holder,
    key: Key,
    index: Index,
  ): Verdict<
    this,
    'parameter',
    ParameterOf<Key extends PropertyKey ? MemberOf<Holder, Key> : Holder, Index>,
    Is,
    Accepts
  >;
  /** A legacy field decorator. */
  <Holder extends object, Key extends PropertyKey>(
    target: Holder,
    key: Key,
    descriptor?: undefined,
  ): Verdict<this, 'field', MemberOf<Holder, Key>, Is, Accepts>;
  /** A legacy method or accessor decorator. A getter of a function looks like a method, so either target will do. */
  <V extends CallableFunction | undefined>(
    target: object,
    key: PropertyKey,
    descriptor: TypedPropertyDescriptor<V>,
  ): unknown extends V ? void : Verdict<this, 'method', V, Is, Accepts>;
  /** A legacy accessor decorator. */
  <V>(target: object, key: PropertyKey, descriptor: TypedPropertyDescriptor<V>): Verdict<this, 'field', V, Is, Accepts>;
  /** A legacy class decorator. */
  <C extends ClassLike>(target: C): Verdict<this, 'class', InstanceOf<C>, Is, Accepts>;
}

/** `true` if the argument of `Params` is, or lists, a use that is known to be typed. */
type TypedIn<Position> = 0 extends 1 & Position
  ? never
  : Position extends readonly (infer Each)[]
    ? TypedIn<Each>
    : Position extends { readonly '~typed': unknown }
      ? true
      : never;

/** No call fits this unless a position is typed, so generic and `any` arguments go on to the plain signature. */
export type IfTyped<Positions extends readonly unknown[]> = true extends {
  [I in keyof Positions]: TypedIn<Positions[I]>;
}[number]
  ? Positions
  : [never, ...never[]];

type PositionMismatch<Position, Parameter> = 0 extends 1 & Position
  ? never
  : Position extends readonly (infer Each)[]
    ? PositionMismatch<Each, Parameter>
    : Position extends {
          readonly '~typed': { readonly is: (member: infer Is) => void; readonly accepts: infer Accepts };
        }
      ? TargetMismatch<Position, 'parameter'> | Mismatch<Parameter, Is, Accepts>
      : never;

type Numbered<Problem, Index> = Problem extends object ? { parameter: Index } & Problem : void;

type ParamsVerdict<Positions extends readonly unknown[], F> = Positions extends unknown
  ? | void
    | {
        [I in keyof Positions]: I extends `${infer Index extends number}`
          ? Numbered<PositionMismatch<Positions[I], ParameterOf<F, Index>>, Index>
          : never;
      }[number]
  : never;

/**
 * What {@link Params} returns where a use is typed: a class or method decorator that checks each such use against its
 * parameter.
 * @category Applying
 */
export interface TypedParams<Positions extends readonly unknown[]> {
  /** A standard decorator. */
  <F>(value: F, context: { readonly kind: 'class' | 'method' }): ParamsVerdict<Positions, F>;
  /** A legacy method decorator. */
  <F extends CallableFunction | undefined>(
    target: object,
    key: PropertyKey,
    descriptor: TypedPropertyDescriptor<F>,
  ): ParamsVerdict<Positions, NonNullable<F>>;
  /** A legacy class decorator. */
  <C extends ClassLike>(target: C): ParamsVerdict<Positions, C>;
}
