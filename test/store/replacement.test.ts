import {
  findAnnotationDeclaringClass,
  getAllDeclaredMethods,
  getConstructor,
  getMethod,
  getParameter,
  getSuperclass,
  getUserClass,
  linkClass,
  selectFields,
  selectMethods,
  Params,
  requireField,
  resolveMethod,
} from 'annolens';
import { describe, expect, test } from 'vitest';
import { AsFunction, AsProxy, AsSubclass, Tag, tagOf, Wrapped } from '../support/index.js';

test('a decorator that wraps the method, above or below the annotation, changes nothing', () => {
  class Subject {
    @Wrapped @Tag('below') a() {}
    @Tag('above') @Wrapped b() {}
    @Tag('later') c() {}
  }
  Subject.prototype.c = () => {};
  expect(['a', 'b', 'c'].map((name) => tagOf(getMethod(Subject, name)))).toEqual(['below', 'above', 'later']);
});

const Nothing = () => {};

describe.each([
  ['a Proxy', AsProxy],
  ['a function sharing its prototype', AsFunction],
  ['a subclass', AsSubclass],
])('a class replaced by %s', (_, Replace) => {
  const define = (Above, Below) => {
    @Above
    @Replace
    @Below
    class Subject {
      @Tag('field') field;
      @Tag('static field') static field;
      @Tag('method') @Params(Tag('parameter')) method(_a) {}
      @Wrapped @Tag('wrapped') wrapped() {}
      @Tag('static method') static method() {}
    }
    return Subject;
  };
  const memberTags = (cls) =>
    [
      requireField(cls, 'field'),
      requireField(cls, 'field', { static: true }),
      getMethod(cls, 'method'),
      getParameter(getMethod(cls, 'method'), 0),
      getMethod(cls, 'wrapped'),
      getMethod(cls, 'method', { static: true }),
    ].map(tagOf);
  const expected = ['field', 'static field', 'method', 'parameter', 'wrapped', 'static method'];

  test.each([
    ['above', Tag('class'), Nothing, 'class'],
    ['below', Nothing, Tag('class'), 'class'],
    ['nowhere', Nothing, Nothing, undefined],
  ])('keeps everything, with a class annotation %s', (_, Above, Below, tag) => {
    const Subject = define(Above, Below);
    expect([tagOf(Subject), ...memberTags(Subject)]).toEqual([tag, ...expected]);
    expect(getAllDeclaredMethods(Subject)).toHaveLength(3);

    // Here the subclass is the first to be asked about.
    const Child = class extends define(Above, Below) {};
    expect([tagOf(Child), ...memberTags(Child)]).toEqual([tag, ...expected]);
  });

  test('keeps members that give no function to go by', () => {
    @Replace
    class Subject {
      @Tag('field') field;
      @Wrapped @Tag('wrapped') wrapped() {}
    }
    const handler = resolveMethod(Subject, Subject.prototype.wrapped);
    expect([requireField(Subject, 'field'), getMethod(Subject, 'wrapped'), handler].map(tagOf)).toEqual([
      'field',
      'wrapped',
      'wrapped',
    ]);
  });
});

test.each([AsProxy, AsFunction])('answers name the class that the user holds, after %o', (Replace) => {
  class Base {}
  @Replace
  @Tag('class')
  @Params(Tag('parameter'))
  class Subject extends Base {
    @Tag('method') method() {}
  }
  expect(getMethod(Subject, 'method').declaringClass).toBe(Subject);
  expect(findAnnotationDeclaringClass(Subject, Tag)).toBe(Subject);
  expect(getSuperclass(Subject)).toBe(Base);
  expect(tagOf(getParameter(getConstructor(Subject), 0))).toBe('parameter');
  expect(getMethod(new Subject().constructor, 'method')).toBe(getMethod(Subject, 'method'));
});

describe('a class replaced by a subclass with annotations of its own', () => {
  const WithMethod = (cls) => {
    class Extended extends cls {
      @Tag('added field') added;
      @Tag('added method') purge() {}
    }
    return Extended;
  };
  const annotated =
    (Decorator, look = (_cls) => {}) =>
    (cls) => {
      @Decorator
      class Extended extends cls {
        @Tag('added field') added;
      }
      look(Extended);
      return Extended;
    };
  const tags = (cls) => new Set([...selectFields(cls, Tag), ...selectMethods(cls, Tag)].map(([, { value }]) => value));

  test.each([
    ['on a method', WithMethod, ['added field', 'added method']],
    ['on the class', annotated(Tag('added class')), ['added field']],
    ['on the class, asked about at once', annotated(Tag('added class'), tagOf), ['added field']],
    ['on fields alone, with linkClass', annotated(linkClass), ['added field']],
  ])('%s keeps those of both', (_, Replace, added) => {
    @Replace
    class Bare {}
    @Replace
    class Fields {
      @Tag('field') id;
    }
    @Tag('class')
    @Replace
    class Methods {
      @Tag('method') run() {}
    }
    expect([Bare, Fields, Methods].map(tags)).toEqual(
      [added, [...added, 'field'], [...added, 'method']].map((list) => new Set(list)),
    );
  });
});

test('getUserClass gives back the class that it was given, whichever was asked about first', () => {
  @AsProxy
  class Subject {
    @Tag('method') run() {}
  }
  selectMethods(new Subject(), Tag);
  expect(getUserClass(Subject)).toBe(Subject);
});
