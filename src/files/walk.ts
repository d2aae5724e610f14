import { type Dirent, existsSync } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isAbsence } from './arguments.js';
import { expand } from './globs.js';
import { defaultFilter, exclusions } from './left-out.js';
import type { Location } from './locations.js';
import { matchFiles } from './match-files.js';
import { isSamePath, isWithin, resolvePath } from './paths.js';
import { ScanError } from './scan-error.js';

/** The absolute paths of the files that a glob matches below a folder, in no particular order. */
export async function walk(
  root: string,
  glob: string,
  ignored: readonly Location[],
  signal: AbortSignal | undefined,
): Promise<string[]> {
  if (!/(^|[/{,])\.\.[/},]/.test(glob)) return walkDown(root, glob, ignored, signal);
  // fast-glob would fold `..` as text, so each way up is taken first.
  const found = expand(glob).map((each) => {
    const [, up = '', rest = ''] = /^((?:.*\/)?\.\.\/)?(.*)$/s.exec(each) ?? [];
    const start = resolvePath(up, root);
    return rest && existsSync(start) ? walkDown(start, rest, ignored, signal) : Promise.resolve([]);
  });
  return (await Promise.all(found)).flat();
}

async function walkDown(
  root: string,
  glob: string,
  ignored: readonly Location[],
  signal: AbortSignal | undefined,
): Promise<string[]> {
  const isWanted = defaultFilter(glob);
  const { globs, hasPath, hasAllOf } = exclusions(ignored, root);

  // fast-glob would read hidden and ignored folders only to drop what they hold, and follow a link loop until the system
  // refuses. So it is shown folders without all those.
  async function list(folder: string): Promise<Dirent[]> {
    signal?.throwIfAborted();
    if (hasAllOf(folder)) return [];
    requireTextName(folder);
    const kept: Dirent[] = [];
    for (const entry of (await readdir(folder, { withFileTypes: true }).catch(emptyIfAbsent)).filter(isWanted))
      if (!entry.isSymbolicLink() || !(await leadsBack(join(folder, entry.name), root))) kept.push(entry);
    return kept;
  }
  const matches = await matchFiles(root, glob, globs, list).catch(emptyIfAbsent);
  return matches.filter((file) => !hasPath(file));
}

/** Node lists a name that is not UTF-8 with replacement characters, and nothing is at that path. */
export function requireTextName(file: string): void {
  if (file.includes('\ufffd') && !existsSync(file))
    throw new ScanError(
      'INVALID_FILE_NAME',
      `The name of ${file} is not UTF-8, so no string is its path. Rename it, or leave it out with the option "ignore".`,
      { file },
    );
}

/** A pattern that names a missing folder, or takes a file for one, matches nothing. */
function emptyIfAbsent(error: unknown): never[] {
  if (isAbsence(error)) return [];
  throw error;
}

/** Whether a link points at or above a folder that the walk went through to reach it. */
async function leadsBack(link: string, root: string): Promise<boolean> {
  // fast-glob itself passes over a link that cannot be resolved.
  const target = await realpath(link).catch(() => undefined);
  if (target === undefined) return false;
  for (let folder = dirname(link); ; folder = dirname(folder)) {
    if (isWithin(target, await realpath(folder))) return true;
    if (isSamePath(folder, root) || folder === dirname(folder)) return false;
  }
}
