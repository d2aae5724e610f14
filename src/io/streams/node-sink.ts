import { Buffer } from 'node:buffer';
import { Writable } from 'node:stream';
import { codeOf } from '../../files/arguments.js';
import { after } from '../../files/real-time.js';
import { outputClosed } from '../errors.js';
import { drainedOf, errorOf, isBroken, wasEnded } from './stream-state.js';
import { watch } from './watch.js';

/** Boxed, since anything can be thrown. */
export type Failure = { readonly error: unknown };

/** Where an output reports. `drain` says only that `isFull` may have changed. */
export interface Producer {
  readonly drain: () => void;
  readonly fail: (error: unknown) => void;
}

/** Any kind of output. */
export interface Sink {
  isFull(): boolean;
  write(chunk: Uint8Array, encoding?: BufferEncoding): void;
  /** Calls `done` once the output has taken every write, so that a late failure is not missed. */
  finish(close: boolean, done: () => void): void;
  /** With `close`, tells the output's reader of a failure, so that a part is never taken for the whole. */
  release(failure?: Failure, close?: boolean): Promise<unknown>;
}

export function nodeSink(stream: Writable, { drain, fail }: Producer): Sink {
  let full = stream.writableNeedDrain ?? false;
  let unconfirmed = 0;
  let onTaken: (() => void) | undefined;
  let onFinish: (() => void) | undefined;
  let stopPolling: (() => void) | undefined;

  const taken = (): void => {
    const done = onTaken;
    onTaken = undefined;
    stopPolling?.();
    done?.();
  };
  const onWritten = (error?: Error | null): void => {
    // An HTTP message reports a lost connection itself, and in one way whatever the socket's error was.
    if (error && 'setHeader' in stream) full = true;
    else if (error) fail(codeOf(stream.errored ?? error) === 'ECANCELED' ? outputClosed() : (stream.errored ?? error));
    // On Node 20 a socket confirms the write that destroying it has cancelled, as when a child process exits.
    else if (stream.destroyed && 'remoteAddress' in stream) fail(stream.errored ?? outputClosed());
    else if (--unconfirmed === 0) taken();
  };
  // Only Node's own `write` is sure to call back; many a wrapper's does not. Then an empty buffer has to tell.
  const poll = (delay: number): void => {
    const isIdle = (): boolean => !full && !stream.writableLength && !isBroken(stream);
    stopPolling = after(delay, () => (isIdle() ? taken() : poll(Math.min(delay * 2, 100))));
  };
  const whenTaken = (done: () => void): void => {
    // A corked stream confirms nothing until its owner, who is waiting for this copy, uncorks it.
    if (unconfirmed === 0 || stream.writableCorked > 0) return done();
    onTaken = done;
    const drained = drainedOf(stream)?.then(() => isBroken(stream) || taken());
    if (!drained && stream.write !== Writable.prototype.write) poll(1);
  };
  const onDrain = (): void => {
    full = false;
    drain();
  };
  const unwatch = watch(stream, 'writable', (error) => {
    if (error || !onFinish) fail(error ?? outputClosed());
    else onFinish();
    unconfirmed = 0;
    taken();
  });
  stream.on('drain', onDrain);
  if (isBroken(stream) || wasEnded(stream)) fail(errorOf(stream) ?? outputClosed());

  return {
    isFull: () => full,
    write(chunk, encoding) {
      // Node would destroy the stream for a write after its end, and streamx would drop the chunk.
      if (wasEnded(stream)) return fail(outputClosed());
      // Node's own streams make this conversion, so packages count on it.
      const isPlain = chunk instanceof Uint8Array && !Buffer.isBuffer(chunk) && !stream.writableObjectMode;
      const data = isPlain ? Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length) : chunk;
      unconfirmed++;
      // Set first, since Minipass may emit `drain` within the write. Some old streams return nothing for room.
      full = true;
      if (stream.write(data, encoding as BufferEncoding, onWritten) !== false) full = false;
    },
    finish(close, done) {
      if (!close) return whenTaken(done);
      onFinish = done;
      if (!wasEnded(stream)) stream.end();
    },
    async release(failure, close) {
      stopPolling?.();
      // Node hands on any value as the error. The parser of tar has no `destroy`.
      if (failure && close) stream.destroy?.(failure.error as Error);
      // A write that is still under way may yet fail, and an unheard `error` ends the process.
      else if (failure && !isBroken(stream)) await new Promise<void>(whenTaken);
      stream.removeListener('drain', onDrain);
      await unwatch();
    },
  };
}
