import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf } from '../../files/arguments.js';
import { files, type FileTask, unlessAbsent } from '../../files/file-task.js';
import { isWindows } from '../../files/paths.js';
import { type CopyStep, isSameText } from './copy-plan.js';

const beside = (path: string): string => join(dirname(path), `.${randomUUID()}.tmp`);

/**
 * Writes one file or link. It replaces by renaming, so a failure keeps the old file, and nothing is written through a
 * link that is there.
 */
export function* place({ kind, source, target, text, oldMode }: CopyStep): FileTask<void> {
  const path = oldMode === undefined ? target : beside(target);
  try {
    yield* kind === 'link' ? files.symlink(text, path, yield* linkType(text)) : files.copyFile(source, path);
    if (oldMode !== undefined) yield* replace(target, oldMode, path);
  } catch (error) {
    if (path !== target) yield* files.rm(path, { force: true });
    // Another copy into the same tree may have made the same link first.
    const isLink = codeOf(error) === 'EEXIST' && (yield* files.lstat(target)).isSymbolicLink();
    if (!isLink || !isSameText(yield* files.readlink(target), text)) throw error;
  }
}

/**
 * Node does not tell a junction from a symbolic link. So each link that could be a junction becomes one: it leads to
 * the same folder, and making it needs no privilege.
 */
function* linkType(text: string): FileTask<'junction' | undefined> {
  if (!isWindows || !/^[a-z]:\\/i.test(text)) return undefined;
  return (yield* unlessAbsent(files.stat(text)))?.isFile() ? undefined : 'junction';
}

/** Windows renames nothing onto a link to a folder, so there an old link is moved aside first. */
function* replace(target: string, oldMode: number, replacement: string): FileTask<void> {
  if (!isWindows || (oldMode & constants.S_IFMT) !== constants.S_IFLNK) return yield* files.rename(replacement, target);
  const aside = beside(target);
  yield* files.rename(target, aside);
  try {
    yield* files.rename(replacement, target);
  } catch (error) {
    yield* files.rename(aside, target);
    throw error;
  }
  yield* files.rm(aside, { force: true });
}
