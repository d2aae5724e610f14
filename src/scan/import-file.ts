import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** A module's exports. They are boxed, since a promise would take any with a `then` for another promise. */
export interface Loaded {
  readonly exports: unknown;
}

export async function nativeImport(url: string): Promise<unknown> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ url);
}

/** Shaped like the result of `import`. */
export function requireFrom(importer: string, specifier: string): unknown {
  const exports: unknown = createRequire(importer)(specifier);
  return { default: exports, 'module.exports': exports };
}

/** The URL of a module with this source. */
const moduleOf = (source: string): string => `data:text/javascript,${source.replace(/[%#?]/g, encodeURIComponent)}`;

/** `import()` would call an exported `then`, and wait for it. A module in between does not. */
const boxOf = (url: string): string => moduleOf(`import*as exports from"${url}";export{exports}`);

const LINKED = 'annolens: linked';
const GATE = moduleOf(`export let then; throw '${LINKED}'`);

/**
 * Reads, parses and links modules side by side, and runs none: they stand behind a first import that throws.
 * @returns False if one does not link, or exports `then`, which clashes with that of the first import.
 */
async function link(urls: readonly string[]): Promise<boolean> {
  const all = moduleOf([GATE, ...urls].map((url) => `export*from"${url}";`).join(''));
  return (await nativeImport(moduleOf(`import{then}from${JSON.stringify(all)}`)).catch((error) => error)) === LINKED;
}

/**
 * What loads modules here. Jest runs CommonJS in a sandbox with `require` alone, which gives the classes that the test
 * itself sees. A tool that has put its own `import` in the place of the runtime's must be given every file directly.
 */
type Means = 'require' | 'tool' | 'runtime';

// Found out once for this copy of the package; what runs it does not change.
let means: Promise<Means> | undefined;

/** Vite rewrites the call, and a sandbox has a realm of its own. */
const isRuntimesImport = (): boolean => /\bimport\(/.test(String(nativeImport)) && pathToFileURL instanceof Function;

export function meansOfLoading(): Promise<Means> {
  const canImport = (url: string): Promise<boolean> => nativeImport(url).then(Boolean, () => false);
  return (means ??= canImport('node:path').then(async (can) =>
    !can ? 'require' : isRuntimesImport() && (await canImport(boxOf('node:path'))) ? 'runtime' : 'tool',
  ));
}

// The URL of each file that has been linked and has no `then`, until it is imported.
const linked = new Map<string, string>();

/** Does the slow part of importing some files at once. Imports that ran side by side would race. */
export async function linkAhead(files: readonly string[]): Promise<void> {
  // Bun does not keep linking and running apart in this way.
  if ((await meansOfLoading()) !== 'runtime' || 'bun' in process.versions) return;
  const urls = files.map((file) => [file, pathToFileURL(file).href] as const);
  if (await link(urls.map(([, url]) => url))) for (const [file, url] of urls) linked.set(file, url);
  // Node cannot `require` a module that is left half linked.
  else if (files.length > 1) await Promise.all(files.map((file) => linkAhead([file])));
}

/** Runs a file, given its absolute path. */
export async function importFile(file: string): Promise<Loaded> {
  const url = linked.get(file) ?? pathToFileURL(file).href;
  const how = await meansOfLoading();
  if (how === 'require') return { exports: requireFrom(file, file) };
  if (linked.delete(file) || how === 'tool') return { exports: await nativeImport(url) };
  return (await nativeImport(boxOf(url))) as Loaded;
}
