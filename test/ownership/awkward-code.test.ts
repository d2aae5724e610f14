// Code whose text says little or misleads: computed keys, keywords as names, wrappers, and no text at all.
import { boundClass } from 'autobind-decorator';
import hoistStatics from 'hoist-non-react-statics';
import { mix, Mixin } from 'ts-mixer';
import { describe, expect, test } from 'vitest';
import { isLegacy } from '../support/index.js';
import { ALL_BUILDS, run, WITH_TEXT } from './builds.js';
import { members } from './support.js';

const KEYWORDS = ['for', 'if', 'while', 'switch', 'catch', 'function', 'return', 'static', 'get', 'class'];

describe.each(ALL_BUILDS)('%s', (build) => {
  test.each([
    ['a constant', '[key]'],
    ['a call', '[String(key)]'],
    ['a template', '[`${key}`]'],
  ])('a field whose key is %s stays on its own class', (_, key) => {
    const answers = run(
      build,
      `const key = 'owner';
      class Row { owner = ''; constructor() { touch(this); } }
      class Invoice extends Row { @Tag('audited') ${key} = 'nobody'; }
      class Note extends Row {}
      return [Invoice, Row, Note, new Invoice(), new Note()].map(members);`,
    );
    expect(answers).toEqual([{ owner: 'audited' }, {}, {}, { owner: 'audited' }, {}]);
  });

  test('so do a symbol key and a wrapped method with a computed key', () => {
    const key = Symbol('key');
    const answers = run(
      build,
      `const name = 'save';
      class Row { [key] = ''; save() {} constructor() { touch(this); } }
      class Invoice extends Row { @Tag('field') [key] = ''; @Wrapped @Tag('method') [name]() {} }
      return [Invoice, Row].map(members);`,
      { key },
    );
    expect(answers).toEqual([{ [key]: 'field', save: 'method' }, {}]);
  });

  test('a wrapped class that redeclares a field can be constructed, and has the annotation', () => {
    const answers = run(
      build,
      `class Row { id = 0; constructor() { touch(this); } }
      @AsFunction class Invoice extends Row { @Tag('key') id = 1; }
      return [new Invoice().id, members(Invoice), members(Row)];`,
    );
    expect(answers).toEqual([1, { id: 'key' }, {}]);
  });

  test('a field that is named like a keyword stays a field of its own class', () => {
    const answers = run(
      build,
      `class Row { constructor() { for (let i = 0; i < 1; i++) { if (i) { touch(this); } } } }
      class Label extends Row { ${KEYWORDS.map((name) => `@Tag('${name}') ${name} = 0;`).join(' ')} }
      return [members(Label), members(Row), getDeclaredMethods(Label)];`,
    );
    expect(answers).toEqual([Object.fromEntries(KEYWORDS.map((name) => [name, name])), {}, []]);
  });

  test('a statement does not make a method of an accessor that is named like it', () => {
    const answer = run(
      build,
      `class Label {
        render(count) {
          for (let i = 0; i < count; i++) { touch(this, i); count--; }
          if (count) { touch(this); touch(count); }
          while (count--) { touch(this); touch(count); }
          switch (count) { case 1: touch(this); }
          try { touch(function () { return (count); }); } catch (error) { touch(error); }
        }
      }
      for (const name of names) Object.defineProperty(Label.prototype, name, { get() {}, set(_) {} });
      return getDeclaredMethods(Label).map(({ name }) => name);`,
      { names: KEYWORDS },
    );
    expect(answer).toEqual(['render']);
  });

  test("nor does one in a constructor, which is all of an ES5 class's text", () => {
    const answer = run(
      build,
      `class Label { constructor(count) { for (let i = 0; i < count; i++) { touch(this, i); count--; } } }
      Object.defineProperty(Label.prototype, 'for', { get: [() => 1][0] });
      return getDeclaredMethods(Label);`,
    );
    expect(answer).toEqual([]);
  });

  test('a field with a name that is not ASCII is found', () => {
    expect(run(build, `class Box { @Tag('size') größe = 1; } return members(Box);`)).toEqual({ größe: 'size' });
  });

  test('a subclass that a decorator returns keeps its field, and the decorated class does not get it', () => {
    const answers = run(
      build,
      `const Stamped = (cls) => { class WithStamp extends cls { @Tag('stamp') stamp = 0; } return WithStamp; };
      @Stamped class User { @Tag('list') list() {} }
      return [new User(), Object.getPrototypeOf(User.prototype).constructor].map(members);`,
    );
    expect(answers).toEqual([{ list: 'list', stamp: 'stamp' }, { list: 'list' }]);
  });

  test("a class that is given a subclass's statics does not get its fields, if it lacks that superclass", () => {
    const answers = run(
      build,
      `class Row { @Tag('key') key = 0; }
      class Invoice extends Row { @Tag('invoice') id = 0; }
      class Lookalike { id = touch(this); save() {} }
      return [Invoice, Object.assign(Lookalike, Invoice), Invoice].map(members);`,
    );
    expect(answers).toEqual([{ key: 'key', id: 'invoice' }, {}, { key: 'key', id: 'invoice' }]);
  });

  test('a class that is asked about while it has only a copied method gets its own field later', async () => {
    const Api = run(
      build,
      `class Crud { @Tag('list') list() {} @Tag('crud') id = 0; }
      const Mixes = (cls) => { cls.prototype.list = Crud.prototype.list; members(cls); };
      @Mixes class Api { @Tag('api') url = ''; }
      return Api;`,
    );
    await Promise.resolve();
    expect(members(Api)).toEqual({ list: 'list', url: 'api' });
  });

  test("a subclass that a decorator returns has its field, where the class's members are all static", () => {
    const answer = run(
      build,
      `const Stamped = (cls) => { class WithStamp extends cls { @Tag('stamp') stamp = 0; } return WithStamp; };
      @Stamped class User { @Tag('size') static size = 0; }
      return members(new User());`,
    );
    expect(answer).toEqual({ stamp: 'stamp', size: 'size' });
  });

  test('a replaced base class does not get the fields of statics that are copied to its subclass', () => {
    const answer = run(
      build,
      `const Adds = (cls) => { class Added extends cls { @Tag('added') added() {} } return Added; };
      class Paged { @Tag('page') page = 0; }
      @Adds class Base { @Tag('id') [String('id')] = 0; }
      @linkClass @((cls) => void Object.assign(cls, Paged)) class Users extends Base {}
      return members(Base);`,
    );
    expect(answer).toEqual({ id: 'id', added: 'added' });
  });

  test('a class keeps its field below a mixin decorator and a wrapper', () => {
    const answers = run(
      build,
      `const Adds = (cls) => { class Added extends cls { @Tag('added') added() {} } return Added; };
      @AsFunction @Adds class User { @Tag('id') id = 0; }
      const user = Reflect.construct(User, []);
      return [user, Object.getPrototypeOf(User.prototype).constructor].map(members);`,
    );
    expect(answers).toEqual([{ id: 'id', added: 'added' }, { id: 'id' }]);
  });

  test('one mixin decorator may go on a class and on its subclass', () => {
    const answers = run(
      build,
      `const Stamped = (cls) => { class WithStamp extends cls { @Tag('stamp') stamp = 0; } return WithStamp; };
      @Stamped class User { @Tag('id') id = 0; }
      @Stamped @Marker class Admin extends User { @Tag('level') level = 0; }
      members(User);
      return [new Admin(), User].map(members);`,
    );
    expect(answers).toEqual([
      { id: 'id', level: 'level', stamp: 'stamp' },
      { id: 'id', stamp: 'stamp' },
    ]);
  });

  test("a class and the subclass that its decorator returns have both their fields, once there's an instance", () => {
    const answer = run(
      build,
      `const Stamped = (Base) => { class WithStamp extends Base { @Tag('stamp') stamp = 0; } return WithStamp; };
      @Stamped class User { @Tag('id') id = 0; }
      return members(new User());`,
    );
    expect(answer).toEqual({ id: 'id', stamp: 'stamp' });
  });
});

/** Method bodies in which a reader that only pairs up quotes loses its place. */
const TRICKY = [
  "return `<ul>${[].map((x) => `<li>it's ${x}</li>`)}</ul>`;",
  'return `${this.url ? `https://x` : `/*`}`;',
  'return `a${`}`}`;',
  'return this.count++ / 2;',
  "if (String(this.on)) /'/.test('');",
  "return typeof /'/;",
  "for (const part of /{/.exec('')) touch(part);",
  "return 1 + /['(]/g.test('');",
];

describe.each(WITH_TEXT)('%s', (build) => {
  test.each(TRICKY)('a field is found after %s', (body) => {
    const answer = run(
      build,
      `class Page { render() { ${body} }\n @Tag('id') id = 1;\n size() { return 'x' + this.id / 2; } }
      return members(Page);`,
    );
    expect(answer).toEqual({ id: 'id' });
  });

  test.each(TRICKY)('bound methods are still methods after %s', (body) => {
    const answer = run(
      build,
      `class Page { render() { ${body} }\n get() { return 'x' + this.id / 2; }\n 1() {} }
      return getDeclaredMethods(boundClass(Page)).map(({ name }) => name);`,
      { boundClass },
    );
    expect(new Set(answer)).toEqual(new Set(['render', 'get', '1']));
  });

  test('a function that is given the statics of a class gains nothing, and takes nothing', () => {
    function Wrapper() {
      return String(this);
    }
    const answers = run(
      build,
      `class Page { @Tag('id') id = 1; }
      members(Page);
      return [hoistStatics(Wrapper, Page), Page].map(members);`,
      { hoistStatics, Wrapper },
    );
    expect(answers).toEqual([{}, { id: 'id' }]);
  });

  test.each([
    ['a function', 'Object.setPrototypeOf(() => {}, new.target.prototype)'],
    ['a plain object', '{}'],
    ['an object with no prototype', 'Object.create(null)'],
  ])('a class whose base returns %s can be constructed, and keeps its field', (_, instance) => {
    const answers = run(
      build,
      `class Base { constructor() { return ${instance}; } }
      class Page extends Base { @Tag('id') id = 1; }
      return [new Page().id, members(Page), members(Base)];`,
    );
    expect(answers).toEqual([1, { id: 'id' }, {}]);
  });

  test('a method that is named like a keyword is still one when a decorator makes a getter of it', () => {
    const answer = run(
      build,
      `class Label { ${KEYWORDS.map((name) => `${name}() {}`).join(' ')} }
      for (const name of names) Object.defineProperty(Label.prototype, name, { get: () => touch });
      return getDeclaredMethods(Label).map(({ name }) => name);`,
      { names: KEYWORDS },
    );
    expect(answer).toEqual(KEYWORDS);
  });

  test('strings and comments that look like a field do not take it from its class', () => {
    const answers = run(
      build,
      `const Decoy = (cls) => class extends cls {
        constructor() { super(); /* id = init(this, 1) */ touch('id = init(this, 1);', /id = init(this, 1)/); }
      };
      @Decoy class User { @Tag('id') id = 0; }
      return [User, Object.getPrototypeOf(User)].map(members);`,
    );
    expect(answers).toEqual([{ id: 'id' }, { id: 'id' }]);
  });
});

test.each([
  ['a method', "@mix(Other) class Api { @Tag('admin') purge() {} }"],
  ['a wrapped method', "@Generated @mix(Other) class Api { @Wrapped @Tag('admin') purge() {} }"],
  ['a wrapped static method', "@Generated @mix(Other) class Api { @Wrapped @Tag('admin') static purge() {} }"],
])('ts-mixer may mix a class that it has replaced already, with %s', (_, api) => {
  const answers = run(
    'tsc',
    `const Generated = (cls) => markGenerated(class extends cls {});
    class Other {}
    ${api}
    const first = members(new Api());
    class Mixed extends Mixin(Other, Api) {}
    return [first, members(Other), members(Api), members(Mixed)];`,
    { mix, Mixin },
  );
  expect(answers).toEqual([{ purge: 'admin' }, {}, { purge: 'admin' }, { purge: 'admin' }]);
});

test('the build without text has none', () => {
  expect(run('no source text', 'return String(class { run() {} });').trim()).toBe('');
});

test.runIf(isLegacy)('a legacy decorator that makes an accessor of a field named `for` makes no method', () => {
  const answer = run(
    'tsc',
    `const Reactive = (target, key) => void Object.defineProperty(target, key, { get() {}, set(_) {} });
    class Label { @Reactive for; render(count) { for (let i = 0; i < count; i++) { touch(this, i); } } }
    return getDeclaredMethods(Label).map(({ name }) => name);`,
  );
  expect(answer).toEqual(['render']);
});
