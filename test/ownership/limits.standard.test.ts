// The limits of docs/limits.md that standard decorators alone have.
import { getMethod, linkClass, requireField } from 'annolens';
import { expect, test } from 'vitest';
import { AsFunction, AsSubclass, copyPrototype, expectError, Marker, Tag, tagsOf, Wrapped } from '../support/index.js';
import { fieldTags, methodTags, Nothing } from './support.js';

const members = (cls) => ({ ...fieldTags(cls), ...methodTags(cls) });
const construct = (cls) => Reflect.construct(cls, []);
const BOTH = { id: 'field', run: 'method' };

test.each([
  ['nothing', {}, Nothing, Nothing, Wrapped],
  ['linkClass', BOTH, linkClass, Nothing, Wrapped],
  ['a class annotation below', BOTH, Nothing, Marker, Wrapped],
  ['a method with no wrapper above its annotation', BOTH, Nothing, Nothing, Nothing],
])('a class decorator that looks up members, helped by %s', (_, expected, link, Below, Above) => {
  let seen;
  @((cls, context) => void (link(cls, context), (seen = members(cls))))
  @Below
  class Api {
    @Tag('field') id;
    @Above @Tag('method') run() {}
  }
  expect([seen, members(Api)]).toEqual([expected, BOTH]);
});

test.each([
  ['an instance', Nothing, construct],
  ['linkClass', linkClass, undefined],
])('a subclass that a decorator returns shows its fields and wrapped methods after %s', (_, Link, cure) => {
  @((cls) => {
    @Link
    class Extended extends cls {
      @Tag('field') id;
      @Wrapped @Tag('method') run() {}
    }
    return Extended;
  })
  class Api {}
  expect(members(Api)).toEqual(cure ? {} : BOTH);
  cure?.(Api);
  expect(members(Api)).toEqual(BOTH);
});

test('so does a class whose metadata was overwritten', () => {
  class Api {
    @Tag('field') id;
    @Wrapped @Tag('method') run() {}
  }
  class Paged {
    @Tag('page') page() {}
  }
  expect(members(Object.assign(Api, Paged))).toEqual({});
  expect(members(construct(Api))).toEqual(BOTH);
});

test.each([
  ['a function', AsFunction],
  ['a subclass', AsSubclass],
])('and the original of a class that was replaced by %s, until the replacement is asked about', (_, replace) => {
  let Original;
  @((cls) => replace((Original = cls)))
  class Api {
    @Tag('field') id;
    @Wrapped @Tag('method') run() {}
  }
  expect([Original, Api, Original].map(members)).toEqual([{}, BOTH, BOTH]);
});

test.each([
  ['a lookup', methodTags],
  ['an instance', construct],
])("a copy lacks a wrapped method's and an inherited annotation until its mixin is met by %s", (_, meet) => {
  class Root {
    @Tag('inherited') stop() {}
  }
  class Mixin extends Root {
    @Wrapped @Tag('wrapped') run() {}
    @Marker stop() {}
  }
  class Copy {}
  copyPrototype(Copy, Mixin, 'constructor');
  expect(methodTags(Copy)).toEqual({});
  meet(Mixin);
  expect(methodTags(Copy)).toEqual({ run: 'wrapped', stop: 'inherited' });
});

test("a twin with the other's metadata has the other's annotations first, until its first instance", () => {
  class Open {
    @Tag('public') id;
    @Wrapped @Tag('public') list() {}
  }
  class Admin {
    @Tag('admin') id;
    @Wrapped @Tag('admin') list() {}
  }
  expect(members(Object.assign(Admin, Open))).toEqual({ id: 'public', list: 'public' });
  construct(Admin);
  expect([Admin, Open].map(members)).toEqual([
    { id: 'admin', list: 'admin' },
    { id: 'public', list: 'public' },
  ]);
  expect(tagsOf(getMethod(Admin, 'list'))).toEqual(['admin']);
});

test.each([
  ['from the first instance on', Nothing, ['written']],
  ['at once with linkClass', linkClass, ['added', 'written']],
])('a subclass that a decorator returns and its twin each have their own %s', (_, Link, expected) => {
  @((cls) => {
    @Link
    class Extended extends cls {
      @Tag('added') id;
      @Wrapped @Tag('added') run() {}
    }
    return Extended;
  })
  class Api {
    @Tag('written') id;
    @Wrapped @Tag('written') run() {}
  }
  const tags = () => tagsOf(requireField(Api, 'id'), 'hierarchy');
  expect(tags()).toEqual(expected);
  construct(Api);
  for (const found of [tags(), tagsOf(getMethod(Api, 'run'), 'hierarchy')]) expect(found).toEqual(['added', 'written']);
});

test('classes that fit the statics that they were given equally well tie, and a lookup throws', () => {
  class Source {
    @Tag('field') id;
  }
  class Lookalike {
    id = Boolean(this);
  }
  Object.assign(Lookalike, Source);
  expect(fieldTags(Source)).toEqual({ id: 'field' });
  expectError(() => fieldTags(Lookalike), 'UNKNOWN_CLASS', '@linkClass');
  expect([construct(Source), Lookalike].map(fieldTags)).toEqual([{ id: 'field' }, {}]);
});

test('a class whose method is overwritten by a later twin of the same text loses its own annotations', () => {
  class Target {
    @Tag('own') run() {}
  }
  class Mixin {
    @Tag('mixin') run() {}
  }
  copyPrototype(Target, Mixin, 'constructor');
  expect(tagsOf(getMethod(Target, 'run'))).toEqual(['mixin']);
});

test('an instance whose superclass fits its members too is constructed, and shows whose they are', () => {
  class Base {
    id = Boolean(this);
  }
  @AsFunction
  class Api extends Base {
    @Tag('field') id;
  }
  expect([construct(Api), Base].map(fieldTags)).toEqual([{ id: 'field' }, {}]);
});

test("a mixin's first instance shows at once on a copy that was asked about before", () => {
  class Mixin {
    @Wrapped @Tag('wrapped') run() {}
  }
  class Copy {}
  copyPrototype(Copy, Mixin, 'constructor');
  return new Promise((resolve) => setTimeout(resolve)).then(() => {
    expect(methodTags(Copy)).toEqual({});
    construct(Mixin);
    expect(methodTags(Copy)).toEqual({ run: 'wrapped' });
  });
});
