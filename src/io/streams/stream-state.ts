import type { Readable, Writable } from 'node:stream';
import { hasMethods } from '../../files/arguments.js';

// Node's streams and readable-stream 4 publish their state. Older readable-stream and streamx keep it in these
// objects alone, and Minipass under names of its own. This is the one file that knows.
interface State {
  readonly encoding?: BufferEncoding | null;
  readonly objectMode?: boolean;
  readonly endEmitted?: boolean;
  readonly finished?: boolean;
  readonly ending?: boolean;
  readonly ended?: boolean;
  readonly length?: number;
  readonly buffered?: number;
  readonly error?: unknown;
  readonly map?: ((chunk: unknown) => unknown) | null;
}

interface Userland {
  readonly _readableState?: State | null;
  readonly _writableState?: State | null;
  /** Of streamx. */
  readonly destroying?: boolean;
  /** Of Minipass. */
  readonly emittedEnd?: boolean;
  readonly encoding?: BufferEncoding | null;
}

export type NodeStream = (Readable | Writable) & Userland;
export type Side = 'readable' | 'writable';

export const isCore = (stream: NodeStream): boolean => 'readableEnded' in stream || 'writableEnded' in stream;
export const isMinipass = (stream: NodeStream): boolean => stream.emittedEnd !== undefined;
export const isBroken = (stream: NodeStream): boolean =>
  Boolean(stream.destroyed || stream.errored || stream.destroying);
export const errorOf = (stream: NodeStream): unknown =>
  stream.errored ?? (stream._readableState ?? stream._writableState)?.error;

/** Whether a side is known not to have reached its end. `finished` takes a package's dead stream for a complete one. */
export function isCutShort(stream: NodeStream, side: Side): boolean {
  if (isCore(stream)) return side === 'readable' && Reflect.get(stream, 'aborted') === true;
  const state = side === 'readable' ? stream._readableState : stream._writableState;
  // `finished` does not wait for the `end` event of one that has nothing left.
  if (side === 'readable' && state?.ended && !isBroken(stream)) return false;
  return (stream.emittedEnd ?? state?.endEmitted ?? state?.finished ?? state?.ended) === false;
}

export function wasEnded(stream: Writable & Userland): boolean {
  const state = stream._writableState;
  return stream.writableEnded ?? (state ? Boolean(state.ending || state.ended) : stream.writable === false);
}

export function encodingOf(stream: Readable & Userland): BufferEncoding | undefined {
  if (isCore(stream)) return stream.readableEncoding ?? undefined;
  return (isMinipass(stream) ? stream.encoding : stream._readableState?.encoding) ?? undefined;
}

/** Of `setEncoding`, streamx keeps only the function that decodes. */
export const decodes = (stream: Readable & Userland): boolean =>
  encodingOf(stream) !== undefined || stream._readableState?.map?.name === 'mapOrSkip';

export const givesObjects = (stream: Readable & Userland): boolean =>
  stream.readableObjectMode ?? stream._readableState?.objectMode ?? false;

/** streamx would put what comes back through its `map` a second time. */
export const canUnread = (stream: Readable & Userland): boolean =>
  hasMethods(stream, 'read', 'unshift') && !stream._readableState?.map;

export const hasEnded = (stream: Readable & Userland): boolean =>
  stream.readableEnded ?? Boolean(stream._readableState?.endEmitted ?? stream._readableState?.ended);

/** Whether the last chunk has been pushed and read, which not even Node's streams publish, and `end` is yet to come. */
export function isAboutToEnd(stream: Readable & Userland): boolean {
  const state = stream._readableState;
  return Boolean(state?.ending ?? state?.ended) && !(state?.length ?? state?.buffered) && !hasEnded(stream);
}

export const isOpenRequest = (stream: Readable & { method?: string; statusCode?: number }): boolean =>
  'httpVersion' in stream && Boolean(stream.readable && stream.method && !stream.statusCode);

/** The way of streamx, whose `write` never calls back, to wait for the writes so far. */
export const drainedOf = (stream: Writable): Promise<unknown> | undefined =>
  (stream.constructor as { drained?(stream: Writable): Promise<unknown> }).drained?.(stream);
