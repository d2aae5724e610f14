import { Readable } from 'node:stream';

/**
 * A new Node stream of no bytes, for a caller that needs an input where there is no content.
 * @category Streams
 */
export function emptyInput(): Readable {
  return Readable.from([], { objectMode: false });
}
