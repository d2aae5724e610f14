import { join } from 'node:path';
import { toPath } from './arguments.js';
import type { FindOptions, Locations } from './find-options.js';
import { isDynamic } from './globs.js';
import { isIgnored } from './left-out.js';
import { locate, type Location } from './locations.js';
import { compareText, relativeName } from './paths.js';
import { ScanError } from './scan-error.js';
import { programSpelling } from './spelling.js';
import { requireTextName, walk } from './walk.js';

export interface FoundFile {
  readonly file: string;
  /** From `cwd`, with forward slashes. */
  readonly name: string;
}

/** Narrows the matches of folders and patterns. A file that is named outright is always taken. */
export interface Selection {
  /** What such files are called, and what is left out, for a message. */
  readonly noun: string;
  readonly omitted: string;
  accepts(file: string, glob: string): boolean;
  /** Whether another match stands for this one. */
  isShadowed(file: string, all: ReadonlySet<string>): boolean;
}

const EVERY_FILE: Selection = {
  noun: 'file',
  omitted: 'hidden files and node_modules',
  accepts: () => true,
  isShadowed: () => false,
};

/** The files at some locations, each once, ordered by name. */
export async function findFiles(
  locations: Locations,
  options: FindOptions,
  selection: Selection = EVERY_FILE,
): Promise<FoundFile[]> {
  const { signal, allowEmpty } = options;
  signal?.throwIfAborted();
  const spell = programSpelling();
  const cwd = spell(toPath(options.cwd ?? '.', 'The option "cwd"'));
  const locateAll = (given: Locations, ignoring: boolean): Promise<Location[]> =>
    Promise.all(
      [given].flat().map(async (each) => {
        const location = await locate(each, cwd, ignoring);
        return { ...location, path: spell(location.path) };
      }),
    );
  const wanted = await locateAll(locations, false);
  const ignored = [...(await locateAll(options.ignore ?? [], true)), ...wanted.filter(({ negated }) => negated)];

  const named: string[] = [];
  const files = new Set<string>();
  const missing: string[] = [];
  for (const { kind, path, glob } of wanted.filter(({ negated }) => !negated)) {
    if (kind === 'missing' || (kind === 'pattern' && !isDynamic(glob))) missing.push(join(path, glob));
    else if (kind === 'file') named.push(path);
    else
      for (const file of await walk(path, glob || '**/*', ignored, signal))
        if (selection.accepts(file, glob)) files.add(spell(file));
  }
  signal?.throwIfAborted();

  const found = new Set([
    ...named.filter((file) => !isIgnored(file, ignored)),
    ...[...files].filter((file) => !selection.isShadowed(file, files)),
  ]);
  for (const file of found) requireTextName(file);
  if (!allowEmpty && (found.size === 0 || missing.length > 0)) {
    const list = (given: Locations): string =>
      [given]
        .flat()
        .map((each) => `"${String(each)}"`)
        .join(', ') || '[]';
    const ignoring = options.ignore === undefined ? '' : `, ignoring ${list(options.ignore)}`;
    const problem = missing.length > 0 ? `Nothing is at ${missing.join(', ')}` : `No ${selection.noun} was found`;
    const hint = missing.length > 0 ? '' : ` The search leaves out ${selection.omitted}.`;
    throw new ScanError(
      'NO_FILES_MATCHED',
      `${problem}, looking for ${list(locations)} in ${cwd}${ignoring}.${hint} ` +
        'Check the locations and the option "cwd", or pass { allowEmpty: true }.',
    );
  }
  return (
    [...found]
      .map((file) => ({ file, name: relativeName(cwd, file) }))
      // Some file systems store accents decomposed, which would sort elsewhere.
      .map((entry) => ({ entry, key: entry.name.normalize() }))
      .sort((a, b) => compareText(a.key, b.key) || compareText(a.entry.name, b.entry.name))
      .map(({ entry }) => entry)
  );
}
