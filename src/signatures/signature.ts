import type { ConstructorHandle, FieldHandle, MethodHandle, ParameterHandle } from '../model/handle.js';
import type { Type } from './type.js';

/**
 * A member's access modifier. A `#private` member is `'private'`.
 * @category Signatures
 */
export type Visibility = 'public' | 'protected' | 'private';

/**
 * What one class declares, without what it inherits.
 * @category Signatures
 */
export interface ClassSignature {
  /** Whether it is written `abstract`. */
  readonly isAbstract: boolean;
  /** Their names. */
  readonly typeParameters: readonly string[];
  /** What it `extends`. The call of a mixin is `other`. */
  readonly superclass: Type | undefined;
  /** What it `implements`. */
  readonly interfaces: readonly Type[];
  /**
   * In source order, with static fields, accessors and parameter properties.
   * @throws ReflectionError `UNKNOWN_TYPE` if one has a computed key that was not recorded.
   */
  readonly fields: readonly FieldSignature[];
  /**
   * In source order, with static and abstract ones, and without the constructor.
   * @throws ReflectionError `UNKNOWN_TYPE` if one has a computed key that was not recorded.
   */
  readonly methods: readonly MethodSignature[];
}

/**
 * What fields, methods and constructors have alike.
 * @category Signatures
 */
export interface MemberSignature<H> {
  /** As its handle has it. */
  readonly name: string | symbol;
  /** Works with every lookup. It does not make an undecorated field known to the walkers. */
  readonly handle: H;
  /** Its access modifier. */
  readonly visibility: Visibility;
  /** Whether it is written `static`. */
  readonly isStatic: boolean;
  /** Whether it is written `abstract`. */
  readonly isAbstract: boolean;
}

/**
 * A field, an accessor or a parameter property.
 * @category Signatures
 */
export interface FieldSignature extends MemberSignature<FieldHandle> {
  /** As written, or else from an initializer that is a literal, `new C()`, an enum's member or `x as T`. A `?` adds no `undefined` to it. */
  readonly type: Type | undefined;
  /** Whether it is written `readonly`, or is a getter with no setter. */
  readonly isReadonly: boolean;
  /** Whether it is written with `?`. */
  readonly isOptional: boolean;
}

/**
 * A method. An overloaded one has the signature of its implementation.
 * @category Signatures
 */
export interface MethodSignature extends MemberSignature<MethodHandle> {
  /** Without `this`. */
  readonly parameters: readonly ParameterSignature[];
  /** Absent if none is written. */
  readonly returnType: Type | undefined;
}

/**
 * The constructor that takes a class's arguments. If it is inherited, its handles are the superclass's, unless a nearer
 * class annotates the parameters, as `@Params` does: then they are that class's.
 * @category Signatures
 */
export interface ConstructorSignature extends MemberSignature<ConstructorHandle> {
  /** In order. */
  readonly parameters: readonly ParameterSignature[];
  /** A constructor has none. */
  readonly returnType: undefined;
}

/**
 * A parameter of a method or constructor.
 * @category Signatures
 */
export interface ParameterSignature {
  /** Absent if it is destructured. */
  readonly name: string | undefined;
  /** Works with every lookup. */
  readonly handle: ParameterHandle;
  /** As written, or else from its default, as a field's is from its initializer. That of a rest parameter is its array. */
  readonly type: Type | undefined;
  /** Whether it has a `?` or a default. */
  readonly isOptional: boolean;
  /** Whether it is written with `...`. */
  readonly isRest: boolean;
}
