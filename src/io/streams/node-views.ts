import type { Readable, Writable } from 'node:stream';
import { isObject } from '../../files/arguments.js';
import { outputClosed } from '../errors.js';
import { confirmsWrites, watch } from './watch.js';

type Done = (error?: Error | null) => void;

/** One side of a `nonClosing` wrapper. It listens to the original from its first use until `release`. */
interface Side<Options> {
  readonly options: Options;
  readonly objectMode: boolean;
  release(): void;
}

interface ReadOptions {
  read(this: Readable): void;
  encoding: BufferEncoding | undefined;
  readableObjectMode: boolean;
  readableHighWaterMark: number;
}

interface WriteOptions {
  write(this: Writable, chunk: unknown, encoding: BufferEncoding, done: Done): void;
  final(done: Done): void;
  decodeStrings: boolean;
  writableObjectMode: boolean;
}

export function readingFrom(stream: Readable): Side<ReadOptions> {
  const { readableObjectMode: objectMode, readableEncoding } = stream;
  const encoding = readableEncoding ?? undefined;
  let view: Readable | undefined;
  let unwatch: (() => Promise<void>) | undefined;
  let wanted = false;
  // A stream that has emitted `end` takes nothing back, so its last chunk is only lent until the view has used it up.
  let lent = false;

  const forward = (): void => {
    if (!wanted) return;
    if (lent) stream.read();
    const chunk: unknown = stream.read();
    lent = chunk !== null && isExhausted(stream);
    if (chunk === null) return;
    if (lent) stream.unshift(chunk, encoding);
    wanted = false;
    view?.push(chunk, encoding);
  };
  const attach = (target: Readable): void => {
    view = target;
    unwatch = watch(stream, 'readable', (error) => (error ? target.destroy(error) : target.push(null)));
    stream.on('readable', forward);
  };

  return {
    objectMode,
    options: {
      encoding,
      readableObjectMode: objectMode,
      readableHighWaterMark: 0,
      read() {
        if (!view) attach(this);
        wanted = true;
        forward();
      },
    },
    release() {
      if (!view) return;
      stream.removeListener('readable', forward);
      void unwatch?.();
      if (stream.readableEnded) return;
      // Emptying the view would otherwise also show the chunks to its consumer.
      view.removeAllListeners('data');
      const unused: unknown[] = [];
      for (let chunk: unknown; (chunk = view.read()) !== null;) unused.unshift(chunk);
      if (lent) stream.read();
      for (const chunk of unused) stream.unshift(chunk, view.readableEncoding ?? undefined);
    },
  };
}

/** Whether `end` is about to be emitted. No public property tells. */
function isExhausted(stream: Readable): boolean {
  const state: unknown = Reflect.get(stream, '_readableState');
  return stream.readableLength === 0 && isObject(state) && state.ended === true;
}

export function writingTo(stream: Writable): Side<WriteOptions> {
  const objectMode = stream.writableObjectMode;
  let unwatch: (() => Promise<void>) | undefined;
  let waiting: Done | undefined;
  const onDrain = (): void => {
    const done = waiting;
    waiting = undefined;
    done?.();
  };
  const release = (): void => {
    stream.removeListener('drain', onDrain);
    void unwatch?.();
  };

  return {
    objectMode,
    options: {
      decodeStrings: false,
      writableObjectMode: objectMode,
      write(chunk, encoding, done) {
        if (!unwatch) {
          unwatch = watch(stream, 'writable', (error) => this.destroy(error ?? outputClosed()));
          stream.on('drain', onDrain);
        }
        if (stream.writableEnded) done(outputClosed());
        else if (confirmsWrites(stream)) stream.write(chunk, encoding, done);
        else if (stream.write(chunk, encoding)) done();
        else waiting = done;
      },
      // An ended duplex is not destroyed while its other side is open.
      final(done) {
        release();
        done();
      },
    },
    release,
  };
}
