import { codeOf } from '../files/arguments.js';
import { ScanError } from '../files/scan-error.js';

/** Imports an optional peer dependency. `install` lists all that `purpose` needs, so that one command mends it. */
export async function importPeer<T>(purpose: string, install: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_MODULE_NOT_FOUND' && codeOf(cause) !== 'MODULE_NOT_FOUND') throw cause;
    throw new ScanError(
      'DEPENDENCY_MISSING',
      `${purpose} needs a package that is not installed. Run: npm install --save-dev ${install}`,
      { cause },
    );
  }
}
