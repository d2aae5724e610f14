import { TextDecoder } from 'node:util';
import { codeOf, type Rule } from '../../files/arguments.js';
import { ioError } from '../errors.js';

// UTF-32LE starts with the mark of UTF-16LE, and would be misread as that.
const MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

export const ENCODING: Rule = [
  "a label that TextDecoder knows, such as 'utf-8', 'utf-16le', 'gbk' or 'windows-1252'",
  (label) => {
    try {
      return typeof label === 'string' && new TextDecoder(label).encoding !== '';
    } catch {
      return false;
    }
  },
];

/** Decodes a whole text, by its byte-order mark if it has one. */
export function decode(bytes: Uint8Array, encoding = 'utf-8'): string {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
  if (marked === 'utf-32')
    throw ioError(
      'UNDECODABLE_TEXT',
      'The input has the byte-order mark of UTF-32, which no value of the option "encoding" reads. Save it as UTF-8.',
    );
  const decoder = new TextDecoder(marked ?? encoding, { fatal: true });
  try {
    // Without `stream`, some releases of Node read windows-1252 as Latin-1, and lose the euro sign and curly quotes.
    return decoder.decode(bytes, { stream: decoder.encoding !== 'utf-8' }) + decoder.decode();
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw cause;
    const remedy = marked
      ? 'Its byte-order mark says that it is, and overrides the option "encoding": the text is damaged or cut short.'
      : `Set the option "encoding" to the one that it was saved in, such as 'windows-1252', 'gbk' or 'utf-16le'.`;
    throw ioError('UNDECODABLE_TEXT', `The input is not valid ${decoder.encoding}. ${remedy}`, { cause });
  }
}
