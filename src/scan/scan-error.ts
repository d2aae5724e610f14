import { brand, isBranded } from '../model/errors.js';

/**
 * What a {@link ScanError} is about.
 * @category Errors
 */
export type ScanErrorCode = 'NO_FILES_MATCHED' | 'LOAD_FAILED' | 'LOADER_REQUIRED' | 'MODULE_MISSING' | 'CLASS_MISSING';

/**
 * A failure to find files, or to load a module or a class. `cause` is what the module or its loader threw.
 * `instanceof` also holds for one thrown by another copy of the package.
 * @category Errors
 */
export class ScanError extends Error {
  /** Stable across releases, unlike the message. */
  declare readonly code: ScanErrorCode;
  /** The module concerned, if there is one: an absolute path from a scan, and as it was written from `forName`. */
  declare readonly file: string | undefined;

  constructor(code: ScanErrorCode, message: string, options?: { cause?: unknown; file?: string }) {
    super(message, options);
    this.code = code;
    this.file = options?.file;
    brand(this, 'ScanError');
  }

  /** @hidden */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isBranded(this, 'ScanError', value);
  }
}
