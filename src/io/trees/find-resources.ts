import { checkOptions } from '../../files/arguments.js';
import { FIND_RULES, type FindOptions, type Locations } from '../../files/find-options.js';

/**
 * The files in some folders or matching some patterns, by the path rules of `scanClasses`. Files of every kind count,
 * and none is opened. Hidden files and `node_modules` are left out unless a location names them.
 * @returns Absolute paths, each once, frozen, and in the same order on every run and platform.
 * @throws A `ScanError` with the code `NO_FILES_MATCHED`, unless `allowEmpty` is set.
 * @example
 * const migrations = await findResources('migrations/*.sql', { cwd: new URL('.', import.meta.url) });
 * @category Files
 */
export async function findResources(locations: Locations, options: FindOptions = {}): Promise<readonly string[]> {
  checkOptions('findResources', options, FIND_RULES);
  // Imported here so that the rest of this entry point does not load fast-glob.
  const { findFiles } = await import('../../files/find-files.js');
  return Object.freeze((await findFiles(locations, options)).map(({ file }) => file));
}
