import { getAllFields, getMethod, getParameter, hasAnnotation, Params } from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Marker, Tag, tagOf } from '../support/index.js';
import { fieldTag, methodTag, STATIC } from './support.js';

test.each([
  ['Array.forEach', (cls, use) => [cls].forEach(use)],
  ['Array.map', (cls, use) => [cls].map(use)],
  ['Array.from', (cls, use) => Array.from([cls], use)],
  ['Set.forEach', (cls, use) => new Set([cls]).forEach(use)],
  ['Map.forEach', (cls, use) => new Map([['name', cls]]).forEach(use)],
  ['a callback over an object', (cls, use) => use(cls, 'users', { users: cls })],
  ['a callback over an object with a key that a descriptor has', (cls, use) => use(cls, 'get', { get: cls })],
  ['Array.forEach over prototypes', (cls, use) => [cls.prototype].forEach(use)],
])('a use or a bare type as the callback of %s is refused, and records nothing', (_, call) => {
  for (const use of [Tag('admin'), Marker]) {
    class Users {}
    expect(() => call(Users, use)).toThrow(/@(Tag|Marker)/);
    expect([tagOf(Users), hasAnnotation(Users, Marker), getAllFields(Users)]).toEqual([undefined, false, []]);
  }
});

test('the refusal says what to write', () => {
  expectError(() => [class {}].forEach(Tag('admin')), 'INVALID_ARGUMENT', 'callback', 'annotate(cls, use)');
});

test('a static member with a numeric key is no callback', () => {
  class Codes {
    @Tag('field') static 0 = 'zero';
    @Tag('method') static 1() {}
  }
  expect([fieldTag(Codes, 0, STATIC), methodTag(Codes, 1, STATIC)]).toEqual(['field', 'method']);
});

test('a use applied by hand to an own method needs no descriptor', () => {
  class Users {
    remove() {}
    static create() {}
  }
  Tag('instance')(Users.prototype, 'remove');
  Tag('static')(Users, 'create');
  expect([methodTag(Users, 'remove'), methodTag(Users, 'create', STATIC)]).toEqual(['instance', 'static']);
});

test('a method whose decorator records nothing still belongs to its class', () => {
  class Users {
    @Params([]) list(_page) {}
    @Tag('admin') remove() {}
  }
  expect(getParameter(getMethod(Users, 'list'), 0).declaringClass).toBe(Users);
});
