import { invalidArgument } from '../../model/errors.js';
import { checkOptions, show } from '../../files/arguments.js';
import { callbackSink, sinkFor } from './sink.js';
import { keepsRest, sourceFor } from './source.js';
import type { ByteInput, ByteOutput, StreamOptions } from './stream-types.js';
import { STREAM_RULES, transfer } from './transfer.js';

/**
 * Copies the rest of an input to an output, no faster than the output takes it. Both stay open, also after a failure,
 * unless `close` is set. Rejects when either side fails or closes early.
 * @returns The number of bytes copied, once the output has taken them all.
 * @example
 * await copy(header, response);
 * await copy(createReadStream('body.html'), response, { close: true });
 * @category Streams
 */
export async function copy(input: ByteInput, output: ByteOutput, options: StreamOptions = {}): Promise<number> {
  checkOptions('copy', options, STREAM_RULES);
  return transfer(sourceFor('copy', input), sinkFor('copy', output), options);
}

/**
 * Like {@link copy}, for the bytes from `start` to `end`, both included and counted from where the input stands. A
 * Node stream goes on at the byte after `end`. An input that cannot take back what was read past it, such as a web
 * stream, an async iterable or a Minipass, needs `{ close: true }`.
 * @param end `Infinity` copies to the end of the input, and `start - 1` is an empty range.
 * @returns The number of bytes copied, which is short if the input ends within the range.
 * @throws `RANGE_BEYOND_INPUT` if the input has fewer than `start` bytes.
 * @category Streams
 */
export async function copyRange(
  input: ByteInput,
  output: ByteOutput,
  start: number,
  end: number,
  options: StreamOptions = {},
): Promise<number> {
  checkOptions('copyRange', options, STREAM_RULES);
  if (!Number.isSafeInteger(start) || start < 0)
    throw invalidArgument(`The start of copyRange must be a whole number from 0, but is ${show(start)}.`);
  if (!(Number.isSafeInteger(end) || end === Infinity) || end < start - 1)
    throw invalidArgument(
      `The end of copyRange is the offset of the last byte, so it must be Infinity or a whole number that is not ` +
        `before the start (${start}), but is ${show(end)}.`,
    );
  const source = sourceFor('copyRange', input);
  const sink = sinkFor('copyRange', output);
  if (!options.close && end !== Infinity && !keepsRest(input))
    throw invalidArgument(
      'The input of copyRange cannot take back the bytes read past the range, or has a second reader that would get ' +
        'them twice. Pass { close: true }, or wrap it with Readable.from to go on reading afterwards.',
    );
  return transfer(source, sink, { ...options, start, end });
}

/**
 * Reads an input to its end and keeps nothing, for example to free a connection.
 * @returns The number of bytes read.
 * @category Streams
 */
export async function drain(input: ByteInput, options: StreamOptions = {}): Promise<number> {
  checkOptions('drain', options, STREAM_RULES);
  const nowhere = callbackSink(() => {});
  return transfer(sourceFor('drain', input, false), nowhere, options);
}
