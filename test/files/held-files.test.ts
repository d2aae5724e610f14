import fs from 'node:fs';
import { join } from 'node:path';
import { copyRecursively, copyRecursivelySync, deleteRecursively } from 'annolens/io';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { renamePatiently } from '../../src/files/file-task.js';
import { folderWith, treeOf } from '../io/helpers.js';

// A copy of the module, so that its functions can be spied on.
vi.mock('node:fs', async (original) => {
  const real = await original<typeof import('node:fs')>();
  return { ...real, default: real, renameSync: (from, to) => (real as any).default.renameSync(from, to) };
});
const real: typeof fs = Reflect.get(fs, 'default');

/** Makes a call fail some times, as it does while a virus scanner holds the file. */
function hold(owner, name: string, times: number, code = 'EPERM') {
  const spy = vi.spyOn(owner, name);
  for (let time = 0; time < times; time++)
    spy.mockImplementationOnce(() => {
      const error = Object.assign(new Error(code), { code });
      if (name.endsWith('Sync')) throw error;
      return Promise.reject(error);
    });
  return spy;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe.each([
  ['copyRecursively', copyRecursively, real.promises, 'rename'],
  ['copyRecursivelySync', async (from: string, to: string) => copyRecursivelySync(from, to), real, 'renameSync'],
])('%s onto a file that another program holds', (_name, copy, owner, rename) => {
  it.each(['EPERM', 'EBUSY', 'EACCES'])('tries again after %s, also under fake timers', async (code) => {
    const root = folderWith({ from: 'new', to: 'old' });
    vi.useFakeTimers();
    hold(owner, rename, 1, code);
    await copy(join(root, 'from'), join(root, 'to'));
    expect(treeOf(root)).toEqual({ from: 'new', to: 'new' });
  });

  it.each([
    ['EBUSY', 4],
    ['EIO', 1],
  ])('gives up on %s after %i tries, and leaves the old file', async (code, tries) => {
    const root = folderWith({ from: 'new', to: 'old' });
    const spy = hold(owner, rename, 9, code);
    await expect(copy(join(root, 'from'), join(root, 'to'))).rejects.toMatchObject({ code });
    expect([spy.mock.calls.length, treeOf(root)]).toEqual([tries, { from: 'new', to: 'old' }]);
  });
});

it('deletes and renames a file that another program holds', async () => {
  const root = folderWith({ gone: '', é: 'moved' });
  hold(real.promises, 'rm', 1);
  hold(real.promises, 'rename', 1);
  await deleteRecursively(join(root, 'gone'));
  await renamePatiently(join(root, 'é'), join(root, 'ü'));
  expect(treeOf(root)).toEqual({ ü: 'moved' });
});
