// Runs anywhere: the calls that a copy makes for a link on Windows, answered by a file system that only records them.
import { constants } from 'node:fs';
import { beforeEach, expect, it, vi } from 'vitest';
import { runSync } from '../../src/files/file-task.js';
import { place } from '../../src/io/trees/place.js';

const fs = vi.hoisted(() => ({
  statSync: vi.fn<(...args: any[]) => any>(),
  symlinkSync: vi.fn<(...args: any[]) => any>(),
  renameSync: vi.fn<(...args: any[]) => any>(),
  rmSync: vi.fn<(...args: any[]) => any>(),
}));
vi.mock('node:path', async (original) => (await original<typeof import('node:path')>()).win32);
vi.mock('node:fs', async (original) => ({ ...(await original<object>()), ...fs }));

const target = 'C:\\out\\link';
const copyLink = (text: string, oldMode?: number) =>
  runSync(place({ kind: 'link', source: 'C:\\in\\link', target, text, mode: constants.S_IFLNK, oldMode }));
const failure = (code: string) => Object.assign(new Error(code), { code });

beforeEach(() => {
  vi.resetAllMocks();
  fs.statSync.mockImplementation((path: string) => {
    if (path.endsWith('missing')) throw failure('ENOENT');
    return { isFile: () => path.endsWith('.txt') };
  });
});

it.each([
  ['D:\\store\\package', 'junction'],
  ['D:\\store\\missing', 'junction'],
  ['D:\\store\\file.txt', undefined],
  ['..\\package', undefined],
  ['\\\\host\\share\\package', undefined],
])('makes a link to %s with the type %s', (text, type) => {
  copyLink(text);
  expect(fs.symlinkSync.mock.calls).toEqual([[text, target, type]]);
});

it('moves an old link aside, since nothing can be renamed onto a junction', () => {
  copyLink('D:\\store\\package', constants.S_IFLNK);
  const [made, aside] = [fs.symlinkSync.mock.calls[0][1], fs.rmSync.mock.calls[0][0]];
  expect(fs.renameSync.mock.calls).toEqual([
    [target, aside],
    [made, target],
  ]);
});

it('puts the old link back if the new one cannot take its place', () => {
  fs.renameSync.mockReturnValueOnce(undefined).mockImplementationOnce(() => {
    throw failure('EIO');
  });
  expect(() => copyLink('D:\\store\\package', constants.S_IFLNK)).toThrow('EIO');
  const [[, aside], [made], last] = fs.renameSync.mock.calls;
  expect([last, fs.rmSync.mock.calls.map(([path]) => path)]).toEqual([[aside, target], [made]]);
});
