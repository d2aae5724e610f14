// Apart from sign-file.ts, whose declarations need the peers' types: these must check without them.
import { pathText, show } from '../files/arguments.js';
import { invalidArgument } from '../model/errors.js';
import { checkSignatureOptions, type SignatureOptions } from './options.js';
import { signFile } from './sign-file.js';
import type { SignedCode } from './signed-code.js';

/**
 * Writes each class's signature into the text of a file, as the plugin does. It covers the classes that have a
 * decorator on them or in them. It reads the files that their types are from, and runs none.
 *
 * The text is unchanged if the file is in `node_modules`, is no script, or has a syntax error, which the compiler will
 * report.
 * @throws ScanError `DEPENDENCY_MISSING`, with the command to run, if a package that it needs is not installed.
 * @category Signatures
 */
export function addSignatures(code: string, file: string | URL, options: SignatureOptions = {}): SignedCode {
  if (typeof code !== 'string')
    throw invalidArgument(`addSignatures takes a file's text first, but got ${show(code)}.`);
  const path = pathText(file, 'The file of addSignatures');
  checkSignatureOptions('addSignatures', options);
  return signFile(code, path, options).signed;
}
