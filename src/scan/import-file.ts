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
export const moduleOf = (source: string): string =>
  `data:text/javascript,${source.replace(/[%#?]/g, encodeURIComponent)}`;

/** `import()` would call an exported `then`, and wait for it. A module in between does not. */
const boxOf = (url: string): string => moduleOf(`import*as exports from"${url}";export{exports}`);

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

/** For a module that is known to export no `then`, or a tool that cannot be kept from calling it. */
export async function importDirectly(url: string): Promise<Loaded> {
  return { exports: await nativeImport(url) };
}

/** Runs a file, given its absolute path. */
export async function importFile(file: string): Promise<Loaded> {
  const how = await meansOfLoading();
  if (how === 'require') return { exports: requireFrom(file, file) };
  const url = pathToFileURL(file).href;
  return how === 'tool' ? importDirectly(url) : ((await nativeImport(boxOf(url))) as Loaded);
}
