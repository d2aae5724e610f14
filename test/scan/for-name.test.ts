import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { forName, getClassFileName, getDefaultClassLoader, getPackageName, isPresent } from 'annolens/scan';
import { describe, expect, it } from 'vitest';
import { folderWith, load, projectWith, runNode, scan, SHAPE_FILES } from './helpers.js';

it.each([
  ['Map', Map],
  ['Intl.Collator', Intl.Collator],
  ['number', Number],
  ['symbol', Symbol],
  ['node:events#EventEmitter', EventEmitter],
])('finds %s', async (name, expected) => {
  expect([await forName(name), await isPresent(name)]).toEqual([expected, true]);
});

it.each(['Nothing', 'Math', 'parseInt', 'constructor', 'Map.constructor', 'node:events#Nothing', 'node:os#EOL'])(
  'finds no class %s',
  async (name) => {
    expect(await isPresent(name)).toBe(false);
    await expect(forName(name)).rejects.toMatchObject({ name: 'ScanError', code: 'CLASS_MISSING' });
  },
);

it('finds every class of a scan by its file and export name', async () => {
  const cwd = folderWith({ ...SHAPE_FILES, 'n #1.cjs': 'module.exports = class { static Inner = class {} };' });
  const found = await scan(cwd);
  expect(found).toHaveLength(9);
  for (const { file, exportName, value } of found)
    expect(await forName(`${pathToFileURL(file).href}#${exportName}`, load)).toBe(value);
});

it.each(['data:text/javascript,export class A{}', ' DATA:text/javascript,', 'da\nta:,', 'blob:a', 'npm:a'])(
  'refuses the URL %j before any loader sees it',
  async (url) => {
    const seen: string[] = [];
    await expect(forName(`${url}#A`, (specifier) => seen.push(specifier))).rejects.toThrow(/Refusing to load/);
    await expect(isPresent(`${url}#A`)).rejects.toThrow(TypeError);
    await expect(getDefaultClassLoader()(url)).rejects.toThrow(/file: or node: URL/);
    expect(seen).toEqual([]);
  },
);

it.each(['', './user.js', './user.js#', '#User', 'node:events', undefined])('refuses the name %j', async (name) => {
  await expect(isPresent(name as string)).rejects.toThrow(/takes a name like/);
});

it('refuses a loader that is no function or returns nothing', async () => {
  await expect(forName('Map', {} as never)).rejects.toThrow(/must be a function/);
  await expect(isPresent('./a.js#A', () => {})).rejects.toThrow(/returned undefined/);
});

it("tells a missing module with the test runner's own import", async () => {
  expect(await isPresent('./missing.js#A', (specifier) => import(specifier))).toBe(false);
  expect(await isPresent('./helpers.js#Nothing', (specifier) => import(specifier))).toBe(false);
});

describe('in a real project', () => {
  const project = {
    'user.mjs': 'export class FromCwd {}; export { FromCwd as User };',
    'odd #1 %41/user.mjs': 'export class Outer { static Inner = class Inner {} }',
    'lib/user.mjs': 'export class User {}',
    'throws.cjs': 'throw new Error("boom");',
    'needs-file.mjs': 'import "./sub/needs-file.mjs";',
    'needs-package.cjs': 'require("absent-dependency");',
    'needs-builtin.mjs': 'import "node:absent";',
    'needs-subpath.mjs': 'import "dual/hidden";',
    'node_modules/dual/package.json': '{ "exports": { "import": "./a.mjs", "require": "./a.cjs" } }',
    'node_modules/dual/a.mjs': 'export const A = class Imported {};',
    'node_modules/dual/a.cjs': 'exports.A = class Required {};',
    'node_modules/@scope/open/index.js': '',
    'node_modules/broken/index.js': 'require("absent-dependency");',
  };
  /** For each name, what `isPresent` and `forName` give: an answer, a class's name or an error's code. */
  const outcomes = (main: string, loader: string, names: string[]) => {
    const source = `const { forName, isPresent } = require('annolens/scan');
      const code = (error) => error.code;
      (async () => {
        const results = {};
        for (const name of ${JSON.stringify(names)})
          results[name] = [await isPresent(name, ${loader}).catch(code), await forName(name, ${loader}).then((c) => c.name, code)];
        console.log(JSON.stringify(results));
      })();`;
    return runNode(projectWith({ ...project, [main]: source }), main);
  };

  it('resolves from the working directory by default, and from the caller with its import', async () => {
    const expected = {
      './user.mjs#User': [true, 'FromCwd'],
      'odd #1 %41/user.mjs#Outer.Inner': [true, 'Inner'],
      'dual#A': [true, 'Imported'],
    };
    expect(await outcomes('lib/main.cjs', 'undefined', Object.keys(expected))).toEqual(expected);
    expect(await outcomes('lib/main.cjs', '(s) => import(s)', ['./user.mjs#User'])).toEqual({
      './user.mjs#User': [true, 'User'],
    });
  });

  it.each(['undefined', '(s) => import(s)', 'require'])(
    'tells a missing module from a failing one, with the loader %s',
    async (loader) => {
      const missing = [
        './absent.js',
        "./it's é.js",
        '../absent/a.js',
        join(folderWith(), 'a.js'),
        'absent',
        '@scope/absent/a.js',
        '@scope/open/absent.js',
        'dual/hidden',
        'node:absent',
      ];
      const failing = [
        './throws.cjs',
        './needs-file.mjs',
        './needs-package.cjs',
        './needs-builtin.mjs',
        './needs-subpath.mjs',
        'broken',
      ];
      const expected = Object.fromEntries([
        ...missing.map((module) => [`${module}#A`, [false, 'MODULE_MISSING']]),
        ...failing.map((module) => [`${module}#A`, ['LOAD_FAILED', 'LOAD_FAILED']]),
      ]);
      expect(await outcomes('main.cjs', loader, Object.keys(expected))).toEqual(expected);
    },
  );
});

it.each([
  ['app/services/user.js#Outer.Inner', 'app/services', 'user.js'],
  ['./a #1/user.js#User', './a #1', 'user.js'],
  ['user.js#default', '', 'user.js'],
  ['node:stream/web#ReadableStream', '', undefined],
  ['Map', '', undefined],
])('splits %s into a package and a file', (name, packageName, fileName) => {
  expect([getPackageName(name), getClassFileName(name)]).toEqual([packageName, fileName]);
});
