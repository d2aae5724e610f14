import { relative, sep } from 'node:path';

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
