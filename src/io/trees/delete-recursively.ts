import { lstatSync, rmSync } from 'node:fs';
import { lstat, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { invalidArgument } from '../../model/errors.js';
import { isAbsence, toPath } from '../../files/arguments.js';

// The retries are for Windows, where a virus scanner or an indexer holds a file for a moment.
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

/** The absolute path to delete, unless it is one that an unset variable would give. Touches no file. */
export function deletablePath(path: unknown): string {
  const absolute = toPath(path, 'The path to delete');
  if (dirname(absolute) === absolute)
    throw invalidArgument(`Refusing to delete ${absolute}, the root of a file system. Name a folder below it.`);
  return absolute;
}

/**
 * Deletes a file, or a folder with all that it holds. A symbolic link is removed and its target is left, even when the
 * path ends in a separator.
 * @returns `true` if something was removed, `false` if nothing was there.
 * @throws A `TypeError` for an empty path or the root of a file system.
 * @category Files
 */
export async function deleteRecursively(path: string | URL): Promise<boolean> {
  const target = deletablePath(path);
  try {
    await lstat(target);
  } catch (error) {
    if (isAbsence(error)) return false;
    throw error;
  }
  await rm(target, REMOVAL);
  return true;
}

/**
 * The blocking twin of {@link deleteRecursively}.
 * @category Files
 */
export function deleteRecursivelySync(path: string | URL): boolean {
  const target = deletablePath(path);
  try {
    lstatSync(target);
  } catch (error) {
    if (isAbsence(error)) return false;
    throw error;
  }
  rmSync(target, REMOVAL);
  return true;
}
