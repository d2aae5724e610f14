import { type Dirent, readdir as nodeReaddir } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import fastGlob from 'fast-glob';
import { codeOf } from '../files/arguments.js';
import type { Location } from '../files/locations.js';
import { isWithin, withSlashes } from '../files/paths.js';

/** The absolute paths of the files that a glob matches below a folder, in no particular order. */
export async function walk(
  root: string,
  glob: string,
  ignored: readonly Location[],
  signal: AbortSignal | undefined,
): Promise<string[]> {
  const skipsPackages = !glob.includes('node_modules');
  const ignoredPaths = ignored.filter(({ kind }) => kind !== 'pattern').map(({ path }) => path);

  async function list(folder: string): Promise<Dirent[]> {
    signal?.throwIfAborted();
    if (ignoredPaths.some((path) => isWithin(path, folder))) return [];
    const kept: Dirent[] = [];
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(emptyIfFile)) {
      if (skipsPackages && entry.name === 'node_modules') continue;
      if (!entry.isSymbolicLink() || !(await leadsBack(join(folder, entry.name), root))) kept.push(entry);
    }
    return kept;
  }
  // fast-glob follows a link loop until the system refuses, so it gets folders with such links left out.
  const listForGlob = (folder: string, _options: unknown, done: (error: unknown, entries?: Dirent[]) => void): void =>
    void list(resolve(folder)).then((entries) => done(null, entries), done);

  const matches = await fastGlob(glob, {
    cwd: root,
    ignore: ignored.flatMap((location) => ignoreGlobs(location, root)),
    // Of the overloads of `readdir`, fast-glob calls only the one with file types.
    fs: { readdir: listForGlob as unknown as typeof nodeReaddir },
  }).catch(emptyIfFile);
  return matches.map((match) => join(root, match)).filter((file) => !ignoredPaths.some((path) => isWithin(path, file)));
}

/** The files that are not left out. Only fast-glob can apply a pattern, so it is asked about their folders. */
export async function withoutIgnored(files: readonly string[], ignored: readonly Location[]): Promise<string[]> {
  if (ignored.length === 0) return [...files];
  const kept = new Set<string>();
  for (const folder of new Set(files.map((file) => dirname(file))))
    for (const file of await walk(folder, '{*,.*}', ignored, undefined)) kept.add(file);
  return files.filter((file) => kept.has(file));
}

/** Whether a glob has any special character, or is only a path. */
export function isDynamic(glob: string): boolean {
  return fastGlob.isDynamicPattern(glob);
}

/** A pattern that takes a file for a folder matches nothing. */
function emptyIfFile(error: unknown): never[] {
  if (codeOf(error) === 'ENOTDIR') return [];
  throw error;
}

/** Whether a link points at or above a folder that the walk went through to reach it. */
async function leadsBack(link: string, root: string): Promise<boolean> {
  // fast-glob itself passes over a link that cannot be resolved.
  const target = await realpath(link).catch(() => undefined);
  if (target === undefined) return false;
  for (let folder = dirname(link); ; folder = dirname(folder)) {
    if (isWithin(target, await realpath(folder))) return true;
    if (folder === root || folder === dirname(folder)) return false;
  }
}

/** An ignored pattern as fast-glob takes it. One that matches a folder leaves out all below it. */
function ignoreGlobs({ kind, path, glob, floats }: Location, root: string): string[] {
  if (kind !== 'pattern') return [];
  const globs = [`${escape(withSlashes(path)).replace(/\/$/, '')}/${glob}`];
  // Only a relative pattern saves fast-glob from reading the folders that it matches.
  if (floats || path === root || (glob.startsWith('**/') && isWithin(path, root))) globs.push(glob);
  return globs.flatMap((each) => [each, `${each}/**`]);
}

/** fast-glob's own `escapePath` leaves quotes and commas, which brace expansion then eats. */
function escape(path: string): string {
  return path.replace(/[!"#$&'()*+,?@[\\\]^`{|}]/g, '\\$&');
}
