import type { Dirent } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expand, globBelow, matches } from './globs.js';
import type { Location } from './locations.js';
import { isWithin } from './paths.js';

/** Drops `node_modules` and hidden entries, unless a part of the glob names them. To name one in `!(...)` is not to. */
export function defaultFilter(glob: string): (entry: Dirent) => boolean {
  const globs = expand(glob).map((each) => each.split('/'));
  const top = resolve('/');
  return (entry) => {
    const naming = entry.name === 'node_modules' ? /node_modules/ : entry.name.startsWith('.') && /(^|[([|)])\./;
    if (!naming) return true;
    // The last part of a glob is for files, and is no reason to read a folder.
    const parts = globs.flatMap((each) => (entry.isDirectory() ? each.slice(0, -1) : each));
    const named = parts.filter((part) => naming.test(part.replace(/!\([^)]*\)/g, '*')));
    return matches(
      join(top, entry.name),
      named.map((part) => globBelow(top, part)),
    );
  };
}

interface Exclusions {
  /** Absolute. One that matches a folder leaves out all below it. */
  readonly globs: string[];
  /** Whether a path is at or below an ignored one. The globs have no part in this. */
  readonly hasPath: (path: string) => boolean;
  /** Whether all that a folder could hold is ignored. */
  readonly hasAllOf: (folder: string) => boolean;
}

/** What some ignored locations leave out of a search that starts at `root`. */
export function exclusions(ignored: readonly Location[], root: string): Exclusions {
  const patterns = ignored.flatMap(({ kind, path, glob, floats }) =>
    kind !== 'pattern'
      ? []
      : [globBelow(path, glob), ...(floats && !isWithin(path, root) ? [globBelow(root, glob)] : [])],
  );
  const withAllBelow = (globs: string[]): string[] => globs.flatMap((glob) => [glob, `${glob}/**`]);
  // `a/*` and `a/**/*` leave as little of `a` as `a` does.
  const folders = withAllBelow(patterns.map((glob) => glob.replace(/(?<=.)(\/\*\*)*(\/\*)?(\/\*\*)*$/, '')));
  const hasPath = (file: string): boolean =>
    ignored.some(({ kind, path }) => kind !== 'pattern' && isWithin(path, file));
  return { globs: withAllBelow(patterns), hasPath, hasAllOf: (folder) => hasPath(folder) || matches(folder, folders) };
}

/** Whether a file that was named outright is ignored. */
export function isIgnored(file: string, ignored: readonly Location[]): boolean {
  const { globs, hasPath } = exclusions(ignored, dirname(file));
  return hasPath(file) || matches(file, globs);
}
