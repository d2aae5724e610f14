import { setImmediate } from 'node:timers/promises';
import { BOOLEAN, SIGNAL } from '../../files/arguments.js';
import { ChunkEncoder } from './chunk-encoder.js';
import { ioError } from '../errors.js';
import { Monitor } from './monitor.js';
import type { Sink } from './sink.js';
import { END, PENDING, type Source } from './source.js';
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

/** The one loop behind every stream function. Returns the number of bytes written. */
export async function transfer(
  openSource: (monitor: Monitor) => Source,
  openSink: (monitor: Monitor) => Sink,
  job: Transfer,
): Promise<number> {
  const { close = false, signal } = job;
  const monitor = new Monitor();
  const onAbort = (): void => monitor.fail(signal?.reason);
  if (signal?.aborted) onAbort();
  signal?.addEventListener('abort', onAbort);

  let source: Source | undefined;
  let sink: Sink | undefined;
  let written = 0;
  try {
    sink = openSink(monitor);
    source = openSource(monitor);
    // A web output that is closed already says so by a promise, which must be heard before a chunk is taken.
    await Promise.resolve();
    written = await pump(source, sink, monitor, job);
    await sink.finish(close);
  } catch (error) {
    monitor.fail(error);
  }
  signal?.removeEventListener('abort', onAbort);

  // Letting go makes the streams report failures of its own making, so the outcome is fixed first.
  const { failure } = monitor;
  const closingError = await settle([source?.release(close), sink?.release(close && failure !== undefined)]);
  if (failure) throw failure.error;
  if (closingError) throw closingError.reason;
  return written;
}

async function pump(source: Source, sink: Sink, monitor: Monitor, job: Transfer): Promise<number> {
  const { start = 0, end = Infinity, encoder = new ChunkEncoder(), signal } = job;
  let position = 0;
  for (let chunks = 1, ended = false; !ended && position <= end;) {
    monitor.check();
    const chunk = sink.isFull() ? PENDING : source.read();
    if (chunk === PENDING) {
      await monitor.changed();
      continue;
    }
    ended = chunk === END;
    const bytes = ended ? encoder.flush() : encoder.encode(chunk);
    const from = Math.max(start - position, 0);
    const to = Math.min(end + 1 - position, bytes.length);
    position += to;
    if (position > end) {
      if (encoder.held) source.unread?.(encoder.held);
      if (to < bytes.length) source.unread?.(bytes.subarray(to));
    }
    if (from < to) sink.write(to - from === bytes.length ? bytes : bytes.subarray(from, to));
    if (signal && chunks++ % CHUNKS_PER_TURN === 0) await setImmediate();
  }
  monitor.check();
  if (position < start)
    throw ioError(
      'RANGE_BEYOND_INPUT',
      `The range starts at byte ${start}, but the input ended after ${position} bytes. Check it against the length.`,
    );
  return position - start;
}

/** Waits for the streams to close, though not for ever, and gives the first failure. */
async function settle(closings: unknown[]): Promise<PromiseRejectedResult | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, CLOSING_MS, undefined)));
  const results = await Promise.race([Promise.allSettled(closings), timeout]);
  clearTimeout(timer);
  return results?.find((result) => result.status === 'rejected');
}
