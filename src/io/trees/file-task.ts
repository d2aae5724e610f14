import * as fs from 'node:fs';

/** One file-system call, in both of Node's forms. */
interface Call<T> {
  sync(): T;
  async(): Promise<T>;
}

/** Work that yields its file-system calls, so that one piece of code serves a function and its `Sync` twin. */
export type FileTask<T> = Generator<Call<unknown>, T, unknown>;

function call<A extends unknown[], T>(blocking: (...args: A) => T, promised: (...args: A) => Promise<T>) {
  return function* (...args: A): FileTask<T> {
    // Both runners send back the result of the call that was yielded.
    return (yield { sync: () => blocking(...args), async: () => promised(...args) }) as T;
  };
}

export const stat = call(
  (path: string) => fs.statSync(path),
  (path) => fs.promises.stat(path),
);
export const lstat = call(
  (path: string) => fs.lstatSync(path),
  (path) => fs.promises.lstat(path),
);
export const readdir = call(
  (path: string) => fs.readdirSync(path),
  (path) => fs.promises.readdir(path),
);
export const readlink = call(
  (path: string) => fs.readlinkSync(path),
  (path) => fs.promises.readlink(path),
);
// The native form gives the letter case on disk, as the promise form does.
export const realpath = call(
  (path: string) => fs.realpathSync.native(path),
  (path) => fs.promises.realpath(path),
);
export const mkdir = call<[string, fs.MakeDirectoryOptions], unknown>(fs.mkdirSync, fs.promises.mkdir);
export const chmod = call<[string, number], void>(fs.chmodSync, fs.promises.chmod);
export const copyFile = call<[string, string], void>(fs.copyFileSync, fs.promises.copyFile);
export const symlink = call<[string, string], void>(fs.symlinkSync, fs.promises.symlink);
export const rename = call<[string, string], void>(fs.renameSync, fs.promises.rename);
export const rm = call<[string, fs.RmOptions], void>(fs.rmSync, fs.promises.rm);

export function runSync(task: FileTask<void>): void {
  for (let step = task.next(); !step.done;) {
    let result;
    try {
      result = step.value.sync();
    } catch (error) {
      step = task.throw(error);
      continue;
    }
    step = task.next(result);
  }
}

export async function runAsync(task: FileTask<void>): Promise<void> {
  for (let step = task.next(); !step.done;)
    step = await step.value.async().then(
      (result) => task.next(result),
      (error: unknown) => task.throw(error),
    );
}
