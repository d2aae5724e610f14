// Which classes the command lists, and where it says that they are.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { application, IMPORTS } from './helpers.js';

const ROUTE = ['--annotated-with', 'src/web.ts#Route'];
const cells = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split(/ {2,}/));

const FILES = {
  'app/base.ts': `import { Get } from '../src/web.js';

    export class Base {
      @Get('/inherited') list() {}
    }`,
  'app/users.ts': `import { Controller, Get } from '../src/web.js';
    import { Base } from './base.js';
    export class Users extends Base {}
    @Controller('/') class Hidden {
      @Get('/hidden') peek() {}
    }
    export function Public() { return () => {}; }
    export function Point(this: { x: number }) { this.x = 0; }`,
};

test.each([[[]], [['--run']]])('a row has its line, and an unexported class is marked, with %j', async (flags) => {
  const { run } = application(FILES);
  expect(cells(await run('list', 'app/users.ts', ...ROUTE, ...flags))).toEqual([
    ['Users.list', "'/inherited'", "'GET'", 'app/base.ts:4'],
    ['Hidden.peek (not exported)', "'/hidden'", "'GET'", 'app/users.ts:5'],
  ]);
  const rows = JSON.parse((await run('list', 'app/users.ts', '--json', ...flags)).stdout);
  expect(rows.map((row) => [row.qualifiedName, row.file, row.isExported])).toEqual([
    ['app/users.ts#Point', 'app/users.ts', undefined],
    ['app/users.ts#Users', 'app/users.ts', undefined],
    ['app/users.ts#Hidden', 'app/users.ts', false],
  ]);
});

test.each([[[]], [['--run']]])('index warns of an unexported class that matches, with %j', async (flags) => {
  const { run } = application({ ...FILES, 'app/mixed.ts': 'class Mixed extends [Object].at(0) {}' });
  expect(await run('index', 'app', '--annotated-with', 'src/web.ts#Controller', '--out', 'all.ts', ...flags)).toEqual({
    status: 0,
    stdout: 'Wrote all.ts, with 0 classes.\n',
    stderr: 'app/users.ts:4: Hidden is not exported, so the index leaves it out.\n',
  });
});

test('an index holds no decorator factory', async () => {
  const { cwd, run } = application(FILES);
  await run('index', 'app', '--out', 'all.ts');
  expect(readFileSync(join(cwd, 'all.ts'), 'utf8').match(/"(Base|Users|Point|Public)"/g)).toEqual([
    '"Base"',
    '"Point"',
    '"Users"',
  ]);
});

test('an unknown of an unexported class fails, unless nothing is left to run', async () => {
  const { run } = application({ 'src/users.ts': `${IMPORTS} class A { @Get(process.cwd()) a() {} }` });
  expect((await run('list', 'src', ...ROUTE)).status).toBe(1);
  expect(await run('list', 'src', ...ROUTE, '--unknown', 'load')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('unless they are exported:\n  A  src/users.ts:1\n'),
  });
});

test('unknowns with one cause are grouped, and each remedy is given once', async () => {
  const controller = (name) => `${IMPORTS} import { BASE } from './base.js'; import { Gone } from 'gone';
    export class ${name} {
      @Get(BASE) a() {}
      @Gone() b() {}
    }`;
  const { status, stderr } = await application({
    'src/base.ts': 'export const BASE = process.cwd();',
    'src/a.ts': controller('A'),
    'src/b.ts': controller('B'),
  }).run('list', 'src', ...ROUTE);
  expect(status).toBe(1);
  expect(stderr.replaceAll('\\', '/').trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^annolens: 2 unknowns have one cause: .*'gone' does not resolve\.$/),
    '  src/a.ts:4:7',
    '  src/b.ts:4:7',
    expect.stringMatching(/^ {2}Install it/),
    expect.stringMatching(/^annolens: 2 unknowns have one cause: .*process.* \(src\/base\.ts:1\)\.$/),
    '  src/a.ts:3:7',
    '  src/b.ts:3:7',
    expect.stringMatching(/^ {2}Write a literal/),
    'To run the modules of these classes, pass --unknown load.',
  ]);
});
