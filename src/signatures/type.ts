import type { Class } from '../model/class.js';

/**
 * What every {@link Type} has.
 * @category Signatures
 */
export interface WrittenType<Kind extends string> {
  /** Tells the types apart. */
  readonly kind: Kind;
  /**
   * The type as it is written. For an alias, that is the alias's name. It is never rewritten: where a subclass binds
   * `T`, the text of `T[]` is still `T[]`, and its `element` is the type that the subclass wrote.
   */
  readonly text: string;
}

/**
 * A class, or a global one such as `Date` and `Promise`.
 * @category Signatures
 */
export interface ClassType extends WrittenType<'class'> {
  /** Its name where it is declared, also after minifying. */
  readonly name: string;
  /** Its type arguments, with defaults filled in. A global class has only those that are written. */
  readonly arguments: readonly Type[];
  /**
   * The class itself.
   * @throws ReflectionError `UNKNOWN_TYPE` if the module does not import it at run time: see the option `keepImports`.
   */
  readonly value: Class;
}

/**
 * An interface, or an alias of an object type.
 * @category Signatures
 */
export interface InterfaceType extends WrittenType<'interface'> {
  /** Its name where it is declared. Two interfaces may have one name, so compare with {@link isAssignableType}. */
  readonly name: string;
  /** Its type arguments, with defaults filled in. */
  readonly arguments: readonly Type[];
}

/**
 * An enum.
 * @category Signatures
 */
export interface EnumType extends WrittenType<'enum'> {
  /** Its name where it is declared. */
  readonly name: string;
  /**
   * The enum's object.
   * @throws ReflectionError `UNKNOWN_TYPE` for a `const enum`, or if the module does not import it at run time.
   */
  readonly value: Readonly<Record<string, string | number>>;
}

/**
 * A type that is one keyword, other than `null` and `undefined`.
 * @category Signatures
 */
export interface PrimitiveType extends WrittenType<'primitive'> {
  /** The keyword. */
  readonly name:
    'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'object' | 'void' | 'never' | 'unknown' | 'any';
}

/**
 * A type parameter that nothing binds.
 * @category Signatures
 */
export interface VariableType extends WrittenType<'variable'> {
  /** Such as `T`. */
  readonly name: string;
}

/**
 * A type of one value, such as `'draft'`, `1`, `null` or `undefined`.
 * @category Signatures
 */
export interface LiteralType extends WrittenType<'literal'> {
  /** That value. */
  readonly value: string | number | boolean | bigint | null | undefined;
}

/**
 * `T[]`, `readonly T[]`, `Array<T>` or `ReadonlyArray<T>`.
 * @category Signatures
 */
export interface ArrayType extends WrittenType<'array'> {
  /** `T`. */
  readonly element: Type;
}

/**
 * `A | B`.
 * @category Signatures
 */
export interface UnionType extends WrittenType<'union'> {
  /** As written, so the alias of a union is one member, which is a union in turn. */
  readonly members: readonly Type[];
}

/**
 * A type that only a type checker could work out, or whose name does not resolve.
 * @category Signatures
 */
export interface OtherType extends WrittenType<'other'> {}

/**
 * A type as the source declares it. It is frozen.
 * @category Signatures
 */
export type Type =
  ClassType | InterfaceType | EnumType | PrimitiveType | VariableType | LiteralType | ArrayType | UnionType | OtherType;
