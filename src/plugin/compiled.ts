import { existsSync, readFileSync } from 'node:fs';
import { type SignatureOptions, signFile } from '../recording/index.js';
import { requireOxc } from '../recording/peers.js';
import { isTypeScript } from '../scan/module-files.js';
import { decode } from '../static/syntax/source-file.js';

/**
 * A warning, if another tool has compiled a file that should get signatures. Its types are gone from `code` then, so
 * to sign that would record classes that have no types and no parameter properties.
 */
export function warningIfCompiled(code: string, file: string, options: SignatureOptions): string | undefined {
  if (!isTypeScript(file) || !existsSync(file)) return undefined;
  const written = decode(readFileSync(file));
  if (written === code || signFile(written, file, options).signed.code === written) return undefined;
  const isPlainJavaScript = (text: string): boolean =>
    !signFile(text, file, options).hasDecorators && !requireOxc()[0].parseSync('text.jsx', text).errors.length;
  if (!isPlainJavaScript(code) || isPlainJavaScript(written)) return undefined;
  return `${file} gets no signatures, since it was compiled before annolens saw it.`;
}
