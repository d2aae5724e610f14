import { dirname } from 'node:path';
import { checkOptions, pathText } from '../../files/arguments.js';
import { files, type FileTask, runAsync, runSync } from '../../files/file-task.js';
import { planCopy } from './copy-plan.js';
import { place } from './place.js';

/**
 * Options of {@link copyRecursively}.
 * @category Files
 */
export interface CopyRecursivelyOptions {
  /**
   * `'follow'`, the default, copies what a link points to. `'keep'` makes a link with the same text. On Windows, one
   * that names a folder by its drive and full path is made as a junction, which needs no privilege.
   */
  readonly symlinks?: 'follow' | 'keep' | undefined;
}

/**
 * Copies a file or a tree, so that `to` is the copy and not its parent. Missing parents are made, an existing folder
 * is merged into, and an existing file is replaced. Files and new folders get the mode of their source.
 *
 * The whole tree is checked first. Nothing is written if the copy would go into itself, replace a file with a link to
 * it, meet a link that loops or dangles, a socket, pipe or device, or put a file in a folder's place or the reverse.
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
 * The blocking form of {@link copyRecursively}.
 * @category Files
 */
export function copyRecursivelySync(from: string | URL, to: string | URL, options: CopyRecursivelyOptions = {}): void {
  runSync(copyTree('copyRecursivelySync', from, to, options));
}

function* copyTree(caller: string, from: unknown, to: unknown, options: CopyRecursivelyOptions): FileTask<void> {
  checkOptions(caller, options, { symlinks: ["'follow' or 'keep'", (mode) => mode === 'follow' || mode === 'keep'] });
  const [source, target] = [pathText(from, `The source of ${caller}`), pathText(to, `The destination of ${caller}`)];
  const steps = yield* planCopy(source, target, options.symlinks !== 'keep');
  if (steps[0] && steps[0].oldMode === undefined) yield* files.mkdir(dirname(steps[0].target), { recursive: true });

  // A read-only folder could not be filled, so it is open meanwhile: a new one, or the copy of one from before.
  const opened: [path: string, mode: number][] = [];
  const isShut = (mode: number): boolean => (mode & 0o700) !== 0o700;
  try {
    for (const { kind, target, mode, oldMode } of steps) {
      if (kind !== 'folder' || (oldMode !== undefined && !(isShut(oldMode) && isShut(mode)))) continue;
      // Recursive, so that another copy into the same tree may make it first.
      if (oldMode === undefined) yield* files.mkdir(target, { mode: 0o700, recursive: true });
      const final = (oldMode ?? mode) & 0o7777;
      yield* files.chmod(target, final | 0o700);
      if (isShut(final)) opened.push([target, final]);
    }
    // Windows picks the kind of a link by looking at its target, which must be there by then.
    for (const kind of ['file', 'link']) for (const step of steps) if (step.kind === kind) yield* place(step);
  } finally {
    for (const [path, mode] of opened.reverse()) yield* files.chmod(path, mode);
  }
}
