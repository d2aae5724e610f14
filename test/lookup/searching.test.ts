import * as annolens from 'annolens';
import {
  attr,
  declareInterfaces,
  defineAnnotation,
  findAllMergedAnnotations,
  findAnnotation,
  findAnnotationDeclaringClass,
  findMergedAnnotation,
  getAllMergedAnnotations,
  getAnnotation,
  getMergedAnnotation,
  getMetaAnnotationTypes,
  getMethod,
  getParameter,
  hasAnnotation,
  Implements,
  isAnnotated,
  isAnnotationInherited,
  isAnnotationMetaPresent,
  isEntryOf,
  mergedAnnotations,
  Params,
  requireField,
} from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Get, Mapping, Marker, on, Tag, tagOf, tagsOf } from '../support/index.js';

const Kept = defineAnnotation('Kept', { inherited: true, repeatable: true, attributes: { value: attr.string() } });
const values = (list) => list.map((each) => each.value);

test("an undecorated override finds its parent's annotations with find*, and not with get*", () => {
  class Users {
    @Get('/users') @Params(Tag('id')) list(_a) {}
    @Tag('static') static make() {}
  }
  class Cached extends Users {
    list(_a) {}
    static make() {}
  }
  const method = getMethod(Cached, 'list');
  expect(findMergedAnnotation(method, Mapping)).toEqual({ value: ['/users'], path: ['/users'], method: ['GET'] });
  expect(findAnnotation(method, Mapping)).toEqual({ value: [], path: [], method: ['GET'] });
  expect([hasAnnotation(method, Mapping), findAnnotationDeclaringClass(method, Get)]).toEqual([true, Users]);
  expect(
    [getMergedAnnotation, getAnnotation, isAnnotated, getAllMergedAnnotations].map((get) => get(method, Mapping)),
  ).toEqual([undefined, undefined, false, []]);
  expect([getParameter(method, 0), getMethod(Cached, 'make', { static: true })].map(tagOf)).toEqual(['id', 'static']);
});

test('a member inherits only from the same kind of member', () => {
  class Parent {
    @Tag('static') static run() {}
    @Tag('method') id() {}
  }
  class Child extends Parent {
    @Marker id;
    run() {}
  }
  expect([getMethod(Child, 'run'), requireField(Child, 'id')].map(tagOf)).toEqual([undefined, undefined]);
});

test('each strategy has its levels, and an interface reached twice counts once', () => {
  @Tag('shared')
  class Shared {}
  @Tag('left')
  class Left extends Shared {}
  @Tag('right')
  @Implements(Shared)
  class Right {}
  @Tag('base')
  @Implements(Right)
  class Base {}
  @Implements(Left)
  @Tag('leaf')
  @Implements(Right, Left)
  class Leaf extends Base {}
  expect(['direct', 'inherited', 'superclass', 'hierarchy'].map((strategy) => tagsOf(Leaf, strategy))).toEqual([
    ['leaf'],
    ['leaf'],
    ['leaf', 'base'],
    ['leaf', 'left', 'shared', 'right', 'base'],
  ]);
});

test('an inherited type is seen on subclasses until a nearer class declares it', () => {
  @Kept('top')
  class Top {
    @Kept('method') run() {}
  }
  @Kept('a')
  @Kept('b')
  class Middle extends Top {}
  class Leaf extends Middle {
    run() {}
  }
  expect(values(getAllMergedAnnotations(Leaf, Kept))).toEqual(['a', 'b']);
  expect(values(findAllMergedAnnotations(Leaf, Kept))).toEqual(['top', 'a', 'b']);
  expect([Leaf, Middle, getMethod(Leaf, 'run')].map((element) => isAnnotationInherited(element, Kept))).toEqual([
    true,
    false,
    false,
  ]);
});

test('equal annotations are listed once, however their keys are ordered', () => {
  const Data = defineAnnotation('Data', { repeatable: true, attributes: { value: attr.custom() } });
  @Data({ value: { a: 1, b: 2 } })
  @Data({ value: { b: 2, a: 1 } })
  @Data({ value: { a: 2, b: 1 } })
  @Data(1)
  @Data('1')
  class Subject {}
  expect(values(findAllMergedAnnotations(Subject, Data))).toEqual([{ a: 1, b: 2 }, { a: 2, b: 1 }, 1, '1']);
});

test('an entry says where it comes from', () => {
  const Listed = defineAnnotation('Listed', { meta: [Get('/list'), Marker()] });
  @Listed
  class Subject {}
  const entries = mergedAnnotations(Subject);
  const [listed, get, , mapping] = entries;
  expect(entries.map(({ type, distance }) => `${type.name} ${distance}`)).toEqual([
    'Listed 0',
    'Get 1',
    'Marker 1',
    'Mapping 2',
  ]);
  expect(mapping).toMatchObject({
    annotation: { path: ['/list'] },
    unmerged: { path: [] },
    source: Subject,
    metaTypes: [Listed, Get, Mapping],
  });
  expect([mapping.metaSource === get, mapping.root === listed, listed.root === listed, listed.metaSource]).toEqual([
    true,
    true,
    true,
    undefined,
  ]);
  expect([entries, mapping, mapping.metaTypes].every(Object.isFrozen)).toBe(true);
  expect(entries.filter(isEntryOf(Get))).toEqual([get]);

  expect(getAnnotation(Subject, Mapping)).toBeUndefined();
  expect(getMetaAnnotationTypes(Subject, Listed)).toEqual([Get, Marker, Mapping]);
  expect(getMetaAnnotationTypes(Subject, Get)).toEqual([]);
  expect([Mapping, Listed, Tag].map((type) => isAnnotationMetaPresent(Listed, type))).toEqual([true, false, false]);
  expect(mergedAnnotations(Listed)[0].source).toBe(Listed);
  expect(findAnnotationDeclaringClass(Listed, Get)).toBeUndefined();
});

test('a cycle of interfaces is refused, and records nothing', () => {
  class A {}
  @Implements(A)
  class B {}
  class C extends B {}
  @Tag('other')
  class Other {}
  for (const contract of [A, B, C])
    expectError(() => declareInterfaces(A, Other, contract), 'INTERFACE_CYCLE', 'class A');
  expectError(() => declareInterfaces(A, Other, undefined), 'INVALID_ARGUMENT', 'circular import');
  expectError(on.method(Implements(A)), 'WRONG_TARGET', '@Implements');
  expect(tagOf(A)).toBeUndefined();
});

test.each(
  Object.keys(annolens).filter(
    (name) =>
      /^(find|get)\w*Annotation(s|Attributes|DeclaringClass|Types)?$|^(has|explain)Annotation$|^isAnnotated$|Locally$|Inherited$/.test(
        name,
      ) && name !== 'getAnnotationAttributes',
  ),
)('%s refuses what is no element or no type', (name) => {
  class Users {
    @Marker list() {}
  }
  const lookup = annolens[name];
  // A warm cache must not let a bad argument through.
  lookup(Users, Marker);
  expectError(() => lookup(new Users(), Marker), 'INVALID_ARGUMENT', 'an instance of Users', 'getUserClass');
  for (const handler of [Users.prototype.list, function wrapper() {}, () => {}, Users.bind(null)])
    expectError(() => lookup(handler, Marker), 'INVALID_ARGUMENT', 'resolveMethod');
  for (const element of [undefined, null, 'Users', 1, Users.prototype, { ...getMethod(Users, 'list') }, Marker()])
    expectError(() => lookup(element, Marker), 'INVALID_ARGUMENT');
  for (const type of [undefined, null, 'Marker', Users, {}])
    expectError(() => lookup(Users, type), 'INVALID_ARGUMENT', 'annotation type');
  expectError(() => lookup(Users, Marker()), 'INVALID_ARGUMENT', 'uncalled');
});

test('an unknown strategy is refused', () => {
  expectError(() => mergedAnnotations(class {}, 'all'), 'INVALID_ARGUMENT', "'all'", 'hierarchy');
});

test("a list is made without running a custom value's getters", () => {
  const Data = defineAnnotation('Data', { attributes: { value: attr.custom() } });
  @Data({ value: Object.defineProperty({}, 'lazy', { enumerable: true, get: () => expect.unreachable() }) })
  class Subject {}
  expect(findAllMergedAnnotations(Subject, Data).length).toBe(1);
});
