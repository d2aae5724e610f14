import { existsSync } from 'node:fs';
import { resolvePrimitiveClassName } from '../classes/primitives.js';
import type { Class } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { isClass } from '../classes/is-class.js';
import { show } from '../files/arguments.js';
import { checkProtocol, type ClassLoader, fileOf, getDefaultClassLoader } from './class-loader.js';
import { importFile, meansOfLoading } from './import-file.js';
import { isMissingModule, loadFailure } from './load-errors.js';
import { findExport, readPath } from './module-exports.js';
import { parseName } from './qualified-name.js';
import { withRepeatedFailure } from './repeated-failures.js';
import { awaitingModules, unlessStuck } from './stuck-loads.js';
import { ScanError } from '../files/scan-error.js';

/**
 * Loads a class by name: a global (`Map`, `Intl.Collator`), a primitive (`number` gives `Number`), or a module and an
 * export (`node:events#EventEmitter`, `./user.js#Outer.Inner`, `./user.js#default`). **This runs the module's code**,
 * so never pass it a name from someone you do not trust.
 * @param load Is given the part before the last `#`. `(s) => import(s)` resolves from the caller's file; the default
 * resolves from the working directory.
 * @throws A {@link ScanError} if the module or class is missing or the module fails, and a `TypeError` for a URL other
 * than `file:` or `node:`.
 * @example
 * const User = await forName('./user.js#User', (s) => import(s));
 * @category Loading classes
 */
export async function forName(name: string, load?: ClassLoader): Promise<Class> {
  const result = await lookUp('forName', name, load);
  if (typeof result !== 'function') throw result;
  return result;
}

/**
 * Whether {@link forName} would find a class. **This runs the module's code.**
 *
 * To tell a missing module from one whose own import is missing, it reads the error that Node, Jest or Vite throws. A
 * loader of your own should let that error through.
 * @returns `false` if the module or the export is missing, or the export is no class.
 * @throws A {@link ScanError} if the module exists but fails to load, as when something that it imports is missing.
 * @category Loading classes
 */
export async function isPresent(name: string, load?: ClassLoader): Promise<boolean> {
  return typeof (await lookUp('isPresent', name, load)) === 'function';
}

/** Returns the error for an absence, and throws any other. A module's own `forName` may have thrown the same codes. */
async function lookUp(caller: string, name: string, load: ClassLoader | undefined): Promise<Class | ScanError> {
  const { specifier, exportName } = parseName(caller, name);
  if (load !== undefined && typeof load !== 'function')
    throw invalidArgument(
      `The class loader of ${caller} must be a function like (s) => import(s), but is ${show(load)}.`,
    );
  if (specifier === undefined) {
    const value = resolvePrimitiveClassName(name) ?? readPath(globalThis, name);
    if (isClass(value)) return value;
    return new ScanError(
      'CLASS_MISSING',
      `There is no global class ${name}. Name its module too: './file.js#${name}'.`,
    );
  }

  checkProtocol(specifier);
  const hasLoader = load !== undefined && load !== getDefaultClassLoader();
  let loaded, value;
  try {
    const file = hasLoader || /^file:.*[?#]/i.test(specifier) ? undefined : fileOf(specifier);
    // A class loader cannot hand over exports that include a `then`.
    if (file !== undefined && existsSync(file)) {
      const callsThen = (await meansOfLoading()) === 'tool';
      const awaiting = awaitingModules();
      loaded = (await withRepeatedFailure(file, () => unlessStuck(importFile(file), file, awaiting, callsThen)))
        .exports;
    } else loaded = await (load ?? getDefaultClassLoader())(specifier);
    value = findExport(loaded, exportName);
  } catch (cause) {
    if (!isMissingModule(cause, specifier, hasLoader)) throw loadFailure(specifier, cause, hasLoader);
    const remedy = hasLoader
      ? 'Check the path and its extension, or install the package.'
      : `It was looked for from ${process.cwd()}; to look from your own file, pass (s) => import(s).`;
    return new ScanError('MODULE_MISSING', `Cannot find the module of ${name}. ${remedy}`, { cause, file: specifier });
  }
  if (hasLoader && loaded === undefined)
    throw invalidArgument(`The class loader returned undefined for ${specifier}. Return the module's exports.`);
  if (isClass(value)) return value;
  const problem =
    value === undefined
      ? `${specifier} has no export ${exportName}. Check the spelling; a default export is named "default".`
      : `${name} is ${show(value)}, not a class. Name an export that is one.`;
  return new ScanError('CLASS_MISSING', problem, { file: specifier });
}
