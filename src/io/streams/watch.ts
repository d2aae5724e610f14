import { finished } from 'node:stream';
import { codeOf } from '../../files/arguments.js';
import { nextTurn } from '../../files/real-time.js';
import { errorOf, isBroken, isCore, isCutShort, isMinipass, type NodeStream, type Side } from './stream-state.js';

const ignore = (): void => {};
const PREMATURE = 'ERR_STREAM_PREMATURE_CLOSE';
const prematureClose = (): Error => Object.assign(new Error('Premature close'), { code: PREMATURE });

/**
 * Calls `onDone` when one side of a Node stream has ended, failed or closed early, even if it did so before.
 * @returns A function that removes the listeners. A failing stream emits `error` only once it has closed, and an
 * unheard `error` ends the process, so for such a stream they stay until then.
 */
export function watch(stream: NodeStream, side: Side, onDone: (error?: unknown) => void): () => Promise<void> {
  let failed = false;
  const conclude = (given?: unknown): void => {
    stream.removeListener('error', conclude);
    const error = given ?? (isCutShort(stream, side) ? (errorOf(stream) ?? prematureClose()) : undefined);
    failed ||= error !== undefined;
    onDone(error);
  };
  const report = (given?: unknown): void => {
    if (isCore(stream) || !stream.destroyed || (given && codeOf(given) !== PREMATURE)) return conclude(given);
    // A package's destroyed stream may end or close before it emits its error, or says that it dropped chunks.
    stream.on('error', conclude);
    void nextTurn().then(() => conclude(given));
  };
  const stops = [finished(stream, { readable: side === 'readable', writable: side === 'writable' }, report)];
  if (isMinipass(stream)) stops.push(onDestroyed(stream, () => conclude(prematureClose())));
  return async () => {
    // A package's stream does not tell when it has emitted its last error.
    if (!isCore(stream) && (failed || isBroken(stream))) stream.on('error', ignore);
    else if (isBroken(stream)) {
      // Not the promise form: loading `node:stream/promises` first leaves the `promises` of `node:stream` empty.
      await new Promise((resolve) => stops.push(finished(stream, resolve)));
      // One that emits `close` by hand, as those of memfs do, does so before the error.
      if (stream.errored) await nextTurn();
    }
    for (const stop of stops) stop();
  };
}

/** Only its `promise` tells that a Minipass was destroyed without an error, and that leaves listeners behind. */
function onDestroyed(stream: NodeStream & { promise?(): Promise<void> }, listener: () => void): () => void {
  const all = () => stream.eventNames().flatMap((name) => stream.listeners(name).map((each) => [name, each] as const));
  const before = new Set(all().map(([, each]) => each));
  stream.promise?.().catch(listener);
  const added = all().filter(([, each]) => !before.has(each));
  return () => added.forEach(([name, each]) => stream.removeListener(name, each as () => void));
}
