import type { Class } from '../model/class.js';

/**
 * A class that a scan found, and where.
 * @category Scanning
 */
export interface ScannedClass {
  /** The class itself. */
  readonly value: Class;
  /** The absolute path of the module that exports it. */
  readonly file: string;
  /** `User`, or `Outer.Inner` for a static property. A default export and `module.exports = User` are `default`. */
  readonly exportName: string;
  /** Like `services/user.js#User`: the file from `cwd`, with forward slashes, and the export name. */
  readonly qualifiedName: string;
}

/**
 * A test for the options `include` and `exclude` of a scan. It must answer at once, not with a promise.
 * @category Scanning
 */
export type ClassFilter = (entry: ScannedClass) => boolean;
