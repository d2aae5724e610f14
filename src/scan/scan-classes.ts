import { pathToFileURL } from 'node:url';
import { definitionOfType, recordOfUse } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { isClass } from '../store/class-records.js';
import { checkOptions, hasMethods, show } from './arguments.js';
import { Catalog } from './catalog.js';
import { fileLoader } from './class-loader.js';
import { findFiles, type FoundFile } from './find-files.js';
import type { Locations } from './find-options.js';
import { loadFailure } from './load-errors.js';
import { type ExportedClass, exportedClasses } from './module-exports.js';
import { MODULE_FILES } from './module-files.js';
import { SCAN_RULES, type ScanOptions } from './scan-options.js';
import type { ClassFilter, ScannedClass } from './scanned-class.js';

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
  const include = options.include && anyOf('include', options.include);
  const exclude = anyOf('exclude', options.exclude ?? []);
  const files = await findFiles(locations, options, MODULE_FILES);
  const entries = await untilAborted(options.signal, () => loadAll(files, options));
  return Object.freeze(entries.filter((entry) => (!include || include(entry)) && !exclude(entry)));
}

async function loadAll(files: readonly FoundFile[], options: ScanOptions): Promise<ScannedClass[]> {
  const { load, onError, onProgress, signal } = options;
  const loadFile = load ? (file: string) => load(pathToFileURL(file).href) : await fileLoader();
  // Never rejects, since it may settle long before its turn comes.
  const classesIn = async ({ file }: FoundFile): Promise<ExportedClass[] | { cause: unknown }> => {
    try {
      const loaded = await loadFile(file);
      if (load && loaded === undefined) throw invalidArgument('"load" returned undefined, not the module\'s exports.');
      return exportedClasses(loaded, file);
    } catch (cause) {
      return { cause };
    }
  };

  // Results are taken in file order, so that callbacks and the first failure do not depend on timing.
  const catalog = new Catalog();
  let batch: ReturnType<typeof classesIn>[] = [];
  for (const [index, found] of files.entries()) {
    if (index % BATCH === 0) batch = files.slice(index, index + BATCH).map(classesIn);
    const result = await batch[index % BATCH];
    signal?.throwIfAborted();
    if (Array.isArray(result)) catalog.add(found, result);
    else {
      const error = loadFailure(found.file, result?.cause, load !== undefined);
      if (!onError) throw error;
      await onError(error);
    }
    if (onProgress) await onProgress(Object.freeze({ file: found.file, done: index + 1, total: files.length }));
    signal?.throwIfAborted();
  }
  return catalog.entries();
}

/** Rejects on abort even while a module hangs in a top-level `await`. */
function untilAborted<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  if (!signal) return work();
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const onAbort = (): void => reject(signal.reason);
    signal.addEventListener('abort', onAbort, { once: true });
    work()
      .finally(() => signal.removeEventListener('abort', onAbort))
      .then(resolve, reject);
  });
}

function anyOf(option: string, given: ClassFilter | readonly ClassFilter[]): ClassFilter {
  const filters = [given].flat();
  const remedy = 'Use annotatedWith(Type), assignableTo(Class), or a function that returns true or false at once.';
  for (const filter of filters)
    if (definitionOfType(filter) || recordOfUse(filter) || (isClass(filter) && /^class\b/.test(String(filter))))
      throw invalidArgument(`The option "${option}" was given ${show(filter)}, which is no filter. ${remedy}`);
  return (entry) =>
    filters.some((filter) => {
      const answer: unknown = filter(entry);
      // A promise is truthy, and would let every class through.
      if (hasMethods(answer, 'then')) throw invalidArgument(`A filter in "${option}" returned a promise. ${remedy}`);
      return answer;
    });
}
