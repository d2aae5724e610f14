import type { Writable } from 'node:stream';
import { hasMethods, show } from '../../files/arguments.js';
import { invalidArgument } from '../../model/errors.js';
import { outputClosed } from '../errors.js';
import { nodeSink, type Producer, type Sink } from './node-sink.js';

export const isNodeWritable = (value: unknown): value is Writable => hasMethods(value, 'write', 'end', 'on');
export const isWebWritable = (value: unknown): value is WritableStream<unknown> => hasMethods(value, 'getWriter');

/** Checks an output without touching it, and returns the function that opens it. */
export function sinkFor(caller: string, output: unknown): (producer: Producer) => Sink {
  if (isNodeWritable(output)) return (producer) => nodeSink(output, producer);
  if (!isWebWritable(output))
    throw invalidArgument(`The output of ${caller} must be a writable Node or web stream, but is ${show(output)}.`);
  if (output.locked) throw invalidArgument(`The output of ${caller} is locked. Release its writer first.`);
  return (producer) => webSink(output, producer);
}

/** An output that is a function, and so never full. */
export function callbackSink(write: (bytes: Uint8Array) => void): () => Sink {
  return () => ({ isFull: () => false, write, finish: (_close, done) => done(), release: async () => {} });
}

function webSink(stream: WritableStream<unknown>, { drain, fail }: Producer): Sink {
  const writer = stream.getWriter();
  let closing = false;
  writer.closed.then(() => closing || fail(outputClosed()), fail);
  // The latest write, until it has been taken.
  let last: Promise<void> | undefined;

  return {
    // One write is always allowed, or a high-water mark of 0 would admit none.
    isFull: () => last !== undefined && (writer.desiredSize ?? 0) <= 0,
    write(bytes) {
      const written = (last = writer.write(bytes));
      written.then(() => {
        if (last === written) last = undefined;
        drain();
      }, fail);
    },
    finish(close, done) {
      closing = close;
      void Promise.all([last, close && writer.close()]).then(done, fail);
    },
    async release(failure, close) {
      writer.releaseLock();
      if (failure && close) await stream.abort(failure.error);
    },
  };
}
