import { lstatSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** By the separator, so that a test can put `path.win32` in the place of `node:path`. */
export const isWindows = sep === '\\';

/**
 * As `path.resolve`, but `..` means what it does to the system: after a link, the parent of the link's target. After
 * what is no folder it means nothing, and is left for the system to refuse. Only Windows folds it as text.
 */
export function resolvePath(path: string, from = '.'): string {
  const whole = isAbsolute(path) ? path : `${from}/${path}`;
  if (isWindows || !whole.split('/').includes('..')) return resolve(from, path);
  const segments = whole.split('/');
  let reached = resolve(isAbsolute(whole) ? '/' : '.');
  for (const [index, segment] of segments.entries())
    try {
      if (segment !== '..') reached = join(reached, segment);
      else reached = lstatSync(reached).isDirectory() ? dirname(reached) : dirname(realpathSync.native(`${reached}/`));
    } catch {
      return [reached, ...segments.slice(index)].join('/');
    }
  return reached;
}

/** Whether a path says by its ending, as `a/` and `a/.` do, that it is a folder. */
export function namesFolder(path: string): boolean {
  return withSlashes(path).endsWith('/') || endsInDots(path);
}

/** Whether the last name of a path is `.` or `..`. On Windows a bare `T:` is `T:.`, that drive's current folder. */
export function endsInDots(path: string): boolean {
  return /(^|\/)\.\.?\/*$/.test(
    isWindows
      ? withSlashes(path)
          .replace(/^[a-z]:$/i, '.')
          .replace(/^[a-z]:/i, '')
      : path,
  );
}

/** In upper case, one character for one, as Windows has it: `ß` is not `SS`. */
export function foldCase(text: string): string {
  return text.replace(/[a-z]+|[^\0-\x7f]/g, (part) =>
    part.toUpperCase().length === part.length ? part.toUpperCase() : part,
  );
}

/**
 * Equal for two absolute, normalized paths that the platform takes for one. Windows ignores letter case and the prefix
 * `\\?\`. Every comparison of paths goes through this, and so does the key of a map of them.
 */
export function pathKey(path: string): string {
  return isWindows
    ? foldCase(path).replace(/^\\\\[?.]\\(?:(?=[A-Z]:)|(UNC\\))/, (_, share) => (share ? '\\\\' : ''))
    : path;
}

/** Whether two absolute, normalized paths are one. Links are not followed. */
export function isSamePath(a: string, b: string): boolean {
  return pathKey(a) === pathKey(b);
}

/** Whether `path` is `folder` or lies below it. Both are absolute and normalized. */
export function isWithin(folder: string, path: string): boolean {
  return pathKey(path + sep).startsWith(pathKey(folder.endsWith(sep) ? folder : folder + sep));
}

/** Whether an absolute, normalized path is the top of a file system, a drive or a network share. */
export function isRoot(path: string): boolean {
  return [path, pathKey(path)].some((each) => dirname(each) === each);
}

/** An absolute path, then each folder above it. */
export function withAncestors(path: string): string[] {
  const paths = [path];
  for (let above = dirname(path); above !== paths.at(-1); above = dirname(above)) paths.push(above);
  return paths;
}

export function withSlashes(path: string): string {
  return isWindows ? path.replaceAll(sep, '/') : path;
}

/** The way from a folder to a file, spelt alike on every platform. */
export function relativeName(folder: string, file: string): string {
  // `relative` resolves both paths again, which shows in a scan of thousands of files.
  return withSlashes(file.startsWith(folder + sep) ? file.slice(folder.length + 1) : relative(folder, file));
}

/** Orders by UTF-16 code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
