import { pathText, show, urlOf } from '../../files/arguments.js';
import { files, type FileTask, runAsync, runSync, unlessAbsent } from '../../files/file-task.js';
import { endsInDots, isRoot, isWindows, namesFolder } from '../../files/paths.js';
import { absoluteBytes, realLocation } from '../../files/real-paths.js';
import { invalidArgument } from '../../model/errors.js';

/**
 * Deletes a file, or a folder with all that it holds. A symbolic link is removed and its target is left, even when the
 * path ends in a separator.
 * @returns `true` if something was removed, `false` if nothing was there.
 * @throws A `TypeError` for an empty path, one that ends in `.` or `..`, the root of a file system, or on Windows a bare
 * drive such as `T:`, which means that drive's current folder.
 * @category Files
 */
export async function deleteRecursively(path: string | URL): Promise<boolean> {
  return runAsync(deleteTree(path));
}

/**
 * The blocking form of {@link deleteRecursively}.
 * @category Files
 */
export function deleteRecursivelySync(path: string | URL): boolean {
  return runSync(deleteTree(path));
}

/** The absolute byte path to delete, unless it is one that an unset variable would give. Changes no file. */
export function deletablePath(path: unknown): string {
  const text = pathText(path, 'The path to delete');
  if (endsInDots(urlOf(path)?.replace(/%2e/gi, '.') ?? text))
    throw invalidArgument(
      `Refusing to delete ${show(path)}, which ends in "." or ".."${isWindows ? ', or is a bare drive' : ''}. Give the folder's own name.`,
    );
  const absolute = absoluteBytes(text);
  if (isRoot(absolute))
    throw invalidArgument(`Refusing to delete ${absolute}, the root of a file system. Name a folder below it.`);
  return absolute;
}

function* deleteTree(path: unknown): FileTask<boolean> {
  const target = deletablePath(path);
  const stats = yield* unlessAbsent(files.lstat(target));
  if (!stats || (!stats.isDirectory() && !stats.isSymbolicLink() && namesFolder(String(path)))) return false;
  // The path may lead through what is deleted.
  yield* files.rm(yield* realLocation(target), { recursive: true, force: true });
  return true;
}
