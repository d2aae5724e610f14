import { fileOf, getDefaultClassLoader } from '../scan/class-loader.js';
import { requireFrom } from '../scan/import-file.js';
import { isTypeScript } from '../scan/module-files.js';
import { importPeer } from '../static/peers.js';
import { needsRequire } from '../static/run-module.js';

let registered: Promise<void> | undefined;

async function registerTsx(): Promise<void> {
  const [esm, cjs] = await importPeer('Loading a TypeScript module', 'tsx', () =>
    Promise.all([import('tsx/esm/api'), import('tsx/cjs/api')]),
  );
  // For the whole process and not in a namespace, so that a module is the same one whoever imports it.
  cjs.register();
  esm.register();
}

/** The default class loader, with tsx from the first module that needs it. Bun and Deno need none. */
export async function load(specifier: string): Promise<unknown> {
  const needsCompiler = isTypeScript(specifier) || specifier.endsWith('.jsx');
  if (needsCompiler && !process.versions.bun && !process.versions.deno) await (registered ??= registerTsx());
  const file = fileOf(specifier);
  return file && (await needsRequire(file)) ? requireFrom(file, file) : getDefaultClassLoader()(specifier);
}
