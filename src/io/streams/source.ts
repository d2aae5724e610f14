import type { Readable } from 'node:stream';
import { types } from 'node:util';
import { hasMethods, show } from '../../files/arguments.js';
import { invalidArgument } from '../../model/errors.js';
import { type Consumer, nodeSource, requireIntact, type Source } from './node-source.js';
import { canUnread, decodes, encodingOf } from './stream-state.js';

export const isNodeReadable = (value: unknown): value is Readable => hasMethods(value, 'on', 'pipe', 'pause', 'resume');
export const isWebReadable = (value: unknown): value is ReadableStream<unknown> => hasMethods(value, 'getReader');
const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> => hasMethods(value, Symbol.asyncIterator);
const isContent = (value: unknown): boolean =>
  typeof value === 'string' || ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);

/** Whether what was read too far can be left for the next reader. A second listener would get it twice. */
export function keepsRest(input: unknown): boolean {
  return isContent(input) || (isNodeReadable(input) && canUnread(input) && input.listenerCount('data') === 0);
}

/** Checks an input without touching it, and returns the function that opens it. */
export function sourceFor(caller: string, input: unknown, needsEveryByte = true): (consumer: Consumer) => Source {
  if (isContent(input)) return ({ end }) => ({ resume: () => end(input), pause() {}, release: async () => {} });
  if (isNodeReadable(input)) {
    if (decodes(input))
      throw invalidArgument(
        `The input of ${caller} has its encoding set to ${encodingOf(input) ?? 'text'}, so its bytes are gone. ` +
          'Open it without an encoding and do not call setEncoding; copyToString has an "encoding" option.',
      );
    if (needsEveryByte) requireIntact(caller, input);
    return (consumer) => nodeSource(input, consumer);
  }
  if (isWebReadable(input)) {
    if (input.locked) throw invalidArgument(`The input of ${caller} is locked. Release its reader first.`);
    return (consumer) => webSource(input, consumer);
  }
  if (isAsyncIterable(input)) return (consumer) => iteratorSource(input[Symbol.asyncIterator](), consumer);
  throw invalidArgument(
    `The input of ${caller} must be a readable stream, an async iterable, bytes or a string, but is ${show(input)}.`,
  );
}

function webSource(stream: ReadableStream<unknown>, consumer: Consumer): Source {
  const reader = stream.getReader();
  // Heard here too, since no read is under way while the output is full.
  reader.closed.catch(consumer.fail);
  return {
    ...iteratorSource({ next: () => reader.read() }, consumer),
    async release(close, reason) {
      // This withdraws a pending read, so that it takes no chunk.
      reader.releaseLock();
      if (close) await stream.cancel(reason);
    },
  };
}

/** Asks for one chunk at a time, so it never runs ahead of the output. */
function iteratorSource(iterator: AsyncIterator<unknown>, consumer: Consumer): Source {
  let wanted = false;
  let pulling = false;
  const pull = async (): Promise<void> => {
    pulling = true;
    while (wanted) {
      const { done, value } = await iterator.next();
      if (done) return consumer.end();
      consumer.data(value);
    }
    pulling = false;
  };
  return {
    resume() {
      wanted = true;
      if (!pulling) pull().catch(consumer.fail);
    },
    pause: () => void (wanted = false),
    release: async (close) => (close ? iterator.return?.() : undefined),
  };
}
