import {
  annotate,
  annotationType,
  attr,
  defineAnnotation,
  findLayeredAnnotation,
  findMergedAnnotation,
  findNearestAnnotations,
  getMethod,
  Implements,
  memberOrClass,
} from 'annolens';
import { describe, expect, test } from 'vitest';
import { expectError, Get, Mapping, Marker, Tag } from '../support/index.js';

/** A chain of classes with these uses, the nearest first. */
const chainOf = (...levels) =>
  levels.reduceRight((Parent, uses) => {
    class Next extends Parent {}
    annotate(Next, ...[uses].flat());
    return Next;
  }, Object);

describe('findNearestAnnotations', () => {
  const values = (element) => findNearestAnnotations(element, Tag).map(({ value }) => value);

  test("an override's replace its parent's, and one with none keeps them", () => {
    class Parent {
      @Tag('a') @Tag('b') run() {}
    }
    class Replaces extends Parent {
      @Tag('c') run() {}
    }
    class Keeps extends Parent {
      @Marker run() {}
    }
    expect([Replaces, Keeps].map((cls) => values(getMethod(cls, 'run')))).toEqual([['c'], ['a', 'b']]);
  });

  test('they are merged, nearest first, and equal ones are kept', () => {
    const Named = defineAnnotation('Named', {
      meta: [Tag('default'), Tag('other')],
      attributes: { value: attr.string().aliasFor(Tag) },
    });
    expect(values(chainOf([Named('x'), Tag('a'), Tag('a')], Tag('far')))).toEqual(['a', 'a', 'x', 'x']);
  });

  test('an interface is a level of its own, before the superclass', () => {
    @Implements(chainOf(Tag('first')), chainOf(Tag('second')))
    class Subject extends chainOf(Tag('parent')) {}
    expect(values(Subject)).toEqual(['first']);
  });

  test('the list is frozen and cached, empty for a miss, and shows a change', () => {
    const cls = chainOf([], Tag('far'));
    expect(findNearestAnnotations(cls, Tag)).toBe(findNearestAnnotations(cls, Tag));
    expect([Tag, Marker].map((type) => Object.isFrozen(findNearestAnnotations(cls, type)))).toEqual([true, true]);
    expect(findNearestAnnotations(cls, Marker)).toEqual([]);
    annotate(cls, Tag('near'));
    expect(values(cls)).toEqual(['near']);
  });
});

describe('findLayeredAnnotation', () => {
  const Limit = defineAnnotation('Limit', {
    repeatable: true,
    attributes: { count: attr.number().default(10), seconds: attr.number().default(60), key: attr.string().optional() },
  });
  const layered = (...levels) => findLayeredAnnotation(chainOf(...levels), Limit);

  test('each attribute comes from the nearest level that sets it', () => {
    const levels = [Limit({ count: 1 }), [], Limit({ count: 2, seconds: 2 }), Limit({ seconds: 3, key: 'far' })];
    expect(layered(...levels)).toEqual({ count: 1, seconds: 2, key: 'far' });
  });

  test('setting the default counts, and undefined does not', () => {
    const far = Limit({ count: 1, seconds: 1, key: 'far' });
    expect(layered(Limit({ count: 10, key: undefined }), far)).toEqual({ count: 10, seconds: 1, key: 'far' });
  });

  test('a meta sets it, also to the default, and so does an alias at the use', () => {
    const Burst = defineAnnotation('Burst', {
      meta: [Limit({ seconds: 60 })],
      attributes: { value: attr.number().default(5).aliasFor(Limit, 'count') },
    });
    const Outer = defineAnnotation('Outer', { meta: [Burst(7)] });
    const far = Limit({ count: 1, seconds: 1 });
    expect(layered(Burst(), far)).toMatchObject({ count: 1, seconds: 60 });
    expect(layered(Burst(5), far)).toMatchObject({ count: 5, seconds: 60 });
    expect(layered(Outer(), far)).toMatchObject({ count: 7, seconds: 60 });
    // Where no level sets it, the nearest gives its own default.
    expect(layered(Burst(), Limit())).toMatchObject({ count: 5 });
  });

  test('of each level it takes only what findMergedAnnotation would', () => {
    const Composed = defineAnnotation('Composed', { meta: [Limit({ key: 'composed' })] });
    const near = [Composed(), Limit({ count: 1 }), Limit({ seconds: 1 })];
    expect(layered(near, Limit({ seconds: 2 }))).toEqual({ count: 1, seconds: 2, key: undefined });
  });

  test('an alias that is left at its default sets nothing', () => {
    const Limit = defineAnnotation('Limit', { attributes: { value: attr.number().default(10) } });
    const Strict = defineAnnotation('Strict', {
      meta: [Limit()],
      attributes: { value: attr.number().default(1).aliasFor(Limit) },
    });
    @Limit(5)
    class Parent {}
    @Strict
    class Child extends Parent {}
    expect(findLayeredAnnotation(Child, Limit)).toEqual({ value: 5 });
  });

  test('mirrors stay equal', () => {
    const mapping = (...levels) => findLayeredAnnotation(chainOf(...levels), Mapping);
    const far = Mapping({ value: '/far', method: 'POST' });
    expect(mapping(Mapping({ path: '/near' }), far)).toEqual({ value: ['/near'], path: ['/near'], method: ['POST'] });
    expect(mapping(Mapping({ path: [] }), far)).toEqual({ value: [], path: [], method: ['POST'] });
    expect(mapping(Get(), far)).toEqual({ value: ['/far'], path: ['/far'], method: ['GET'] });
  });

  test("a method's settings refine its class's", () => {
    @Limit({ seconds: 1 })
    class Search {
      @Limit({ count: 3 }) suggest() {}
    }
    expect(findLayeredAnnotation(memberOrClass(Search, 'suggest'), Limit)).toMatchObject({ count: 3, seconds: 1 });
  });

  test('the result is a frozen, cached annotation, and as a use it sets what its layers set', () => {
    const cls = chainOf(Limit({ count: 10 }), Limit({ key: 'k' }));
    const found = findLayeredAnnotation(cls, Limit);
    expect(findLayeredAnnotation(cls, Limit)).toBe(found);
    expect([Object.isFrozen(found), annotationType(found)]).toEqual([true, Limit]);
    expect(layered(found, Limit({ count: 1, seconds: 1 }))).toEqual({ count: 10, seconds: 1, key: 'k' });
  });

  test('with one level it is the merged annotation, and with none absent', () => {
    const cls = chainOf([], Limit({ count: 1 }));
    expect(findLayeredAnnotation(cls, Limit)).toBe(findMergedAnnotation(cls, Limit));
    expect(findLayeredAnnotation(cls, Marker)).toBeUndefined();
  });
});

test.each([findNearestAnnotations, findLayeredAnnotation])('%o refuses wrong arguments', (lookup) => {
  class Subject {
    run() {}
  }
  for (const element of [undefined, new Subject(), Subject.prototype.run])
    expectError(() => lookup(element, Tag), 'INVALID_ARGUMENT');
  for (const type of [undefined, Tag('use'), Subject])
    expectError(() => lookup(Subject, type), 'INVALID_ARGUMENT', 'annotation type');
});
