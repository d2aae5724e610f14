import type { Dirent, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fastGlob from 'fast-glob';
import { LETTER_CASE } from './globs.js';
import { withAncestors } from './paths.js';

/** Reads a folder. What it leaves out is neither matched nor entered. */
type List = (folder: string) => Promise<Dirent[]>;

/** The absolute paths of the files below `cwd` that match `glob` and none of `ignore`. Some may come twice. */
export async function matchFiles(cwd: string, glob: string, ignore: string[], list: List): Promise<string[]> {
  const tasks = fastGlob.generateTasks(glob, LETTER_CASE);
  const found = tasks.map(({ positive }) => matchByLevel(positive, { ...LETTER_CASE, cwd, ignore }, list));
  return (await Promise.all(found)).flat().map((match) => resolve(cwd, match));
}

/**
 * fast-glob's own asynchronous walk waits on timers that a test can stop. So its blocking walk is run on listings that
 * are in memory, and each run tells which folders to read for the next.
 * @param globs They all start from one folder.
 */
async function matchByLevel(globs: string[], options: fastGlob.Options, list: List): Promise<string[]> {
  const found: string[][] = [];
  const shown = new Map<string, Dirent[]>();
  for (;;) {
    const unread: string[] = [];
    const show = (path: string): Dirent[] => {
      const folder = resolve(path);
      if (!shown.has(folder)) unread.push(folder);
      return shown.get(folder) ?? [];
    };
    // Of the overloads of `readdirSync`, fast-glob calls only the one with file types.
    found.push(fastGlob.sync(globs, { ...options, fs: { readdirSync: show as unknown as typeof readdirSync } }));
    if (unread.length === 0) return found.flat();

    // Only the way to the unread folders is shown again, so that no file is matched twice.
    const onTheWay = new Set(unread.flatMap(withAncestors));
    for (const [folder, entries] of shown) {
      const ahead = entries.filter((entry) => !entry.isFile() && onTheWay.has(join(folder, entry.name)));
      if (ahead.length > 0) shown.set(folder, ahead);
      else shown.delete(folder);
    }
    await Promise.all(unread.map(async (folder) => shown.set(folder, await list(folder))));
  }
}
