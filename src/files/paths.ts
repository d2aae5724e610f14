import { lstatSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/**
 * As `path.resolve`, but `..` means what it does to the system: after a link, the parent of the link's target. After
 * what is no folder it means nothing, and is left for the system to refuse. Only Windows folds it as text.
 */
export function resolvePath(path: string, from = '.'): string {
  const whole = isAbsolute(path) ? path : `${from}/${path}`;
  if (sep !== '/' || !whole.split('/').includes('..')) return resolve(from, path);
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
  return /(^|\/)\.{0,2}$/.test(withSlashes(path));
}

/** Whether `path` is `folder` or lies below it. Both are absolute and normalized. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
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
