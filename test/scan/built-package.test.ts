import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageRoot, needsPosix } from '../io/helpers.js';
import { projectWith, runNode, SHAPE_FILES, SHAPE_NAMES } from './helpers.js';

const SCAN = `scanClasses('.', { ignore: 'main.*' })
  .then((found) => found.map((entry) => entry.qualifiedName), ({ code, message }) => ({ code, message }))
  .then((result) => console.log(JSON.stringify(result)));`;

describe.each([
  ['ESM', 'main.mjs', `import { scanClasses } from 'annolens/scan'; ${SCAN}`],
  ['CommonJS', 'main.cjs', `const { scanClasses } = require('annolens/scan'); ${SCAN}`],
])('the %s build', (_name, main, source) => {
  // No Node runs a decorator, with or without type stripping.
  const typescript = { [main]: source, 'user.mts': 'const mark = (..._: unknown[]) => {}; @mark export class User {}' };

  it('loads both formats, and a top-level await', async () => {
    const cwd = projectWith({ ...SHAPE_FILES, [main]: source, 'z #%.mjs': 'await 0; export class Late {}' });
    expect(await runNode(cwd, main)).toEqual([...SHAPE_NAMES, 'z #%.mjs#Late']);
  });

  it('says what to do about TypeScript', async () => {
    expect(await runNode(projectWith(typescript), main)).toEqual({
      code: 'LOADER_REQUIRED',
      message: expect.stringMatching(/user\.mts.*--import tsx.*"load".*Vitest.*import\(url\)/s),
    });
  });

  it('loads TypeScript under tsx', async () => {
    const cwd = projectWith({
      ...typescript,
      'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
      'node_modules/tsx': `-> ${join(packageRoot, 'node_modules/tsx')}`,
    });
    expect(await runNode(cwd, '--import', 'tsx', main)).toEqual(['user.mts#User']);
  });
});

it('works in a sandbox that has require but no import, as Jest makes', async () => {
  const cwd = projectWith({
    'src/user.cjs': 'exports.User = class {};',
    // A function compiled by `vm` cannot import.
    'main.cjs': `const { readFileSync } = require('node:fs');
      require.extensions['.cjs'] = (module, file) =>
        require('node:vm').compileFunction(readFileSync(file, 'utf8'), ['exports', 'require'])(module.exports, (id) => module.require(id));
      const { forName, isPresent, scanClasses } = require('annolens/scan');
      const { User } = require('./src/user.cjs');
      Promise.all([scanClasses('src'), forName('./src/user.cjs#User'), isPresent('./absent.js#A'), require('annolens/io').findResources('src')])
        .then(([[entry], named, present, files]) => console.log(JSON.stringify([entry.value === User, named === User, present, files.length])));`,
  });
  expect(await runNode(cwd, 'main.cjs')).toEqual([true, true, false, 1]);
});

it('loads more modules than it may open files', async () => {
  needsPosix();
  const modules = Array.from({ length: 300 }, (_, id) => [
    [`src/${id}.mjs`, `import '../lib/${id}-a.mjs'; import '../lib/${id}-b.mjs'; export class Service {}`],
    [`lib/${id}-a.mjs`, ''],
    [`lib/${id}-b.mjs`, ''],
  ]);
  const cwd = projectWith({
    ...Object.fromEntries(modules.flat()),
    'main.mjs': "import { scanClasses } from 'annolens/scan'; console.log(String((await scanClasses('src')).length));",
  });
  const output = execFileSync('sh', ['-c', 'ulimit -n 256 && exec "$0" main.mjs', process.execPath], {
    cwd,
    encoding: 'utf8',
  });
  expect(output).toBe('300\n');
});

it('has one ScanError for both builds', async () => {
  const cwd = projectWith({
    'main.cjs': `import('annolens/scan').then(({ forName }) => forName('Nothing'))
      .catch((error) => console.log(String(error instanceof require('annolens/scan').ScanError)));`,
  });
  expect(await runNode(cwd, 'main.cjs')).toBe(true);
});
