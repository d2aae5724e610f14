// Copying a class's statics copies `Symbol.metadata` too, which then proves nothing.
import { getMethod, linkClass } from 'annolens';
import { describe, expect, test } from 'vitest';
import { Tag, tagsOf, Wrapped } from '../support/index.js';
import { fieldTags, methodTags, Nothing, TIMES } from './support.js';

const ORDERS = [
  ['the target', (ask, target, source) => [ask(target), ask(source)]],
  ['the source', (ask, target, source) => [ask(source), ask(target)].reverse()],
];
const members = (cls) => ({ ...fieldTags(cls), ...methodTags(cls) });

describe.each(TIMES)('statics copied, and asked %s', (_, when) => {
  describe.each(ORDERS)('about %s first', (_, both) => {
    test('each class keeps its own members', () => {
      class Paged {
        static pageSize = 20;
        @Tag('cursor') cursor;
        @Tag('public') page() {}
      }
      class Users {
        @Tag('column') id;
        @Tag('admin') purge() {}
      }
      Object.assign(Users, Paged);
      return when(() =>
        expect(both(members, Users, Paged)).toEqual([
          { id: 'column', purge: 'admin' },
          { cursor: 'cursor', page: 'public' },
        ]),
      );
    });

    test.each([
      ['plain', Nothing, Nothing, Nothing],
      ['wrapped below', Nothing, Wrapped, Nothing],
      ['wrapped above', Wrapped, Nothing, Nothing],
      ['wrapped above, in a linked class', Wrapped, Nothing, linkClass],
    ])('so do twins, once linked or instantiated: %s', (_, Above, Below, Link) => {
      class Open {
        @Above @Tag('public') @Below list() {}
      }
      @Link
      class Admin {
        @Above @Tag('admin') @Below list() {}
      }
      Object.assign(Admin, Open);
      if (Link === Nothing) Reflect.construct(Admin, []);
      return when(() =>
        expect(both((cls) => tagsOf(getMethod(cls, 'list')), Admin, Open)).toEqual([['admin'], ['public']]),
      );
    });

    test('a class with only fields has them from its first instance on', () => {
      class Paged {
        @Tag('paged') id;
      }
      class Users {
        @Tag('users') id;
        @Tag('name') name;
      }
      class Orders {
        @Tag('orders') id;
      }
      for (const cls of [Users, Orders]) Object.assign(cls, Paged);
      return when(() => {
        expect(both(members, new Users(), Paged)).toEqual([{ id: 'users', name: 'name' }, { id: 'paged' }]);
        expect(members(new Orders())).toEqual({ id: 'orders' });
      });
    });

    test('an undecorated class gains nothing, though it has members of the same names', () => {
      class Source {
        @Tag('field') id;
        @Tag('method') list() {}
      }
      class Target {
        id;
        list() {}
      }
      Object.assign(Target, Source);
      return when(() => expect(both(members, Target, Source)).toEqual([{}, { id: 'field', list: 'method' }]));
    });

    test('nor where the source has only fields', () => {
      class Source {
        @Tag('field') id;
      }
      class Target {
        id;
      }
      Object.assign(Target, Source);
      return when(() => expect(both(members, Target, Source)).toEqual([{}, { id: 'field' }]));
    });

    test("a subclass that is given its parent's statics repeats nothing", () => {
      class Base {
        @Tag('base') list() {}
      }
      class Sub extends Base {
        @Tag('sub') list() {}
      }
      Object.assign(Sub, Base);
      return when(() =>
        expect(both((cls) => tagsOf(getMethod(cls, 'list'), 'hierarchy'), Sub, Base)).toEqual([
          ['sub', 'base'],
          ['base'],
        ]),
      );
    });

    test("a parent that is given its subclass's statics gains nothing", () => {
      class Base {
        list() {}
      }
      class Sub extends Base {
        @Tag('field') id;
        @Tag('sub') list() {}
      }
      Object.assign(Base, Sub);
      return when(() => expect(both(members, Base, Sub)).toEqual([{}, { id: 'field', list: 'sub' }]));
    });
  });
});
