import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, parse, resolve, sep } from 'node:path';
import { bytePath, files, type FileTask, readable, unlessAbsent } from './file-task.js';
import { isWindows, pathKey } from './paths.js';

/** As many links in a row as Linux follows. */
const MAX_LINKS = 40;

/**
 * The absolute byte path of a path, with no trailing separator, which would make a link be followed. `..` is left to
 * `realLocation`, since the name of a link's target, or of the working directory, need not be UTF-8. Only Windows folds it as text.
 */
export function absoluteBytes(path: string): string {
  if (isWindows) return bytePath(resolve(path));
  const cwd = isAbsolute(path) ? '' : process.cwd();
  const start = bytePath(cwd.includes('\ufffd') ? realpathSync.native('.', 'buffer') : cwd);
  const names = `${start}/${bytePath(path)}`.split('/').filter((name) => name !== '' && name !== '.');
  return `/${names.join('/')}`;
}

/** `pathKey` for a byte path. Names on Windows are always text, and elsewhere need not be. */
export function byteKey(path: string): string {
  return pathKey(isWindows ? readable(path) : path);
}

/** Resolves the links in as much of a byte path as exists. */
export function* realPath(path: string): FileTask<string> {
  const location = yield* realLocation(path);
  return (yield* unlessAbsent(files.realpath(location))) ?? location;
}

/** Resolves the links on the way to a byte path, but not the path itself. */
export function* realLocation(path: string): FileTask<string> {
  if (dirname(path) === path) return path;
  // Name by name, since the `realpath` of Deno folds `..` as text.
  const folder = yield* realPath(dirname(path));
  // No way leads back out of a folder that is not there, and the system's error says so.
  if (basename(path) === '..') yield* files.lstat(folder + sep);
  return join(folder, basename(path));
}

/**
 * The `byteKey` of each place that a link leads to or through, name by name, as far as it can be followed.
 * @param planned The text of links that are yet to be made, by the key of their place. It is empty for what will be no link.
 */
export function* followLink(link: string, planned?: ReadonlyMap<string, string>): FileTask<string[]> {
  const places: string[] = [];
  const ahead = [basename(link)];
  let reached = dirname(link);
  for (let links = 0, name; links <= MAX_LINKS && (name = ahead.shift()) !== undefined;) {
    const place = join(reached, name);
    if (links > 0) places.push(byteKey(place));
    const text = planned?.get(byteKey(place)) ?? (yield* linkText(place));
    if (text === undefined) break;
    const { root } = parse(text);
    if (text === '') reached = place;
    else {
      links++;
      reached = root || reached;
      ahead.unshift(...text.slice(root.length).split(sep));
    }
  }
  return places;
}

/** Empty for what is no link, and `undefined` for what cannot be reached. */
function* linkText(path: string): FileTask<string | undefined> {
  try {
    return (yield* files.lstat(path)).isSymbolicLink() ? yield* files.readlink(path) : '';
  } catch {
    return undefined;
  }
}
