import { brand, isBranded } from './errors.js';

/**
 * What a {@link ReflectionError} is about.
 * @category Errors
 */
export type ReflectionErrorCode =
  | 'METHOD_NOT_FOUND'
  | 'FIELD_NOT_FOUND'
  | 'UNRESOLVED_METHOD'
  | 'AMBIGUOUS_METHOD'
  | 'FIELD_NOT_READABLE'
  | 'FIELD_NOT_WRITABLE'
  | 'NOT_CALLABLE'
  | 'UNKNOWN_CLASS'
  | 'TYPES_NOT_EMITTED'
  | 'NO_SIGNATURE'
  | 'UNKNOWN_TYPE'
  | 'SIGNATURE_VERSION'
  | 'OTHER_REALM'
  | 'STORE_VERSION';

/**
 * A member or class that cannot be found, read, written or called. `instanceof` also holds for one thrown by another
 * copy of the package.
 * @category Errors
 */
export class ReflectionError extends Error {
  /** Stable across releases, unlike the message. */
  declare readonly code: ReflectionErrorCode;

  constructor(code: ReflectionErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    brand(this, 'ReflectionError');
  }

  /** @hidden */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isBranded(this, 'ReflectionError', value);
  }
}
