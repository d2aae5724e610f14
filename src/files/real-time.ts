// The only ways in which this package waits. Fake timers replace the globals, `process.nextTick`, and the functions of
// `node:timers`, perhaps before this module loads. None of them replaces what is used here.
import { scheduler } from 'node:timers/promises';
import { MessageChannel } from 'node:worker_threads';

const newCell = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** The ES2022 types lack it, though every supported runtime has it. */
const waitAsync = (cell: Int32Array, ms: number): { value: Promise<string> } =>
  Reflect.get(Atomics, 'waitAsync')(cell, 0, 0, ms);

/** Settles once the event loop has had a turn, as `setImmediate` does. */
export function nextTurn(): Promise<void> {
  return scheduler.yield();
}

/**
 * As `setTimeout`, for a delay above 0.
 * @returns A function that cancels the call.
 */
export function after(ms: number, callback: () => void, { keepsAlive = true } = {}): () => void {
  let isCancelled = false;
  let cell: Int32Array | undefined;
  const run = async (): Promise<void> => {
    // Most are cancelled within the turn, and then cost next to nothing.
    await nextTurn();
    if (isCancelled) return;
    // Waiting on a cell does not keep the process alive, but a port with a listener does.
    const port = keepsAlive ? new MessageChannel().port1.on('message', () => {}) : undefined;
    await waitAsync((cell = newCell()), ms).value;
    port?.close();
    if (!isCancelled) callback();
  };
  void run();
  return () => {
    isCancelled = true;
    if (cell) Atomics.notify(cell, 0);
  };
}

/** Blocks the thread. */
export function sleepSync(ms: number): void {
  Atomics.wait(newCell(), 0, 0, ms);
}
