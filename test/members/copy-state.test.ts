import { getAllFields, shallowCopyFieldState } from 'annolens';
import { describe, expect, test } from 'vitest';
import { expectError } from '../support/index.js';

const flags = [false, true].flatMap((enumerable) =>
  [false, true].flatMap((writable) => [false, true].map((configurable) => ({ enumerable, writable, configurable }))),
);

describe.each(flags)('a lazy getter that stores its result as %o', (flag) => {
  const store = (self, key, value) => Object.defineProperty(self, key, { value, ...flag })[key];
  const owner = Symbol('owner');
  class Page {
    text = '';
    get words() {
      return store(this, 'words', this.text.split(' '));
    }
    get [owner]() {
      return store(this, owner, this);
    }
  }
  class Chapter extends Page {}

  test.each([Page, Chapter])('is left to the target, a %o', (Target) => {
    const [from, to] = [Object.assign(new Page(), { text: 'a b' }), new Target()];
    expect([from.words, from[owner]]).toEqual([['a', 'b'], from]);
    shallowCopyFieldState(from, to);
    expect([to.words, to.words === from.words, to[owner] === to]).toEqual([['a', 'b'], false, true]);
  });

  test('is not run', () => {
    const [from, to] = [new Page(), new Page()];
    shallowCopyFieldState(from, to);
    expect([Reflect.ownKeys(from), Reflect.ownKeys(to)]).toEqual([['text'], ['text']]);
  });

  test("replaces the target's own result only where both are ordinary properties", () => {
    const [from, to] = [Object.assign(new Page(), { text: 'a b' }), new Page()];
    expect([from[owner], to[owner]]).toEqual([from, to]);
    shallowCopyFieldState(from, to);
    expect([to.text, to[owner] === from]).toEqual(['a b', flag.enumerable && flag.writable]);
  });

  test('is left to the target where the constructor defined it', () => {
    class Note {
      text = '';
      declare size;
      constructor() {
        const get = () => store(this, 'size', this.text.length);
        Object.defineProperty(this, 'size', { get, enumerable: true, configurable: true });
      }
    }
    const [from, to] = [Object.assign(new Note(), { text: 'abc' }), new Note()];
    expect(from.size).toBe(3);
    shallowCopyFieldState(from, to);
    expect(to.size).toBe(3);
  });

  test('is set without being run on the target, if it has a setter', () => {
    class Cart {
      get items() {
        return store(this, 'items', []);
      }
      set items(items) {
        store(this, 'items', items);
      }
    }
    for (const from of [new Cart(), Object.assign(new Cart(), { items: ['tea'] })]) {
      const to = new Cart();
      shallowCopyFieldState(from, to);
      expect(to.items).toBe(from.items);
    }
  });
});

test("a subclass's field that hides a getter is copied", () => {
  class Shape {
    get sides() {
      return 0;
    }
  }
  class Polygon extends Shape {
    override sides = 3;
  }
  const to = new Polygon();
  shallowCopyFieldState(Object.freeze(Object.assign(new Polygon(), { sides: 5 })), to);
  expect(to.sides).toBe(5);
  expectError(() => shallowCopyFieldState(to, Object.freeze(new Polygon())), 'FIELD_NOT_WRITABLE', 'sides');
});

test('symbols are copied, and hidden properties are not', () => {
  const shown = Symbol('shown');
  class Row {
    id = 0;
    [shown] = 0;
    constructor() {
      Object.defineProperty(this, 'tracker', { value: this, writable: true });
    }
  }
  const [from, to] = [Object.assign(new Row(), { id: 1, [shown]: 2 }), new Row()];
  shallowCopyFieldState(from, to);
  expect([to.id, to[shown], to.tracker === to, getAllFields(from).length]).toEqual([1, 2, true, 2]);
});

test('a proxy that refuses a write is reported with the field', () => {
  class Row {
    a = 0;
    b = 0;
  }
  const to = new Proxy(new Row(), { set: (row, key, value) => key !== 'b' && Reflect.set(row, key, value) });
  const from = Object.assign(new Row(), { a: 1, b: 2 });
  expectError(() => shallowCopyFieldState(from, to), 'FIELD_NOT_WRITABLE', 'Row.b');
});
