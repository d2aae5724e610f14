import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { foldCase, isWindows, pathKey, withAncestors } from './paths.js';

/**
 * Node keeps each module under the text of its path. Where a file has several spellings, such as `c:\app` and `C:\App`,
 * loading it by another one than the program's would make second copies of its classes and annotation types.
 *
 * The returned function respells an absolute path. The folders on the way to the main module and to the working
 * directory are spelt as those are, and the other names as the disk has them. It caches, so use one for one search.
 */
export function programSpelling(): (path: string) => string {
  if (!isWindows && process.platform !== 'darwin') return (path) => path;
  const known = programFolders();
  const spelt = new Map<string, string>();
  const listings = new Map<string, Set<string>>();

  const nameOnDisk = (path: string): string => {
    const [folder, name] = [dirname(path), basename(path)];
    const names = listings.get(folder) ?? new Set(attempt(() => readdirSync(folder)));
    listings.set(folder, names);
    if (names.has(name) || !existsSync(path)) return name;
    return [...names].find((each) => foldCase(each.normalize()) === foldCase(name.normalize())) ?? name;
  };
  return function spell(path): string {
    const key = pathKey(path);
    // Of another drive, the first spelling stands.
    if (dirname(path) === path && !known.has(key)) known.set(key, path);
    const result = known.get(key) ?? spelt.get(path) ?? join(spell(dirname(path)), nameOnDisk(path));
    spelt.set(path, result);
    return result;
  };
}

/** By their keys. The main module comes last and so wins, since its imports take their spelling from it. */
function programFolders(): Map<string, string> {
  const folders = new Map<string, string>();
  const main = process.argv[1] ?? '';
  for (const start of [process.cwd(), ...(isAbsolute(main) ? [dirname(main)] : [])])
    // Node's loader resolves links, but unlike the system it keeps letter case, short names and `subst` drives.
    for (const folder of withAncestors(attempt(() => realpathSync(start)) ?? start))
      for (const each of [folder, attempt(() => realpathSync.native(folder)) ?? folder])
        folders.set(pathKey(each), folder);
  return folders;
}

/** What cannot be read stays as it is spelt. Whoever then opens it hears why. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
