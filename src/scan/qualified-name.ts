import { invalidArgument } from '../model/errors.js';
import { show } from '../files/arguments.js';

/** Splits at the last `#`, since a path may hold one too. A name without a module is a global. */
export function parseName(caller: string, name: unknown): { specifier: string | undefined; exportName: string } {
  if (typeof name === 'string') {
    const hash = name.lastIndexOf('#');
    const exportName = name.slice(hash + 1);
    if (hash !== 0 && /^[^/\\:]+$/.test(exportName))
      return { specifier: hash < 0 ? undefined : name.slice(0, hash), exportName };
  }
  throw invalidArgument(
    `${caller} takes a name like 'Map', './user.js#User' or './user.js#default', but got ${show(name)}.`,
  );
}

function lastSeparator(specifier: string): number {
  return Math.max(specifier.lastIndexOf('/'), specifier.lastIndexOf('\\'));
}

/**
 * The folder in a qualified name: `app/services` for `app/services/user.js#User`. It reads the text only.
 * @returns The empty string, like Java's unnamed package, for a name with no folder, such as `user.js#User` or `Map`.
 * @category Loading classes
 */
export function getPackageName(qualifiedName: string): string {
  const { specifier = '' } = parseName('getPackageName', qualifiedName);
  return specifier.startsWith('node:') ? '' : specifier.slice(0, Math.max(lastSeparator(specifier), 0));
}

/**
 * The file in a qualified name, without its folder: `user.js` for `app/services/user.js#User`. It reads the text only.
 * @returns `undefined` for a global or a class of a `node:` module, which have no file.
 * @category Loading classes
 */
export function getClassFileName(qualifiedName: string): string | undefined {
  const { specifier } = parseName('getClassFileName', qualifiedName);
  return specifier?.startsWith('node:') ? undefined : specifier?.slice(lastSeparator(specifier) + 1);
}
