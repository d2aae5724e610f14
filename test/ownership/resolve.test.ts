import { getMethod, memberOrClass, resolveMethod } from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Marker, Tag, tagOf, wrapWith } from '../support/index.js';

class Api {
  @Tag('admin') remove() {}
  @Tag('public') list() {}
}

test("an instance's own property counts by identity, before the function's name", () => {
  const api = new Api();
  const list = () => {};
  api.remove = list;
  expect([Api, api, Api, api].map((target) => tagOf(resolveMethod(target, list)))).toEqual([
    'public',
    'admin',
    'public',
    'admin',
  ]);
  expect([api, Api, api].map((target) => tagOf(memberOrClass(target, list)))).toEqual(['admin', 'public', 'admin']);
});

test('one function in two properties is ambiguous, and one in a property that is no method is unresolved', () => {
  const handler = () => {};
  const twice = Object.assign(new Api(), { remove: handler, list: handler });
  expectError(() => resolveMethod(twice, handler), 'AMBIGUOUS_METHOD');
  expectError(() => resolveMethod(Object.assign(new Api(), { other: handler }), handler), 'UNRESOLVED_METHOD');
});

test('a method that is bound into a property of another name is that method', () => {
  const api = new Api();
  api.onRemove = api.remove.bind(api);
  expect(resolveMethod(api, api.onRemove)).toBe(getMethod(Api, 'remove'));
});

test("a field's function is not taken for a method of its name on the other side", () => {
  class Static {
    @Tag('admin') static find = function find() {};
    @Tag('public') find() {}
  }
  class Instance {
    @Marker find = function find() {};
    @Tag('public') static find() {}
  }
  const instance = new Instance();
  expectError(() => resolveMethod(Static, Static.find), 'UNRESOLVED_METHOD');
  for (const target of [Instance, instance])
    expectError(() => resolveMethod(target, instance.find), 'UNRESOLVED_METHOD');
});

test("a static field's function is not taken for an instance method that it is named after", () => {
  class Users {
    @Tag('admin') static purge = function list() {};
    @Tag('public') list() {}
  }
  expectError(() => resolveMethod(Users, Users.purge), 'UNRESOLVED_METHOD');
});

test('one function on two methods of a class is ambiguous', () => {
  const unsupported = () => {};
  const Stub = wrapWith(() => unsupported);
  class Users {
    @Tag('admin') @Stub remove() {}
    @Tag('public') @Stub list() {}
  }
  expectError(() => resolveMethod(Users, unsupported), 'AMBIGUOUS_METHOD');
});

test('no getter of the instance runs', () => {
  const api = Object.defineProperty(new Api(), 'trap', { enumerable: true, get: () => expect.unreachable() });
  expect(resolveMethod(api, api.list.bind(api))).toBe(getMethod(Api, 'list'));
});

test('an object that inherits from an instance has its properties', () => {
  const api = Object.assign(new Api(), { remove: function list() {} });
  expect(tagOf(resolveMethod(Object.create(api), api.remove))).toBe('admin');
});

test("an undeclared field's function is not taken for a static method of its name", () => {
  class Users {
    find = function find() {};
    @Tag('public') static find() {}
  }
  const users = new Users();
  expectError(() => resolveMethod(users, users.find), 'UNRESOLVED_METHOD');
});

test("an override's function, and another class's that a field holds, are resolved by their name", () => {
  class Logged extends Api {
    @Marker override remove() {}
  }
  class Crud {
    @Marker remove() {}
  }
  class Mixed extends Api {
    override remove = Crud.prototype.remove;
  }
  expect([memberOrClass(Api, new Logged().remove), memberOrClass(Mixed, new Mixed().remove)].map(tagOf)).toEqual([
    'admin',
    'admin',
  ]);
});
