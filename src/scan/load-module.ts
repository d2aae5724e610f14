import { pathToFileURL } from 'node:url';
import { invalidArgument } from '../model/errors.js';
import { type ClassLoader, fileLoader } from './class-loader.js';
import { loadFailure } from './load-errors.js';
import { type ExportedClass, exportedClasses } from './module-exports.js';

/**
 * Runs one file, through the option `load` if there is one. Its exports are boxed, since they may include a `then`.
 * @throws A `ScanError` that names the file.
 */
export async function loadModule(file: string, load: ClassLoader | undefined): Promise<{ exports: unknown }> {
  try {
    const exports = await (load ? load(pathToFileURL(file).href) : (await fileLoader())(file));
    if (load && exports === undefined) throw invalidArgument('"load" returned undefined, not the module\'s exports.');
    return { exports };
  } catch (cause) {
    throw loadFailure(file, cause, load !== undefined);
  }
}

/** As {@link loadModule}, for the classes that the file exports. */
export async function loadClasses(file: string, load: ClassLoader | undefined): Promise<ExportedClass[]> {
  const { exports } = await loadModule(file, load);
  try {
    return exportedClasses(exports, file);
  } catch (cause) {
    // An export may be a getter.
    throw loadFailure(file, cause, load !== undefined);
  }
}
