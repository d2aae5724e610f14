import {
  findConstructor,
  findField,
  findFieldIgnoreCase,
  findMethod,
  getConstructor,
  getInterfaceMethodIfPossible,
  getMethod,
  getMethodCountForName,
  getMethodIfAvailable,
  getMostSpecificMethod,
  getParameter,
  getParameters,
  getQualifiedMethodName,
  getStaticMethod,
  hasAtLeastOneMethodWithName,
  hasMethod,
  Implements,
  Params,
  requireField,
} from 'annolens';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { expectError, Marker } from '../support/index.js';

const key = Symbol('key');
class Contract {
  @Marker lent;
  run() {}
  optional() {}
}
class Base {
  @Marker userName;
  constructor(_a, _b) {}
  run(_a) {}
  [key]() {}
  static make() {}
}
@Implements(Contract)
class Leaf extends Base {
  run(_a, _b = 1) {}
  static run() {}
}

test('a handle is frozen, plain data, and the same for the same member', () => {
  const method = getMethod(Leaf, key);
  expect(method).toStrictEqual({ kind: 'method', name: key, declaringClass: Base, isStatic: false, isPrivate: false });
  expect(method).toBe(getMethod(Base, key));
  const parameter = getParameter(method, 5);
  expect(parameter).toStrictEqual({ ...method, kind: 'parameter', index: 5, owner: method });
  expect(parameter).toBe(getParameter(method, 5));
  expect(getConstructor(Leaf)).toBe(getConstructor(Leaf));
  expect([method, parameter].every(Object.isFrozen)).toBe(true);
});

test('the nearest declaration is found, and interfaces come last', () => {
  const found = [
    findMethod(Leaf, 'run'),
    findMethod(Leaf, 'optional'),
    findField(Leaf, 'userName'),
    findField(Leaf, 'lent'),
    getStaticMethod(Leaf, 'make'),
  ];
  expect(found.map((member) => member.declaringClass)).toEqual([Leaf, Contract, Base, Contract, Base]);
  expect([
    findMethod(Leaf, 'make'),
    findMethod(Leaf, 'userName'),
    findField(Leaf, 'run'),
    getMethodIfAvailable(Leaf, 'no'),
  ]).toEqual(Array(4).fill(undefined));
});

test('a missing member is an error that names the remedy', () => {
  expectError(() => getMethod(Leaf, 'walk'), 'METHOD_NOT_FOUND', 'Leaf', "'walk'");
  expectError(() => getMethod(Leaf, 'make'), 'METHOD_NOT_FOUND', '{ static: true }');
  expectError(() => getMethod(Leaf, 'userName'), 'METHOD_NOT_FOUND', 'requireField');
  expectError(() => requireField(Leaf, 'age'), 'FIELD_NOT_FOUND', 'declareField');
  for (const args of [
    [new Leaf(), 'run'],
    [Leaf],
    [Leaf, ['run']],
    [Leaf, 'run', true],
    [Leaf, 'run', { isStatic: true }],
    [Leaf, 'run', { static: 1 }],
  ])
    expectError(() => findMethod(...args), 'INVALID_ARGUMENT');
  for (const index of [-1, 1.5, '0', NaN])
    expectError(() => getParameter(getConstructor(Leaf), index), 'INVALID_ARGUMENT', 'index');
  expectError(() => getParameter(requireField(Leaf, 'lent'), 0), 'INVALID_ARGUMENT', 'field Contract.lent');
});

test.each([
  ['a class', Leaf],
  ['a subclass of Object', class extends Object {}],
  ['a subclass of Function', class extends Function {}],
  ['a class of another realm', runInNewContext('(class extends (class {}) {})')],
  ['an ES5 class', runInNewContext('(function Old() {})')],
  ['Object', Object],
])("a caller's string reaches nothing built in on %s", (_, cls) => {
  const names = [
    'constructor',
    '__proto__',
    '__defineGetter__',
    'call',
    'bind',
    'valueOf',
    'toString',
    'hasOwnProperty',
    'prototype',
    'caller',
    'name',
    'length',
  ];
  const reached = names.flatMap((name) =>
    [false, true].flatMap((isStatic) =>
      [findMethod, findField].flatMap((find) => find(cls, name, { static: isStatic }) ?? []),
    ),
  );
  expect(reached).toEqual([]);
});

test('a built-in name is found where the user declared it', () => {
  class Subject {
    toString() {}
    static name() {}
  }
  expect([
    hasMethod(Subject, 'toString'),
    hasMethod(Subject, 'name', { static: true }),
    hasMethod(Subject, 'valueOf'),
  ]).toEqual([true, true, false]);
});

test('a field is found whatever its case', () => {
  expect(findFieldIgnoreCase(Leaf, 'USERNAME')).toBe(findField(Base, 'userName'));
  expect(findFieldIgnoreCase({ Stray: 1 }, 'stray').name).toBe('Stray');
  expect([findFieldIgnoreCase(Leaf, 'user'), findFieldIgnoreCase(Leaf, 'username', { static: true })]).toEqual([
    undefined,
    undefined,
  ]);
});

test('parameters run to the length, or to the last annotated one', () => {
  class Subject {
    @Params([], [], Marker()) run(_a, ..._rest) {}
  }
  getParameter(getMethod(Leaf, 'run'), 9);
  const counts = [getMethod(Leaf, 'run'), getMethod(Subject, 'run'), getConstructor(Base), getConstructor(Leaf)].map(
    (owner) => getParameters(owner).map((p) => p.index),
  );
  expect(counts).toEqual([[0], [0, 1, 2], [0, 1], []]);
});

test("an override's parameters reach those that it inherits annotations for", () => {
  class Parent {
    @Params([], Marker()) run(_a, _b) {}
  }
  class Child extends Parent {
    run(..._args) {}
  }
  expect(getParameters(getMethod(Child, 'run'))).toHaveLength(2);
});

test('findConstructor gives the nearest that takes something', () => {
  @Params(Marker())
  class Annotated extends Leaf {}
  expect([Leaf, class extends Annotated {}, Contract].map((cls) => findConstructor(cls)?.declaringClass)).toEqual([
    Base,
    Annotated,
    undefined,
  ]);
});

test('declarations are counted, and followed to the most specific and to the interface', () => {
  expect(['run', 'make', 'valueOf'].map((name) => getMethodCountForName(Leaf, name))).toEqual([4, 1, 0]);
  expect(['optional', 'userName'].map((name) => hasAtLeastOneMethodWithName(Leaf, name))).toEqual([true, false]);
  const [contract, base, leaf] = [Contract, Base, Leaf].map((cls) => getMethod(cls, 'run'));
  expect([
    getMostSpecificMethod(contract, Leaf),
    getMostSpecificMethod(base, undefined),
    getMostSpecificMethod(base, Date),
  ]).toEqual([leaf, base, base]);
  expect([
    getInterfaceMethodIfPossible(leaf),
    getInterfaceMethodIfPossible(base),
    getInterfaceMethodIfPossible(base, Leaf),
  ]).toEqual([contract, base, contract]);
  expect([
    getQualifiedMethodName(base),
    getQualifiedMethodName(base, Leaf),
    getQualifiedMethodName(getMethod(Base, key)),
  ]).toEqual(['Base.run', 'Leaf.run', 'Base[key]']);
});
