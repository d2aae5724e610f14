import type { Readable } from 'node:stream';
import { ioError } from '../errors.js';
import { isOpenRequest } from './stream-state.js';
import { watch } from './watch.js';

/** Where an input delivers. No function throws. */
export interface Consumer {
  readonly data: (chunk: unknown) => void;
  readonly end: (lastChunk?: unknown) => void;
  readonly fail: (error: unknown) => void;
}

/** Any kind of input. It starts paused. */
export interface Source {
  resume(): void;
  pause(): void;
  /** Pauses for good, and takes back the end of the last chunk. Called within `data`, or a stream may end first. */
  stop?(unused: readonly (Uint8Array | string)[]): void;
  release(close: boolean, reason: unknown): Promise<unknown>;
}

// How many bytes had left each stream when it was last let go of. An entry lives as long as its stream.
const marks = new WeakMap<Readable, number>();
// The `bytesRead` of a zlib stream counts its input, and prints a warning.
const bytesGone = (stream: Readable & { bytesRead?: number }): number =>
  ('flush' in stream ? 0 : (stream.bytesRead ?? 0)) - stream.readableLength;

/** Streams whose unread bytes were dropped here, and whose rest would pass for the whole. */
export const incomplete = new WeakSet<Readable>();

/** Refuses those, and a stream that has been flowing to nobody, as the output of a child process does at its exit. */
export function requireIntact(caller: string, stream: Readable): void {
  if (incomplete.has(stream))
    throw ioError('INPUT_LOST', `The input of ${caller} has lost bytes: it was closed, or ended under nonClosing.`);
  const mark = marks.get(stream) ?? (stream.readableEnded ? 0 : Infinity);
  if (stream.readableFlowing && stream.listenerCount('data') === 0 && bytesGone(stream) > mark)
    throw ioError(
      'INPUT_LOST',
      `The input of ${caller} was resumed while nothing read it, and has dropped bytes. Node does that to the output ` +
        'of a child process that exits: read on at once, or pipe it into a PassThrough and read that.',
    );
}

/** Reads as `pipe` does, which is the one way that every package's streams have in common. */
export function nodeSource(stream: Readable, consumer: Consumer): Source {
  let wanted = false;
  let started = false;
  // A stream does not flow while it has a `readable` listener, but `read` emits `data` too.
  const isHeld = stream.listenerCount('readable') > 0;
  const pull = (): void => {
    while (wanted && stream.read() !== null);
  };
  const unwatch = watch(stream, 'readable', (error) => (error ? consumer.fail(error) : consumer.end()));
  // Before the first chunk and after the last, this listener holds the stream against a `resume` by others.
  stream.on('readable', pull).pause();

  return {
    resume() {
      wanted = true;
      if (!started) {
        started = true;
        if (!isHeld) stream.removeListener('readable', pull);
        // Minipass delivers within this call, and may have been paused again by the end of it.
        stream.on('data', consumer.data);
      }
      if (wanted) stream.resume();
      if (isHeld) pull();
    },
    pause() {
      wanted = false;
      stream.pause();
    },
    stop(unused) {
      stream.removeListener('data', consumer.data);
      if (started && !isHeld) stream.on('readable', pull);
      for (const chunk of unused) stream.unshift?.(chunk);
    },
    async release(close) {
      marks.set(stream, bytesGone(stream));
      // This also undoes the pause, for the next reader.
      stream.removeListener('readable', pull);
      // Destroying a server's request would cut the connection that the answer needs, so its rest is dropped.
      if (close && isOpenRequest(stream)) incomplete.add(stream.on('data', () => {}).resume());
      else if (close) stream.destroy?.();
      await unwatch();
    },
  };
}
