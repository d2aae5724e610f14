import { Duplex, Readable, Writable } from 'node:stream';
import { invalidArgument } from '../../model/errors.js';
import { show } from '../../files/arguments.js';
import { readingFrom, writingTo } from './node-views.js';
import { isNodeWritable, isWebWritable } from './sink.js';
import { isNodeReadable, isWebReadable } from './source.js';
import { canUnread } from './stream-state.js';
import type { WebStream } from './stream-types.js';

/**
 * A stream of the same kind that passes data and failures on, but can be ended, destroyed, cancelled or aborted
 * without closing the original. Hand it to code that closes what it is given, such as `pipeline` or `for await`.
 *
 * Close the wrapper before you use the original again. That removes its listeners, and gives a Node stream back what
 * the wrapper had read but not handed on.
 * @example
 * await pipeline(createReadStream('part-1'), nonClosing(output));
 * await pipeline(createReadStream('part-2'), output);
 * @category Streams
 */
export function nonClosing(stream: Duplex | NodeJS.ReadWriteStream): Duplex;
/** Wraps a readable Node stream. */
export function nonClosing(stream: Readable | NodeJS.ReadableStream): Readable;
/** Wraps a writable Node stream. */
export function nonClosing(stream: Writable | NodeJS.WritableStream): Writable;
/** Wraps a readable or writable web stream, which is locked only during a read or a write. */
export function nonClosing<S extends WebStream>(stream: S): S;
export function nonClosing(stream: unknown): unknown {
  if (isWebReadable(stream)) return webReadable(stream);
  if (isWebWritable(stream)) return webWritable(stream);
  const reading = isNodeReadable(stream) ? readingFrom(stream) : undefined;
  const writing = isNodeWritable(stream) ? writingTo(stream) : undefined;
  if (!writing && !(isNodeReadable(stream) && canUnread(stream)))
    throw invalidArgument(`nonClosing takes a Node or web stream that can be left as it was, but got ${show(stream)}.`);

  const destroy = (error: Error | null, done: (error: Error | null) => void): void => {
    reading?.release();
    writing?.release(error);
    done(error);
  };
  if (reading && writing) return new Duplex({ ...reading.options, ...writing.options, destroy });
  if (reading) return new Readable({ ...reading.options, objectMode: reading.objectMode, highWaterMark: 0, destroy });
  return new Writable({ ...writing?.options, objectMode: writing?.objectMode, destroy });
}

function webReadable(stream: ReadableStream<unknown>): ReadableStream<unknown> {
  let reader: ReadableStreamDefaultReader<unknown> | undefined;
  async function pull(controller: ReadableStreamDefaultController<unknown>): Promise<void> {
    reader = stream.getReader();
    const { done, value } = await reader.read().finally(() => reader?.releaseLock());
    if (done) controller.close();
    else controller.enqueue(value);
  }
  // Reading ahead would take a chunk that cancelling then loses.
  return new ReadableStream({ pull, cancel: () => reader?.releaseLock() }, { highWaterMark: 0 });
}

function webWritable(stream: WritableStream<unknown>): WritableStream<unknown> {
  return new WritableStream({
    write(chunk) {
      const writer = stream.getWriter();
      return writer.write(chunk).finally(() => writer.releaseLock());
    },
  });
}
