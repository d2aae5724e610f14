// How a decorator's name is followed, and which modules run for it.
import {
  findMergedAnnotation,
  getClassHierarchy,
  getMethod,
  getOrder,
  mergedAnnotations,
  selectMethods,
} from 'annolens';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../io/helpers.js';
import { compareWithReal } from './compare.js';
import { expectUnknown, IMPORTS, projectOf, read, tagsOf, type Tree } from './helpers.js';

const BARREL =
  "export * from './types.js'; export { Tag as Label } from './types.js'; export * as all from './types.js'; export { Users } from './a.js';";

test.each<[string, string, Tree?]>([
  ['a rename', "import { Tag as T } from './types.js';"],
  ['no ending', "import { Tag as T } from './types';"],
  ['a namespace', "import * as types from './types.js'; const T = types.Tag;"],
  ['destructuring', "import * as types from './types.js'; const { Tag: T } = types;"],
  ['an object', "import { Tag } from './types.js'; const Web = { Tag }; const T = Web.Tag;"],
  ['a barrel', "import { Tag as T } from './barrel.js';", { 'barrel.ts': BARREL }],
  ["a barrel's rename", "import { Label as T } from './barrel.js';", { 'barrel.ts': BARREL }],
  ["a barrel's namespace", "import { all } from './barrel.js'; import T = all.Tag;", { 'barrel.ts': BARREL }],
  [
    "a folder's index",
    "import { Tag as T } from './web';",
    {
      'web/index.ts': "export * from './more.js';",
      'web/more.ts': "export * from './index.js'; export * from '../types.js';",
    },
  ],
  [
    'a default export',
    "import T from './other.js';",
    { 'other.ts': "import { Tag } from './types.js'; export default Tag;" },
  ],
  ['require', "const { Tag: T } = require('./types.js');"],
  ['import = require', "import types = require('./types.js'); const T = types.Tag;"],
  [
    'tsconfig paths, with comments and a base',
    "import { Tag as T } from '@app/types';",
    {
      'tsconfig.json': '\uFEFF// ours\r\n{ "extends": "./base.json", /* none */ "compilerOptions": {}, }',
      'base.json': '{ "compilerOptions": { "paths": { "@app/*": ["./*"] } } }',
    },
  ],
  [
    'package imports',
    "import { Tag as T } from '#types';",
    { 'package.json': '{ "imports": { "#types": "./types.ts" } }' },
  ],
  [
    "a workspace package's exports",
    "import { Tag as T } from 'web/tags';",
    {
      'node_modules/web': '-> ../packages/web',
      'packages/web/package.json': '{ "exports": { "./tags": "./tags.ts" } }',
      'packages/web/tags.ts': "export * from '../../types.js';",
    },
  ],
])('a name is followed through %s, and only its definition runs', async (_, imports, tree) => {
  const { Users, ran } = await read({ 'a.ts': `${imports}\n@T('x') export class Users {}`, ...tree });
  expect([tagsOf(Users), ran]).toEqual([['x'], ['types.ts']]);
});

test("a package's compiled CommonJS types run, and its barrel does not", async () => {
  const { Users, ran } = await read({
    'node_modules/web/package.json':
      '{ "name": "web", "exports": "./index.js", "peerDependencies": { "annolens": "*" } }',
    'node_modules/web/index.js': `"use strict"; Object.defineProperty(exports, "__esModule", { value: true }); __exportStar(require("./tag"), exports);`,
    'node_modules/web/tag.js': `"use strict"; Object.defineProperty(exports, "__esModule", { value: true }); exports.Tag = void 0;
      const annolens_1 = require("annolens");
      exports.Tag = (0, annolens_1.defineAnnotation)('Tag', { attributes: { value: annolens_1.attr.string() } });`,
    'a.ts': "import { Tag } from 'web'; @Tag('x') export class Users {}",
  });
  expect([tagsOf(Users), ran]).toEqual([['x'], ['node_modules/web/tag.js']]);
});

test('a wrapper that returns a use runs, as does a factory of types', async () => {
  const { Users, Route, ran } = await read({
    'wrappers.ts': `${IMPORTS} export const Api = (path: string) => Get(\`/api\${path}\`.toLowerCase());
      export function Label(...words: string[]) { const text = words.join(' '); return Tag(text); }`,
    'factory.ts':
      "import { defineAnnotation } from 'annolens'; const make = (name) => defineAnnotation(name); export const Made = make('Made');",
    'unused.ts': "import { defineAnnotation } from 'annolens'; export const Unused = defineAnnotation('Unused');",
    'a.ts': `import { Api, Label } from './wrappers.js'; import { Made } from './factory.js';
      @Made @Label('a', 'b') export class Users { @Api('/USERS') list() {} }`,
  });
  expect(mergedAnnotations(Users).map(({ type }) => type.name)).toEqual(['Made', 'Tag']);
  expect([tagsOf(Users), findMergedAnnotation(getMethod(Users, 'list'), Route).path]).toEqual([['a b'], '/api/users']);
  expect(ran).toEqual(['factory.ts', 'types.ts', 'wrappers.ts']);
});

test('a use in a constant, a type with args and Order are read', async () => {
  const { Users, project, ran } = await read({
    'on.ts': `import { attr, defineAnnotation } from 'annolens';
      export const On = defineAnnotation('On', { attributes: { events: attr.string().array() }, args: (...events) => ({ events }) });`,
    'a.ts': `${IMPORTS} import { Order } from 'annolens'; import { On } from './on.js'; const admin = Tag('admin'); const MORE = ['b', 'c'];
      @admin @Order(3) @On('a', ...MORE) export class Users {}`,
  });
  expect([tagsOf(Users), getOrder(Users), findMergedAnnotation(Users, project.run('on.ts').On).events]).toEqual([
    ['admin'],
    3,
    ['a', 'b', 'c'],
  ]);
  expect(ran).toEqual(['on.ts', 'types.ts']);
});

test('a foreign decorator is never imported, and hides nothing', async () => {
  const { Users, Route, Marker, ran } = await read({
    'node_modules/web/package.json': '{ "name": "web" }',
    'node_modules/web/index.js': 'exports.Injectable = () => () => {};',
    'log.ts':
      'export const Log = (target, key, descriptor) => ({ ...descriptor, value() { return descriptor.value.call(this) } });',
    'a.ts': `${IMPORTS} import { Injectable } from 'web'; import { Log } from './log.js';
      @Injectable(compute()) export class Users { @Log @Get('/') list() {} @Log other() {} }`,
  });
  expect([selectMethods(Users, Route).map(([{ name }]) => name), findMergedAnnotation(Users, Marker), ran]).toEqual([
    ['list'],
    undefined,
    ['types.ts'],
  ]);
});

test("supertypes are found in files that are not listed, unexported ones and packages' too", async () => {
  const tree = {
    'node_modules/orm/package.json': '{ "name": "orm" }',
    'node_modules/orm/index.js': 'class Entity { save() {} } exports.Entity = Entity;',
    'lib/base.ts': `import { Get, Tag } from '../types.js'; import { Entity } from 'orm';
      @Tag('root') class Root extends Entity { @Get('/') list() {} } export default class Base extends Root {}`,
    'a.ts': "import Base from './lib/base.js'; export class Users extends Base { list() {} }",
  };
  const { Users, Route, entries, ran } = await read(tree, {}, 'a.ts');
  expect(getClassHierarchy(Users).map(({ name }) => name)).toEqual(['Users', 'Base', 'Root', 'Entity']);
  expect([tagsOf(Users, 'hierarchy'), selectMethods(Users, Route).length, entries.length, ran]).toEqual([
    ['root'],
    1,
    1,
    ['types.ts'],
  ]);
});

test("real libraries' decorators, superclasses and mixins are read as they run", async () => {
  const project = projectOf({
    node_modules: `-> ${join(packageRoot, 'node_modules')}`,
    'a.ts': `${IMPORTS} import { Controller, HttpException, Injectable, Param } from '@nestjs/common';
      import { IsString } from 'class-validator'; import { Expose } from 'class-transformer'; import { Subject } from 'rxjs';
      @Injectable() @Controller('/') @Marker export class Users { @Get('/') list(@Param('id') @Tag id) {} }
      export class Dto { @IsString() @Expose() @Tag name; @IsString() other; }
      @Marker export class Refused extends HttpException { @Tag describe() {} }
      export class Events extends Subject { @Tag publish() {} }`,
    'b.ts': `import { PartialType } from '@nestjs/mapped-types'; import { Mixin } from 'ts-mixer'; import { Dto, Users } from './a.js';
      export class Patch extends PartialType(Dto) {} export class Both extends Mixin(Dto, Users) {}`,
  });
  const entries = await project.read();
  expect(project.ran()).toEqual(['types.ts']);
  const plain = await compareWithReal(
    entries.filter(({ exportName }) => /Users|Dto|Refused/.test(exportName)),
    project.types,
  );
  expect([plain.wrong.slice(0, 3), plain.unknown]).toEqual([[], 0]);
  expect((await compareWithReal(entries, project.types, { withNearMisses: false })).wrong.slice(0, 3)).toEqual([]);
  expect(findMergedAnnotation(entries[1].value, project.run('types.ts').Marker)).toBeUndefined();
});

test("a package's decorator that mixes in annotated methods is loud, and one that only keeps the class is not", async () => {
  const { Mixed, Guarded, Tag } = await read({
    node_modules: `-> ${join(packageRoot, 'node_modules')}`,
    'a.ts': `${IMPORTS} import { UseGuards } from '@nestjs/common'; import { mix } from 'ts-mixer';
      class Guard { @Tag canActivate() {} }
      @mix(Guard) export class Mixed {} @UseGuards(Guard) export class Guarded {}`,
  });
  expectUnknown(() => selectMethods(Mixed, Tag), 'a.ts:3', 'may add members');
  expect(selectMethods(Guarded, Tag)).toEqual([]);
});

test('a decorator that is taken from a computed object goes by its exported name', async () => {
  const { entries } = await read({
    'verbs.ts': 'export const all = Object.fromEntries([]);',
    'web.ts': "import { all } from './verbs.js'; export const { Put } = all;",
    'a.ts': "import { Put as P } from './web.js'; @P() export class Users {}",
  });
  expect(entries[0].source.decorators).toEqual([{ name: 'Put', from: 'web.ts', args: [] }]);
});

test('CommonJS that calls its own `module.exports` is read', async () => {
  const { entries } = await read({
    'a.js': 'module.exports = () => {}; module.exports.again = () => module.exports(); module.exports.A = class {};',
  });
  expect(entries.map(({ exportName }) => exportName)).toEqual(['A']);
});

const COMMON = `${IMPORTS} import { Implements, Params } from 'annolens';
  const KEY = 'com' + 'puted';
  @Tag('contract') export abstract class Contract { @Get('/find') find(id) {} abstract other(): void }
  @Implements(Contract) @Params([], Tag('second')) @Tag('a') @Tag('b')
  export class Users {
    constructor(first, second, third = 1) {}
    @Tag('field') field = 1; plain = 2; static count = 0; static declared: number;
    @Tag('static') static create() {}
    find(id) {}
    @Params(Tag('x'), [Tag('y'), Marker()]) @Params(Tag('z')) update(a, b, ...rest) {}
    @Tag('getter') get size() { return 1 } set size(value) {} static get total() { return 1 }
    @Tag('computed') [KEY]() {} @Tag('symbol') [Symbol.iterator]() {} @Tag('number') 3() {}
    @Tag('arrow') arrow = () => {}; @Tag('accessor') accessor auto = 1;
    MORE
  }
  export class Child extends Users { @Tag('override') find = (id) => {}; }`;

test.each([
  [
    'legacy',
    "both(@Tag('own') @Marker a) {} @Params(Tag('first')) mixed(@Tag('then') a) {} @Tag('declared') declare late: string;",
  ],
  [
    'standard',
    "@Tag('private') #secret = 1; @Params(Tag('p')) #run(a, b) {} @Tag('g') static get #hidden() { return 1 } #unseen() {}",
  ],
])('every kind of member is read, with %s decorators', async (convention, more) => {
  const project = projectOf({ 'a.ts': COMMON.replace('MORE', more) }, convention);
  const entries = await project.read();
  expect(project.ran()).toEqual(['types.ts']);
  const { equal, unknown, wrong } = await compareWithReal(entries, project.types);
  expect([wrong, unknown]).toEqual([[], 0]);
  expect(equal).toBeGreaterThan(5000);
});
