import { BOOLEAN, SIGNAL } from '../../files/arguments.js';
import { after, nextTurn } from '../../files/real-time.js';
import { ioError } from '../errors.js';
import { ChunkEncoder } from './chunk-encoder.js';
import type { Failure, Producer, Sink } from './node-sink.js';
import type { Consumer, Source } from './node-source.js';
import type { StreamOptions } from './stream-types.js';

export const STREAM_RULES = { close: BOOLEAN, signal: SIGNAL };

/** How long closing is waited for. A generator that is stuck in `next` never answers `return`. */
const CLOSING_MS = 500;
/** Streams that never wait would keep the event loop, and with it the signal, from getting a turn. */
const CHUNKS_PER_TURN = 1024;

interface Transfer extends StreamOptions {
  /** The offsets of the first and last byte to copy. */
  readonly start?: number;
  readonly end?: number;
  readonly encoder?: ChunkEncoder;
}

/** The one mechanism behind every stream function. Returns the number of bytes written. */
export async function transfer(
  openSource: (consumer: Consumer) => Source,
  openSink: (producer: Producer) => Sink,
  { close = false, signal, start = 0, end = Infinity, encoder = new ChunkEncoder() }: Transfer,
): Promise<number> {
  let source: Source | undefined;
  let sink: Sink | undefined;
  let stopped = false;
  let position = 0;
  let chunks = 0;
  // The first outcome stands: letting go makes streams report failures of its own making.
  let settle: (failure?: Failure) => void;
  const outcome = new Promise<Failure | undefined>((resolve) => (settle = resolve));

  const stop = (unused: (Uint8Array | string)[] = []): void => {
    if (stopped) return;
    stopped = true;
    source?.pause();
    source?.stop?.(unused.filter((chunk) => chunk.length > 0));
  };
  const fail = (error: unknown): void => {
    settle({ error });
    stop();
  };
  /** Streams call these steps from their own events, where a throw would end the process. */
  const step =
    (body: (chunk?: unknown) => void) =>
    (chunk?: unknown): void => {
      try {
        if (!stopped) body(chunk);
      } catch (error) {
        fail(error);
      }
    };
  const forward = (bytes: Uint8Array, isLast: boolean): void => {
    const from = Math.max(start - position, 0);
    const to = Math.min(end + 1 - position, bytes.length);
    position += to;
    if (isLast || position > end) stop([encoder.held, bytes.subarray(to)]);
    if (from < to) sink?.write(to - from === bytes.length ? bytes : bytes.subarray(from, to));
    if (!isLast && position <= end) return;
    if (position < start)
      throw ioError('RANGE_BEYOND_INPUT', `The range starts at byte ${start}, but the input has ${position} bytes.`);
    sink?.finish(close, () => settle());
  };
  const drain = step(() => (position > end ? forward(encoder.flush(), true) : sink?.isFull() || source?.resume()));
  const data = step((chunk) => {
    forward(encoder.encode(chunk), false);
    const yields = signal && ++chunks % CHUNKS_PER_TURN === 0;
    if (!stopped && (yields || sink?.isFull())) source?.pause();
    if (yields) void nextTurn().then(drain);
  });
  const onEnd = step((chunk) => forward(encoder.flush(chunk), true));
  const onAbort = (): void => fail(signal?.reason);

  signal?.addEventListener('abort', onAbort);
  try {
    sink = openSink({ drain, fail });
    source = openSource({ data, end: onEnd, fail });
    signal?.throwIfAborted();
  } catch (error) {
    fail(error);
  }
  // A web output that is closed already says so by a promise, which must be heard before a chunk is taken.
  void Promise.resolve().then(drain);
  const failure = await outcome;
  signal?.removeEventListener('abort', onAbort);

  const closings = Promise.allSettled([source?.release(close, failure?.error), sink?.release(failure, close)]);
  let cancel: (() => void) | undefined;
  const timeout = new Promise<[]>((resolve) => (cancel = after(CLOSING_MS, () => resolve([]))));
  const closed = await Promise.race([closings, timeout]);
  cancel?.();
  if (failure) throw failure.error;
  for (const result of closed) if (result.status === 'rejected') throw result.reason;
  return position - start;
}
