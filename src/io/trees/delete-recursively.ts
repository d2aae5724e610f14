import { dirname } from 'node:path';
import { pathText, show, urlOf } from '../../files/arguments.js';
import { files, type FileTask, runAsync, runSync, unlessAbsent } from '../../files/file-task.js';
import { namesFolder, withSlashes } from '../../files/paths.js';
import { absoluteBytes, realLocation } from '../../files/real-paths.js';
import { invalidArgument } from '../../model/errors.js';

/**
 * Deletes a file, or a folder with all that it holds. A symbolic link is removed and its target is left, even when the
 * path ends in a separator.
 * @returns `true` if something was removed, `false` if nothing was there.
 * @throws A `TypeError` for an empty path, one that ends in `.` or `..`, or the root of a file system.
 * @category Files
 */
export async function deleteRecursively(path: string | URL): Promise<boolean> {
  return runAsync(deleteTree(path));
}

/**
 * The blocking twin of {@link deleteRecursively}.
 * @category Files
 */
export function deleteRecursivelySync(path: string | URL): boolean {
  return runSync(deleteTree(path));
}

/** The absolute byte path to delete, unless it is one that an unset variable would give. Changes no file. */
export function deletablePath(path: unknown): string {
  const text = pathText(path, 'The path to delete');
  if (/(^|\/)\.\.?\/*$/.test(urlOf(path)?.replace(/%2e/gi, '.') ?? withSlashes(text)))
    throw invalidArgument(`Refusing to delete ${show(path)}, which ends in "." or "..". Give the folder's own name.`);
  const absolute = absoluteBytes(text);
  if (dirname(absolute) === absolute)
    throw invalidArgument(`Refusing to delete ${absolute}, the root of a file system. Name a folder below it.`);
  return absolute;
}

function* deleteTree(path: unknown): FileTask<boolean> {
  const target = deletablePath(path);
  const stats = yield* unlessAbsent(files.lstat(target));
  if (!stats || (!stats.isDirectory() && !stats.isSymbolicLink() && namesFolder(String(path)))) return false;
  // The path may lead through what is deleted. The retries are for Windows, where a virus scanner holds files briefly.
  yield* files.rm(yield* realLocation(target), { recursive: true, force: true, maxRetries: 3 });
  return true;
}
