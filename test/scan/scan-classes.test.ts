import { getEventListeners } from 'node:events';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { scanClasses, ScanError, type ScanProgress } from 'annolens/scan';
import { describe, expect, it } from 'vitest';
import { failureOf, folderWith, load, namesIn, scan, SHAPE_FILES, SHAPE_NAMES, turns } from './helpers.js';

const emptyFiles = (...names: string[]) => folderWith(Object.fromEntries(names.map((name) => [name, ''])));

describe('exports', () => {
  it('gives frozen entries that hold the class that an import gives', async () => {
    const cwd = folderWith({ 'services/user.mjs': 'export class UserService {}' });
    const file = join(cwd, 'services/user.mjs');
    const found = await scan(cwd, 'services');
    const { UserService } = await load(pathToFileURL(file).href);
    expect(found).toEqual([
      { value: UserService, file, exportName: 'UserService', qualifiedName: 'services/user.mjs#UserService' },
    ]);
    expect([found, found[0]].every(Object.isFrozen)).toBe(true);
  });

  it('finds every shape of ESM and CommonJS export', async () => {
    expect(await namesIn(folderWith(SHAPE_FILES))).toEqual(SHAPE_NAMES);
  });

  it('gives the same names through a loader that calls require', async () => {
    const require = createRequire(import.meta.url);
    expect(await namesIn(folderWith(SHAPE_FILES), '.', { load: (url) => require(fileURLToPath(url)) })).toEqual(
      SHAPE_NAMES,
    );
  });

  it('finds classes in static properties, without getters, cycles, inherited or built-in ones', async () => {
    const cwd = folderWith({
      'a.mjs': `export class Outer {
        static Inner = class { static Deep = class {}; static back = Outer; };
        static type = String;
        static get lazy() { throw new Error('ran'); }
      }
      export class Sub extends Outer {}`,
      'b.cjs': 'module.exports = class { static Inner = class {} };',
    });
    expect(await namesIn(cwd)).toEqual([
      ...['Outer', 'Outer.Inner', 'Outer.Inner.Deep', 'Sub'].map((name) => `a.mjs#${name}`),
      'b.cjs#default',
      'b.cjs#default.Inner',
    ]);
  });

  it('passes over modules with no class, and objects that merely hold one', async () => {
    const cwd = folderWith({
      'a.cjs': 'module.exports = null;',
      'b.mjs': '',
      'c.mjs': 'export default { useClass: class {} };',
    });
    expect(await scan(cwd)).toEqual([]);
  });

  it('lists a class once, under the file that defines it', async () => {
    const cwd = folderWith({
      'all.mjs': 'export * from "./user.mjs"; export { default as Zone } from "./zone.mjs";',
      'alias.mjs': 'export { User as Person } from "./user.mjs";',
      'holder.mjs': 'import { User } from "./user.mjs"; export class Holder { static User = User }',
      'index.mjs': 'export * from "./user.mjs"; export class OnlyHere {}',
      'sub/index.mjs': 'export { default } from "../zone.mjs";',
      'user.mjs': 'export class User {}; export { User as Account, User as default };',
      'zone.mjs': 'export default class Zone {}',
    });
    expect(await namesIn(cwd)).toEqual([
      'holder.mjs#Holder',
      'index.mjs#OnlyHere',
      'user.mjs#User',
      'zone.mjs#default',
    ]);
  });

  it('orders by file and export name, however long each module takes', async () => {
    const cwd = folderWith({
      'B.mjs': 'await new Promise((resolve) => setTimeout(resolve, 20)); export class B {}',
      'a.cjs': 'exports.Z = class {}; exports.A = class {};',
      'a/c.mjs': 'export class C {}',
    });
    expect(await namesIn(cwd, ['a', '*.cjs', 'B.mjs'])).toEqual(['B.mjs#B', 'a.cjs#A', 'a.cjs#Z', 'a/c.mjs#C']);
  });
});

describe('files', () => {
  const loadedFrom = async (cwd: string, locations: string | string[]) => {
    const files: string[] = [];
    await scan(cwd, locations, { load: (url) => ({ count: files.push(basename(url)) }) });
    return files;
  };

  it.each(['.', '**/*', '**'])('leaves out what is not meant to run, given %s', async (location) => {
    const compiled = ['a.js', 'a.ts', 'b.mjs', 'b.mts', 'c.cjs', 'c.cts', 'e.jsx', 'e.tsx'];
    const aside = ['a.d.ts', 'b.d.mts', 'x.d.css.ts', 'a.js.map', 'a.test.js', 'a.spec.ts', 'README.md', 'data.json'];
    const cwd = emptyFiles(...compiled, ...aside, 'd.ts', 'latest.js', '.rc.js', 'node_modules/p/p.js');
    expect(await loadedFrom(cwd, location)).toEqual(['a.js', 'b.mjs', 'c.cjs', 'd.ts', 'e.jsx', 'latest.js']);
  });

  it('takes what a location asks for by name', async () => {
    const cwd = emptyFiles('a.js', 'a.ts', 'a.d.ts', 'a.spec.js', 'b.vue', 'test/c.test.js', 'test/d.js');
    expect(await loadedFrom(cwd, '*.ts')).toEqual(['a.ts']);
    expect(await loadedFrom(cwd, ['*.spec.js', '*.vue'])).toEqual(['a.spec.js', 'b.vue']);
    expect(await loadedFrom(cwd, 'test/c.test.js')).toEqual(['c.test.js']);
    expect(await loadedFrom(cwd, ['{test,lib}/*.js', '!(*.spec).js'])).toEqual(['a.js', 'd.js']);
  });

  it('loads from folders with any name, through a link loop, given a file URL and backslashes', async () => {
    const root = folderWith({ 'my app (1)/[id] #é 100%/a%41.mjs': 'export class A {}', 'my app (1)/loop': '-> .' });
    const cwd = pathToFileURL(join(root, 'my app (1)'));
    for (const location of ['.', '[id] #é 100%', '[id] #é 100%\\**\\*.mjs'])
      expect(await namesIn(root, location, { cwd })).toEqual(['[id] #é 100%/a%41.mjs#A']);
  });

  it('does not load what is ignored', async () => {
    const cwd = folderWith({ 'a.mjs': 'export class A {}', 'old/b.mjs': 'throw 1' });
    expect(await namesIn(cwd, '.', { ignore: 'old' })).toEqual(['a.mjs#A']);
  });

  it('reports no match with the folder and the patterns, unless allowEmpty', async () => {
    const cwd = emptyFiles('src/a.test.js');
    const error = await failureOf(scan(cwd, 'src/*.js'));
    expect(error).toBeInstanceOf(ScanError);
    expect(error).toMatchObject({ code: 'NO_FILES_MATCHED', message: expect.stringContaining(`"src/*.js" in ${cwd}`) });
    expect(await scan(cwd, 'src/*.js', { allowEmpty: true })).toEqual([]);
  });
});

describe('loading', () => {
  const broken = () =>
    folderWith({
      'a.mjs': 'await new Promise((resolve) => setTimeout(resolve, 20)); throw new RangeError("slow");',
      'b.mjs': 'export class B {',
      'c.mjs': 'export class C {}',
    });

  it('rejects for the first failing module in file order, with its cause', async () => {
    const cwd = broken();
    const error = await failureOf(scan(cwd));
    expect(error).toMatchObject({
      name: 'ScanError',
      code: 'LOAD_FAILED',
      file: join(cwd, 'a.mjs'),
      cause: new RangeError('slow'),
    });
    expect(error.message).toContain(`${join(cwd, 'a.mjs')}: slow`);
  });

  it('goes on with onError, and reports progress in file order', async () => {
    const cwd = broken();
    const errors: ScanError[] = [];
    const progress: ScanProgress[] = [];
    const names = await namesIn(cwd, '.', {
      onError: (error) => errors.push(error),
      onProgress: (step) => progress.push(step),
    });
    const files = ['a.mjs', 'b.mjs', 'c.mjs'].map((name) => join(cwd, name));
    expect(names).toEqual(['c.mjs#C']);
    expect(errors.map(({ file }) => file)).toEqual(files.slice(0, 2));
    expect(progress).toEqual(files.map((file, index) => ({ file, done: index + 1, total: 3 })));
  });

  it('stops when onError throws', async () => {
    await expect(scan(broken(), '.', { onError: () => Promise.reject(new Error('stop')) })).rejects.toThrow('stop');
  });

  it("loads TypeScript with the test runner's import", async () => {
    const cwd = folderWith({ 'user.ts': 'const mark = (..._: unknown[]) => {}; @mark export class User {}' });
    expect(await namesIn(cwd, '.', { load: (url) => import(url) })).toEqual(['user.ts#User']);
  });

  it('reports a loader that returns nothing', async () => {
    await expect(scan(emptyFiles('a.js'), '.', { load: () => {} })).rejects.toThrow(/"load" returned undefined/);
  });

  it('gives a loader one module at a time, and starts no more after an abort', async () => {
    const cwd = emptyFiles(...Array.from({ length: 300 }, (_, index) => `${index}.js`));
    const controller = new AbortController();
    const pending: ((module: object) => void)[] = [];
    const scanning = failureOf(
      scan(cwd, '.', { signal: controller.signal, load: () => new Promise((resolve) => pending.push(resolve)) }),
    );
    while (pending.length === 0) await turns();
    await turns();
    expect(pending).toHaveLength(1);

    controller.abort();
    expect(await scanning).toBe(controller.signal.reason);
    for (const resolve of pending) resolve({});
    await turns();
    expect(pending).toHaveLength(1);
  });

  it('leaves no listener on the signal', async () => {
    const { signal } = new AbortController();
    await scan(emptyFiles('a.mjs'), '.', { signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  it.each([{ exlude: [] }, { load: 'tsx' }, { include: /User/ }, { cwd: '' }, { ignore: /x/ }])(
    'refuses the options %o',
    async (options) => {
      await expect(scanClasses(emptyFiles(), options as never)).rejects.toThrow(
        new RegExp(`option "${Object.keys(options)[0]}"`),
      );
    },
  );
});
