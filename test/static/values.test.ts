// Which arguments are evaluated.
import { findMergedAnnotation, hasAnnotation } from 'annolens';
import { expect, test } from 'vitest';
import { expectUnknown, IMPORTS, read } from './helpers.js';

const CONSTANTS = `
  export const BASE = '/api', LIST = ['a', 'b'] as const, OPTIONS = Object.freeze({ deep: { size: 2 }, on: true });
  export enum Level { Low, Mid = 5, High, Top = High << 1 }
  export const enum Role { Admin = 'admin' }
  export namespace Paths { export const users = \`\${BASE}/users\`; }
  export class Limits { static readonly max = 9; }
  export default 'the default';`;

const tree = (argument, before = '') => ({
  'constants.ts': CONSTANTS,
  'data.json': '{ "port": 80, "default": { "port": 1 } }',
  'a.ts': `${IMPORTS} import text, { BASE, Level, Limits, LIST, OPTIONS, Paths } from './constants.js'; import * as all from './constants.js';
    ${before}
    @Any({ value: ${argument} }) export class Users {}`,
});

test.each([
  ["['x', 1.5, -2, 10n, true, null, undefined, NaN, -Infinity, /a+/gi, 0x10, 1_000]"],
  ['`${BASE}/v${1 + 1}` + "!"'],
  ["[...LIST, 'c', LIST[0], LIST.length]"],
  ["{ ...OPTIONS, on: false, [BASE]: 1, BASE, 'a b': OPTIONS.deep.size, none: OPTIONS?.['absent'] }"],
  ['[Level.Low, Level.High, Level.Top, Level[5], all.Level.Mid | Level.Top, Object.keys(OPTIONS)]'],
  ['[Paths.users, Limits.max, Limits.name, text, Number.MAX_SAFE_INTEGER]'],
  ["(OPTIONS.on ? 'yes' : 'no') as string satisfies string"],
  ["[null ?? 1, 0 || 2, 3 && 4, !BASE, 2 ** 3 > 7, Symbol.for('x'), String, Date]"],
  ['[local, size]', "let local = 'never written'; const { deep: { size } } = OPTIONS;"],
  ['data.port', "const data = require('./data.json');"],
  ['SHARED', 'const SHARED = [1]; const copy = [...SHARED]; SHARED.includes(1); function f(SHARED) { SHARED.push(2) }'],
  ['[data, data.port, data.default, port]', "import data, { port } from './data.json';"],
  ['data.default', "const data = require('./data.json');"],
  ['ROLES', "const ROLES = { admin: 'a' } as const; const keep = (x) => x; keep(ROLES);"],
  ['ROLES', "const ROLES = ['a']; export const at = (x) => ROLES.findIndex((each) => each === x) + ROLES.toSorted();"],
  ['config.prefix', "const config = { db: {}, prefix: '/a' }; const fill = (db) => { db.host = 1 }; fill(config.db);"],
  ['config.paths', "const config = { db: {}, paths: ['/a'] }; config.db.host = 1;"],
  ['config.prefix', "const config = { db: {}, prefix: '/a' }; export function f() { const { db } = config; }"],
  ['PATHS', "const PATHS = ['/a']; const config = { PATHS, port: 1 }; export const port = () => config.port;"],
  [
    'n',
    'const n = 1; function f() { for (let n = 0; ; n++); try {} catch (n) { n = 2 } switch (1) { case 1: let n; n++ } }',
  ],
  [
    'Own.path',
    "class Own { static path = '/a'; static one; static get() { return (this.one ??= new this(this.path)) } }",
  ],
  ['Own.path', "class Own { static readonly path = '/a' } const keep = (x) => x; keep(Own);"],
])('%s has the value that running gives', async (argument, before?) => {
  const { Users, Any, project, ran } = await read(tree(argument, before));
  expect(ran).toEqual(['types.ts']);
  expect(findMergedAnnotation(Users, Any).value).toEqual(findMergedAnnotation(project.run('a.ts').Users, Any).value);
});

test('a const enum and a nested use are evaluated', async () => {
  const { Users, project } = await read({
    'constants.ts': CONSTANTS,
    'outer.ts': `${IMPORTS} import { attr, defineAnnotation } from 'annolens';
      export const Outer = defineAnnotation('Outer', { attributes: { value: attr.annotation(Tag).array() } });`,
    'a.ts': `${IMPORTS} import { Outer } from './outer.js'; import { Role } from './constants.js'; @Outer([Tag(Role.Admin), Tag()]) export class Users {}`,
  });
  expect(findMergedAnnotation(Users, project.run('outer.ts').Outer).value.map(({ value }) => value)).toEqual([
    'admin',
    'bare',
  ]);
});

test.each([
  ['process.env.PORT', '', '`process.env.PORT` takes running code'],
  ['[1, compute()]', '', '`compute()` takes running code'],
  ['new Date()', '', '`new Date()`'],
  ['BASE.toUpperCase()', '', 'takes running code'],
  ['(a) => a.b', '', 'is a function'],
  ['{ get a() { return 1 } }', '', 'takes running code'],
  ['count', 'let count = 1; count++;', "'count' is written to"],
  ['count', 'let count = 1; export function later() { count = 2 }', "'count' is written to"],
  ['roles', "const roles = ['a']; roles.push('b');", "'roles' is written to"],
  ['config.a', 'const config = { a: 1 }; config.a = 2;', "'config' is written to"],
  ['config.a', 'const config = { a: 1 }; Object.assign(config, { a: 2 });', "'config' is written to"],
  ['config.a', 'const config = { a: 1 }; const alias = config; alias.a = 2;', "'config' is"],
  ['config.a', 'const config = { a: 1 }; setUp(config);', "'config' is handed to code"],
  ['inner', 'const inner = [1]; const outer = { inner }; outer.inner.push(2);', "'inner' is"],
  ['LIST', "(LIST as any).push('c');", "'LIST' is written to"],
  ['Limits.max', '(Limits as any).max = 1;', "'max' is written to"],
  ['count', 'var count = 1; if (true) { var count = 2 }', "'count' is written to"],
  ['Own.max', 'class Own { static max = 1; static raise() { this.max = 2 } }', "'max' is written to"],
  ['Own.list', 'class Own { static list = []; static add = () => this.list.push(1) }', "'list' is written to"],
  ['config.list', 'const config = { list: [] }; const { list = [] } = config; list.push(1);', "'config' is"],
  ['config.list', 'const config = { list: [] }; const { ...rest } = config; rest.list.push(1);', "'config' is"],
  ['config.db.port', 'const config = { db: {} }; function f() { const { db } = config; db.port = 1 }', "'config' is"],
  ['config.b.n', 'const both = { n: 1 }, config = { a: both, b: both }; config.a.n = 2;', "'both' is written to"],
  ['Own.max', 'class Own { static max = 1; static load(all) { Object.assign(this, all) } }', 'takes running code'],
  [
    'Own.max',
    'class Own { static max = 1 } function raise(cls) { cls.max++ } raise(Own);',
    "Own is handed to code that may write to its 'max'",
  ],
  ['Own.name', "class Own {} Object.defineProperty(Own, 'name', { value: 'Other' });", 'takes running code'],
  ['list[0].a', 'const list = [{ a: 1 }]; list.every((each) => (each.a = 2));', "'list' is handed to code"],
  ['list[0].a', 'const list = [{ a: 1 }]; Array.from(list).forEach(setUp);', "'list' is handed to code"],
  ['list[0]', 'const list = [1]; list.length = 0;', "'list' is written to"],
  ['list.length', 'const list = [1]; list[1] = 2;', "'list' is written to"],
  ['config.list', 'const list = [], config = { list } as const; setUp(config);', "'list' is handed to code"],
  ['port', "import { port } from './missing.js';", "'./missing.js' does not resolve"],
  ['port', 'declare const port: number;', '`port`'],
])('%s is unknown after `%s`', async (argument, before, reason) => {
  const { Users, Any } = await read(tree(argument, before));
  expect(hasAnnotation(Users, Any)).toBe(true);
  expectUnknown(
    () => findMergedAnnotation(Users, Any),
    'a.ts:3',
    'cannot read the decorator `Any` in Users',
    reason,
    "unknown: 'load'",
  );
});
