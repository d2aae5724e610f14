import {
  annotate,
  attr,
  declareField,
  defineAnnotation,
  findField,
  findMergedAnnotation,
  getAllFields,
  getConstructor,
  getMethod,
  getParameter,
  hasAnnotation,
  mergedAnnotations,
  Params,
  requireField,
} from 'annolens';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { expectError, Get, isLegacy, Mapping, Marker, on, Tag, tagOf, tagsOf } from '../support/index.js';

test('all four forms work', () => {
  class Users {
    @Mapping bare() {}
    @Mapping() empty() {}
    @Mapping('/a') value() {}
    @Mapping({ path: ['/b'] }) map() {}
  }
  const paths = ['bare', 'empty', 'value', 'map'].map(
    (name) => findMergedAnnotation(getMethod(Users, name), Mapping).path,
  );
  expect(paths).toEqual([[], [], ['/a'], ['/b']]);
});

test('every kind of member takes annotations, bare or called', () => {
  const key = Symbol('key');
  @Marker
  @Tag('class')
  class All {
    @Marker @Tag('field') a = 1;
    @Marker @Tag('static field') static a = () => {};
    @Marker @Tag('method') m() {}
    @Marker @Tag('static method') static m() {}
    @Marker @Tag('getter') get g() {
      return 1;
    }
    @Marker @Tag('setter') set s(_a) {}
    @Marker @Tag('static getter') static get g() {
      return 1;
    }
    @Marker @Tag('accessor') accessor auto = 1;
    @Marker @Tag('symbol') [key]() {}
    @Marker @Tag('number') 1() {}
    @Marker @Tag('numeric field') 2 = 2;
  }
  const isStatic = { static: true };
  const elements = {
    class: All,
    field: requireField(All, 'a'),
    'static field': requireField(All, 'a', isStatic),
    method: getMethod(All, 'm'),
    'static method': getMethod(All, 'm', isStatic),
    getter: requireField(All, 'g'),
    setter: requireField(All, 's'),
    'static getter': requireField(All, 'g', isStatic),
    accessor: requireField(All, 'auto'),
    symbol: getMethod(All, key),
    number: getMethod(All, 1),
    'numeric field': requireField(All, '2'),
  };
  expect(Object.values(elements).map(tagOf)).toEqual(Object.keys(elements));
  expect(Object.values(elements).every((element) => hasAnnotation(element, Marker))).toBe(true);
  expect(getMethod(All, '1')).toBe(elements.number);
  expect(new All().a + new All().auto).toBe(2);
});

test('uses are in source order, and annotate appends', () => {
  @Tag('a')
  @Tag('b')
  class Subject {
    @Tag('a') @Params([Tag('a'), Tag('b')]) @Tag('b') @Params(Tag('c')) m(_a) {}
  }
  const method = getMethod(Subject, 'm');
  annotate(Subject, Tag('c'), Tag('d'));
  annotate(method, Tag('c'), Tag('d'));
  annotate(getParameter(method, 0), Tag('d'));
  for (const element of [Subject, method, getParameter(method, 0)])
    expect(tagsOf(element)).toEqual(['a', 'b', 'c', 'd']);
});

test('one use can land in many places', () => {
  const use = Tag('shared');
  @use
  class Subject {
    @use m() {}
  }
  expect([Subject, getMethod(Subject, 'm')].map(tagOf)).toEqual(['shared', 'shared']);
});

test('a wrong target is refused, and the member stays unknown', () => {
  const OnField = defineAnnotation('OnField', { targets: ['field'] });
  const Nowhere = defineAnnotation('Nowhere', { targets: [] });
  expectError(on.field(Mapping('/a')), 'WRONG_TARGET', '@Mapping', 'field', 'class, method');
  expectError(on.getter(Mapping), 'WRONG_TARGET', 'run');
  expectError(on.staticFunction(Mapping), 'WRONG_TARGET', 'run');
  expectError(on.method(OnField), 'WRONG_TARGET', 'method');
  expectError(on.method(Params(Mapping())), 'WRONG_TARGET', 'parameter 0');
  expectError(on.field(Params(Tag())), 'WRONG_TARGET', '@Params');
  class Users {}
  expectError(() => annotate(Users, Nowhere()), 'WRONG_TARGET', 'class Users');
  expectError(() => Mapping()(Users.prototype, 'path', undefined), 'WRONG_TARGET', 'Users.path');
  expect(getAllFields(Users)).toEqual([]);
  annotate(Users, defineAnnotation('Composed', { meta: [Nowhere()] })());
  expect(hasAnnotation(Users, Nowhere)).toBe(true);
});

test('a second use of a type that is not repeatable is refused', () => {
  expectError(on.method(Marker, Marker()), 'NOT_REPEATABLE', '@Marker', 'run', 'repeatable: true');
  @Get('/a')
  @Mapping('/b')
  class Composed {}
  expectError(() => annotate(Composed, Get()), 'NOT_REPEATABLE', 'class Composed');
});

test('a refused call records nothing', () => {
  class Subject {
    m(_a, _b) {}
  }
  const method = getMethod(Subject, 'm');
  expectError(() => annotate(Subject, Tag('a'), Marker(), Marker()), 'NOT_REPEATABLE');
  expectError(() => annotate(Subject, Tag('a'), Marker), 'INVALID_ARGUMENT', 'Marker()');
  expectError(() => Params(Tag('a'), Mapping())(Subject.prototype, 'm', undefined), 'WRONG_TARGET');
  expectError(() => Params(Tag('a'), undefined), 'INVALID_ARGUMENT', '@Params');
  expect([Subject, getParameter(method, 0)].flatMap((element) => mergedAnnotations(element))).toEqual([]);
});

test('a type whose value may be a function cannot be used bare', () => {
  for (const value of [attr.class(), attr.function(), attr.custom(), attr.annotation(Marker)]) {
    const Opaque = defineAnnotation('Opaque', { attributes: { value: value.optional() } });
    expectError(on.field(Opaque), 'BARE_USE', '@Opaque', 'parentheses');
    expectError(on.staticFunction(Opaque), 'BARE_USE');
  }
});

test('a class that such a bare use replaced says so', () => {
  const Inject = defineAnnotation('Inject', { attributes: { value: attr.class().optional() } });
  const define = () => {
    @Inject
    class Service {}
    return Service;
  };
  if (!isLegacy) return expectError(define, 'BARE_USE', '@Inject');
  const Service = define();
  expectError(() => new Service(), 'BARE_USE', '@Inject', 'parentheses');
  expectError(() => Marker(Service), 'UNKNOWN_ATTRIBUTE', '@Inject', 'parentheses');
  expectError(() => Inject(Service), 'INVALID_VALUE', '@Inject', 'parentheses');
  for (const action of [
    () => findMergedAnnotation(Service, Inject),
    () => findMergedAnnotation(class extends Service {}, Inject),
    () => getMethod(Service, 'm'),
    () => Marker()(Service),
  ])
    expectError(action, 'INVALID_ARGUMENT', '@Inject', 'parentheses');
});

test('@Params annotates by position, on a method or a constructor', () => {
  @Params([], Tag('constructor'))
  class Subject {
    @Params(Tag('a'), [], [Tag('c'), Marker()]) m(_a, _b, _c) {}
    @Params(Tag('static')) static m(_a) {}
  }
  expect([0, 1, 2, 3].map((i) => tagOf(getParameter(getMethod(Subject, 'm'), i)))).toEqual([
    'a',
    undefined,
    'c',
    undefined,
  ]);
  expect(tagOf(getParameter(getMethod(Subject, 'm', { static: true }), 0))).toBe('static');
  expect([0, 1].map((i) => tagOf(getParameter(getConstructor(Subject), i)))).toEqual([undefined, 'constructor']);
  expect(mergedAnnotations(Subject)).toEqual([]);
});

test('a constructor takes what a method takes, and inherits nothing', () => {
  class Parent {}
  class Child extends Parent {}
  annotate(getConstructor(Parent), Tag('made'));
  expect([getConstructor(Parent), getConstructor(Child), Parent].map(tagOf)).toEqual(['made', undefined, undefined]);
});

test('declareField makes a field known, once', () => {
  class Subject {
    name = '';
    run() {}
  }
  expect(findField(Subject, 'name')).toBeUndefined();
  const field = declareField(Subject, 'name');
  annotate(field, Tag('a'));
  expect(declareField(Subject, 'name')).toBe(field);
  expect(tagOf(findField(Subject, 'name'))).toBe('a');
  expect(declareField(Subject, 'name', { static: true })).toMatchObject({ isStatic: true, declaringClass: Subject });
  expectError(() => declareField(Subject, 'run'), 'INVALID_ARGUMENT', 'Subject.run');
  expectError(() => declareField(Subject, '#hidden'), 'INVALID_ARGUMENT', '#hidden');
});

test('annotate refuses what cannot hold annotations', () => {
  for (const element of [{}, new Map(), undefined, Marker, () => {}, function wrapper() {}, getAllFields({ id: 1 })[0]])
    expectError(() => annotate(element, Tag()), 'INVALID_ARGUMENT');
  expectError(() => Tag()(new Map(), 'key', undefined), 'INVALID_ARGUMENT', 'prototype');
});

test('a compiler that gives too little is refused', () => {
  const context = { kind: 'method', name: 'run', static: false, private: false, metadata: undefined };
  expectError(() => Marker(() => {}, context), 'UNSUPPORTED_COMPILER', '@Marker', 'context.metadata');
  expectError(() => Marker(class {}.prototype, '', undefined), 'UNSUPPORTED_COMPILER', '#private');
});

test('uses, types and handles print well', () => {
  class Users {
    list() {}
  }
  expect(inspect(Get('/a'))).toBe("@Get({ value: ['/a'] })");
  expect(inspect([Marker(), Marker])).toBe('[ @Marker(), [AnnotationType @Marker] ]');
  expect(inspect(getMethod(Users, 'list'), { breakLength: Infinity, compact: true })).toBe(
    "{ kind: 'method', name: 'list', declaringClass: [class Users], isStatic: false, isPrivate: false }",
  );
});
