import { getField, getMethod, getMethodCountForName, memberOrClass, requireField, setField } from 'annolens';
import { expect, test } from 'vitest';
import { copyPrototype, Tag, tagOf } from '../support/index.js';

const STATIC = { static: true };

test('a static field hides the inherited one that was found while its class was being defined', () => {
  class Model {
    static table = 'models';
  }
  class User extends Model {
    static {
      requireField(this, 'table', STATIC);
    }
    static table = 'users';
  }
  setField(requireField(User, 'table', STATIC), undefined, 'people');
  expect([Model.table, User.table]).toEqual(['models', 'people']);
});

test('a static field that is assigned through a subclass hides the inherited one at once', async () => {
  class Model {
    static table = 'models';
  }
  class User extends Model {}
  expect(getField(requireField(User, 'table', STATIC))).toBe('models');
  await Promise.resolve();
  User.table = 'users';
  expect(getField(requireField(User, 'table', STATIC))).toBe('users');
});

test.each([
  ['getMethod', (cls) => tagOf(getMethod(cls, 'run')), 'base', 'mixin'],
  ['memberOrClass, by name', (cls) => tagOf(memberOrClass(cls, 'run')), 'base', 'mixin'],
  ['getMethodCountForName', (cls) => getMethodCountForName(cls, 'run'), 1, 2],
])('an override that a mixin adds after a lookup shows when the job ends: %s', async (_, ask, before, after) => {
  class Base {
    @Tag('base') run() {}
  }
  class Mixin {
    @Tag('mixin') run() {}
  }
  class Middle extends Base {}
  class Leaf extends Middle {}
  expect(ask(Leaf)).toBe(before);
  copyPrototype(Middle, Mixin, 'constructor');
  await Promise.resolve();
  expect(ask(Leaf)).toBe(after);
});
