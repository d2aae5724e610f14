import { checkOptions } from '../files/arguments.js';
import { findFiles, type FoundFile } from '../files/find-files.js';
import type { Locations } from '../files/find-options.js';
import { Catalog } from './catalog.js';
import { classSelection } from './class-selection.js';
import { loadClasses } from './load-module.js';
import type { ExportedClass } from './module-exports.js';
import { MODULE_FILES } from './module-files.js';
import { SCAN_RULES, type ScanOptions } from './scan-options.js';
import type { ScannedClass } from './scanned-class.js';
import { visitFiles } from './visit-files.js';

/**
 * Modules being loaded at once. Each holds files open for itself and its imports, and a process may be allowed as few
 * as 256. Node gets through whole batches faster than through a pool that is topped up one by one.
 */
const BATCH = 32;

/**
 * Imports the modules in some folders or matching some patterns, and lists the classes that they export. **This runs
 * the code of every module found**, whatever the filters say.
 *
 * Each class is listed once, under a file that is not an `index` if there is one. The list is frozen and ordered by
 * file, then by export name, alike on every run and platform. The modules themselves run in no fixed order.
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
  let batch: Promise<ExportedClass[]>[] = [];
  await visitFiles(files, options, async (found: FoundFile, index) => {
    if (index % BATCH === 0) {
      batch = files.slice(index, index + BATCH).map(({ file }) => loadClasses(file, options.load));
      void Promise.allSettled(batch);
    }
    catalog.add(found, (await batch[index % BATCH]) ?? []);
  });
  return Object.freeze(catalog.entries().filter(isSelected));
}
