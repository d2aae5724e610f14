import { FUNCTION, type Rule } from '../files/arguments.js';
import type { ClassLoader } from './class-loader.js';
import { FIND_RULES, type FindOptions } from '../files/find-options.js';
import type { ScanError } from '../files/scan-error.js';
import type { ClassFilter } from './scanned-class.js';

/**
 * How far a scan has come.
 * @category Scanning
 */
export interface ScanProgress {
  /** The absolute path of the module that has just been dealt with. */
  readonly file: string;
  /** How many modules have been dealt with, failed ones included. */
  readonly done: number;
  /** How many modules the scan has found. */
  readonly total: number;
}

/**
 * Options of {@link scanClasses}.
 * @category Scanning
 */
export interface ScanOptions extends FindOptions {
  /** Keeps the classes that pass this filter, or **any** of a list; so an empty list keeps none. All by default. */
  readonly include?: ClassFilter | readonly ClassFilter[] | undefined;
  /** Drops the classes that pass this filter, or any of a list, even if included. Their modules are still loaded. */
  readonly exclude?: ClassFilter | readonly ClassFilter[] | undefined;
  /**
   * Replaces `import`, for tsx, Vite or jiti. It is given each module's `file:` URL, as a string.
   *
   * For compiled JavaScript, `(url) => require(fileURLToPath(url))` is faster. It fails on a top-level `await`, and
   * passes by the hooks of `module.register`, so do not use it with `--import tsx`.
   */
  readonly load?: ClassLoader | undefined;
  /** Is told of each module that fails to load, in file order, and the scan goes on. Throw from it to stop. */
  readonly onError?: ((error: ScanError) => unknown) | undefined;
  /** Is called once for each module, in file order. */
  readonly onProgress?: ((progress: ScanProgress) => unknown) | undefined;
}

const FILTERS: Rule = [
  'a function such as annotatedWith(Type), or a list of them',
  (value) => [value].flat().every((filter) => typeof filter === 'function'),
];

export const SCAN_RULES: Readonly<Record<keyof ScanOptions, Rule>> = {
  ...FIND_RULES,
  include: FILTERS,
  exclude: FILTERS,
  load: FUNCTION,
  onError: FUNCTION,
  onProgress: FUNCTION,
};
