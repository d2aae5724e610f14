import { brand, isBranded } from '../model/errors.js';

/**
 * What a {@link ScanError} is about.
 * @category Errors
 */
export type ScanErrorCode =
  | 'NO_FILES_MATCHED'
  | 'INVALID_FILE_NAME'
  | 'LOAD_FAILED'
  | 'LOADER_REQUIRED'
  | 'MODULE_MISSING'
  | 'CLASS_MISSING'
  | 'NOT_STATIC'
  | 'SYNTAX_ERROR'
  | 'TOO_LARGE'
  | 'DEPENDENCY_MISSING';

/**
 * A failure to find files, or to read or load a module or a class. `cause` is what the module or its loader threw.
 * `instanceof` also holds for one thrown by another copy of the package.
 * @category Errors
 */
export class ScanError extends Error {
  /** Stable across releases, unlike the message. */
  declare readonly code: ScanErrorCode;
  /** The module concerned, if there is one: an absolute path from a scan, and as it was written from `forName`. */
  declare readonly file: string | undefined;
  /** The line in `file`, from 1, if the error is about a place in its source. */
  declare readonly line?: number;
  /** The column in that line, from 1. */
  declare readonly column?: number;

  constructor(
    code: ScanErrorCode,
    message: string,
    options?: { cause?: unknown; file?: string; line?: number; column?: number },
  ) {
    super(message, options);
    this.code = code;
    this.file = options?.file;
    if (options?.line !== undefined) this.line = options.line;
    if (options?.column !== undefined) this.column = options.column;
    brand(this, 'ScanError');
  }

  /** @hidden */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isBranded(this, 'ScanError', value);
  }
}
