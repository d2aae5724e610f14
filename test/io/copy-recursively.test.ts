import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { copyRecursively, copyRecursivelySync, deleteRecursively } from 'annolens/io';
import { describe, expect, it } from 'vitest';
import { failureOf, folderWith, runAsUser, type Tree, treeOf, needsLinux, needsPosix } from './helpers.js';

describe.each<[string, typeof copyRecursively]>([
  ['copyRecursively', copyRecursively],
  ['copyRecursivelySync', async (...args) => copyRecursivelySync(...args)],
])('%s', (name, copy) => {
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
    needsPosix();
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
    needsPosix();
    const root = folderWith({ 'from/a': 'a' });
    execFileSync('mkfifo', [join(root, 'from/pipe')]);
    await expect(copy(join(root, 'from'), join(root, 'to'))).rejects.toMatchObject({ code: 'UNSUPPORTED_FILE' });
    expect(readdirSync(root)).toEqual(['from']);
  });

  it.each(['to/a', 'to'])('refuses to replace a pipe, at %s', async (pipe) => {
    needsPosix();
    const root = folderWith({ 'from/a': 'a', ...(pipe === 'to/a' && { 'to/': '' }) });
    execFileSync('mkfifo', [join(root, pipe)]);
    const from = join(root, pipe === 'to' ? 'from/a' : 'from');
    await expect(copy(from, join(root, 'to'))).rejects.toMatchObject({ code: 'UNSUPPORTED_FILE' });
    expect(statSync(join(root, pipe)).isFIFO()).toBe(true);
  });

  it.each<[string, Tree]>([
    ['directly', { 'from/f': '-> ../to/f' }],
    ['only from where the copy stands', { 'from/f': '-> f' }],
    ['by way of a second link', { 'from/f': '-> g', 'from/g': '-> ../to/f' }],
    ['by way of a linked folder', { 'from/f': '-> d/f', 'from/d': '-> ../to' }],
    ['by way of a link that is yet to be made', { 'from/f': '-> d/f', 'from/d': '-> .' }],
    ['by way of a folder that is yet to be made', { 'from/f': '-> d/../f', 'from/d/': '' }],
    ['as if it were a folder', { 'from/f': '-> f/x' }],
    ['crosswise', { 'from/f': '-> ../to/g', 'from/g': '-> ../to/f', 'to/g': 'too' }],
  ])('refuses to replace a file with a link that leads to it %s', async (_case, tree) => {
    const root = folderWith({ 'to/f': 'precious', ...tree });
    const before = treeOf(root);
    const copying = copy(join(root, 'from'), join(root, 'to'), { symlinks: 'keep' });
    await expect(copying).rejects.toMatchObject({ code: 'COPY_INTO_ITSELF' });
    expect(treeOf(root)).toEqual(before);
  });

  it('points a link to a folder elsewhere, beside links that go through it', async () => {
    const from = { 'from/v2/f': '2', 'from/now': '-> v2', 'from/f': '-> now/f' };
    const root = folderWith({ ...from, 'to/v1/f': '1', 'to/now': '-> v1', 'to/f': '-> v1/f' });
    await copy(join(root, 'from'), join(root, 'to'), { symlinks: 'keep' });
    expect(treeOf(join(root, 'to'))).toEqual({ 'v1/f': '1', 'v2/f': '2', now: '-> v2', f: '-> now/f' });
  });

  it('merges two copies that run at once', async () => {
    const root = folderWith({ 'a/d/f': 'f', 'b/d/g': 'g' });
    await Promise.all(['a', 'b'].map((from) => copy(join(root, from), join(root, 'to'))));
    expect(treeOf(join(root, 'to'))).toEqual({ 'd/f': 'f', 'd/g': 'g' });
  });

  it('lets two copies that run at once make the same links', async () => {
    const links = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`from/${index}`, '-> f']));
    const root = folderWith({ 'from/f': 'f', ...links });
    await Promise.all([1, 2].map(() => copy(join(root, 'from'), join(root, 'to'), { symlinks: 'keep' })));
    expect(treeOf(join(root, 'to'))).toEqual(treeOf(join(root, 'from')));
  });

  it('takes .. and a trailing separator as the system does', async () => {
    needsPosix();
    const root = folderWith({ 'far/deep/d': 'd', 'far/x': 'far', x: 'near', link: '-> far/deep' });
    await copy(`${root}/link/../x`, `${root}/link/../y`);
    await copy(`${root}/link/`, `${root}/folder`, { symlinks: 'keep' });
    const after = treeOf(root);
    expect(after).toMatchObject({ 'far/y': 'far', 'folder/d': 'd' });
    await expect(copy(`${root}/missing/../x`, `${root}/z`)).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(copy(`${root}/far/x`, `${root}/missing/../x`)).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(copy(`${root}/x/`, `${root}/z`)).rejects.toMatchObject({ code: 'ENOTDIR' });
    await expect(copy(`${root}/far/x`, `${root}/x/`)).rejects.toMatchObject({ code: 'COPY_CONFLICT' });
    expect(treeOf(root)).toEqual(after);
  });

  it.each(['keep', 'follow'] as const)('copies names that are not UTF-8, with %s', async (symlinks) => {
    needsLinux();
    const root = folderWith({ 'é/': '' });
    const at = (side: string, name: string) =>
      Buffer.concat([Buffer.from(`${root}/${side}/`), Buffer.from(name, 'latin1')]);
    mkdirSync(at('é', '\xff'));
    writeFileSync(at('é', '\xff/caf\xe9'), 'content');
    symlinkSync(Buffer.from('\xff/caf\xe9', 'latin1'), at('é', 'l\xe9'));
    for (let round = 0; round < 2; round++) await copy(join(root, 'é'), join(root, 'ü'), { symlinks });
    expect(['\xff/caf\xe9', 'l\xe9'].map((name) => readFileSync(at('ü', name), 'utf8'))).toEqual([
      'content',
      'content',
    ]);
    await expect(copy(join(root, 'é'), join(root, 'é/x'))).rejects.toThrow(`${root}/é/x`);
    expect(await deleteRecursively(join(root, 'ü'))).toBe(true);
  });

  it("ends with the source's modes after a retry, and after a second copy of a read-only folder", async () => {
    const source = `fs.mkdirSync('a/open', { recursive: true }); fs.mkdirSync('a/shut');
      fs.writeFileSync('a/open/f', '', { mode: 0 }); fs.writeFileSync('a/shut/g', '');
      fs.chmodSync('a/open', 0o775); fs.chmodSync('a/shut', 0o555);
      const copy = async () => io.${name}('a', 'b');
      const modes = () => ['b/open', 'b/shut'].map((path) => (fs.statSync(path).mode & 0o777).toString(8));
      const seen = [await copy().catch((error) => error.code)];
      fs.chmodSync('a/open/f', 0o644);
      for (const _ of [1, 2]) seen.push(await copy().then(modes));
      for (const path of ['a/shut', 'b/shut']) fs.chmodSync(path, 0o700);
      return seen;`;
    expect(await runAsUser(source)).toEqual(['EACCES', ['775', '555'], ['775', '555']]);
  });

  it('refuses an empty path and a wrong option', async () => {
    const root = folderWith({ a: '' });
    const [from, to] = [join(root, 'a'), join(root, 'b')];
    await expect(copy(from, '')).rejects.toThrow(/destination.*non-empty/);
    await expect(copy(from, to, { symlinks: true as never })).rejects.toThrow(/'follow' or 'keep'/);
    await expect(copy(from, to, { dereference: true } as never)).rejects.toThrow(/no option "dereference"/);
  });
});

it('copies and deletes from a working directory, or past a link, whose real name is not UTF-8', async () => {
  needsLinux();
  const body = `const odd = Buffer.from('caf\\xe9/a', 'latin1');
    fs.mkdirSync(odd, { recursive: true }); fs.symlinkSync(odd, 'link');
    await io.copyRecursively('link/../a', 'link/../b');
    const deleted = [await io.deleteRecursively('link/../b')];
    process.chdir('link/..');
    await io.copyRecursively('a', 'c');
    return [...deleted, await io.deleteRecursively('a'), fs.readdirSync('.')];`;
  expect(await runAsUser(body)).toEqual([true, true, ['c']]);
});
