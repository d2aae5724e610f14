import { finished, type Readable, type Writable } from 'node:stream';

/**
 * Calls `onDone` when one side of a Node stream has ended, failed or closed early, even if it did so before.
 * @returns A function that removes the listeners. A failing stream emits `error` only once it has closed, and an
 * unheard `error` ends the process, so for such a stream they stay until then.
 */
export function watch(
  stream: Readable | Writable,
  side: 'readable' | 'writable',
  onDone: (error?: Error | null) => void,
): () => Promise<void> {
  const stop = finished(stream, { readable: side === 'readable', writable: side === 'writable' }, onDone);
  return async () => {
    if (stream.destroyed || stream.errored)
      await new Promise<void>((resolve) => {
        const stopWaiting = finished(stream, () => {
          stopWaiting();
          resolve();
        });
      });
    stop();
  };
}

/** Whether `write` can be trusted to call back. Middleware that wraps an HTTP response often drops the callback. */
export function confirmsWrites(stream: Writable): boolean {
  return '_writableState' in stream;
}
