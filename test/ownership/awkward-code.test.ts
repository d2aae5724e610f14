// Code whose text says little or misleads: computed keys, keywords as names, wrappers, and no text at all.
import { describe, expect, test } from 'vitest';
import { isLegacy } from '../support/index.js';
import { ALL_BUILDS, run, WITH_TEXT } from './builds.js';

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

describe.each(WITH_TEXT)('%s', (build) => {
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
