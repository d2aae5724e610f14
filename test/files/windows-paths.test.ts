// Runs anywhere, with `path.win32` in the place of `node:path`. on-windows.test.ts has what needs the real system.
import { describe, expect, it, vi } from 'vitest';
import { bytePath } from '../../src/files/file-task.js';
import { isSamePath, isWithin, namesFolder, relativeName } from '../../src/files/paths.js';
import { byteKey } from '../../src/files/real-paths.js';
import { programSpelling } from '../../src/files/spelling.js';
import { deletablePath } from '../../src/io/trees/delete-recursively.js';
import { renderIndex } from '../../src/scan/render-index.js';

vi.mock('node:path', async (original) => (await original<typeof import('node:path')>()).win32);
vi.mock('node:fs', async (original) => {
  const files = ['C:\\App\\src\\Users.js', 'C:\\App\\bin\\main.js', 'C:\\Other\\Lib.js'];
  // As after `subst T: C:\App`.
  const native = (path: string) => path.replace(/^T:\\/i, 'C:\\App\\').replace(/(?<!:)\\$/, '');
  const below = (path: string) => files.filter((file) => file.toUpperCase().startsWith(native(path).toUpperCase()));
  return {
    ...(await original<object>()),
    existsSync: (path: string) => below(path).length > 0,
    readdirSync: (path: string) => below(path).map((file) => /[^\\]+/.exec(file.slice(native(path).length))![0]),
    realpathSync: Object.assign((path: string) => path, { native }),
  };
});

describe('comparing paths', () => {
  it.each([
    ['c:\\app\\a.js', 'C:\\App\\A.JS'],
    ['C:\\été', 'C:\\ÉTÉ'],
    ['\\\\?\\C:\\app', 'c:\\app'],
    ['\\\\?\\UNC\\host\\share\\a', '\\\\HOST\\share\\a'],
  ])('takes %s for %s', (a, b) => {
    expect([isSamePath(a, b), isWithin(a, b), isWithin(a, `${b}\\x`)]).toEqual([true, true, true]);
    expect(byteKey(bytePath(a))).toBe(byteKey(bytePath(b)));
  });

  it.each([
    ['C:\\straße', 'C:\\STRASSE'],
    ['C:\\app', 'D:\\app'],
    ['C:\\app', 'c:\\apple'],
  ])('tells %s from %s', (a, b) => {
    expect([isSamePath(a, b), isWithin(a, b)]).toEqual([false, false]);
    expect(byteKey(bytePath(a))).not.toBe(byteKey(bytePath(b)));
  });

  it('has all of a drive within its root', () => {
    expect([isWithin('c:\\', 'C:\\'), isWithin('c:\\', 'C:\\a'), isWithin('c:\\a', 'C:\\')]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('names a file from a folder in another case', () => {
    expect(relativeName('c:\\app', 'C:\\App\\src\\Users.js')).toBe('src/Users.js');
  });

  it('knows a bare drive for a folder', () => {
    expect(['T:', 'T:.', 'T:..', 'a\\', 'a\\.', 'T:a', 'a.'].filter(namesFolder)).toEqual([
      'T:',
      'T:.',
      'T:..',
      'a\\',
      'a\\.',
    ]);
  });

  it('refuses an index that would overwrite a scanned file', () => {
    const scanned = [{ file: 'C:\\new\\users.js', exportName: 'Users' }];
    expect(() => renderIndex(scanned, { outFile: 'c:\\NEW\\Users.js' })).toThrow(/would overwrite/);
  });
});

describe('the spelling of a module', () => {
  function spell(path: string, cwd: string, main = '') {
    const [argv, spy] = [process.argv, vi.spyOn(process, 'cwd').mockReturnValue(cwd)];
    process.argv = ['node', main];
    try {
      return programSpelling()(path);
    } finally {
      process.argv = argv;
      spy.mockRestore();
    }
  }

  it.each([
    ['follows the working directory', 'C:\\App\\src\\Users.js', 'c:\\APP', '', 'c:\\APP\\src\\Users.js'],
    [
      'follows the main module first',
      'c:\\app\\src\\Users.js',
      'c:\\app',
      'C:\\App\\bin\\main.js',
      'C:\\App\\src\\Users.js',
    ],
    ['follows the disk elsewhere', 'C:\\OTHER\\lib.js', 'c:\\App', '', 'c:\\Other\\Lib.js'],
    ['keeps a subst drive', 'C:\\App\\src\\Users.js', 'T:\\bin', '', 'T:\\src\\Users.js'],
    ['leaves a missing name', 'C:\\App\\SRC\\Missing.js', 'C:\\App', '', 'C:\\App\\src\\Missing.js'],
  ])('%s', (_name, path, cwd, main, expected) => {
    expect(spell(path, cwd, main)).toBe(expected);
  });
});

// Only the guard is called, so that a fault in it cannot delete anything.
describe('the guard of deleteRecursively', () => {
  it.each(['T:', 't:', 'T:.', 'T:..', 'T:.\\', 'T:a\\..', '.\\', 'C:\\a\\.'])('refuses %s as it does "."', (path) => {
    expect(() => deletablePath(path)).toThrow(/ends in "\." or "\.\.", or is a bare drive/);
  });

  it.each(['T:\\', 'T:/', '\\\\host\\share', '\\\\?\\T:\\', '\\\\?\\T:', '\\\\?\\UNC\\host\\share\\'])(
    'refuses the root %s',
    (path) => {
      expect(() => deletablePath(path)).toThrow(/root of a file system/);
    },
  );

  it.each(['T:\\a', '\\\\host\\share\\a', '\\\\?\\UNC\\host\\share\\a'])('admits %s', (path) => {
    expect(deletablePath(path)).toBe(path);
  });
});
