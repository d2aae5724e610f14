import { execFileSync } from 'node:child_process';
import { chmodSync, linkSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { copyRecursively, copyRecursivelySync } from 'annolens/io';
import { describe, expect, it } from 'vitest';
import { failureOf, folderWith, type Tree, treeOf } from './helpers.js';

describe.each<[string, typeof copyRecursively]>([
  ['copyRecursively', copyRecursively],
  ['copyRecursivelySync', async (...args) => copyRecursivelySync(...args)],
])('%s', (_name, copy) => {
  it('copies a tree with its empty folders, and makes missing parents', async () => {
    const root = folderWith({ 'from/a/b.txt': 'b', 'from/.hidden': 'h', 'from/empty/': '' });
    await copy(join(root, 'from'), join(root, 'x/y/to'));
    expect(treeOf(join(root, 'x/y/to'))).toEqual({ 'a/b.txt': 'b', '.hidden': 'h', 'empty/': '' });
  });

  it('copies one file, given file URLs', async () => {
    const root = folderWith({ 'a #%.txt': 'a' });
    await copy(pathToFileURL(join(root, 'a #%.txt')), pathToFileURL(join(root, 'new/é.txt')));
    expect(treeOf(root)).toEqual({ 'a #%.txt': 'a', 'new/é.txt': 'a' });
  });

  it('merges into a folder, replacing files of the same name', async () => {
    const root = folderWith({ 'from/s/both': 'new', 'from/s/a': 'a', 'to/s/both': 'old and longer', 'to/b': 'b' });
    await copy(join(root, 'from'), join(root, 'to'));
    expect(treeOf(join(root, 'to'))).toEqual({ 's/both': 'new', 's/a': 'a', b: 'b' });
  });

  it('keeps the modes of files and new folders, and leaves that of an existing folder', async () => {
    const root = folderWith({ 'from/sub/run': '', 'from/secret': '', 'to/secret': 'old' });
    const modes = { 'sub/run': 0o775, secret: 0o400, sub: 0o777 };
    for (const [name, mode] of Object.entries(modes)) chmodSync(join(root, 'from', name), mode);
    chmodSync(join(root, 'to'), 0o711);
    await copy(join(root, 'from'), join(root, 'to'));
    for (const [name, mode] of Object.entries({ ...modes, '.': 0o711 }))
      expect(statSync(join(root, 'to', name)).mode & 0o777).toBe(mode);
  });

  it('follows links by default, also two to one folder', async () => {
    const root = folderWith({
      'lib/a': 'a',
      'from/one': '-> ../lib',
      'from/two': '-> ../lib',
      'from/f': '-> ../lib/a',
    });
    await copy(join(root, 'from'), join(root, 'to'));
    expect(treeOf(join(root, 'to'))).toEqual({ 'one/a': 'a', 'two/a': 'a', f: 'a' });
  });

  it('keeps links as written when asked, loops and dangling ones too, and can do so twice', async () => {
    const root = folderWith({ 'from/a': 'a', 'from/f': '-> a', 'from/loop': '-> .', 'from/gone': '-> nowhere' });
    await copy(join(root, 'from'), join(root, 'to'), { symlinks: 'keep' });
    await copy(join(root, 'from'), join(root, 'to'), { symlinks: 'keep' });
    expect(treeOf(join(root, 'to'))).toEqual(treeOf(join(root, 'from')));
  });

  it('copies a source that is itself a link by the same rule', async () => {
    const root = folderWith({ 'real/a': 'a', link: '-> real' });
    await copy(join(root, 'link'), join(root, 'followed'));
    await copy(join(root, 'link'), join(root, 'kept'), { symlinks: 'keep' });
    expect(treeOf(root)).toEqual({ 'real/a': 'a', link: '-> real', 'followed/a': 'a', kept: '-> real' });
  });

  it('replaces links in the destination, and does not write through them', async () => {
    const root = folderWith({ 'from/soft': 'new', 'from/hard': 'new', outside: 'old', 'to/soft': '-> ../outside' });
    linkSync(join(root, 'outside'), join(root, 'to/hard'));
    await copy(join(root, 'from'), join(root, 'to'));
    expect(treeOf(root)).toMatchObject({ outside: 'old', 'to/soft': 'new', 'to/hard': 'new' });
  });

  it('copies to a sibling whose name starts alike, and up into a parent', async () => {
    const root = folderWith({ 'app/a': 'a' });
    await copy(join(root, 'app'), join(root, 'app-copy'));
    await copy(join(root, 'app'), root);
    expect(treeOf(root)).toEqual({ 'app/a': 'a', 'app-copy/a': 'a', a: 'a' });
  });

  it.each<[string, string, Tree, string, string]>([
    ['a folder onto itself', 'COPY_INTO_ITSELF', {}, 'from', 'from'],
    ['a file onto itself', 'COPY_INTO_ITSELF', {}, 'from/a', 'from/a'],
    ['a folder below itself', 'COPY_INTO_ITSELF', {}, 'from', 'from/x/y'],
    ['a folder below itself by way of a link', 'COPY_INTO_ITSELF', { alias: '-> from' }, 'from', 'alias/x'],
    ['a link to the destination', 'COPY_INTO_ITSELF', { 'to/b': 'b', 'from/z': '-> ../to' }, 'from', 'to'],
    ['a copy upward onto its own source', 'COPY_INTO_ITSELF', { 'from/from/a': 'inner' }, 'from', '.'],
    ['a link to a parent', 'LINK_LOOP', { 'from/sub/up': '-> ..' }, 'from', 'to'],
    ['a link above the source', 'LINK_LOOP', { 'from/up': '-> ..' }, 'from', 'to'],
    ['links to each other', 'LINK_LOOP', { 'from/x': '-> y', 'from/y': '-> x' }, 'from', 'to'],
    ['a loop outside the source', 'LINK_LOOP', { 'from/x': '-> ../lib', 'lib/y': '-> ../from' }, 'from', 'to'],
    ['a dangling link', 'BROKEN_LINK', { 'from/z': '-> nowhere' }, 'from', 'to'],
    ['a folder onto a file', 'COPY_CONFLICT', { 'from/z/b': '', 'to/z': 'file' }, 'from', 'to'],
    ['a file onto a folder', 'COPY_CONFLICT', { 'to/': '' }, 'from/a', 'to'],
    ['a missing source', 'ENOENT', {}, 'missing', 'new/to'],
  ])('refuses %s with %s, and writes nothing', async (_case, code, tree, from, to) => {
    const root = folderWith({ 'from/a': 'a', ...tree });
    const before = treeOf(root);
    const error = await failureOf(copy(join(root, from), join(root, to)));
    expect(error).toMatchObject({ code, message: expect.stringContaining(root) });
    expect(treeOf(root)).toEqual(before);
  });

  it('refuses a named pipe, which would block for ever', async () => {
    const root = folderWith({ 'from/a': 'a' });
    execFileSync('mkfifo', [join(root, 'from/pipe')]);
    await expect(copy(join(root, 'from'), join(root, 'to'))).rejects.toMatchObject({ code: 'UNSUPPORTED_FILE' });
    expect(readdirSync(root)).toEqual(['from']);
  });

  it('refuses an empty path and a wrong option', async () => {
    const root = folderWith({ a: '' });
    const [from, to] = [join(root, 'a'), join(root, 'b')];
    await expect(copy(from, '')).rejects.toThrow(/destination.*non-empty/);
    await expect(copy(from, to, { symlinks: true as never })).rejects.toThrow(/'follow' or 'keep'/);
    await expect(copy(from, to, { dereference: true } as never)).rejects.toThrow(/no option "dereference"/);
  });
});
