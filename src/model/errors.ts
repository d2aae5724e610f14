const BRAND = Symbol.for('annolens.error');

/** A class's `instanceof` test that also accepts the errors of another copy of the package. */
export function isBranded(owner: object, name: string, value: unknown): boolean {
  return (
    Object.prototype.isPrototypeOf.call((owner as { prototype: object }).prototype, value as object) ||
    // A user's subclass has no brand of its own, and keeps the ordinary test.
    (Object.hasOwn(owner, Symbol.hasInstance) && (value as { [BRAND]?: string } | undefined)?.[BRAND] === name)
  );
}

/** Names an error and marks it for {@link isBranded}. The name is spelled out since minifiers rename classes. */
export function brand(error: Error, name: string): void {
  Object.defineProperties(error, {
    name: { value: name, writable: true, configurable: true },
    [BRAND]: { value: name },
  });
}

/**
 * What an {@link AnnotationConfigurationError} is about.
 * @category Errors
 */
export type AnnotationErrorCode =
  | 'INVALID_DEFINITION'
  | 'INVALID_ALIAS'
  | 'META_TREE_TOO_LARGE'
  | 'UNKNOWN_ATTRIBUTE'
  | 'MISSING_ATTRIBUTE'
  | 'INVALID_VALUE'
  | 'UNDEFINED_CLASS'
  | 'ASYNC_SCHEMA'
  | 'MIRROR_CONFLICT'
  | 'EXTRA_ARGUMENTS'
  | 'BARE_USE'
  | 'WRONG_TARGET'
  | 'NOT_REPEATABLE'
  | 'INTERFACE_CYCLE'
  | 'UNSUPPORTED_COMPILER'
  | 'UNSUPPORTED_DECORATORS'
  | 'UNSUPPORTED_POLYFILL';

/**
 * A bad definition or use of an annotation. `instanceof` also holds for one thrown by another copy of the package.
 * @category Errors
 */
export class AnnotationConfigurationError extends Error {
  /** Stable across releases, unlike the message. */
  declare readonly code: AnnotationErrorCode;

  constructor(code: AnnotationErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    brand(this, 'AnnotationConfigurationError');
  }

  /** @hidden */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isBranded(this, 'AnnotationConfigurationError', value);
  }
}

/** A `TypeError` for a wrong argument. */
export function invalidArgument(message: string): TypeError {
  return Object.assign(new TypeError(message), { code: 'INVALID_ARGUMENT' });
}
