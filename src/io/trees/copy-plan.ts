import { join } from 'node:path';
import { codeOf, isAbsence } from '../../files/arguments.js';
import { files, type FileTask, readable, unlessAbsent } from '../../files/file-task.js';
import { isWithin, namesFolder } from '../../files/paths.js';
import { absoluteBytes, followLink, realLocation, realPath } from '../../files/real-paths.js';
import { ioError, type IoErrorCode } from '../errors.js';

/** One thing to copy, in byte paths. No folder on the way to `source` or `target` is a link, so paths compare as text. */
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
  const origin = yield* namesFolder(fromText) ? files.realpath(`${yield* realPath(from)}/`) : realLocation(from);
  const keepsLink = (yield* files.lstat(origin)).isSymbolicLink() && !follow;
  const destination = yield* (keepsLink ? realLocation : realPath)(to);

  function* visit(path: string, target: string, parents: readonly string[], mayExist: boolean): FileTask<void> {
    let [source, stats] = [path, yield* files.lstat(path)];
    if (follow && stats.isSymbolicLink()) stats = yield* files.lstat((source = yield* linkTarget(path, parents)));
    const kind = stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : stats.isSymbolicLink() ? 'link' : undefined;
    if (!kind)
      throw refusal('UNSUPPORTED_FILE', `Cannot copy ${path}: it is a socket, pipe or device. Copy around it.`);
    if (kind === 'folder' && isWithin(source, destination)) throw intoItself(source);

    const old = mayExist ? yield* unlessAbsent(files.lstat(target)) : undefined;
    if (old && !old.isDirectory() && !old.isFile() && !old.isSymbolicLink())
      throw refusal('UNSUPPORTED_FILE', `Cannot copy ${path} onto ${target}: that is a socket, pipe or device.`);
    if (old && old.isDirectory() !== (kind === 'folder'))
      throw conflict(path, target, kind === 'folder' ? 'not a folder' : 'a folder');
    const text = kind === 'link' ? yield* files.readlink(source) : '';
    if (text && old?.isSymbolicLink() && text === (yield* files.readlink(target)) && source !== target) return;
    steps.push({ kind, source, target, text, mode: stats.mode, oldMode: old?.mode });
    if (kind !== 'folder') return;
    for (const name of (yield* files.readdir(source)).sort())
      yield* visit(join(source, name), join(target, name), [...parents, source], old !== undefined);
  }

  yield* visit(origin, destination, [], true);
  if (namesFolder(toText) && steps[0]?.kind !== 'folder') throw conflict(from, `${to}/`, 'the path of a folder');
  // A source can also be overwritten from above (a/b to a, where a/b/b exists) or through a link.
  const sources = new Set(steps.map((step) => step.source));
  const links = new Map(steps.map(({ target, text }) => [target, text]));
  for (const { kind, source, target, oldMode } of steps) {
    if (sources.has(target)) throw intoItself(target);
    if (kind !== 'link' || oldMode === undefined) continue;
    if ((yield* followLink(source)).includes(target) || (yield* followLink(target, links)).includes(target))
      throw intoItself(target);
  }
  return steps;
}

function* linkTarget(link: string, parents: readonly string[]): FileTask<string> {
  const remedy = "Remove the link, or pass { symlinks: 'keep' } to copy links as links.";
  try {
    const real = yield* files.realpath(link);
    if (!parents.some((parent) => isWithin(real, parent))) return real;
  } catch (cause) {
    const problem = readable(`Cannot follow the link ${link}: its target is missing. ${remedy}`);
    if (isAbsence(cause)) throw ioError('BROKEN_LINK', problem, { cause });
    if (codeOf(cause) !== 'ELOOP') throw cause;
  }
  throw refusal('LINK_LOOP', `Cannot follow the link ${link}: it leads back to itself. ${remedy}`);
}
