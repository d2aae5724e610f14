import { pathToFileURL } from 'node:url';
import { invalidArgument } from '../model/errors.js';
import { hasMethods } from '../files/arguments.js';
import type { ClassLoader } from './class-loader.js';
import { importFile, type Loaded, meansOfLoading } from './import-file.js';
import { loadFailure } from './load-errors.js';
import { type ExportedClass, exportedClasses } from './module-exports.js';
import { withRepeatedFailure } from './repeated-failures.js';
import { unlessStuck } from './stuck-loads.js';

/**
 * Runs one file, through the option `load` if there is one.
 * @param awaiting The modules whose top-level `await` is waiting for this.
 * @throws A `ScanError` that names the file.
 */
export async function loadModule(
  file: string,
  load: ClassLoader | undefined,
  awaiting: readonly string[] = [],
): Promise<Loaded> {
  try {
    const callsThen = load !== undefined || (await meansOfLoading()) === 'tool';
    const start = (): Promise<Loaded> => (load ? loadWith(load, file) : importFile(file));
    return await withRepeatedFailure(file, () => unlessStuck(start(), file, awaiting, callsThen));
  } catch (cause) {
    throw loadFailure(file, cause, load !== undefined);
  }
}

async function loadWith(load: ClassLoader, file: string): Promise<Loaded> {
  const result = load(pathToFileURL(file).href);
  // A loader that calls `require` returns the exports themselves, and `then` may be one.
  const exports = hasMethods(result, 'then', 'catch') ? await result : result;
  if (exports === undefined) throw invalidArgument('"load" returned undefined, not the module\'s exports.');
  return { exports };
}

/** As {@link loadModule}, for the classes that the file exports. */
export async function loadClasses(
  file: string,
  load: ClassLoader | undefined,
  awaiting?: readonly string[],
): Promise<ExportedClass[]> {
  const { exports } = await loadModule(file, load, awaiting);
  try {
    return exportedClasses(exports, file);
  } catch (cause) {
    // An export may be a getter.
    throw loadFailure(file, cause, load !== undefined);
  }
}
