import type { Class } from './class.js';

/**
 * What all handles have. A handle is frozen, and one member always gives the same handle, so it can key a `Map`.
 * @category Handles
 */
export interface MemberHandle<Kind extends string> {
  /** What it stands for. */
  readonly kind: Kind;
  /** A numeric key is a string here, and a private name keeps its `#`. A parameter has its owner's name. */
  readonly name: string | symbol;
  /** The class whose declaration this is. */
  readonly declaringClass: Class;
  /** Whether it lives on the class and not on instances. */
  readonly isStatic: boolean;
  /** Whether it is a `#private` member. TypeScript's `private` leaves no trace at run time. */
  readonly isPrivate: boolean;
}

/**
 * One declaration of a method.
 * @category Handles
 */
export interface MethodHandle extends MemberHandle<'method'> {}

/**
 * One declaration of a field or accessor.
 * @category Handles
 */
export interface FieldHandle extends MemberHandle<'field'> {}

/**
 * A class's constructor. Its `name` is `'constructor'`.
 * @category Handles
 */
export interface ConstructorHandle extends MemberHandle<'constructor'> {}

/**
 * A parameter of a method or constructor.
 * @category Handles
 */
export interface ParameterHandle extends MemberHandle<'parameter'> {
  /** Its position, from 0. */
  readonly index: number;
  /** The method or constructor that it belongs to. */
  readonly owner: MethodHandle | ConstructorHandle;
}

/**
 * Any handle.
 * @category Handles
 */
export type Handle = MethodHandle | FieldHandle | ConstructorHandle | ParameterHandle;

/**
 * Says which of two members of one name is meant.
 * @category Handles
 */
export interface MemberOptions {
  /** The static member, not the instance one. Default: false. */
  readonly static?: boolean | undefined;
}

/**
 * What {@link memberOrClass} returns: a member as one class has it, with that class to fall back on. It is frozen, and
 * one class and member always give the same one.
 * @category Finding annotations
 */
export interface MemberOrClass {
  /** What it stands for. */
  readonly kind: 'memberOrClass';
  /** The member's nearest declaration. */
  readonly member: Handle;
  /** The class that it is asked through. */
  readonly class: Class;
}
