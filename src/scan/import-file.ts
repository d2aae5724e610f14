import { readFileSync } from 'node:fs';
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

/** `import()` would call an exported `then`, and wait for it. A module in between does not. */
const boxOf = (url: string): string =>
  `data:text/javascript,import*as exports from"${url.replace(/[%#?]/g, encodeURIComponent)}";export{exports}`;

/** The word, except in a call of the method, or an escape that could spell it. */
const NAMES_THEN = /\bthen\b(?<!\.then(?=\())|\\[ux]/;
/** `export *`, and the forms of it that Node detects in CommonJS. */
const EXPORTS_ALL = /\bexport\s*[*/]|__export|(?:\bexports?\s*=|\.\.\.)\s*require\b|\)\s*\.forEach\s*\(\s*function\b/;

/** A box adds half to the time of an import, and reading the source a tenth. A needless yes costs only that time. */
function mayExportThen(file: string): boolean {
  // Bun exports whatever a CommonJS file has set, however it did so.
  if ('bun' in process.versions) return true;
  try {
    const source = readFileSync(file, 'latin1');
    return NAMES_THEN.test(source) || EXPORTS_ALL.test(source);
  } catch {
    return true;
  }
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

/** Runs a file, given its absolute path. */
export async function importFile(file: string): Promise<Loaded> {
  const how = await meansOfLoading();
  if (how === 'require') return { exports: requireFrom(file, file) };
  const url = pathToFileURL(file).href;
  if (how === 'runtime' && mayExportThen(file)) return (await nativeImport(boxOf(url))) as Loaded;
  return { exports: await nativeImport(url) };
}
