import 'reflect-metadata';
import { annotate, attr, defineAnnotation, Params } from 'annolens';
import { expect, test } from 'vitest';
import { Mapping } from '../support/index.js';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

const firstFrame = (action) => /^ +at (.*)/m.exec(thrownBy(action).stack)[1];

const OnField = defineAnnotation('OnField', { targets: ['field'] });
const Named = defineAnnotation('Named', { attributes: { name: attr.string() }, args: (name) => ({ name }) });

test.each([
  ['an unknown attribute', Mapping, [{ pth: '/a' }]],
  ['a wrong value in a list', Mapping, [['/a', 1]]],
  ['mirrors that differ', Mapping, [{ value: '/a', path: '/b' }]],
  ['extra arguments', Mapping, ['/a', '/b']],
  ["a wrong result of 'args'", Named, [1]],
])("the stack for %s starts at the user's call", (_, type, args) => {
  expect(
    firstFrame(function usersLine() {
      type(...args);
    }),
  ).toMatch(/^usersLine .*stack\.test\.ts/);
});

test("the compiler's helpers are not the first frame of a bare use", () => {
  function usersLine() {
    class Subject {
      @Mapping field;
    }
    return Subject;
  }
  const error = thrownBy(usersLine);
  expect(error.stack).toContain(error.message);
  // Standard decorators are applied in a static block of the class.
  expect(firstFrame(usersLine)).toMatch(/^(usersLine|(Function\.)?<static_initializer>) .*stack\.test\.ts/);
});

test.each([
  ['annotate, on a wrong target', annotate, [class {}, OnField()]],
  ['annotate, with a repeat', annotate, [class {}, Mapping(), Mapping()]],
])("the stack for %s starts at the user's call", (_, entry, args) => {
  expect(
    firstFrame(function usersLine() {
      entry(...args);
    }),
  ).toMatch(/^usersLine .*stack\.test\.ts/);
});

test.each([
  ['a use', () => OnField()],
  ['a use in Params', () => Params(OnField())],
])("the stack for %s on a wrong target starts in the user's class", (_, decorator) => {
  function usersLine() {
    class Subject {
      @decorator() run(_a) {}
    }
    return Subject;
  }
  expect(thrownBy(usersLine).code).toBe('WRONG_TARGET');
  expect(firstFrame(usersLine)).toMatch(/^(usersLine|(Function\.)?<static_initializer>) .*stack\.test\.ts/);
});

test("an error of the user's own keeps its stack", () => {
  const Broken = defineAnnotation('Broken', {
    args: function usersFunction() {
      throw new Error('mine');
    },
  });
  expect(firstFrame(Broken)).toMatch(/^usersFunction /);
});

test('an engine that cannot cut a stack throws the same error', () => {
  const descriptor = Object.getOwnPropertyDescriptor(Error, 'captureStackTrace');
  Reflect.deleteProperty(Error, 'captureStackTrace');
  try {
    expect(thrownBy(() => Mapping(1)).code).toBe('INVALID_VALUE');
  } finally {
    Object.defineProperty(Error, 'captureStackTrace', descriptor);
  }
});
