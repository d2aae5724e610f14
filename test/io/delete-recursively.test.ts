import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deleteRecursively, deleteRecursivelySync } from 'annolens/io';
import { describe, expect, it } from 'vitest';
import { deletablePath } from '../../src/io/trees/delete-recursively.js';
import { folderWith, treeOf, needsPosix } from './helpers.js';

describe.each([
  ['deleteRecursively', deleteRecursively],
  ['deleteRecursivelySync', async (path: string | URL) => deleteRecursivelySync(path)],
])('%s', (_name, remove) => {
  it('removes a tree or a file, and says so', async () => {
    const root = folderWith({ 'a/b/c.txt': 'c', 'a/.hidden': '', 'a/empty/': '', 'one.txt': '1', 'kept.txt': 'k' });
    expect(await remove(join(root, 'a'))).toBe(true);
    expect(await remove(join(root, 'one.txt'))).toBe(true);
    expect(treeOf(root)).toEqual({ 'kept.txt': 'k' });
  });

  it('is false where nothing is, even below a file', async () => {
    const root = folderWith({ file: '' });
    expect(await remove(join(root, 'missing'))).toBe(false);
    expect(await remove(join(root, 'file/below'))).toBe(false);
  });

  it.each(['link', 'link/'])('removes the link and not its target, given %s', async (name) => {
    const root = folderWith({ 'target/a': 'a', link: '-> target' });
    expect(await remove(`${root}/${name}`)).toBe(true);
    expect(treeOf(root)).toEqual({ 'target/a': 'a' });
  });

  it('removes links in the tree and dangling links, following none', async () => {
    const root = folderWith({ 'target/a': 'a', 'tree/link': '-> ../target', dangling: '-> nowhere' });
    expect([await remove(join(root, 'tree')), await remove(join(root, 'dangling'))]).toEqual([true, true]);
    expect(treeOf(root)).toEqual({ 'target/a': 'a' });
  });

  it.each(['a/.', 'a/./', 'a/b/..', 'a/b/..//', 'link/.'])('refuses %s, as rm does', async (name) => {
    const tree = { 'a/b/c': 'c', link: '-> a' };
    const root = folderWith(tree);
    for (const path of [`${root}/${name}`, `${pathToFileURL(root).href}/${name}`])
      await expect(remove(path)).rejects.toThrow(/ends in "\." or "\.\."/);
    expect(treeOf(root)).toEqual(tree);
  });

  it('takes .. after a link as the system does', async () => {
    needsPosix();
    const root = folderWith({ 'far/deep/': '', 'far/x': 'meant', x: 'kept', link: '-> far/deep' });
    expect(await remove(`${root}/link/../x`)).toBe(true);
    expect(treeOf(root)).toEqual({ 'far/deep/': '', x: 'kept', link: '-> far/deep' });
  });

  it.each(['missing/../x', 'x/../x', 'x/'])('finds nothing at %s, as the system does', async (name) => {
    needsPosix();
    const root = folderWith({ x: 'kept' });
    expect(await remove(`${root}/${name}`)).toBe(false);
    expect(treeOf(root)).toEqual({ x: 'kept' });
  });

  it('takes a file URL, as an object or a string', async () => {
    const root = folderWith({ 'a #1%/x': '', 'b é/x': '' });
    await remove(pathToFileURL(join(root, 'a #1%')));
    await remove(pathToFileURL(join(root, 'b é')).href);
    expect(treeOf(root)).toEqual({});
  });

  it.each(['a/b/../../a', 'a/up/a'])('removes all of %s, though the path leads through it', async (name) => {
    const root = folderWith({ 'a/b/c': '', 'a/up': '-> ..', 'a/z/z': '' });
    expect(await remove(`${root}/${name}`)).toBe(true);
    expect(treeOf(root)).toEqual({});
  });

  it('refuses what is no path', async () => {
    await expect(remove(undefined as never)).rejects.toThrow(/path to delete.*undefined/);
  });
});

// Only the guard is called, so that a fault in it cannot delete anything.
describe('the guard of both', () => {
  const { root } = parse(process.cwd());

  it.each([root, `${root}/`, pathToFileURL(root)])('refuses the root as %s', (path) => {
    expect(() => deletablePath(path)).toThrow(/root of a file system/);
  });

  it('refuses a URL that spells .. with escapes', () => {
    expect(() => deletablePath(`${pathToFileURL(process.cwd()).href}/a/%2e%2E`)).toThrow(/ends in/);
  });

  it.each(['', '.', '..', './', `${root}.`, `${root}some/..`, '../'.repeat(99), new URL('ftp://localhost/a')])(
    'refuses "%s"',
    (path) => {
      expect(() => deletablePath(path)).toThrow(TypeError);
    },
  );
});
