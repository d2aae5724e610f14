import { basename, dirname, join } from 'node:path';
import { codeOf, isAbsence } from '../../files/arguments.js';
import { isWithin } from '../../files/paths.js';
import { ioError } from '../errors.js';
import { type FileTask, lstat, readdir, realpath, stat } from './file-task.js';

/** One thing to copy. No folder on the way to `source` or `target` is a link, so paths compare as text. */
export interface CopyStep {
  readonly kind: 'folder' | 'file' | 'link';
  readonly source: string;
  readonly target: string;
  readonly mode: number;
  /** Whether something is at `target` already. */
  readonly exists: boolean;
}

/** Lists a copy, parents first, and writes nothing: whatever can be refused is refused here. */
export function* planCopy(from: string, to: string, follow: boolean): FileTask<CopyStep[]> {
  const steps: CopyStep[] = [];
  const intoItself = (path: string): Error =>
    ioError(
      'COPY_INTO_ITSELF',
      `Cannot copy ${from} to ${to}: that would write into ${path}, which is being copied. ` +
        'Choose a destination outside the source.',
    );

  // Node's own error reports a missing source.
  const keepsLink = (yield* lstat(from)).isSymbolicLink() && !follow;
  const destination = keepsLink ? yield* locate(to) : yield* resolveExisting(to);

  function* visit(path: string, target: string, parents: readonly string[], mayExist: boolean): FileTask<void> {
    let source = path;
    let stats = yield* lstat(path);
    if (follow && stats.isSymbolicLink()) {
      source = yield* followLink(path, parents);
      stats = yield* stat(source);
    }
    const kind = stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : stats.isSymbolicLink() ? 'link' : undefined;
    if (!kind)
      throw ioError(
        'UNSUPPORTED_FILE',
        `Cannot copy ${path}: it is a socket, pipe or device. Move it out of the source, or copy the rest by name.`,
      );
    if (kind === 'folder' && isWithin(source, destination)) throw intoItself(source);

    const present = mayExist ? yield* unlessAbsent(lstat(target)) : undefined;
    if (present && present.isDirectory() !== (kind === 'folder'))
      throw ioError(
        'COPY_CONFLICT',
        `Cannot copy the ${kind} ${path} to ${target}, which is ${kind === 'folder' ? 'not ' : ''}a folder. ` +
          'Delete that first, or give the full path that the copy should have.',
      );
    steps.push({ kind, source, target, mode: stats.mode, exists: present !== undefined });
    if (kind !== 'folder') return;
    const chain = [...parents, source];
    for (const name of (yield* readdir(source)).sort())
      yield* visit(join(source, name), join(target, name), chain, present !== undefined);
  }

  yield* visit(yield* locate(from), destination, [], true);
  // A source can also be overwritten from above (a/b to a, where a/b/b exists) or through a followed link.
  const sources = new Set(steps.map((step) => step.source));
  const clash = steps.find((step) => sources.has(step.target));
  if (clash) throw intoItself(clash.target);
  return steps;
}

function* followLink(link: string, parents: readonly string[]): FileTask<string> {
  const remedy = "Remove the link, or pass { symlinks: 'keep' } to copy links as links.";
  try {
    const real = yield* realpath(link);
    if (!parents.some((parent) => isWithin(real, parent))) return real;
  } catch (cause) {
    if (isAbsence(cause))
      throw ioError('BROKEN_LINK', `Cannot follow the link ${link}: its target is missing. ${remedy}`, { cause });
    if (codeOf(cause) !== 'ELOOP') throw cause;
  }
  throw ioError('LINK_LOOP', `Cannot follow the link ${link}: it leads back to itself. ${remedy}`);
}

/** Resolves the links on the way to a path, but not the path itself. */
function* locate(path: string): FileTask<string> {
  return dirname(path) === path ? path : join(yield* resolveExisting(dirname(path)), basename(path));
}

/** Resolves the links in as much of a path as exists. */
function* resolveExisting(path: string): FileTask<string> {
  return (yield* unlessAbsent(realpath(path))) ?? (yield* locate(path));
}

function* unlessAbsent<T>(task: FileTask<T>): FileTask<T | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw error;
  }
}
