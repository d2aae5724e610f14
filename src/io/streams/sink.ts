import type { Writable } from 'node:stream';
import { invalidArgument } from '../../model/errors.js';
import { hasMethods, show } from '../../files/arguments.js';
import { outputClosed } from '../errors.js';
import type { Monitor } from './monitor.js';
import { confirmsWrites, watch } from './watch.js';

/** Any kind of output. It wakes the monitor whenever `isFull` may have changed. */
export interface Sink {
  isFull(): boolean;
  write(bytes: Uint8Array): void;
  /** Waits until the output has taken every write, so that a late failure is not missed. */
  finish(close: boolean): Promise<void>;
  /** With `destroy`, tells the output's reader of the monitor's failure, so a part is never taken for the whole. */
  release(destroy: boolean): Promise<unknown> | undefined;
}

export function isNodeWritable(value: unknown): value is Writable {
  return hasMethods(value, 'write', 'end', 'on');
}

export function isWebWritable(value: unknown): value is WritableStream<unknown> {
  return hasMethods(value, 'getWriter');
}

/** Checks an output without touching it, and returns the function that opens it. */
export function sinkFor(caller: string, output: unknown): (monitor: Monitor) => Sink {
  if (isNodeWritable(output)) return (monitor) => nodeSink(output, monitor);
  if (!isWebWritable(output))
    throw invalidArgument(`The output of ${caller} must be a writable Node or web stream, but is ${show(output)}.`);
  if (output.locked) throw invalidArgument(`The output of ${caller} is locked. Release its writer first.`);
  return (monitor) => webSink(output, monitor);
}

/** An output that is a function, and so never full. */
export function callbackSink(write: (bytes: Uint8Array) => void): () => Sink {
  return () => ({ isFull: () => false, write, finish: async () => {}, release: () => undefined });
}

function nodeSink(stream: Writable, monitor: Monitor): Sink {
  const confirms = confirmsWrites(stream);
  let full = stream.writableNeedDrain;
  let unconfirmed = 0;
  let finishing = false;
  let finished = false;

  const onDrain = (): void => {
    full = false;
    monitor.wake();
  };
  const onWritten = (error?: Error | null): void => {
    if (error) monitor.fail(stream.errored ?? error);
    else if (--unconfirmed === 0 && finishing) monitor.wake();
  };
  const unwatch = watch(stream, 'writable', (error) => {
    if (error || !finishing) return monitor.fail(error ?? outputClosed());
    finished = true;
    monitor.wake();
  });
  stream.on('drain', onDrain);
  if (stream.errored || stream.writableEnded || stream.destroyed) monitor.fail(stream.errored ?? outputClosed());

  return {
    isFull: () => full,
    write(bytes) {
      // Node would destroy the stream for a write after its end.
      if (stream.writableEnded) throw outputClosed();
      if (confirms) unconfirmed++;
      full = !(confirms ? stream.write(bytes, onWritten) : stream.write(bytes));
    },
    finish(close) {
      finishing = true;
      if (close && !stream.writableEnded) stream.end();
      // A corked stream confirms nothing until its owner, who is waiting for this copy, uncorks it.
      return monitor.until(() => (close ? finished : unconfirmed === 0 || stream.writableCorked > 0));
    },
    release(destroy) {
      stream.removeListener('drain', onDrain);
      // Node hands on any value as the error.
      if (destroy) stream.destroy(monitor.failure?.error as Error);
      return unwatch();
    },
  };
}

function webSink(stream: WritableStream<unknown>, monitor: Monitor): Sink {
  const writer = stream.getWriter();
  let unconfirmed = 0;
  let finishing = false;
  const onDone = (): void => {
    unconfirmed--;
    monitor.wake();
  };
  writer.closed.then(() => finishing || monitor.fail(outputClosed()), monitor.fail);

  return {
    // One write is always allowed, or a high-water mark of 0 would admit none.
    isFull: () => unconfirmed > 0 && (writer.desiredSize ?? 0) <= 0,
    write(bytes) {
      unconfirmed++;
      writer.write(bytes).then(onDone, monitor.fail);
    },
    async finish(close) {
      await monitor.until(() => unconfirmed === 0);
      finishing = true;
      if (!close) return;
      unconfirmed++;
      writer.close().then(onDone, monitor.fail);
      await monitor.until(() => unconfirmed === 0);
    },
    release(destroy) {
      writer.releaseLock();
      return destroy ? stream.abort(monitor.failure?.error) : undefined;
    },
  };
}
