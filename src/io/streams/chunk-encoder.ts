import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { invalidArgument } from '../../model/errors.js';
import { show } from '../../files/arguments.js';

/** Turns the chunks of one input into bytes. */
export class ChunkEncoder {
  /** Whether any chunk was a string. */
  sawText = false;
  /** The first half of a surrogate pair that ended a chunk. Alone it would become U+FFFD. */
  held = '';

  encode(chunk: unknown): Uint8Array {
    if (typeof chunk === 'string') {
      const text = this.held + chunk;
      const last = text.charCodeAt(text.length - 1);
      this.sawText = true;
      this.held = last >= 0xd800 && last <= 0xdbff ? text.slice(-1) : '';
      return Buffer.from(this.held ? text.slice(0, -1) : text);
    }
    const bytes = asBytes(chunk);
    return this.held ? Buffer.concat([this.flush(), bytes]) : bytes;
  }

  /** What is held back, with a last chunk if there is one. */
  flush(chunk: unknown = ''): Uint8Array {
    const bytes = chunk === '' ? Buffer.alloc(0) : this.encode(chunk);
    const rest = Buffer.from(this.held);
    this.held = '';
    return rest.length > 0 ? Buffer.concat([bytes, rest]) : bytes;
  }
}

function asBytes(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (ArrayBuffer.isView(chunk)) return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (types.isAnyArrayBuffer(chunk)) return Buffer.from(chunk);
  throw invalidArgument(`The input gave ${show(chunk)}, which is neither bytes nor a string. Serialize it first.`);
}
