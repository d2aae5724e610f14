import { chmod, mkdir, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeOf } from '../files/arguments.js';
import { renamePatiently } from '../files/file-task.js';
import type { Class } from '../model/class.js';
import { showClass } from '../model/print.js';
import { renderIndex } from '../scan/render-index.js';
import { definitionOf } from '../static/definitions.js';
import { decode } from '../static/syntax/source-file.js';
import { refuseNamesakes, typesFor } from './namesakes.js';
import { isFactory, placeOf } from './places.js';
import { carries, type Entry, isExported, type Session } from './session.js';
import { count } from './text.js';

/** With the line ends that it was written with, since git may have checked it out with Windows'. */
async function readIndex(file: string): Promise<string | undefined> {
  try {
    return decode(await readFile(file)).replaceAll('\r\n', '\n');
  } catch (cause) {
    if (codeOf(cause) === 'ENOENT') return undefined;
    throw new Error(`Cannot read ${file}: ${(cause as Error).message}`, { cause });
  }
}

/** In one step, so that a watcher or an interrupted run never sees half of it. A link and the file's mode stay. */
async function replaceFile(path: string, text: string, exists: boolean): Promise<void> {
  const file = exists ? await realpath(path) : path;
  const draft = `${file}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(draft, text);
    if (exists) await chmod(draft, (await stat(file)).mode);
    await renamePatiently(draft, file);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    throw new Error(`Cannot write ${path}: ${(cause as Error).message}`, { cause });
  }
}

export async function writeIndex(session: Session): Promise<void> {
  const { invocation, terminal } = session;
  const { out, operands, strategy, check } = invocation;
  const outFile = resolve(out);
  const before = await readIndex(outFile);
  const [firstLine = ''] = renderIndex([], { outFile }).split('\n');
  if (before?.trim() && !before.includes(firstLine))
    throw new Error(`${out} is not an index that annolens wrote. Choose another --out, or delete it.`);

  const types = await session.types();
  const seen = new Set<Class>();
  const include = (entry: Entry): boolean => {
    if (definitionOf(entry.value)?.isMade) {
      if (!seen.has(entry.value))
        terminal.note(`${placeOf(entry.value)}: code makes ${entry.exportName}, so the index has it only with --run.`);
      seen.add(entry.value);
      return false;
    }
    seen.add(entry.value);
    try {
      return !types.length || typesFor(entry.value, types).some((type) => carries(entry, type, strategy));
    } catch (error) {
      // An index could not import it in any case.
      if (!isExported(entry) && codeOf(error) === 'NOT_STATIC') return false;
      throw error;
    }
  };
  // A stale index may import what is gone.
  const found = await session.classes(operands, include, [pathToFileURL(outFile)]);
  session.reportUnknowns();
  if (session.hasFailed)
    return terminal.note(`${out} was ${check ? 'not checked' : 'not written'}, since the list may lack a class.`);
  const matches = found.filter(({ value }) => types.length || !isFactory(value));
  for (const { value } of matches.filter((entry) => !isExported(entry)))
    terminal.note(`${placeOf(value)}: ${showClass(value)} is not exported, so the index leaves it out.`);
  const entries = matches.filter(isExported);
  if (!entries.length) refuseNamesakes(seen, types);
  const text = renderIndex(entries, { outFile });
  const classes = count(entries.length, 'class', 'classes');
  if (text === before) return terminal.print([`${out} is up to date, with ${classes}.`]);
  if (check)
    throw new Error(`${out} is ${before === undefined ? 'missing' : 'stale'}. Run the same command without --check.`);
  await replaceFile(outFile, text, before !== undefined);
  terminal.print([`Wrote ${out}, with ${classes}.`]);
}
