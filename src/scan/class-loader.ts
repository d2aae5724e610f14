import { statSync } from 'node:fs';
import Module from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { invalidArgument } from '../model/errors.js';
import { show } from '../files/arguments.js';
import { programSpelling } from '../files/spelling.js';
import { meansOfLoading, nativeImport, requireFrom } from './import-file.js';

/**
 * Loads a module and returns its exports, or a promise of them. `(s) => import(s)` is one, and resolves from the file
 * that it is written in.
 * @category Loading classes
 */
export type ClassLoader = (specifier: string) => unknown;

/** The file in the working directory that packages are resolved from. It need not exist. */
export const IMPORTER = '[annolens]';

/** Node has no public way to import from another folder, and `require.resolve` picks a package's CommonJS classes. */
function importFrom(importer: string, specifier: string): unknown {
  // `_compile` is what every require hook calls, but has no declared type.
  const module = new Module(importer) as Module & { _compile(code: string, file: string): void; exports: ClassLoader };
  module._compile('module.exports = (specifier) => import(specifier);', importer);
  return module.exports(specifier);
}

/** Refuses `data:`, `https:` and the like, by which a name alone could bring its own code. */
export function checkProtocol(specifier: string): void {
  // The URL parser, as the loaders use it, sees through spaces and letter case. One letter is a Windows drive.
  const protocol = URL.canParse(specifier) ? new URL(specifier).protocol : '';
  if (protocol.length > 2 && protocol !== 'file:' && protocol !== 'node:')
    throw invalidArgument(`Refusing to load ${show(specifier)}. Use a path, a package name, or a file: or node: URL.`);
}

/** The file that the default loader takes a specifier for, or `undefined` for a package or a built-in module. */
export function fileOf(specifier: string): string | undefined {
  if (/^file:/i.test(specifier)) return programSpelling()(fileURLToPath(specifier));
  const path = programSpelling()(resolve(specifier));
  if (isAbsolute(specifier) || /^\.\.?([/\\]|$)/.test(specifier)) return path;
  // The qualified names of a scan have no leading `./`.
  return /\.\w+$/.test(specifier) && statSync(path, { throwIfNoEntry: false })?.isFile() ? path : undefined;
}

async function defaultClassLoader(specifier: string): Promise<unknown> {
  if (typeof specifier !== 'string' || specifier === '')
    throw invalidArgument(`A class loader takes a path, a package name or a URL, but got ${show(specifier)}.`);
  checkProtocol(specifier);
  const file = fileOf(specifier);
  const importer = join(programSpelling()(process.cwd()), IMPORTER);
  if ((await meansOfLoading()) === 'require') return requireFrom(importer, file ?? specifier);
  if (/^(file|node):/i.test(specifier)) return nativeImport(specifier);
  return file === undefined ? importFrom(importer, specifier) : nativeImport(pathToFileURL(file).href);
}

/**
 * The loader that {@link forName} uses by default. It imports paths and packages from the working directory, as it is
 * at each call. A path is not URL-encoded, and may lack the leading `./`, as the qualified names of a scan do. Where
 * there is no `import()`, as in Jest's CommonJS mode, it uses `require`.
 * @category Loading classes
 */
export function getDefaultClassLoader(): (specifier: string) => Promise<unknown> {
  return defaultClassLoader;
}
