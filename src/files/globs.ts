import type { Dirent, readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import fastGlob from 'fast-glob';
import { isWindows, withSlashes } from './paths.js';

/** The option of fast-glob by which a pattern treats letter case as `pathKey` does. */
export const LETTER_CASE = { caseSensitiveMatch: !isWindows };

/** Whether a glob has any special character, or is only a path. */
export function isDynamic(glob: string): boolean {
  return fastGlob.isDynamicPattern(glob);
}

/** The globs that one with braces stands for. */
export function expand(glob: string): string[] {
  return fastGlob.generateTasks(glob).flatMap((task) => task.positive);
}

/** An absolute glob. fast-glob's own `escapePath` leaves quotes and commas, which brace expansion then eats. */
export function globBelow(folder: string, glob: string): string {
  const escaped = withSlashes(folder).replace(/[!"#$&'()*+,?@[\\\]^`{|}]/g, '\\$&');
  return `${escaped.replace(/\/$/, '')}/${glob}`;
}

/**
 * Whether an absolute path matches any of some absolute globs, where a wildcard takes hidden names too. fast-glob
 * exports no matcher, so it is asked what it would ignore in a folder that seems to hold this one file.
 */
export function matches(path: string, globs: string[]): boolean {
  if (globs.length === 0) return false;
  const entry: Partial<Dirent> = {
    name: basename(path),
    isFile: () => true,
    isDirectory: () => false,
    isSymbolicLink: () => false,
  };
  const fs = { readdirSync: (() => [entry]) as unknown as typeof readdirSync };
  return fastGlob.sync('*', { ...LETTER_CASE, cwd: dirname(path), dot: true, ignore: globs, fs }).length === 0;
}
