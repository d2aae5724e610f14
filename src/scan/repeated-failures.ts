import { nextTurn } from '../files/real-time.js';

// What modules have thrown, and the files that ran only because Node lost a failure. Like Node's cache of modules, both
// last as long as the process.
const thrown = new Set<unknown>();
const spoilt = new Map<string, unknown>();

/**
 * Loads a file, and mends a fault of Node: when a module imports a CommonJS file that has thrown, Node runs it all the
 * same, and raises that error again as an unhandled rejection, which ends the process. Here it fails the module.
 */
export async function withRepeatedFailure<T>(file: string, load: () => Promise<T>): Promise<T> {
  const others: unknown[] = [];
  const hear = (reason: unknown): unknown => (thrown.has(reason) ? spoilt.set(file, reason) : others.push(reason));
  let isListening = thrown.size > 0;
  if (isListening) process.on('unhandledRejection', hear);
  const loading = (async () => load())();
  try {
    await loading;
  } catch (error) {
    thrown.add(error);
    if (!isListening) process.on('unhandledRejection', hear);
    isListening = true;
  }
  if (isListening) {
    // Unhandled rejections are raised at the end of a turn.
    await nextTurn();
    process.off('unhandledRejection', hear);
    // Those of the program get the treatment that listening has kept from them.
    if (process.listenerCount('unhandledRejection') === 0) for (const reason of others) void Promise.reject(reason);
  }
  // This comes before the module's own error, which may be only that what it imported is undefined.
  if (spoilt.has(file)) throw spoilt.get(file);
  return loading;
}
