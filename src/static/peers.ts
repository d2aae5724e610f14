import type * as Parser from 'oxc-parser';
import type * as Resolver from 'oxc-resolver';
import { codeOf } from '../files/arguments.js';
import { requireOutsideSandbox } from '../files/outside-sandbox.js';
import { ScanError } from '../files/scan-error.js';
import { meansOfLoading } from '../scan/import-file.js';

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

type Oxc = [typeof Parser, typeof Resolver];

export function importOxc(): Promise<Oxc> {
  const names = ['oxc-parser', 'oxc-resolver'];
  return importPeer('Reading classes without running them', names.join(' '), async () =>
    (await meansOfLoading()) === 'require'
      ? (names.map(requireOutsideSandbox) as Oxc)
      : Promise.all([import('oxc-parser'), import('oxc-resolver')]),
  );
}
