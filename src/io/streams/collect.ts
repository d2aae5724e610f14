import { Buffer } from 'node:buffer';
import { checkOptions, type Rule } from '../../files/arguments.js';
import { ChunkEncoder } from './chunk-encoder.js';
import { decode, ENCODING } from './decode.js';
import { ioError } from '../errors.js';
import { callbackSink } from './sink.js';
import { sourceFor } from './source.js';
import type { ByteInput, CollectOptions, CopyToStringOptions } from './stream-types.js';
import { STREAM_RULES, transfer } from './transfer.js';

const DEFAULT_MAX_BYTES = 256 * 1024 * 1024;
const MAX_BYTES: Rule = [
  'a whole number from 0, or Infinity',
  (value) => typeof value === 'number' && value >= 0 && Math.floor(value) === value,
];

/**
 * Reads the rest of an input into a new buffer. The input stays open unless `close` is set.
 * @throws `INPUT_TOO_LARGE` as soon as the input passes `maxBytes`.
 * @category Streams
 */
export async function copyToByteArray(input: ByteInput, options: CollectOptions = {}): Promise<Buffer> {
  checkOptions('copyToByteArray', options, { ...STREAM_RULES, maxBytes: MAX_BYTES });
  return collect('copyToByteArray', input, options, new ChunkEncoder());
}

/**
 * Reads the rest of an input as text. A UTF-8 or UTF-16 byte-order mark decides the encoding and is dropped; without
 * one, `encoding` does. Line ends are left as they are. The input stays open unless `close` is set.
 * @throws `UNDECODABLE_TEXT` for bytes that are not valid in the encoding, and `INPUT_TOO_LARGE` past `maxBytes`.
 * @example
 * const text = await copyToString(createReadStream('export.csv'), { encoding: 'windows-1252', close: true });
 * @category Streams
 */
export async function copyToString(input: ByteInput, options: CopyToStringOptions = {}): Promise<string> {
  checkOptions('copyToString', options, { ...STREAM_RULES, maxBytes: MAX_BYTES, encoding: ENCODING });
  const encoder = new ChunkEncoder();
  const bytes = await collect('copyToString', input, options, encoder);
  return decode(bytes, encoder.sawText ? undefined : options.encoding);
}

async function collect(name: string, input: unknown, options: CollectOptions, encoder: ChunkEncoder): Promise<Buffer> {
  const { maxBytes = DEFAULT_MAX_BYTES } = options;
  // One growing buffer, not a list of chunks: a producer may reuse its chunk, and tiny chunks would dwarf the limit.
  let buffer = Buffer.alloc(0);
  let length = 0;
  const resize = (size: number): void => {
    const old = buffer;
    buffer = Buffer.alloc(size);
    old.copy(buffer, 0, 0, length);
  };
  const append = (bytes: Uint8Array): void => {
    const needed = length + bytes.length;
    if (needed > maxBytes)
      throw ioError(
        'INPUT_TOO_LARGE',
        `The input of ${name} is longer than ${maxBytes} bytes. Raise the option "maxBytes", or stream it with copy.`,
      );
    if (needed > buffer.length) resize(Math.min(Math.max(needed, length * 2), maxBytes));
    buffer.set(bytes, length);
    length = needed;
  };
  await transfer(sourceFor(name, input), callbackSink(append), { ...options, encoder });
  // Cut to size, so that `.buffer` is the content and no more.
  if (length < buffer.length) resize(length);
  return buffer;
}
