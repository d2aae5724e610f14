// From the name of a type, such as `src/web.ts#Route`, to the type.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isAnnotationType } from '../lookup/describe-type.js';
import type { AnnotationType } from '../model/annotation-type.js';
import { checkProtocol, fileOf, IMPORTER } from '../scan/class-loader.js';
import { isMissingModule } from '../scan/load-errors.js';
import { findExport } from '../scan/module-exports.js';
import { filesOf, loadType } from '../static/load-type.js';
import { packageOf } from '../static/names/packages.js';
import { load } from './loader.js';
import { splitName } from './usage.js';

/** The file that `require` would load, if there is one. */
function requiredFile(specifier: string): string[] {
  try {
    return [createRequire(join(process.cwd(), IMPORTER)).resolve(specifier)];
  } catch {
    return [];
  }
}

async function byRunning(specifier: string, exportName: string): Promise<unknown> {
  try {
    return findExport(await load(specifier), exportName);
  } catch (error) {
    if (!isMissingModule(error, specifier, false)) throw error;
    throw new Error(
      `Cannot find ${specifier}, the module of ${specifier}#${exportName}. Check its path, or install it.`,
      { cause: error },
    );
  }
}

/** A package may be built in a way that does not show its types. */
async function byReading(file: string, exportName: string): Promise<unknown> {
  return (await loadType(file, exportName, load)) ?? (packageOf(file) && byRunning(file, exportName));
}

/** One type; or two, of a package that has a build for `import` and one for `require`. */
export async function typesNamed(name: string, mayRun: boolean): Promise<AnnotationType[]> {
  const [specifier, exportName] = splitName(name, 'src/web.ts#Route');
  checkProtocol(specifier);
  const file = fileOf(specifier);
  const files = file && existsSync(file) ? [file] : mayRun ? [] : await filesOf(specifier);
  const values: unknown[] = [];
  for (const each of files) values.push(await (mayRun ? byRunning : byReading)(each, exportName));
  if (!files.length)
    for (const each of [specifier, ...requiredFile(specifier)]) values.push(await byRunning(each, exportName));
  const types = [...new Set(values.filter(isAnnotationType))];
  if (types.length) return types;
  throw new Error(
    `${specifier} exports no annotation type ${exportName}. Name a value that defineAnnotation returned.`,
  );
}
