import { pathToFileURL } from 'node:url';
import { codeOf } from '../files/arguments.js';
import type { FoundFile } from '../files/find-files.js';
import { importDirectly, type Loaded, meansOfLoading, moduleOf, nativeImport, requireFrom } from './import-file.js';
import { noteFailure, withRepeatedFailure } from './repeated-failures.js';

/** For each file, its exports if it has run, or the URL to import if it is linked. One that is missing is neither. */
export type Linked = ReadonlyMap<string, Loaded | string>;

const LINKED = 'annolens: linked';
/** If a file exports `then` too, which `import()` would call, the two clash and nothing links. */
const THEN = moduleOf('export let then');
const quote = JSON.stringify;
/** Modules being read at once. Each holds files open for itself and its imports, and a process may be allowed 256. */
const BATCH = 32;

/**
 * The files to link together. An ES module waits for the CommonJS before it to run: if it failed to link, Node could
 * no longer `require` its imports.
 */
export function batchAt(files: readonly FoundFile[], start: number): string[] {
  const batch = files.slice(start, start + BATCH).map(({ file }) => file);
  // From surely CommonJS to surely not.
  const ranks = batch.map((file) => (/\.c[jt]s$/.test(file) ? 0 : /\.m[jt]s$/.test(file) ? 2 : 1));
  const end = ranks.findIndex((rank, index) => rank > (ranks[index - 1] ?? rank));
  return end < 0 ? batch : batch.slice(0, end);
}

/**
 * Reads, parses and links files side by side, which is the slow part of importing them. Imports that ran side by side
 * would race. The files become the static imports of one module, behind a gate that throws before any of them runs.
 * @param mayRun Opens the gate if all are CommonJS. No top-level `await` can then let one overtake another.
 */
export async function linkAhead(files: readonly string[], mayRun: boolean): Promise<Linked> {
  // Bun does not keep linking and running apart in this way.
  if ((await meansOfLoading()) !== 'runtime' || 'bun' in process.versions) return new Map();
  const urls = files.map((file) => pathToFileURL(file).href);
  const runnable = mayRun && files.every((file) => /\.c?js$/.test(file)) ? files : [];
  const stars = [THEN, ...urls].map((url) => `export*from"${url}";`).join('');
  const batch = moduleOf(stars + listOf(urls.slice(0, runnable.length)));
  const root = moduleOf(`import${quote(gateFor(runnable))};import{then,list}from${quote(batch)};export{list}`);
  const outcome = await withRepeatedFailure(undefined, () =>
    nativeImport(root).catch((error: unknown) => (error === LINKED ? LINKED : Promise.reject(error))),
  ).catch(() => undefined);

  if (outcome === LINKED) return new Map(files.map((file, index) => [file, urls[index] ?? '']));
  if (outcome)
    return new Map(files.map((file, index) => [file, { exports: (outcome as { list: unknown[] }).list[index] }]));
  // Each by itself, since Node cannot `require` a module that is left half linked. A failure shows at its file's turn.
  const singles = files.length > 1 ? await Promise.all(files.map((file) => linkAhead([file], false))) : [];
  return new Map(singles.flatMap((linked) => [...linked]));
}

/**
 * Runs a file that was linked ahead. Node fails an assertion if it is CommonJS and has left the cache of `require` since,
 * as when an earlier module required it and it threw. An `import` would have run it anew, through `require`.
 */
export function importLinked(url: string, file: string): Promise<Loaded> {
  return importDirectly(url).catch((error: unknown) => {
    if (codeOf(error) !== 'ERR_INTERNAL_ASSERTION') throw error;
    noteFailure(error);
    try {
      return { exports: requireFrom(file, file) };
    } catch (real) {
      noteFailure(error, real);
      throw real;
    }
  });
}

function listOf(urls: readonly string[]): string {
  const imports = urls.map((url, index) => `import*as m${index} from"${url}";`);
  return `${imports.join('')}export const list=[${urls.map((_url, index) => `m${index}`).join()}]`;
}

/** By the time that the gate runs, Node has put each linked CommonJS file in the cache of `require`. */
function gateFor(files: readonly string[]): string {
  return moduleOf(
    `import{createRequire}from"node:module";const files=${quote(files)};` +
      `const cache=files[0]&&createRequire(files[0]).cache;if(!cache||files.some(file=>!cache[file]))throw"${LINKED}"`,
  );
}
