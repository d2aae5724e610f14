import { resolve } from 'node:path';
import { BOOLEAN, checkOptions, type Rule, urlOf } from '../files/arguments.js';
import { globBelow, isDynamic, matches } from '../files/globs.js';
import { isWithin } from '../files/paths.js';

/**
 * Options of {@link addSignatures} and of the plugin.
 * @category Signatures
 */
export interface SignatureOptions {
  /**
   * Files, folders or glob patterns in which every class is recorded, and not only those with a decorator. One that
   * starts with `!` takes files out again.
   */
  readonly all?: string | readonly string[] | undefined;
  /**
   * Keeps the plain import of a class or enum that only types use, so that its type has a `value`. As under
   * `emitDecoratorMetadata`, that can close an import cycle. Default: false.
   */
  readonly keepImports?: boolean | undefined;
  /** The folder that relative paths and patterns start from. Default: the working directory. */
  readonly cwd?: string | URL | undefined;
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const RULES: Readonly<Record<keyof SignatureOptions, Rule>> = {
  all: ['a list of paths or glob patterns', (value) => [value].flat().every(isText)],
  keepImports: BOOLEAN,
  cwd: ['a path or a file URL', (value) => isText(value) || urlOf(value) !== undefined],
};

/** Throws a `TypeError` for a wrong or unknown option. */
export function checkSignatureOptions(caller: string, options: unknown): void {
  checkOptions(caller, options, RULES);
}

function matchesPattern(file: string, pattern: string, cwd: string): boolean {
  if (isWithin(resolve(cwd, pattern), file)) return true;
  const segments = pattern.replaceAll('\\', '/').split('/');
  const first = segments.findIndex((segment) => segment && (segment.includes('{') || isDynamic(segment)));
  if (first < 0) return false;
  const folder = resolve(cwd, first ? `${segments.slice(0, first).join('/')}/` : '.');
  return isWithin(folder, file) && matches(file, [globBelow(folder, segments.slice(first).join('/'))]);
}

/** Whether the option `all` takes in a file, by any of its paths. */
export function coversAll(all: SignatureOptions['all'], paths: readonly string[], cwd: string): boolean {
  const patterns = [all ?? []].flat();
  const isMatch = (pattern: string): boolean => paths.some((path) => matchesPattern(path, pattern, cwd));
  // `!(a)` is a glob of its own.
  const isNegation = (pattern: string): boolean => /^!(?!\()/.test(pattern);
  return (
    patterns.some((each) => !isNegation(each) && isMatch(each)) &&
    !patterns.some((each) => isNegation(each) && isMatch(each.slice(1)))
  );
}
