import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { programSpelling } from '../files/spelling.js';
import type { ClassLoader } from '../scan/class-loader.js';
import { type Loaded, meansOfLoading, requireFrom } from '../scan/import-file.js';
import { loadModule } from '../scan/load-module.js';
import { Packages } from './names/packages.js';

/**
 * Whether a file is TypeScript that a hook such as tsx's compiles to CommonJS. On Node 20, `import` runs such a file
 * apart from `require`, and its annotation types would then be other ones than those that the application has.
 */
export async function needsRequire(file: string): Promise<boolean> {
  const ending = /\.(c?ts|tsx)$/.exec(file)?.[0];
  if (!ending || 'bun' in process.versions || 'deno' in process.versions || (await meansOfLoading()) !== 'runtime')
    return false;
  return '.ts' in createRequire(file).extensions && (ending === '.cts' || !new Packages().holdsModules(dirname(file)));
}

/** As a scan's `loadModule`. A reading runs modules in no other way. */
export async function runModule(
  realPath: string,
  load: ClassLoader | undefined,
  awaiting?: readonly string[],
): Promise<Loaded> {
  const file = programSpelling()(realPath);
  return loadModule(file, load ?? ((await needsRequire(file)) ? () => requireFrom(file, file) : undefined), awaiting);
}
