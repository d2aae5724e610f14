import { declareInterfaces, findMergedAnnotation, getMethod, memberOrClass, resolveMethod } from 'annolens';
import { expect, test } from 'vitest';
import { collect, expectError, Tag, Wrapped } from '../support/index.js';

const key = Symbol('key');
class Base {
  inherited() {}
  overridden() {}
  [key]() {}
  static create() {}
}
class Users extends Base {
  overridden() {}
  @Wrapped @Tag('wrapped') wrapped() {}
}
const users = new Users();

test.each([
  ['inherited', users.inherited, Base, 'inherited'],
  ['overriding', users.overridden, Users, 'overridden'],
  ['overridden', Base.prototype.overridden, Base, 'overridden'],
  ['wrapped', users.wrapped, Users, 'wrapped'],
  ['bound', users.overridden.bind(users), Users, 'overridden'],
  ['twice bound', users.inherited.bind(users).bind(users), Base, 'inherited'],
  ['proxied', new Proxy(users.inherited, {}), Base, 'inherited'],
  ['bound symbol-keyed', users[key].bind(users), Base, key],
])('a handler that is %s resolves', (_, handler, cls, name) => {
  for (let i = 0; i < 2; i++) expect(resolveMethod(Users, handler)).toBe(getMethod(cls, name));
});

test('a static handler resolves', () => {
  expect(resolveMethod(Users, Users.create)).toBe(getMethod(Base, 'create', { static: true }));
});

test('one function resolves by the class that it is asked with', () => {
  const handler = users.overridden.bind(users);
  expect([Users, Base, Users].map((cls) => resolveMethod(cls, handler).declaringClass)).toEqual([Users, Base, Users]);
});

test('a stranger is an error, never a guess', () => {
  expectError(() => resolveMethod(Users, () => {}), 'UNRESOLVED_METHOD', '(anonymous)', 'Users');
  expectError(() => resolveMethod(Users, users.wrapped.bind(users)), 'UNRESOLVED_METHOD');
  expectError(() => resolveMethod(Users, users.toString), 'UNRESOLVED_METHOD', 'toString');
  expectError(() => resolveMethod(Base, users.wrapped), 'UNRESOLVED_METHOD');
  for (const handler of ['inherited', undefined])
    expectError(() => resolveMethod(Users, handler), 'INVALID_ARGUMENT', 'getMethod');
});

test('several candidates are an error', () => {
  class Twice {
    run() {}
    static run() {}
    a() {}
  }
  Twice.prototype.b = Twice.prototype.a;
  expectError(() => resolveMethod(Twice, Twice.run.bind(Twice)), 'AMBIGUOUS_METHOD', 'static method Twice.run');
  expectError(() => resolveMethod(Twice, Twice.prototype.a), 'AMBIGUOUS_METHOD', 'Twice.a', 'Twice.b');
  expect(resolveMethod(Twice, Twice.run).isStatic).toBe(true);
});

test('an interface that is declared after a lookup has its candidates counted', () => {
  class Mixin {
    destroy() {}
  }
  class Orders {
    list() {}
  }
  Orders.prototype.remove = Mixin.prototype.destroy;
  resolveMethod(Orders, Orders.prototype.list);
  declareInterfaces(Orders, Mixin);
  expectError(
    () => resolveMethod(Orders, Orders.prototype.remove),
    'AMBIGUOUS_METHOD',
    'Orders.remove',
    'Mixin.destroy',
  );
});

test("a field's function is the override, and not the method that the field hides", () => {
  class Shadowing extends Base {
    @Tag('field') inherited = () => {};
  }
  const instance = new Shadowing();
  const method = resolveMethod(instance, instance.inherited);
  expect([method.declaringClass, findMergedAnnotation(method, Tag).value]).toEqual([Shadowing, 'field']);
});

test('the functions that a method had before it was overwritten are collected', async () => {
  class Spied {
    run() {}
  }
  const references = Array.from({ length: 200 }, () => {
    Spied.prototype.run = function () {};
    expect(memberOrClass(Spied, Spied.prototype.run).member).toBe(getMethod(Spied, 'run'));
    return new WeakRef(Spied.prototype.run);
  });
  await collect();
  // The engine's own inline caches may hold on to the last few.
  expect(references.filter((each) => each.deref()).length).toBeLessThan(10);
  expect(resolveMethod(Spied, Spied.prototype.run)).toBe(getMethod(Spied, 'run'));
});
