import type { Readable, Writable } from 'node:stream';
import { invalidArgument } from '../../model/errors.js';
import { nodeSink, type Sink } from './node-sink.js';
import { incomplete, requireIntact } from './node-source.js';
import { canUnread, encodingOf, givesObjects, hasEnded, isAboutToEnd } from './stream-state.js';
import { watch } from './watch.js';

/** One side of a `nonClosing` wrapper. It listens to the original from its first use until `release`. */
interface View {
  readonly options: object;
  readonly objectMode: boolean;
  release(error?: unknown): void;
}

export function readingFrom(stream: Readable): View {
  const [objectMode, encoding] = [givesObjects(stream), encodingOf(stream)];
  let view: Readable | undefined;
  let unwatch: (() => Promise<void>) | undefined;
  let wanted = false;
  // A stream that has emitted `end` takes nothing back. So its last chunk is only lent: a copy stays in the stream,
  // which cannot end with it, until the view is empty.
  let last: unknown;
  let lent = false;

  const dropCopy = (): void => {
    if (lent) stream.read();
    lent = false;
  };
  const forward = (): void => {
    const chunk: unknown = wanted && !lent ? stream.read() : null;
    last = chunk ?? last;
    if (!lent && (chunk !== null || view?.readableLength) && isAboutToEnd(stream)) {
      lent = true;
      stream.unshift(last, encoding);
    }
    wanted &&= chunk === null;
    if (chunk !== null) view?.push(chunk, encoding);
    // A view asks for more before it hands on what it has, so only afterwards does it show whether it is empty.
    else if (wanted && lent) void Promise.resolve().then(() => (view?.readableLength ? view.push(null) : dropCopy()));
  };
  function read(this: Readable): void {
    if (!view) {
      if (!canUnread(stream)) throw invalidArgument('nonClosing cannot read a stream that takes no bytes back.');
      requireIntact('nonClosing', stream);
      view = this.on('end', dropCopy);
      unwatch = watch(stream, 'readable', (error) => (error ? this.destroy(error as Error) : this.push(null)));
      stream.on('readable', forward);
    }
    wanted = true;
    forward();
  }
  function release(): void {
    stream.removeListener('readable', forward);
    void unwatch?.();
    if (!view) return;
    // Emptying the view would otherwise also show the chunks to its consumer.
    view.removeAllListeners('data');
    const unused: unknown[] = [];
    for (let chunk: unknown; (chunk = view.read()) !== null;) unused.unshift(chunk);
    dropCopy();
    if (!hasEnded(stream)) for (const chunk of unused) stream.unshift(chunk, view.readableEncoding ?? undefined);
    else if (unused.length > 0) incomplete.add(stream);
  }
  return { objectMode, release, options: { encoding, readableObjectMode: objectMode, readableHighWaterMark: 0, read } };
}

export function writingTo(stream: Writable): View {
  const objectMode = stream.writableObjectMode;
  let sink: Sink | undefined;
  const waiting: (() => void)[] = [];
  const proceed = (): void => (sink?.isFull() ? undefined : waiting.pop()?.());
  const release = (error?: unknown): void => void sink?.release(error ? { error } : undefined);

  function write(this: Writable, chunk: Uint8Array, encoding: BufferEncoding, done: () => void): void {
    sink ??= nodeSink(stream, { drain: proceed, fail: (error) => this.destroy(error as Error) });
    if (!this.destroyed) sink.write(chunk, encoding);
    sink.finish(false, () => {
      if (!this.destroyed) waiting.push(done);
      proceed();
    });
  }
  // An ended duplex is not destroyed while its other side is open.
  function final(done: () => void): void {
    release();
    done();
  }
  // Only Node's own streams are sure to know what to do with a string and its encoding.
  const options = { decodeStrings: objectMode === undefined, writableObjectMode: objectMode, write, final };
  return { objectMode, release, options };
}
