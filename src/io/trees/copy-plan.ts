import { join } from 'node:path';
import { codeOf, isAbsence } from '../../files/arguments.js';
import { files, type FileTask, readable, unlessAbsent } from '../../files/file-task.js';
import { isWindows, isWithin, namesFolder } from '../../files/paths.js';
import { absoluteBytes, byteKey, followLink, realLocation, realPath } from '../../files/real-paths.js';
import { ioError, type IoErrorCode } from '../errors.js';

/** One thing to copy, in byte paths. No folder on the way to `source` or `target` is a link, so paths compare by key. */
export interface CopyStep {
  readonly kind: 'folder' | 'file' | 'link';
  readonly source: string;
  readonly target: string;
  readonly mode: number;
  /** The text of a link. */
  readonly text: string;
  /** The mode of what is at `target` already, if anything is. */
  readonly oldMode: number | undefined;
}

const refusal = (code: IoErrorCode, message: string): Error => ioError(code, readable(message));

const holds = (folder: string, path: string): boolean => isWithin(byteKey(folder), byteKey(path));

/** Whether two links have the same text. Some versions of Node end that of a junction with a separator. */
export function isSameText(a: string, b: string): boolean {
  return isWindows ? a.replace(/\\$/, '') === b.replace(/\\$/, '') : a === b;
}

/** Lists a copy, parents first, and writes nothing: whatever can be refused is refused here. */
export function* planCopy(fromText: string, toText: string, follow: boolean): FileTask<CopyStep[]> {
  const [from, to] = [absoluteBytes(fromText), absoluteBytes(toText)];
  const steps: CopyStep[] = [];
  const intoItself = (path: string): Error =>
    refusal('COPY_INTO_ITSELF', `Cannot copy ${from} to ${to}: that would write over ${path}, which is being copied.`);
  const conflict = (source: string, target: string, what: string): Error =>
    refusal(
      'COPY_CONFLICT',
      `Cannot copy ${source} to ${target}, which is ${what}. Delete that, or name another path.`,
    );

  // Node's own error reports a missing source.
  const named = yield* namesFolder(fromText) ? files.realpath(`${yield* realPath(from)}/`) : realLocation(from);
  const isLink = (yield* files.lstat(named)).isSymbolicLink();
  // The disk's own spelling, which the destination gets too.
  const origin = isLink ? named : yield* files.realpath(named);
  const destination = yield* (isLink && !follow ? realLocation : realPath)(to);

  function* visit(path: string, target: string, parents: readonly string[], mayExist: boolean): FileTask<void> {
    let [source, stats] = [path, yield* files.lstat(path)];
    if (follow && stats.isSymbolicLink()) stats = yield* files.lstat((source = yield* linkTarget(path, parents)));
    const kind = stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : stats.isSymbolicLink() ? 'link' : undefined;
    if (!kind)
      throw refusal('UNSUPPORTED_FILE', `Cannot copy ${path}: it is a socket, pipe or device. Copy around it.`);
    if (kind === 'folder' && holds(source, destination)) throw intoItself(source);

    const old = mayExist ? yield* unlessAbsent(files.lstat(target)) : undefined;
    if (old && !old.isDirectory() && !old.isFile() && !old.isSymbolicLink())
      throw refusal('UNSUPPORTED_FILE', `Cannot copy ${path} onto ${target}: that is a socket, pipe or device.`);
    if (old && old.isDirectory() !== (kind === 'folder'))
      throw conflict(path, target, kind === 'folder' ? 'not a folder' : 'a folder');
    const text = kind === 'link' ? yield* files.readlink(source) : '';
    const isThere = text && old?.isSymbolicLink() && isSameText(text, yield* files.readlink(target));
    if (isThere && byteKey(source) !== byteKey(target)) return;
    steps.push({ kind, source, target, text, mode: stats.mode, oldMode: old?.mode });
    if (kind !== 'folder') return;
    for (const name of (yield* files.readdir(source)).sort())
      yield* visit(join(source, name), join(target, name), [...parents, source], old !== undefined);
  }

  yield* visit(origin, destination, [], true);
  if (namesFolder(toText) && steps[0]?.kind !== 'folder') throw conflict(from, `${to}/`, 'the path of a folder');
  // A source can also be overwritten from above (a/b to a, where a/b/b exists) or through a link.
  const sources = new Set(steps.map((step) => byteKey(step.source)));
  const links = new Map(steps.map(({ target, text }) => [byteKey(target), text]));
  for (const { kind, source, target, oldMode } of steps) {
    const key = byteKey(target);
    if (sources.has(key)) throw intoItself(target);
    if (kind !== 'link' || oldMode === undefined) continue;
    if ((yield* followLink(source)).includes(key) || (yield* followLink(target, links)).includes(key))
      throw intoItself(target);
  }
  return steps;
}

function* linkTarget(link: string, parents: readonly string[]): FileTask<string> {
  const remedy = "Remove the link, or pass { symlinks: 'keep' } to copy links as links.";
  try {
    const real = yield* files.realpath(link);
    if (!parents.some((parent) => holds(real, parent))) return real;
  } catch (cause) {
    const problem = readable(`Cannot follow the link ${link}: its target is missing. ${remedy}`);
    if (isAbsence(cause)) throw ioError('BROKEN_LINK', problem, { cause });
    if (codeOf(cause) !== 'ELOOP') throw cause;
  }
  throw refusal('LINK_LOOP', `Cannot follow the link ${link}: it leads back to itself. ${remedy}`);
}
