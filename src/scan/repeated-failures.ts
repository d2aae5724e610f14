import { setImmediate } from 'node:timers/promises';

// What modules have thrown, and the files that ran only because Node lost a failure. Like Node's cache of modules,
// both last as long as the process.
const thrown = new Set<unknown>();
const spoilt = new Map<string, unknown>();

/**
 * Loads a file, and mends a fault of Node: when a module imports a CommonJS file that has thrown, Node runs it all the
 * same, and raises that error again as an unhandled rejection, which ends the process. Here it fails the module.
 * @param file None, where several are loaded at once.
 */
export async function withRepeatedFailure<T>(file: string | undefined, load: () => Promise<T>): Promise<T> {
  const others: unknown[] = [];
  const hear = (reason: unknown): unknown =>
    thrown.has(reason) ? file && spoilt.set(file, reason) : others.push(reason);
  let isListening = thrown.size > 0;
  if (isListening) process.on('unhandledRejection', hear);
  let loaded;
  try {
    loaded = await load();
  } catch (error) {
    thrown.add(error);
    if (!isListening) process.on('unhandledRejection', hear);
    isListening = true;
    throw error;
  } finally {
    if (isListening) {
      // Unhandled rejections are raised at the end of a turn.
      await setImmediate();
      process.off('unhandledRejection', hear);
      // Those of the program get the treatment that listening has kept from them.
      if (process.listenerCount('unhandledRejection') === 0) for (const reason of others) void Promise.reject(reason);
    }
  }
  if (file && spoilt.has(file)) throw spoilt.get(file);
  return loaded;
}
