import { finished } from 'node:stream';
import { errorOf, isBroken, isCore, isCutShort, isMinipass, type NodeStream, type Side } from './stream-state.js';

const ignore = (): void => {};

function prematureClose(): Error {
  return Object.assign(new Error('Premature close'), { code: 'ERR_STREAM_PREMATURE_CLOSE' });
}

/**
 * Calls `onDone` when one side of a Node stream has ended, failed or closed early, even if it did so before.
 * @returns A function that removes the listeners. A failing stream emits `error` only once it has closed, and an
 * unheard `error` ends the process, so for such a stream they stay until then.
 */
export function watch(stream: NodeStream, side: Side, onDone: (error?: unknown) => void): () => Promise<void> {
  let failed = false;
  const report = (given?: unknown): void => {
    const error = given ?? (isCutShort(stream, side) ? (errorOf(stream) ?? prematureClose()) : undefined);
    failed ||= error !== undefined;
    onDone(error);
  };
  const stop = finished(stream, { readable: side === 'readable', writable: side === 'writable' }, report);
  const stopMinipass = isMinipass(stream) ? onDestroyed(stream, () => report()) : ignore;
  return async () => {
    // A package's stream does not tell when it has emitted its last error.
    if (!isCore(stream) && (failed || isBroken(stream))) stream.on('error', ignore);
    else if (isBroken(stream))
      await new Promise<void>((resolve) => {
        const stopWaiting = finished(stream, () => resolve(stopWaiting()));
      });
    stop();
    stopMinipass();
  };
}

/** Only its `promise` tells that a Minipass was destroyed without an error, and that leaves listeners behind. */
function onDestroyed(stream: NodeStream & { promise?(): Promise<void> }, listener: () => void): () => void {
  const added: Parameters<NodeJS.EventEmitter['on']>[] = [];
  const note = (...pair: (typeof added)[number]): number => added.push(pair);
  stream.on('newListener', note);
  stream.promise?.().catch(listener);
  stream.removeListener('newListener', note);
  return () => added.forEach((pair) => stream.removeListener(...pair));
}
