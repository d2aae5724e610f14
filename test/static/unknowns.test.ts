// What cannot be read throws where it could change an answer, and nowhere else.
import * as lib from 'annolens';
import { findMergedAnnotation, getMethod, getParameter, hasAnnotation, selectFields, selectMethods } from 'annolens';
import { getParameterTypes } from 'annolens/design-types';
import { fromMetadata, getOwnMetadata } from 'annolens/metadata';
import { annotatedWith } from 'annolens/scan';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compareWithReal } from './compare.js';
import { expectUnknown, failureOf, IMPORTS, projectOf, read, tagsOf } from './helpers.js';

const lines = (...each: string[]) => ({ 'a.ts': [IMPORTS, ...each].join('\n') });

test('an unreadable argument hides only its values', async () => {
  const { Users, Route, Marker, Tag } = await read(
    lines("@Tag('x') export class Users {", '@Get(process.env.P) @Marker list() {}', "@Get('/b') other() {} }"),
  );
  const list = getMethod(Users, 'list');
  expect([hasAnnotation(list, Route), !!findMergedAnnotation(list, Marker), findMergedAnnotation(list, Tag)]).toEqual([
    true,
    true,
    undefined,
  ]);
  expect([findMergedAnnotation(getMethod(Users, 'other'), Route).path, tagsOf(Users)]).toEqual(['/b', ['x']]);
  expectUnknown(
    () => selectMethods(Users, Route),
    'a.ts:3',
    'a.ts:3:1: ',
    '`process.env.P` takes running code',
    'Write a literal or a constant',
  );
});

test('a mixin call hides what the superclass would add', async () => {
  const { Users, Route, Marker } = await read(
    lines(
      'const Mixin = (base) => class extends base {};',
      '@Marker export class Users extends Mixin(Object) {',
      "@Get('/') list() {} }",
    ),
  );
  expect([
    hasAnnotation(Users, Marker),
    lib.getMergedAnnotation(getMethod(Users, 'list'), Route).path,
    lib.getDeclaredMethods(Users).length,
  ]).toEqual([true, '/', 1]);
  expect(findMergedAnnotation(getMethod(Users, 'list'), Route).path).toBe('/');
  for (const ask of [
    () => hasAnnotation(Users, Route),
    () => selectMethods(Users, Route),
    () => lib.getSuperclass(Users),
    () => lib.findMethod(Users, 'other'),
    () => lib.isAssignable(Map, Users),
  ])
    expectUnknown(ask, 'a.ts:3', 'cannot read the superclass of Users', 'mixin');
});

test('an import that does not resolve hides only the member that it decorates', async () => {
  const { Users, Marker, Tag, entries } = await read(
    lines(
      "import { Gone } from 'not-installed';",
      'export class Users {',
      '@Gone() @Marker list(a) {}',
      'other(@Gone a, b) {}',
      '@Gone field; }',
    ),
  );
  const [list, other] = [getMethod(Users, 'list'), getMethod(Users, 'other')];
  expect([
    hasAnnotation(Users, Tag),
    hasAnnotation(list, Marker),
    hasAnnotation(other, Tag),
    hasAnnotation(getParameter(other, 1), Tag),
  ]).toEqual([false, true, false, false]);
  expectUnknown(() => hasAnnotation(list, Tag), 'a.ts:4', "'not-installed' does not resolve", 'a.ts:2', 'Install it');
  expectUnknown(() => lib.selectParameters(list, Tag), 'a.ts:4');
  expectUnknown(() => hasAnnotation(getParameter(other, 0), Tag), 'a.ts:5');
  expectUnknown(() => selectFields(Users, Tag), 'a.ts:6');
  expect(entries[0].source.members[0].decorators[0]).toEqual({ name: 'Gone', from: 'not-installed', args: [] });
});

/** Each is a module that gives `Users` something that no decorator on it shows. */
const HIDDEN = {
  'a decorator that applies a use':
    "const Auth = () => (...args) => Tag('auth')(...args); export class Users { @Auth() list() {} }",
  'a decorator that composes uses':
    "const all = (...list) => (...args) => list.forEach((each) => each(...args)); @all(Tag('a'), Marker()) export class Users {}",
  'a class decorator that annotates methods':
    'const Each = (cls) => { for (const m of getDeclaredMethods(cls)) annotate(m, Marker()) }; @Each export class Users { list() {} }',
  'a method decorator that annotates the class':
    'const Up = (target) => annotate(target.constructor, Marker()); export class Users { @Up list() {} }',
  'a parameter decorator that annotates the method':
    'const Up = (target, key) => annotate(getMethod(target.constructor, key), Marker()); export class Users { list(@Up a) {} }',
  'a decorator that a class inherits':
    "class Base { static admin() { return Tag('admin') } } class Auth extends Base {} export class Users { @Auth.admin() list() {} }",
  'a decorator that an instance inherits':
    "class Base { admin() { return Tag('admin') } } class Auth extends Base {} const auth = new Auth(); @auth.admin() export class Users {}",
  'a use that is kept in a Map':
    "const all = new Map(); all.set('a', Tag('a')); const Policy = (name) => all.get(name); @Policy('a') export class Users {}",
  'a use that a class is given to keep':
    'class All { static uses = {}; static add(use) { this.uses.a = use } static get() { return this.uses.a } } All.add(Marker()); @All.get() export class Users {}',
  'a use that a function is given to keep':
    'let kept; function keep(use) { kept = use } const Guard = () => kept; keep(Marker()); @Guard() export class Users {}',
  'a use that a function puts into an object':
    'const Is = {}; function fill(object) { object.admin = Marker() } fill(Is); @Is.admin export class Users {}',
  "a decorator in a function's namespace":
    'function auth() {} namespace auth { export const admin = () => Marker() } @auth.admin() export class Users {}',
  'a decorator that is a default in a pattern': 'const { Auth = () => Marker() } = {}; @Auth() export class Users {}',
  'a conditional decorator': '@(process.pid ? Marker() : Tag()) export class Users {}',
  'a decorator that replaces the class':
    'const Sub = (cls) => class extends cls {}; @Sub @Marker export class Users { list() {} }',
  'a decorator that mixes in a class':
    'class Source { @Marker list() {} } const Mix = (from) => (cls) => { cls.prototype.list = from.prototype.list }; @Mix(Source) export class Users {}',
  annotate: "export class Users { list() {} } annotate(getMethod(Users, 'list'), Marker());",
  'annotate, in a loop': 'export class Users {} for (const cls of [Users]) annotate(cls, Marker());',
  'annotate, in a function': 'export class Users {} function mark(cls) { annotate(cls, Marker()) } mark(Users);',
  'annotate, in a static block': 'export class Users { static { annotate(this, Marker()) } }',
  'annotate, by a namespace':
    "import * as lib from 'annolens'; export class Users {} const Alias = Users; lib.annotate(Alias, Marker());",
  'a use that is applied by hand': 'export class Users {} Marker()(Users);',
  'a type that is applied by hand': 'export class Users {} Marker(Users);',
  'annotate, in a static method':
    'export class Users {} const mark = (cls) => annotate(cls, Marker()); class Setup { static run() { mark(Users) } } Setup.run();',
  'annotate, over a list that is filled later':
    'export class Users {} const all = []; all.push(Users); for (const cls of all) annotate(cls, Marker());',
  'annotate, over a Set':
    'export class Users {} const all = new Set(); all.add(Users); for (const cls of all) annotate(cls, Marker());',
  'annotate, of `this` in a static method':
    'export class Users { static register() { annotate(this, Marker()) } } Users.register();',
  'annotate, of `this` in an inherited static method':
    'class Model { static register() { annotate(this, Marker()) } } export class Users extends Model { static { this.register() } }',
  'a mixin function that keeps the prototype in a variable':
    'class Source { @Marker list() {} } export class Users {} function mix(to, from) { const target = to.prototype; for (const key of ["list"]) target[key] = from.prototype[key] } mix(Users, Source);',
  'a mixin function that takes the prototype by a pattern':
    'class Source { @Marker list() {} } export class Users {} function mix({ prototype: to }, from) { Object.assign(to, { list: from.prototype.list }) } mix(Users, Source);',
  'a mixin by an inherited static method':
    'class Source { @Marker list() {} } class Model { static use(from) { this.prototype.list = from.prototype.list } } export class Users extends Model {} Users.use(Source);',
  'a function that is given one prototype':
    'export class Users {} const add = (to) => { to.ping = function () {} }; add(Users.prototype);',
  'inherits, of a class':
    "import { inherits } from 'node:util'; @Marker class Base {} export class Users {} inherits(Users, Base);",
  'a type that a helper applies':
    'const decorate = (each, cls) => each(cls); export class Users {} decorate(Marker, Users);',
  'a function that is given two prototypes':
    'class Source { @Marker list() {} } export class Users {} const mix = (to, from) => { to.list = from.list }; mix(Users.prototype, Source.prototype);',
  declareInterfaces: '@Marker class Contract {} export class Users {} declareInterfaces(Users, Contract);',
  copyAnnotations: '@Marker class Source {} export class Users {} copyAnnotations(Source, Users);',
  'copyAnnotations, in extends':
    '@Marker class Source {} export class Users extends copyAnnotations(Source, class {}) {}',
  declareMethod: "export abstract class Users { abstract list(): void } declareMethod(Users, 'list');",
  declareField: "export class Users { id } declareField(Users, 'id');",
  'a copied method':
    'class Source { @Marker list() {} } export class Users {} Users.prototype.list = Source.prototype.list;',
  'a mixin function': `class Source { @Marker list() {} } export class Users {}
    function mix(to, from) { for (const key of ['list']) Object.defineProperty(to.prototype, key, Object.getOwnPropertyDescriptor(from.prototype, key)) } mix(Users, Source);`,
  setPrototypeOf: '@Marker class Base {} export class Users {} Object.setPrototypeOf(Users.prototype, Base.prototype);',
  'an ES5 class':
    "import { inherits } from 'node:util'; @Marker class Base {} export function Users() {} inherits(Users, Base); Users.prototype.list = function () {};",
  'a computed name': "const name = String('list'); export class Users { @Marker [name]() {} }",
  'an unknown interface':
    '@Marker class Contract {} const pick = () => Contract; @Implements(pick()) export class Users {}',
  'unknown parameters': 'const uses = () => [[], Marker()]; export class Users { @Params(...uses()) list() {} }',
};
const LIBRARY =
  "import { annotate, copyAnnotations, declareField, declareInterfaces, declareMethod, getDeclaredMethods, getMethod, Implements, Params } from 'annolens';";

describe.each(Object.entries(HIDDEN))('%s', (_, text) => {
  const tree = lines(LIBRARY, text);

  test('is loud, and never wrong', async () => {
    const project = projectOf(tree);
    const entries = await project.read();
    expect(project.ran()).not.toContain('a.ts');
    const { unknown, wrong } = await compareWithReal(entries, project.types, { withNearMisses: false });
    expect(wrong.slice(0, 3)).toEqual([]);
    expect(unknown).toBeGreaterThan(0);
  });

  test("gives the real class with unknown: 'load'", async () => {
    const { Users, project, ran } = await read(
      { ...tree, 'b.ts': `${IMPORTS} @Marker export class Known {}` },
      { unknown: 'load' },
    );
    expect([Users === project.run('a.ts').Users, ran]).toEqual([true, ['a.ts', 'types.ts']]);
  });
});

test('annotate in another file that was read is loud there, also for a class that had to run', async () => {
  const tree = {
    'a.ts':
      "import { defineAnnotation } from 'annolens'; export const Own = defineAnnotation('Own'); @Own export class Ran {}",
    'b.ts': 'export class Users {} export class Untouched {}',
    'setup.ts': `${IMPORTS} import { annotate } from 'annolens'; import { Ran } from './a.js'; import { Users } from './b.js';\nannotate(Users, Marker());\nannotate(Ran, Marker());`,
  };
  const { Users, Ran, Untouched, Marker } = await read(tree);
  expectUnknown(() => hasAnnotation(Users, Marker), 'setup.ts:2', 'Write its annotations as decorators');
  expectUnknown(() => hasAnnotation(Ran, Marker), 'setup.ts:3');
  expect(hasAnnotation(Untouched, Marker)).toBe(false);
  const loaded = await read(tree, { unknown: 'load' });
  expect([hasAnnotation(loaded.Users, loaded.Marker), hasAnnotation(loaded.Ran, loaded.Marker)]).toEqual([true, true]);
});

test("another module's function that annotates, and a `decorators` list that does, are loud", async () => {
  const { Users, Listed, Logged, Marker } = await read({
    'own.ts': `${IMPORTS} import { defineAnnotation } from 'annolens';
      export const Lists = defineAnnotation('Lists', { decorators: { legacy: () => [Marker()] } });
      export const Logs = defineAnnotation('Logs', { meta: [Tag()], decorators: { legacy: () => [() => {}] } });`,
    'a.ts':
      "import { Lists, Logs } from './own.js'; export class Users {} @Lists export class Listed {} @Logs export class Logged {}",
    'setup.ts': `${IMPORTS} import { Users } from './a.js'; export function setUp() { Marker()(Users) }`,
    'main.ts': "import { setUp } from './setup.js';\nsetUp();",
  });
  expectUnknown(() => hasAnnotation(Users, Marker), 'main.ts:2');
  expectUnknown(() => hasAnnotation(Listed, Marker), 'a.ts:1', 'the "decorators" of @Lists');
  expect(hasAnnotation(Logged, Marker)).toBe(false);
});

test("a class in another module's list, and a use that another module keeps, are loud", async () => {
  const { Users, Guarded, Marker, ran } = await read({
    'a.ts': 'export class Users {} export const entities = () => [Users];',
    'b.ts': "import './setup.js'; import { uses } from './uses.js'; @uses.admin export class Guarded {}",
    'uses.ts': 'export const uses = {};',
    'setup.ts': `${IMPORTS} import { annotate } from 'annolens'; import { entities } from './a.js';
      for (const cls of entities()) annotate(cls, Marker());
      import { uses } from './uses.js'; uses.admin = Marker();`,
  });
  expectUnknown(() => hasAnnotation(Users, Marker), 'setup.ts:2');
  expectUnknown(() => hasAnnotation(Guarded, Marker), 'b.ts:1');
  expect(ran).toEqual([]);
});

describe('a wrapper that reads a variable', () => {
  const readWith = (wrapper: string, setup = '') =>
    read({
      'own.ts': `${IMPORTS} export const config = { prefix: '/v1' }; ${wrapper}`,
      'a.ts': `import { Api, config } from './own.js'; ${setup}\n@Api('/x') export class Users {}`,
    });
  const API = 'export const Api = (path) => Tag(config.prefix + path);';

  test.each([
    ['the application', API, "config.prefix = '/v2';"],
    ['a function', `${API} export function configure(prefix) { config.prefix = prefix }`, ''],
    ['the wrapper', 'let count = 0; export const Api = (path) => Tag(path + count++);', ''],
  ])('is unknown if %s writes to it', async (_, wrapper, setup) => {
    const { Users, Tag, ran } = await readWith(wrapper, setup);
    expect(ran).toEqual(['own.ts', 'types.ts']);
    expectUnknown(() => findMergedAnnotation(Users, Tag), 'a.ts:2', 'which the wrapper Api reads');
  });

  test.each([
    ['its module has written to it', `${API} config.prefix = '/v2';`, '/v2/x'],
    [
      'it only notes its calls',
      'const all = []; export const Api = (path) => { all.push(path); return Tag(path) };',
      '/x',
    ],
  ])('answers if %s', async (_, wrapper, expected) => {
    expect(tagsOf((await readWith(wrapper)).Users)).toEqual([expected]);
  });
});

/** Each has annotation types or functions that annotate in hand, and leaves `Users` as it is written. */
test.each(
  Object.entries({
    'a decorator that looks up':
      'const Log = (target, key) => { lib.hasAnnotation(target.constructor, Marker) }; export class Users { @Log @Tag list() {} }',
    'a guard that looks up': `class Guard { allows(cls) { return lib.findMergedAnnotation(cls, Tag) } }
      const UseGuards = (guard) => () => {}; @UseGuards(new Guard()) export class Users { @Tag list() {} }`,
    'a lookup on a prototype':
      'export class Users { @Tag list() {} } lib.hasAnnotation(lib.resolveMethod(Users, Users.prototype.list), Tag);',
    'a container that makes subclasses': `export class Users { @Tag list() {} }
      function enhance(cls) { class Sub extends cls {} Sub.prototype.list = () => {}; return lib.markGenerated(Sub) } enhance(Users);`,
    'a decorator that shares a constant with a use':
      "const NAME = 'a', Log = (name) => () => {}; class Other {} lib.annotate(Other, Tag(NAME)); export class Users { @Log(NAME) @Tag list() {} }",
    'a static method that annotates another class':
      'class Other {} export class Users { @Tag list() {} static mark(cls) { lib.annotate(cls, Marker()) } } Users.mark(Other);',
    'a copy to a new class':
      'export class Users { @Tag list() {} } const pick = (cls) => lib.copyAnnotations(cls, class {}); pick(Users);',
  }),
)('%s hides nothing', async (_, text) => {
  const project = projectOf(lines("import * as lib from 'annolens';", text));
  const { equal, unknown, wrong } = await compareWithReal(await project.read(), project.types);
  expect([wrong.slice(0, 3), unknown, equal > 0]).toEqual([[], 0, true]);
});

describe.each([true, false])('compiled output, with experimentalDecorators %s', (experimentalDecorators) => {
  const text = `${IMPORTS} @Marker export class Users {} export class Methods { @Marker list() {} } export default class Main { @Marker field }`;
  const compilers = {
    'tsc, ES modules': () =>
      ts.transpileModule(text, {
        compilerOptions: { target: 'es2022', module: 'esnext', experimentalDecorators } as never,
      }).outputText,
    'tsc, CommonJS': () =>
      ts.transpileModule(text, {
        compilerOptions: { target: 'es2020', module: 'commonjs', experimentalDecorators } as never,
      }).outputText,
    ...Object.fromEntries(
      (['esm', 'cjs'] as const).map((format) => [
        `esbuild, ${format}`,
        async () =>
          (
            await (
              await import('esbuild')
            ).transform(text, {
              loader: 'ts',
              format,
              target: 'es2022',
              tsconfigRaw: { compilerOptions: { experimentalDecorators } },
            })
          ).code,
      ]),
    ),
  };

  test.each(Object.entries(compilers))('from %s is listed and loud', async (_, compile) => {
    const { entries, Marker } = await read({ 'a.js': await Promise.resolve(compile()) });
    expect(entries.map(({ exportName }) => exportName)).toEqual(['Methods', 'Users', 'default']);
    for (const { value } of entries)
      for (const ask of [
        () => hasAnnotation(value, Marker),
        () => selectMethods(value, Marker),
        () => selectFields(value, Marker),
      ])
        expect(ask).toThrow('compiled output');
  });
});

test("a filter that needs an unknown fails the reading, goes to onError, or with 'load' runs no more than it needs", async () => {
  const project = projectOf({
    'a.ts': `${IMPORTS} const Mixin = () => { @Marker class Base {} return Base }; export class A extends Mixin() {}`,
    'b.ts': `${IMPORTS} @Marker export class B {}`,
    'c.ts': `${IMPORTS} @Tag(String(1)) export class C {}`,
  });
  const include = annotatedWith(project.run('types.ts').Marker, 'hierarchy');
  const namesWith = async (options) =>
    (await project.read({ include, ...options })).map(({ exportName }) => exportName);
  expect(await failureOf(namesWith({}))).toMatchObject({ code: 'NOT_STATIC', line: 1 });
  const errors: string[] = [];
  expect([await namesWith({ onError: ({ code }) => errors.push(code) }), errors, project.ran()]).toEqual([
    ['B'],
    ['NOT_STATIC'],
    ['types.ts'],
  ]);
  expect([await namesWith({ unknown: 'load' }), project.ran()]).toEqual([
    ['A', 'B'],
    ['a.ts', 'types.ts'],
  ]);
});

test('a stand-in can be the source of copyAnnotations, and an unknown in it is loud', async () => {
  const { Known, Unknown } = await read(lines("@Tag('x') export class Known {}", '@Gone export class Unknown {}'));
  expect(tagsOf(lib.copyAnnotations(Known, class {}))).toEqual(['x']);
  expectUnknown(() => lib.copyAnnotations(Unknown, class {}), 'a.ts:3');
});

// Last, since `fromMetadata` adds a source for good.
describe('what other libraries record', () => {
  const tree = lines(
    "const Roles = (...roles) => (target, key?) => Reflect.defineMetadata('roles', roles, target, key);",
    "@Marker export class Users { @Roles('admin') list() {} @Roles('x') field }",
    "export class ByHand {} Reflect.defineMetadata('roles', [], ByHand);",
    'export class Plain { list() {} }',
    '@Marker export class Ours { constructor(a: string) {} }',
  );

  test('is loud for a source, while it is there', async () => {
    const { Users, ByHand, Plain, Ours, Marker, Tag } = await read(tree);
    const remove = lib.addAnnotationSource(() => []);
    onTestFinished(remove);
    expectUnknown(() => hasAnnotation(Users, Tag), 'a.ts:3', 'other libraries');
    expectUnknown(() => selectFields(Users, Tag), 'a.ts:3');
    expectUnknown(() => hasAnnotation(ByHand, Tag), 'a.ts:4');
    expect([hasAnnotation(Users, Marker), hasAnnotation(Plain, Tag), hasAnnotation(Ours, Tag)]).toEqual([
      true,
      false,
      false,
    ]);
    remove();
    expect([hasAnnotation(Users, Tag), selectFields(Users, Tag)]).toEqual([false, []]);
  });

  test('is loud for metadata and design types, and leaves other types alone', async () => {
    const { Users, ByHand, Plain, Ours, Tag } = await read(tree);
    const Roles = fromMetadata('roles');
    expectUnknown(() => selectMethods(Users, Roles), 'a.ts:3');
    expectUnknown(() => findMergedAnnotation(ByHand, Roles), 'a.ts:4');
    expectUnknown(() => getOwnMetadata(getMethod(Users, 'list'), 'roles'), 'a.ts:3');
    expectUnknown(() => getParameterTypes(lib.getConstructor(Ours)), 'a.ts:6');
    expect([selectMethods(Plain, Roles), selectMethods(Users, Tag), selectFields(Users, Tag)]).toEqual([[], [], []]);
    const loaded = await read(tree, { unknown: 'load' });
    expect(selectMethods(loaded.Users, Roles).map(([, { value }]) => value)).toEqual([['admin']]);
  });
});
