// A helper that decorates every method, such as decorate-all, passes the class where a compiler passes the prototype.
import { selectFields, selectMethods } from 'annolens';
import { expect, test } from 'vitest';
import { Tag } from '../support/index.js';

const found = (pairs) => pairs.map(([{ name, isStatic }, { value }]) => [name, isStatic, value]);
const apply = (cls, name, holder) => Tag(name)(cls, name, Object.getOwnPropertyDescriptor(holder, name));

test("the descriptor of the prototype's property means the instance member", () => {
  class Reports {
    download() {}
    get title() {
      return '';
    }
  }
  for (const name of ['download', 'title']) apply(Reports, name, Reports.prototype);
  expect(found(selectMethods(Reports, Tag))).toEqual([['download', false, 'download']]);
  expect(found(selectFields(Reports, Tag))).toEqual([['title', false, 'title']]);
});

test('so does that of an inherited method, or of one that the helper has wrapped', () => {
  class Base {
    list() {}
  }
  class Reports extends Base {
    download() {}
  }
  apply(Reports, 'list', Base.prototype);
  Tag('download')(Reports, 'download', { value() {}, configurable: true });
  expect(found(selectMethods(Reports, Tag)).sort(([a], [b]) => a.localeCompare(b))).toEqual([
    ['download', false, 'download'],
    ['list', false, 'list'],
  ]);
  expect(selectMethods(Base, Tag)).toEqual([]);
});

test.each([
  ['instance', false, (cls) => cls.prototype],
  ['static', true, (cls) => cls],
])('of two namesakes, the descriptor picks the %s one', (_, isStatic, holderOf) => {
  class Reports {
    static find() {}
    find() {}
  }
  apply(Reports, 'find', holderOf(Reports));
  expect(found(selectMethods(Reports, Tag))).toEqual([['find', isStatic, 'find']]);
});

test('a method whose name every function has is no static', () => {
  class Reports {
    name() {}
  }
  apply(Reports, 'name', Reports.prototype);
  expect(found(selectMethods(Reports, Tag))).toEqual([['name', false, 'name']]);
});
