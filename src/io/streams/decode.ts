import { TextDecoder } from 'node:util';
import type { Rule } from '../../files/arguments.js';
import { requireOutsideSandbox } from '../../files/outside-sandbox.js';
import { ioError } from '../errors.js';

// UTF-32LE starts with the mark of UTF-16LE, and would be misread as that.
const MARKS = { fffe0000: 'utf-32', '0000feff': 'utf-32', efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };
/** Node calls valid UTF-16 invalid once it is given 256 MiB at a time. */
const PIECE = 2 ** 24;

/** The name that the Encoding Standard has for a label. Node 20 knows all but two. */
function nameOf(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return /^\s*(iso-8859-16|x-user-defined)\s*$/.exec(label.toLowerCase())?.[1];
  }
}

export const ENCODING: Rule = [
  "a label of the Encoding Standard, such as 'utf-8', 'utf-16le', 'gbk' or 'windows-1252'",
  (label) => typeof label === 'string' && nameOf(label) !== undefined,
];

/** Node's tables for the legacy encodings are not those of the standard. The right ones are slow to load. */
async function decoderFor(name: string): Promise<{ decode: TextDecoder['decode'] }> {
  if (name.startsWith('utf-')) return new TextDecoder(name, { fatal: true });
  const library = await import('@exodus/bytes/encoding.js').catch(
    () => requireOutsideSandbox('@exodus/bytes/encoding.js') as typeof globalThis,
  );
  return new library.TextDecoder(name, { fatal: true });
}

/** Decodes a whole text, by its byte-order mark if it has one. */
export async function decode(bytes: Buffer, label = 'utf-8'): Promise<string> {
  // The four bytes that mark UTF-32 are valid UTF-16 too, so they do not count when the caller names that.
  const head = bytes.toString('hex', 0, nameOf(label)?.startsWith('utf-16') ? 3 : 4);
  const marked = Object.entries(MARKS).find(([mark]) => head.startsWith(mark))?.[1];
  const name = marked ?? nameOf(label) ?? label;
  if (name === 'utf-32')
    throw ioError('UNDECODABLE_TEXT', 'The input is UTF-32, which no value of the option "encoding" reads. Use UTF-8.');
  const decoder = await decoderFor(name);
  try {
    if (name === 'utf-8') return decoder.decode(bytes);
    let text = '';
    for (let at = 0; at < bytes.length; at += PIECE)
      text += decoder.decode(bytes.subarray(at, at + PIECE), { stream: true });
    return text + decoder.decode();
  } catch (cause) {
    // By name, since only Node gives it a code, and Jest has a `TypeError` of its own.
    if ((cause as Error).name !== 'TypeError') throw cause;
    const remedy = marked
      ? 'Its byte-order mark says that it is, and overrides the option "encoding": the text is damaged or cut short.'
      : `Set the option "encoding" to the one that it was saved in, such as 'windows-1252', 'gbk' or 'utf-16le'.`;
    throw ioError('UNDECODABLE_TEXT', `The input is not valid ${name}. ${remedy}`, { cause });
  }
}
