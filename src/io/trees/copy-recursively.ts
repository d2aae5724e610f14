import { randomUUID } from 'node:crypto';
import { dirname, join } from 'node:path';
import { checkOptions, toPath } from '../../files/arguments.js';
import { type CopyStep, planCopy } from './copy-plan.js';
import {
  chmod,
  copyFile,
  type FileTask,
  mkdir,
  readlink,
  rename,
  rm,
  runAsync,
  runSync,
  symlink,
} from './file-task.js';

/**
 * Options of {@link copyRecursively}.
 * @category Files
 */
export interface CopyRecursivelyOptions {
  /** `'follow'`, the default, copies what a link points to. `'keep'` makes a link with the same text. */
  readonly symlinks?: 'follow' | 'keep' | undefined;
}

/**
 * Copies a file or a tree, so that `to` is the copy and not its parent. Missing parents are made, an existing folder
 * is merged into, and an existing file is replaced. Files and new folders get the mode of their source.
 *
 * The whole tree is checked first. Nothing is written if the copy would go into itself, meets a link that loops or
 * dangles, a socket, pipe or device, or would put a file in the place of a folder or the reverse.
 * @example
 * await copyRecursively(new URL('./templates', import.meta.url), 'out/templates');
 * @category Files
 */
export async function copyRecursively(
  from: string | URL,
  to: string | URL,
  options: CopyRecursivelyOptions = {},
): Promise<void> {
  await runAsync(copyTree('copyRecursively', from, to, options));
}

/**
 * The blocking twin of {@link copyRecursively}.
 * @category Files
 */
export function copyRecursivelySync(from: string | URL, to: string | URL, options: CopyRecursivelyOptions = {}): void {
  runSync(copyTree('copyRecursivelySync', from, to, options));
}

function* copyTree(caller: string, from: unknown, to: unknown, options: CopyRecursivelyOptions): FileTask<void> {
  checkOptions(caller, options, { symlinks: ["'follow' or 'keep'", (mode) => mode === 'follow' || mode === 'keep'] });
  const source = toPath(from, `The source of ${caller}`);
  const target = toPath(to, `The destination of ${caller}`);
  const steps = yield* planCopy(source, target, options.symlinks !== 'keep');
  const folders = steps.filter((step) => step.kind === 'folder' && !step.exists);

  if (!steps[0]?.exists) yield* mkdir(dirname(target), { recursive: true });
  // A folder gets its own mode last: a read-only one could not be filled.
  for (const folder of folders) yield* mkdir(folder.target, { mode: 0o700 });
  for (const step of steps) if (step.kind === 'file') yield* place(step);
  // Windows picks the kind of a link by looking at its target, which must be there by then.
  for (const step of steps) if (step.kind === 'link') yield* place(step);
  for (const folder of folders.reverse()) yield* chmod(folder.target, folder.mode & 0o7777);
}

/** Replaces by renaming, so a failure keeps the old file, and nothing is written through a link that is there. */
function* place(step: CopyStep): FileTask<void> {
  if (!step.exists) return yield* create(step, step.target);
  const temporary = join(dirname(step.target), `.${randomUUID()}.tmp`);
  try {
    yield* create(step, temporary);
    yield* rename(temporary, step.target);
  } catch (error) {
    yield* rm(temporary, { force: true });
    throw error;
  }
}

function* create({ kind, source }: CopyStep, path: string): FileTask<void> {
  yield* kind === 'link' ? symlink(yield* readlink(source), path) : copyFile(source, path);
}
