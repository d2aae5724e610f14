import { setImmediate } from 'node:timers/promises';

// What modules have thrown, with the error to report for it, and the files that ran only because Node lost a failure.
// Like Node's cache of modules, both last as long as the process.
const thrown = new Map<unknown, unknown>();
const spoilt = new Map<string, unknown>();

/** Records an error that Node will raise again for each importer of a module. */
export function noteFailure(error: unknown, reported: unknown = error): void {
  thrown.set(error, reported);
}

/**
 * Loads a file, and mends a fault of Node: when a module imports a CommonJS file that has thrown, Node runs it all the
 * same, and raises that error again as an unhandled rejection, which ends the process. Here it fails the module.
 * @param file None, where several are loaded at once.
 */
export async function withRepeatedFailure<T>(file: string | undefined, load: () => Promise<T>): Promise<T> {
  const others: unknown[] = [];
  const hear = (reason: unknown): unknown =>
    thrown.has(reason) ? file && spoilt.set(file, thrown.get(reason)) : others.push(reason);
  let isListening = thrown.size > 0;
  if (isListening) process.on('unhandledRejection', hear);
  const loading = (async () => load())();
  try {
    await loading;
  } catch (error) {
    if (!thrown.has(error)) noteFailure(error);
    if (!isListening) process.on('unhandledRejection', hear);
    isListening = true;
  }
  if (isListening) {
    // Unhandled rejections are raised at the end of a turn.
    await setImmediate();
    process.off('unhandledRejection', hear);
    // Those of the program get the treatment that listening has kept from them.
    if (process.listenerCount('unhandledRejection') === 0) for (const reason of others) void Promise.reject(reason);
  }
  // This comes before the module's own error, which may be only that what it imported is undefined.
  if (file && spoilt.has(file)) throw spoilt.get(file);
  return loading;
}
