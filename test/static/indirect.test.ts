// Code that changes a class or a constant by an indirect way. The reader says what running does, or that it cannot tell.
import 'reflect-metadata';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../io/helpers.js';
import { compareWithReal } from './compare.js';
import { IMPORTS, projectOf, tagsOf, type Tree } from './helpers.js';

const HEAD = `${IMPORTS} import { annotate, findMergedAnnotation, getMethod } from 'annolens';\n`;

const PACKAGE: Tree = {
  'node_modules/orm/package.json': '{ "name": "orm" }',
  'node_modules/orm/index.js': `const entities = []; let extra = [];
    exports.Entity = (cls) => { entities.push(cls); for (const each of extra) each(cls) };
    exports.entities = () => entities;
    exports.configure = (options) => { extra = options.extra };
    exports.setting = (name) => name;
    exports.Model = class { static include(from) { this.prototype.list = from.prototype.list } static init() { this.table += 's' } };
    let Base = Object;
    exports.setBase = (cls) => { Base = cls };
    exports.baseName = () => Base.name;
    exports.Based = () => class extends Base {};
    exports.DRIVERS = ['a'];`,
};

async function compare(text: string, others: Tree = {}, convention?: string) {
  const project = projectOf({ ...PACKAGE, ...others, 'main.ts': HEAD + text }, convention);
  const entries = await project.read();
  project.run('main.ts');
  const { unknown, wrong } = await compareWithReal(entries, project.types, { withNearMisses: false });
  return { isLoud: unknown > 0, wrong: wrong.slice(0, 3) };
}

const NEST = { 'node_modules/@nestjs/common': `-> ${join(packageRoot, 'node_modules/@nestjs/common')}` };
const kit = (text: string): Tree => ({ 'node_modules/kit/index.js': text });
const USERS = { 'users.ts': 'export class Users {}' };

const LOUD: Record<string, string | Parameters<typeof compare>> = {
  "a class from a package's registry":
    "import { entities, Entity } from 'orm'; @Entity export class Users {} entities().forEach((cls) => Marker()(cls));",
  'a class from metadata': `export class Users {} const Each = (cls) => { for (const one of Reflect.getMetadata('k', cls)) annotate(one, Marker()) };
    @Each @Reflect.metadata('k', [Users]) class Module {}`,
  'a class from an attribute':
    'export class Users {} @Uses(Users) class Module {} annotate(findMergedAnnotation(Module, Uses).value, Marker());',
  'a class from a static field':
    'export class Users {} const Crud = (cls) => { annotate(cls.entity, Marker()) }; @Crud class Api { static entity = Users }',
  'a class from a computed require': [
    "const name = 'users'; annotate(require(`./${name}.js`).Users, Marker());",
    USERS,
  ],
  'a use that a package keeps':
    "import { configure, Entity } from 'orm'; configure({ extra: [Marker()] }); @Entity export class Users {}",
  'a static method that a decorator calls':
    'const Init = (cls) => { cls.setUp() }; @Init export class Users { static setUp() { annotate(this, Marker()) } }',
  "a package's static method that mixes in":
    "import { Model } from 'orm'; class Source { @Marker list() {} } export class Users extends Model {} Users.include(Source);",
  'a mixin that is annotated':
    'const mixin = () => class {}; const Base = mixin(); annotate(Base, Marker()); export class Users extends Base {}',
  'a mixin of `this`':
    '@Marker class Base { static of() { return class extends this {} } } export class Users extends Base.of() {}',
  'a decorator that adds a field': "const Table = (cls) => { cls.table = 'users' }; @Table export class Users {}",
  'a decorator that adds an accessor':
    'const Lazy = (target, key) => { Object.defineProperty(target, key, { get: () => 1 }) }; export class Users { @Lazy id }',
  'a decorator that returns a descriptor': 'const Stub = () => ({ value() {} }); export class Users { @Stub list }',
  'a decorator that adds a named method':
    'const Watch = (target) => { target.update = function () {} }; export class Users { @Watch list() {} }',
  'a decorator that swaps a method':
    'class Source { @Marker list() {} } const Use = (fn) => (_, __, it) => { it.value = fn }; export class Users { @Use(Source.prototype.list) list() {} }',
  'a decorator of a static field': [
    "const Prefix = () => (it) => '/v1' + it; class Paths { @Prefix static all = '/a' } @Tag(Paths.all) export class Users {}",
    {},
    'standard',
  ],
  "annotations in a base class's static field":
    'class Base { static uses = [Marker()] } const Apply = (cls) => { for (const each of cls.uses) each(cls) }; @Apply export class Users extends Base {}',
  'a class from an instance that a static method makes':
    'export class Users { static create() { return new this() } } const one = Users.create(); annotate(one.constructor, Marker());',
  'an inherited static field that a decorator fills': `class Base { static columns = ['id'] } const Column = (it, key) => { it.constructor.columns.push(key) };
    class Row extends Base { @Column name } @Any({ value: [...Base.columns] }) export class Users {}`,
  'a constant that is changed through metadata': `const LIST = ['a']; @Reflect.metadata('k', LIST) class Other {}
    Reflect.getMetadata('k', Other).push('b'); @Any({ value: LIST }) export class Users {}`,
  'a module that is exported again, and then changed': [
    "import './more.cjs'; import { PATH } from './paths.cjs'; @Tag(PATH) export class Users {}",
    {
      'paths.cjs': "exports.PATH = '/a';",
      'more.cjs': "module.exports = require('./paths.cjs'); module.exports.PATH = '/b';",
    },
  ],
  'a constructor that a decorator calls':
    'const Eager = (cls) => { new cls() }; @Eager export class Users { constructor() { annotate(new.target, Marker()) } }',
  'exports that a condition replaces': [
    "import { PATH } from './paths.cjs'; @Tag(PATH) export class Users {}",
    { 'paths.cjs': "exports.PATH = '/a'; if (process.pid) module.exports = { PATH: '/b' };" },
  ],
  'a static method that a package calls':
    "import { setting } from 'orm'; export class Users { static setUp() { annotate(this, Marker()) } } setting(Users).setUp();",
  'a decorator that adds to the superclass':
    'const Up = (cls) => { const it = Object.getPrototypeOf(cls.prototype); it.more = it.list }; export class Base { @Marker list() {} } @Up export class Users extends Base {}',
  'a decorator that returns the method that it is given': [
    'class Source { @Marker list() {} } const Use = (fn) => () => fn; export class Users { @Use(Source.prototype.list) list() {} }',
    {},
    'standard',
  ],
  'a wrapper that changes its shared defaults': [
    "import { Auth } from './auth.js'; @Auth('a') class Other {} @Auth('b') export class Users {}",
    {
      'auth.ts': `${IMPORTS} const BASE = { roles: [] }; export function Auth(role) { const it = { ...BASE }; it.roles.push(role); return Tag(it.roles.join()) }`,
    },
  ],
  'exports that their own method sets': [
    "const paths = require('./paths.cjs'); paths.init(); @Tag(paths.PATH) export class Users {}",
    { 'paths.cjs': "module.exports = { PATH: '/a', init() { this.PATH = '/b' } };" },
  ],
  'exports that a computed spread replaces': [
    "import { PATH } from './paths.cjs'; @Tag(PATH) export class Users {}",
    { 'paths.cjs': "const more = () => ({ PATH: '/b' }); module.exports = { PATH: '/a', ...more() };" },
  ],
  'a tagged template':
    "const LIST = ['a'], add = (_, list) => list.push('b'); add`${LIST}`; @Any({ value: LIST }) export class Users {}",
  'a replacer': `const config = { db: { user: 'a' } }; JSON.stringify(config, (_, it) => { if (it.user) it.user = '*'; return it });
    @Tag(config.db.user) export class Users {}`,
  'an enum that gets more members':
    "enum Role { A = 'a' } @Any({ value: Object.values(Role) }) export class Users {} enum Role { B = 'b' }",
  'a static field that is read too early':
    "class Paths { static all = '/a' + Paths.more; static more = '/b' } @Tag(Paths.all) export class Users {}",
  'an enum that a function writes to':
    "enum Role { A = 'a' } const set = (it) => { it.A = 'b' }; set(Role); @Tag(Role.A) export class Users {}",
  "a package's list that another of its files fills": [
    "import { LIST } from 'lists'; @Any({ value: LIST }) export class Users {}",
    {
      'node_modules/lists/index.js': "exports.LIST = require('./list.js').LIST; require('./more.js');",
      'node_modules/lists/list.js': "exports.LIST = ['a'];",
      'node_modules/lists/more.js': "require('./list.js').LIST.push('b');",
    },
  ],
  'a wrapper that catches the error of a stand-in': [
    "import { Of } from './of.js'; class Entity { path = '/a' } @Of(Entity) export class Users {}",
    {
      'of.ts': `${IMPORTS} export function Of(cls) { let path = ''; try { path = new cls().path } catch {} return Tag(path) }`,
    },
  ],
  'a wrapper that reads metadata': [
    "import { Of } from './of.js'; @Reflect.metadata('k', 'a') class Entity {} @Of(Entity) export class Users {}",
    { 'of.ts': `${IMPORTS} export function Of(cls) { const name = Reflect.getMetadata('k', cls); return Tag(name) }` },
  ],
  'a wrapper with state in a closure': [
    "import { Api, setPrefix } from './api.js'; setPrefix('/b'); @Api('/x') export class Users {}",
    {
      'api.ts': `${IMPORTS} function make() { let prefix = '/a'; return { Api: (path) => Tag(prefix + path), setPrefix(it) { prefix = it } } }
        export const { Api, setPrefix } = make();`,
    },
  ],
  '`module` that is handed on': [
    "import { PATH } from './paths.cjs'; @Tag(PATH) export class Users {}",
    { 'paths.cjs': "exports.PATH = '/a'; function swap(it) { it.exports = { PATH: '/b' } } swap(module);" },
  ],
  'exports after a return': [
    "import { PATH } from './paths.cjs'; @Tag(`${PATH}`) export class Users {}",
    { 'paths.cjs': "if (process.pid) return; exports.PATH = '/a';" },
  ],
  'exports that are assigned to later': [
    "import { PATH } from './paths.cjs'; @Tag(PATH) export class Users {}",
    { 'paths.cjs': "exports.PATH = '/a'; if (process.pid) Object.assign(exports, { PATH: '/b' });" },
  ],
  'a property of a class that is also `module.exports`': [
    "import Base = require('./base.cjs'); @Tag(Base.PATH) export class Users {}",
    { 'base.cjs': "class Base {} module.exports = Base; module.exports.PATH = '/a'; Base.PATH = '/b';" },
  ],
  'a mixin that is cached, and then annotated':
    'const made = {}, mixin = (key) => (made[key] ??= class {}); export class Users extends mixin(1) {} annotate(mixin(1), Marker());',
  'a mixin of a class that its package was given earlier':
    "import { Based, setBase } from 'orm'; @Marker class Base {} setBase(Base); export class Users extends Based() {}",
  'a method that is copied to a class from metadata': `export class Users {} @Reflect.metadata('k', [Users]) class Module {}
    class Source { @Marker list() {} } for (const cls of Reflect.getMetadata('k', Module)) cls.prototype.list = Source.prototype.list;`,
  'a getter that a decorator defines the old way':
    "const Old = (target) => { target.__defineGetter__('more', () => 1) }; export class Users { @Old id }",
  "a static field that a package's static method writes to":
    "import { Model } from 'orm'; class Row extends Model { static table = 'row' } Row.init(); @Tag(Row.table) export class Users {}",
  "a package's list that the application fills":
    "import { DRIVERS } from 'orm'; DRIVERS.push('b'); @Any({ value: [...DRIVERS] }) export class Users {}",
  'a list that is changed through a computed require': [
    "import { LIST } from './list.cjs'; require('./list' + '.cjs').LIST.push('b'); @Any({ value: LIST }) export class Users {}",
    { 'list.cjs': "exports.LIST = ['a'];" },
  ],
  'the name of a class that a decorator renames': `const Named = (value) => (cls) => { Object.defineProperty(cls, 'name', { value }) };
    @Named('New') class Old {} @Tag(Old.name) export class Users {}`,
  'a wrapper that reads what a package was told': [
    "import { setBase } from 'orm'; import { Of } from './of.js'; setBase(Map); @Of() export class Users {}",
    { 'of.ts': `${IMPORTS} import { baseName } from 'orm'; export function Of() { return Tag(baseName()) }` },
  ],
  'a wrapper that runs before its enum has a value': [
    `import { applyDecorators } from '@nestjs/common'; @Auth() export class Users {}
    function Auth() { return applyDecorators(Tag(Role?.A ?? 'none')) } enum Role { A = 'a' }`,
    NEST,
  ],
  'a wrapper that an import cycle runs before its `var` has a value': [
    `import { applyDecorators } from '@nestjs/common'; import './users.js';
    var PREFIX = '/v1'; export function Api(path) { return applyDecorators(Tag(PREFIX + path)) }`,
    { ...NEST, 'users.ts': "import { Api } from './main.js'; @Api('/x') export class Users {}" },
  ],
  "an object in a type's meta that another module changes": [
    "import { LIMITS, Own } from './own.js'; LIMITS.max = 2; @Own export class Users {}",
    {
      'own.ts': `${IMPORTS} import { defineAnnotation } from 'annolens';
        export const LIMITS = { max: 1 }; export const Own = defineAnnotation('Own', { meta: [Any({ value: LIMITS })] });`,
    },
  ],
  'an attribute that is changed through a lookup': [
    'const LIMITS = { max: 1 }; @Any({ value: LIMITS }) export class Users {} findMergedAnnotation(Users, Any).value.max = 2;',
  ],
  'a list of a module with a computed name, changed in a later statement': [
    "import { LIST } from './list.cjs'; const it = require('./list' + '.cjs'); it.LIST.push('b'); @Any({ value: LIST }) export class Users {}",
    { 'list.cjs': "exports.LIST = ['a'];" },
  ],
  "an object that a package changes in a decorator's argument": [
    "import { Config, Module } from 'kit'; const options = { path: '/a' }; @Module(Config.of(options)) class App {} @Tag(options.path) export class Users {}",
    kit("exports.Module = () => () => {}; exports.Config = class { static of(it) { it.path = '/b' } };"),
  ],
  'a method that a package adds to its class from another file': [
    "import { Base } from 'kit'; export class Users extends Base {}",
    {
      ...kit("exports.Base = require('./base.js').Base; require('./more.js');"),
      'node_modules/kit/base.js': 'exports.Base = class Base {};',
      'node_modules/kit/more.js': "require('./base.js').Base.prototype.more = function () {};",
    },
  ],
  "a package's mixin that is applied in a method of an instance": [
    `import { mix } from 'kit'; export class Users {} class Source { @Marker list() {} }
    class Setup { take(cls) { mix(Source)(cls) } } new Setup().take(Users);`,
    kit('exports.mix = (from) => (to) => { to.prototype.list = from.prototype.list };'),
  ],
  'the parameters of a method that a decorator wraps': [
    'const Log = (_, __, it) => { it.value = function () {} }; export class Users { @Log list(a, b) {} }',
  ],
  'a wrapper that reads the call stack': [
    "import { Here } from './here.js'; @Here() export class Users {}",
    { 'here.ts': `${IMPORTS} export function Here() { return Tag(String(new Error().stack.includes('Evaluator'))) }` },
  ],
};

test.each(Object.entries(LOUD))('%s is loud, and never wrong', async (_, given) => {
  expect(await (typeof given === 'string' ? compare(given) : compare(...given))).toEqual({ isLoud: true, wrong: [] });
});

test('of the keys and spreads in exports, the last wins', async () => {
  const files = {
    'a.cjs': "exports.PATH = '/a';",
    'b.cjs': "exports.PATH = '/b';",
    'both.cjs': "module.exports = { PATH: '/own', OWN: '/own', ...require('./a.cjs'), ...require('./b.cjs') };",
  };
  const text = "import { OWN, PATH } from './both.cjs'; @Tag(PATH + OWN) export class Users {}";
  expect(await compare(text, files)).toEqual({ isLoud: false, wrong: [] });
});

test('a wrapper is given the very constant that it imports', async () => {
  const files = {
    'all.ts': "export const ALL = ['a'];",
    'for.ts': `${IMPORTS} import { ALL } from './all.js'; export function For(it) { if (it === ALL) return Tag('all'); return Tag('some') }`,
  };
  const text = "import { ALL } from './all.js'; import { For } from './for.js'; @For(ALL) export class Users {}";
  expect(await compare(text, files)).toEqual({ isLoud: false, wrong: [] });
});

test.each(
  Object.entries({
    "another class is annotated with a package's value":
      "import { setting } from 'orm'; class Other { list() {} } const name = setting('a'); annotate(getMethod(Other, 'list'), Tag(name));",
    "another class's decorator applies a use and a package's decorator":
      "import { Entity, setting } from 'orm'; const Both = (cls) => { const name = setting('a'); Tag(name)(cls); Entity(cls) }; @Both class Other {}",
    'it is in options that are filled in':
      'const Api = (options) => { options.name = () => 1; return () => {} }; const Of = (type) => Api({ type }); @Of(Users) class Other {}',
  }),
)('a class stays known where %s', async (_, text) => {
  expect(await compare(`export class Users { @Marker list() {} } ${text}`)).toEqual({ isLoud: false, wrong: [] });
});

test('the default of `export =` is the whole object, though that has a key named default', async () => {
  const files = { 'paths.ts': "export = { PATH: '/a', default: { PATH: '/b' } };" };
  const text = "import paths from './paths.js'; @Tag(paths.PATH) export class Users {}";
  const project = projectOf({ ...files, 'main.ts': HEAD + text });
  const [users] = await project.read({}, 'main.ts');
  expect(tagsOf(users!.value)).toEqual(['/a']);
});

test('a variable that is exported where it is declared, as Babel writes it, is read', async () => {
  const files = { 'base.cjs': "const PATH = exports.PATH = '/a'; let Base = exports.Base = class Base { list() {} };" };
  const text = "import { Base, PATH } from './base.cjs'; @Tag(PATH) export class Users extends Base {}";
  expect(await compare(text, files)).toEqual({ isLoud: false, wrong: [] });
  expect((await projectOf(files).read()).map(({ exportName }) => exportName)).toEqual(['Base']);
});

test.each([
  'exports.Store = Memory; exports.Store = Disk;',
  'for (const cls of [Memory, Disk]) exports[cls.name] = cls;',
  'if (process.pid) module.exports = Disk;',
  'module.exports = process.pid ? { Disk } : { Memory };',
])('a class is not left out in silence after %s', async (text) => {
  const project = projectOf({ 'stores.cjs': `class Memory {} class Disk {}\n${text}` });
  await expect(project.read()).rejects.toMatchObject({ code: 'NOT_STATIC', line: 2 });
  expect(await project.read({ unexported: true })).toHaveLength(2);
});

// `as const` and enums are trusted, as docs/static.md says. Code that breaks them gets another answer, with no error.
const TRUSTED: Record<string, Parameters<typeof compare>> = {
  'an `as const` object that is changed after it was handed on': [
    "const config = { path: '/a' } as const; [(it) => { it.path = '/b' }].forEach((each) => each(config)); @Tag(config.path) export class Users {}",
  ],
  'an enum that a package adds to': [
    "import { extend } from 'kit'; enum Role { A = 'a' } extend(Role); @Any({ value: Object.values(Role) }) export class Users {}",
    kit("exports.extend = (it) => Reflect.apply(Object.assign, null, [it, { B: 'b' }]);"),
  ],
};

test.fails.each(Object.entries(TRUSTED))('%s is never wrong', async (_, given) => {
  expect((await compare(...given)).wrong).toEqual([]);
});

test.each([
  ['table', "const Table = (cls) => { cls.table = 'users' }; @Table export class Users {}"],
  ['table', "export class Users {} for (const cls of [Users]) cls.table = 'users';"],
  [
    'table',
    "class Base { static table = 'a' } const Mix = (it) => class extends it {}; export class Users extends Mix(Base) {}",
  ],
  [
    'name',
    "const Named = (cls) => { Object.defineProperty(cls, 'name', { value: 'New' }) }; @Named export class Users {}",
  ],
  [
    'name',
    "const rename = (it) => Object.defineProperty(it, 'name', { value: 'New' }); export class Users {} [Users].map(rename);",
  ],
  ['name', 'class Mock {} const Swap = () => Mock; @Swap export class Users {}'],
  ['length', 'const Swap = () => function Other() {}; @Swap export class Users { constructor(a) {} }'],
])('the static property `%s` is unknown after %s', async (key, text) => {
  const [users] = await projectOf({ 'main.ts': text }).read();
  expect(() => Reflect.get(users!.value, key)).toThrow(expect.objectContaining({ code: 'NOT_STATIC' }));
});
