import { checkOptions } from '../files/arguments.js';
import { findFiles } from '../files/find-files.js';
import type { Locations } from '../files/find-options.js';
import { Catalog } from './catalog.js';
import { classSelection } from './class-selection.js';
import { loadClasses } from './load-module.js';
import { MODULE_FILES } from './module-files.js';
import { SCAN_RULES, type ScanOptions } from './scan-options.js';
import type { ScannedClass } from './scanned-class.js';
import { awaitingModules } from './stuck-loads.js';
import { visitFiles } from './visit-files.js';

/**
 * Imports the modules in some folders or matching some patterns, and lists the classes that they export. **This runs
 * the code of every module found**, whatever the filters say.
 *
 * Each class is listed once, under a file that is not an `index` if there is one. The list is frozen and ordered by
 * file, then by export name, alike on every run and platform. The modules run one by one, in that order.
 * @throws A {@link ScanError} if no file matches, or for the first module in file order that fails to load.
 * @example
 * const services = await scanClasses('services', { cwd: new URL('.', import.meta.url), include: annotatedWith(Service) });
 * @category Scanning
 */
export async function scanClasses(locations: Locations, options: ScanOptions = {}): Promise<readonly ScannedClass[]> {
  checkOptions('scanClasses', options, SCAN_RULES);
  const isSelected = classSelection(options);
  const files = await findFiles(locations, options, MODULE_FILES);
  const catalog = new Catalog();
  const awaiting = awaitingModules();
  // Nothing is imported ahead. Even linking shows: it fills the cache of `require`, and fixes a built-in's exports.
  await visitFiles(files, options, async ({ file, name }) => {
    catalog.add({ file, name }, await loadClasses(file, options.load, awaiting));
  });
  return Object.freeze(catalog.entries().filter(isSelected));
}
