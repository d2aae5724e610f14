import type { Readable } from 'node:stream';
import { types } from 'node:util';
import { invalidArgument } from '../../model/errors.js';
import { hasMethods, show } from '../../files/arguments.js';
import type { Monitor } from './monitor.js';
import { watch } from './watch.js';

export const PENDING = Symbol('pending');
export const END = Symbol('end');

/** Any kind of input, read by polling. */
export interface Source {
  /** The next chunk, `END`, or `PENDING`, in which case the monitor is woken later. */
  read(): unknown;
  /** Takes back the end of the last chunk. Must follow its `read` at once, or a Node stream may end first. */
  unread?(chunk: Uint8Array | string): void;
  release(close: boolean): Promise<unknown> | undefined;
}

export function isNodeReadable(value: unknown): value is Readable {
  return hasMethods(value, 'read', 'unshift', 'on');
}

export function isWebReadable(value: unknown): value is ReadableStream<unknown> {
  return hasMethods(value, 'getReader');
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return hasMethods(value, Symbol.asyncIterator);
}

/** Whether an input is whole in memory, so that reading it uses nothing up. */
export function isContent(value: unknown): boolean {
  return typeof value === 'string' || ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);
}

/** Checks an input without touching it, and returns the function that opens it. */
export function sourceFor(caller: string, input: unknown): (monitor: Monitor) => Source {
  if (isContent(input)) return () => contentSource(input);
  if (isNodeReadable(input)) {
    if (input.readableEncoding)
      throw invalidArgument(
        `The input of ${caller} has its encoding set to ${input.readableEncoding}, so its bytes are gone. ` +
          'Open it without an encoding and do not call setEncoding; copyToString has an "encoding" option.',
      );
    return (monitor) => nodeSource(input, monitor);
  }
  if (isWebReadable(input)) {
    if (input.locked) throw invalidArgument(`The input of ${caller} is locked. Release its reader first.`);
    return (monitor) => webSource(input, monitor);
  }
  if (isAsyncIterable(input)) return (monitor) => iteratorSource(input[Symbol.asyncIterator](), monitor);
  throw invalidArgument(
    `The input of ${caller} must be a readable stream, an async iterable, bytes or a string, but is ${show(input)}.`,
  );
}

function contentSource(content: unknown): Source {
  const chunks = [content];
  return { read: () => chunks.pop() ?? END, release: () => undefined };
}

function nodeSource(stream: Readable, monitor: Monitor): Source {
  let ended = false;
  const unwatch = watch(stream, 'readable', (error) => {
    if (error) return monitor.fail(error);
    ended = true;
    monitor.wake();
  });
  stream.on('readable', monitor.wake);
  return {
    read() {
      const chunk: unknown = stream.destroyed ? null : readChunk(stream);
      return chunk !== null ? chunk : ended ? END : PENDING;
    },
    unread: (chunk) => stream.unshift(chunk),
    release(close) {
      stream.removeListener('readable', monitor.wake);
      if (close) stream.destroy();
      return unwatch();
    },
  };
}

/**
 * A paused stream's `read` joins all its buffered chunks, which copies every byte; a flowing one's gives the first as
 * it is. Really flowing would leave the stream paused for its next reader, so it only looks so for this call. With
 * nobody listening for `data`, no chunk can slip past meanwhile.
 */
function readChunk(stream: Readable): unknown {
  if (stream.readableFlowing !== false || stream.listenerCount('data') > 0) return stream.read();
  // Node has a setter, though its types say read-only.
  Reflect.set(stream, 'readableFlowing', true);
  try {
    return stream.read();
  } finally {
    Reflect.set(stream, 'readableFlowing', false);
  }
}

function webSource(stream: ReadableStream<unknown>, monitor: Monitor): Source {
  const reader = stream.getReader();
  // Heard here too, since no read is under way while the output is full.
  reader.closed.catch(monitor.fail);
  return {
    read: poll(() => reader.read(), monitor),
    release(close) {
      // This withdraws a pending read, so that it takes no chunk.
      reader.releaseLock();
      return close ? stream.cancel(monitor.failure?.error) : undefined;
    },
  };
}

function iteratorSource(iterator: AsyncIterator<unknown>, monitor: Monitor): Source {
  return {
    read: poll(async () => iterator.next(), monitor),
    release: async (close) => (close ? iterator.return?.() : undefined),
  };
}

/** Turns a `next` into a `read`. It asks only when read, so it never runs ahead of the output. */
function poll(next: () => Promise<{ done?: boolean | undefined; value?: unknown }>, monitor: Monitor): () => unknown {
  let asked = false;
  let arrived: unknown = PENDING;
  return () => {
    const chunk = arrived;
    if (!asked)
      next()
        .then(({ done, value }) => {
          arrived = done ? END : value;
          monitor.wake();
        })
        .catch(monitor.fail);
    asked = chunk === PENDING;
    arrived = PENDING;
    return chunk;
  };
}
