import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { files, type FileTask, unlessAbsent } from './file-task.js';

/** As many links in a row as Linux follows. */
const MAX_LINKS = 40;

/** Resolves the links in as much of a byte path as exists. */
export function* realPath(path: string): FileTask<string> {
  return (yield* unlessAbsent(files.realpath(path))) ?? (yield* realLocation(path));
}

/** Resolves the links on the way to a byte path, but not the path itself. */
export function* realLocation(path: string): FileTask<string> {
  // No way leads back out of a folder that is not there, and the system's error says so.
  if (basename(path) === '..') return yield* files.realpath(path);
  return dirname(path) === path ? path : join(yield* realPath(dirname(path)), basename(path));
}

/**
 * Each place that a link leads to, link by link, as far as it can be followed.
 * @param planned The text of links that are yet to be made, by their place. It is empty for what will be no link.
 */
export function* followLink(link: string, planned?: ReadonlyMap<string, string>): FileTask<string[]> {
  const places: string[] = [];
  try {
    for (let place = link; places.length < MAX_LINKS; places.push(place)) {
      const text = planned?.get(place) ?? (yield* files.readlink(place));
      if (text === '') break;
      place = yield* realLocation(isAbsolute(text) ? text : dirname(place) + sep + text);
    }
  } catch {
    // The way ends at what is no link, or cannot be reached.
  }
  return places;
}
