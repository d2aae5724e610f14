/**
 * A class, abstract or not, whose instances are `T`.
 * @category Classes
 */
export type Class<T = object> = abstract new (...args: never) => T;

/**
 * What a function that takes a class accepts: a {@link Class}, one with a private constructor, or a value typed
 * `Function`, such as `target.constructor`; also `BigInt` and `Symbol`. Whether it really is a class is checked at run time.
 * @category Classes
 */
export type ClassLike = NewableFunction | Class<unknown> | BigIntConstructor | SymbolConstructor;
