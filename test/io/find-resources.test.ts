import { mkdirSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type FindOptions, findResources, type Locations } from 'annolens/io';
import { describe, expect, it } from 'vitest';
import {
  failureOf,
  folderWith,
  isWindows,
  projectWith,
  runAsUser,
  runNode,
  needsLinux,
  needsPosix,
} from './helpers.js';

const emptyFiles = (...names: string[]) => folderWith(Object.fromEntries(names.map((name) => [name, ''])));
const find = async (cwd: string, locations: Locations, options?: FindOptions) =>
  (await findResources(locations, { cwd, ...options })).map((file) => relative(cwd, file).replaceAll(sep, '/'));

it('lists files of every kind once, absolute, frozen and in code-unit order', async () => {
  const names = ['B.sql', 'a.test.js', 'a/z.d.ts', 'b.map', 'z', 'é'];
  const cwd = emptyFiles(...names.toReversed());
  const files = await findResources(['a', '.', '*.sql', 'z'], { cwd });
  expect(files).toEqual(names.map((name) => join(cwd, name)));
  expect(Object.isFrozen(files)).toBe(true);
});

it('leaves out hidden files and node_modules, unless a location names them', async () => {
  const cwd = emptyFiles(
    'a',
    '.env',
    '.git/x',
    'node_modules/p/b',
    'node_modules/p/node_modules/q/c',
    's/node_modules/d',
  );
  expect(await find(cwd, '.')).toEqual(['a']);
  expect(await find(cwd, ['.env', '.git'])).toEqual(['.env', '.git/x']);
  expect(await find(cwd, 'node_modules/p/**')).toEqual(['node_modules/p/b']);
  expect(await find(join(cwd, 'node_modules/p'), '.')).toEqual(['b']);
  expect(await find(cwd, '*/node_modules/*')).toEqual(['s/node_modules/d']);
});

const ODD_NAMES = ['a b', '[id]', '(group)', '{a,b}', '#1 50%', '!(x) +@', 'it\'s "so"', '中文é', '$^`|?', '!a'];

describe.each(ODD_NAMES.filter((name) => !isWindows || !/["|?]/.test(name)))('a folder named %s', (name) => {
  const setUp = () => emptyFiles(`${name}/sub/a.txt`, `${name}/sub/b.log`, 'i/sub/decoy.txt', 'a/sub/decoy.txt');

  it('is a path as cwd, as a location and at the start of a pattern', async () => {
    const cwd = setUp();
    const folder = join(cwd, name);
    const both = [join(folder, 'sub/a.txt'), join(folder, 'sub/b.log')];
    expect(await findResources('**/*', { cwd: folder })).toEqual(both);
    expect(await findResources('sub', { cwd: pathToFileURL(folder) })).toEqual(both);
    for (const location of [
      name,
      folder,
      pathToFileURL(folder),
      pathToFileURL(folder).href,
      join(folder, '**/*.{txt,log}'),
    ])
      expect(await findResources(location, { cwd })).toEqual(both);
  });

  it('is a path in what is ignored', async () => {
    const cwd = join(setUp(), name);
    for (const ignore of ['*/*.{log,tmp}', 'sub/*.log', '**/*.log', 'sub/b.log', join(cwd, 's*/b.*')])
      expect(await find(cwd, 'sub', { ignore })).toEqual(['sub/a.txt']);
  });

  it('is a path as the name of a file', async () => {
    const cwd = emptyFiles(name, 'i', 'a');
    expect(await find(cwd, name, { ignore: '*.log' })).toEqual([name]);
  });
});

it('reads backslashes as separators', async () => {
  const cwd = emptyFiles('src/[id]/a.txt', 'src/[id]/b.txt', 'other.txt');
  expect(await find(cwd, '.\\src\\**\\*.txt', { ignore: 'src\\*\\b.txt' })).toEqual(['src/[id]/a.txt']);
  expect(await find(cwd, 'src\\[id]')).toHaveLength(2);
  expect(await find(cwd, `${cwd}\\src\\[id]\\*`)).toHaveLength(2);
});

it('ignores folders, patterns and negated locations, all from cwd', async () => {
  const cwd = emptyFiles('src/a', 'src/old/b', 'src/older/c');
  for (const ignore of [
    'src/old',
    'src/old/',
    '**/old',
    '*/old',
    'src/ol?/**',
    './src/old/*',
    pathToFileURL(join(cwd, 'src/old')),
  ])
    expect(await find(cwd, 'src', { ignore })).toEqual(['src/a', 'src/older/c']);
  expect(await find(cwd, ['src', 'src/old/b', '!**/old*/**'])).toEqual(['src/a']);
  expect(await find(cwd, 'src', { ignore: ['old', 'a', 'src/old/**/c'] })).toHaveLength(3);
});

it('searches outside cwd, where a pattern for any depth still ignores', async () => {
  const root = emptyFiles('app/x', 'lib/a.txt', 'lib/b.log', 'lib/node_modules/c.txt');
  expect(await find(join(root, 'app'), '../lib', { ignore: '**/*.log' })).toEqual(['../lib/a.txt']);
});

it('follows links, but none that leads back', async () => {
  const cwd = folderWith({
    'src/a': '',
    'src/self': '-> .',
    'src/up': '-> ..',
    'src/x': '-> y',
    'src/y': '-> x',
    'src/gone': '-> nowhere',
    'src/file': '-> ../lib/b',
    'src/lib': '-> ../lib',
    'lib/b': '',
    'lib/back': '-> ../src',
  });
  expect(await find(cwd, 'src')).toEqual(['src/a', 'src/file', 'src/lib/b']);
});

it('reports no match with the folder and the patterns, unless allowEmpty', async () => {
  const cwd = emptyFiles('a.txt');
  const error = await failureOf(findResources(['*.sql', 'a.txt/*'], { cwd }));
  expect(error).toMatchObject({ name: 'ScanError', code: 'NO_FILES_MATCHED' });
  expect(error.message).toContain(`"*.sql", "a.txt/*" in ${cwd}`);
  expect(await find(cwd, '*.sql', { allowEmpty: true })).toEqual([]);
  expect(await find(join(cwd, 'missing'), '*', { allowEmpty: true })).toEqual([]);
});

it('reports a misspelt folder even when another matches', async () => {
  const cwd = emptyFiles('a/x');
  await expect(find(cwd, ['a', 'typo'])).rejects.toThrow(`Nothing is at ${join(cwd, 'typo')}`);
  expect(await find(cwd, ['a', 'typo'], { allowEmpty: true })).toEqual(['a/x']);
});

it('stops on a signal', async () => {
  const controller = new AbortController();
  const finding = findResources(emptyFiles('a'), { signal: controller.signal });
  controller.abort();
  await expect(finding).rejects.toMatchObject({ name: 'AbortError' });
});

it.each(['', undefined, [1], 'ftp://localhost/a'])('refuses the location %j', async (location) => {
  await expect(findResources(location as never, { cwd: emptyFiles() })).rejects.toThrow(TypeError);
});

it.each(["await import('annolens/io')", "require('annolens/io')"])(
  'loads fast-glob only when called, after %s',
  async (load) => {
    const cwd = projectWith({
      'main.cjs': `(async () => {
      const hasGlob = () => Object.keys(require.cache).some((file) => file.includes('fast-glob'));
      const { findResources } = ${load};
      console.log(JSON.stringify([hasGlob(), (await findResources('*.cjs')).length, hasGlob()]));
    })();`,
    });
    expect(await runNode(cwd, 'main.cjs')).toEqual([false, 1, true]);
  },
);

it.each(['!(node_modules)/**', '**/!(node_modules)/*', '!(node_modules|dist)/**/*'])(
  'lets nothing left out in by %s',
  async (glob) => {
    const cwd = emptyFiles('a/x', 'a/node_modules/p/y', 'node_modules/p/y', '.git/z');
    expect(await find(cwd, glob)).toEqual(['a/x']);
  },
);

it('takes the hidden files that a pattern names, and no other', async () => {
  const cwd = emptyFiles('.env', 'a/.env', 'a/.github/b/c', '.git/.env', '.git/d');
  expect(await find(cwd, '**/.env')).toEqual(['.env', 'a/.env']);
  expect(await find(cwd, '**/.github/**')).toEqual(['a/.github/b/c']);
  expect(await find(cwd, '*/{.github,x}/*/c')).toEqual(['a/.github/b/c']);
  expect(await find(cwd, '.*/d')).toEqual(['.git/d']);
  expect(await find(cwd, '@(.git|a)/d')).toEqual(['.git/d']);
});

it('does not read a folder that is left out', async () => {
  const ignores = [
    'b/pg',
    'b/pg/**',
    'b/pg/*',
    'b/pg/**/*',
    '*/pg',
    '**/pg/**',
    'b/p?',
    '{a,b}/pg/**',
    ['b/pg', 'b/pg/x'],
  ];
  const source = `for (const folder of ['a/.github', 'b']) fs.mkdirSync(folder, { recursive: true });
    for (const file of ['a/x', 'a/.env', 'a/.github/y', 'b/x']) fs.writeFileSync(file, '');
    const shut = ['a/.cache', 'a/node_modules', 'b/pg'];
    for (const folder of shut) fs.mkdirSync(folder, 0);
    const count = (...args) => io.findResources(...args).then((found) => found.length, (error) => error.code);
    const seen = [await count('b'), await count(['b', '!b/pg/**'])];
    for (const glob of ['a', 'a/**/.env', 'a/**/.github/*', 'a/**/!(node_modules)']) seen.push(await count(glob));
    for (const ignore of ${JSON.stringify(ignores)}) seen.push(await count('b', { ignore }), await count('*/**/x', { ignore }) - 1);
    for (const folder of shut) fs.chmodSync(folder, 0o700);
    return seen;`;
  expect(await runAsUser(source)).toEqual(['EACCES', ...Array.from({ length: 5 + 2 * ignores.length }, () => 1)]);
});

it('takes .. after a link as the system does', async () => {
  needsPosix();
  const cwd = folderWith({ 'far/deep/': '', 'far/x/meant': '', 'x/decoy': '', link: '-> far/deep' });
  for (const location of ['link/../x', 'link/../x/*', '{link,missing}/../x/*', '{link/..,missing}/x/meant'])
    expect(await find(cwd, location)).toEqual(['far/x/meant']);
  expect(await findResources('x', { cwd: `${cwd}/link/..` })).toEqual([join(cwd, 'far/x/meant')]);
  for (const location of ['missing/../x', 'missing/../x/*'])
    await expect(find(cwd, location)).rejects.toMatchObject({ code: 'NO_FILES_MATCHED' });
});

it('says so when a match or a folder has a name that is not UTF-8', async () => {
  needsLinux();
  const cwd = emptyFiles('a/x.txt', 'b/\ufffd');
  writeFileSync(Buffer.from(join(cwd, 'a/caf\xe9'), 'latin1'), '');
  await expect(find(cwd, 'a')).rejects.toMatchObject({ code: 'INVALID_FILE_NAME' });
  expect(await find(cwd, ['a/*.txt', 'b'])).toEqual(['a/x.txt', 'b/\ufffd']);
  mkdirSync(Buffer.from(join(cwd, 'b/caf\xe9'), 'latin1'));
  await expect(find(cwd, 'b')).rejects.toMatchObject({ code: 'INVALID_FILE_NAME' });
  expect(await find(cwd, 'b', { ignore: 'b/caf?' })).toEqual(['b/\ufffd']);
});
