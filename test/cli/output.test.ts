import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { table } from '../../src/cli/table.js';
import { application, CLI, exec } from './helpers.js';

const HEADINGS = ['ELEMENT', 'path', 'roles', 'FILE'];
const ROWS = [
  ['Users.list', "'/all'", '-', 'src/users.ts:3'],
  ['Users.remove', "'/:id'", "['admin', 'owner']", 'src/users.ts:14'],
];

test('a table that fits has a line for each row', () => {
  expect(table(HEADINGS, ROWS, 57)).toEqual([
    'ELEMENT       path    roles               FILE',
    "Users.list    '/all'  -                   src/users.ts:3",
    "Users.remove  '/:id'  ['admin', 'owner']  src/users.ts:14",
  ]);
});

test('the columns that do not fit go below their row, and lose nothing', () => {
  expect(table(HEADINGS, ROWS, 56).slice(-2)).toEqual([
    "Users.remove  '/:id'  ['admin', 'owner']",
    '  src/users.ts:14',
  ]);
  expect(table(HEADINGS, ROWS, 22)).toEqual([
    'ELEMENT       path',
    "Users.list    '/all'",
    '  src/users.ts:3',
    "Users.remove  '/:id'",
    "  roles: ['admin',",
    "    'owner']",
    '  src/users.ts:14',
  ]);
});

test('a word longer than a line is broken, but a place is not', () => {
  expect(table(['CLASS', 'FILE'], [['利用者の一覧表', 'src/long-name.ts:1']], 10)).toEqual([
    'CLASS',
    '利用者の一',
    '覧表',
    '  src/long-name.ts:1',
  ]);
});

test.runIf(process.platform === 'linux')('output is written to a file in full, or the command fails', async () => {
  const { cwd } = application({
    'src/many.ts': Array.from({ length: 300 }, (_, i) => `export class Class${i} {}`).join('\n'),
  });
  const command = `exec "${process.execPath}" "${CLI}" list src/many.ts --json > out.json`;
  expect((await exec(cwd, 'sh', '-c', command)).status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'))).toHaveLength(300);
  expect(await exec(cwd, 'sh', '-c', `ulimit -f 8; ${command}`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^annolens: Cannot write the output: EFBIG.*\n$/),
  });
});
