import { Buffer, isUtf8 } from 'node:buffer';
import * as fs from 'node:fs';
import { codeOf, isAbsence } from './arguments.js';
import { after, sleepSync } from './real-time.js';

/** One file-system call, in both of Node's forms. */
interface Call {
  sync(): unknown;
  async(): Promise<unknown>;
}

/** Work that yields its file-system calls, so that one piece of code serves a function and its `Sync` twin. */
export type FileTask<T> = Generator<Call, T, unknown>;

/** A name need not be UTF-8, so tasks hold a path as one character for each byte. `node:path` works on that as well. */
export const bytePath = (path: string | Buffer): string => Buffer.from(path).toString('latin1');
/** A byte path, or a message with some in it, as it is shown. */
export const readable = (text: string): string => Buffer.from(text, 'latin1').toString();

type Names =
  'stat' | 'lstat' | 'readdir' | 'readlink' | 'realpath' | 'mkdir' | 'chmod' | 'copyFile' | 'symlink' | 'rename' | 'rm';

/** A string where one will do: not every call of Deno takes bytes. */
function forSystem(path: string): string | Buffer {
  const bytes = Buffer.from(path, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : bytes;
}

/** Every string among the arguments is a byte path. `T` is what both of Node's forms give. */
function* call<T = void>(name: Names, ...given: unknown[]): FileTask<T> {
  const args = given.map((each) => (typeof each === 'string' ? forSystem(each) : each));
  // The native `realpath` takes `..` and letter case as the system does, and as the promise form does.
  const blocking = name === 'realpath' ? fs.realpathSync.native : fs[`${name}Sync`];
  return (yield {
    sync: () => Reflect.apply(blocking, fs, args),
    async: () => Reflect.apply(fs.promises[name], fs.promises, args),
  }) as T;
}

/** What a call fails with while another program holds a file, as a virus scanner on Windows briefly does. */
const PASSING = new Set<unknown>(['EACCES', 'EBUSY', 'EMFILE', 'ENFILE', 'ENOTEMPTY', 'EPERM']);
const RETRY_DELAYS_MS = [100, 200, 300];

/** As `call`, tried again after such a failure. Node has `maxRetries` only for `rm`, and on a timer that a test can stop. */
function* callPatiently(name: Names, ...given: unknown[]): FileTask<void> {
  for (const ms of RETRY_DELAYS_MS) {
    try {
      return yield* call(name, ...given);
    } catch (error) {
      if (!PASSING.has(codeOf(error))) throw error;
    }
    yield { sync: () => sleepSync(ms), async: () => new Promise<void>((resolve) => after(ms, resolve)) };
  }
  yield* call(name, ...given);
}

const AS_BYTES = { encoding: 'buffer' };

/** Node's calls, on byte paths. */
export const files = {
  stat: (path: string): FileTask<fs.Stats> => call('stat', path),
  lstat: (path: string): FileTask<fs.Stats> => call('lstat', path),
  mkdir: (path: string, options: fs.MakeDirectoryOptions): FileTask<void> => call('mkdir', path, options),
  chmod: (path: string, mode: number): FileTask<void> => call('chmod', path, mode),
  copyFile: (from: string, to: string): FileTask<void> => call('copyFile', from, to),
  symlink: (text: string, path: string, type?: 'junction'): FileTask<void> => call('symlink', text, path, type),
  rename: (from: string, to: string): FileTask<void> => callPatiently('rename', from, to),
  rm: (path: string, options: fs.RmOptions): FileTask<void> => callPatiently('rm', path, options),
  *readdir(path: string): FileTask<string[]> {
    return (yield* call<Buffer[]>('readdir', path, AS_BYTES)).map(bytePath);
  },
  *readlink(path: string): FileTask<string> {
    return bytePath(yield* call<Buffer>('readlink', path, AS_BYTES));
  },
  *realpath(path: string): FileTask<string> {
    return bytePath(yield* call<Buffer>('realpath', path, AS_BYTES));
  },
};

export function* unlessAbsent<T>(task: FileTask<T>): FileTask<T | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw error;
  }
}

export function runSync<T>(task: FileTask<T>): T {
  let step = task.next();
  while (!step.done) {
    let result;
    try {
      result = step.value.sync();
    } catch (error) {
      step = task.throw(error);
      continue;
    }
    step = task.next(result);
  }
  return step.value;
}

export async function runAsync<T>(task: FileTask<T>): Promise<T> {
  let step = task.next();
  while (!step.done)
    step = await step.value.async().then(
      (result) => task.next(result),
      (error: unknown) => task.throw(error),
    );
  return step.value;
}

/** As `rename` of `node:fs/promises`, but it tries again while another program holds either file. */
export function renamePatiently(from: string, to: string): Promise<void> {
  return runAsync(files.rename(bytePath(from), bytePath(to)));
}
