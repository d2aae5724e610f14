import {
  annotate,
  annotationEquals,
  attr,
  defineAnnotation,
  explainAnnotation,
  findMergedAnnotation,
  synthesizeAnnotation,
} from 'annolens';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { expectError, Get, Mapping, Marker, Tag } from '../support/index.js';

function marked(use) {
  class Subject {}
  annotate(Subject, use);
  return Subject;
}

const found = (use, type) => findMergedAnnotation(marked(use), type);

const Limit = defineAnnotation('Limit', {
  attributes: { count: attr.number().default(10), seconds: attr.number().default(60), key: attr.string().optional() },
});

describe.each([['meta', (annotation) => marked(defineAnnotation('Composed', { meta: [annotation] })())]])(
  'a found annotation given to %s',
  (_, carrierOf) => {
    const origins = (annotation) =>
      explainAnnotation(carrierOf(annotation), Limit).attributes.map(({ origin }) => origin);

    test('has its merged values', () => {
      const mapping = found(Get('/a'), Mapping);
      expect(annotationEquals(findMergedAnnotation(carrierOf(mapping), Mapping), mapping)).toBe(true);
    });

    test('brings its own meta-annotations and aliases', () => {
      expect(findMergedAnnotation(carrierOf(found(Get('/a'), Get)), Mapping).path).toEqual(['/a']);
    });

    test('runs no schema again', () => {
      const Double = defineAnnotation('Double', {
        attributes: { value: attr.schema(z.number().transform((n) => n * 2)) },
      });
      expect(findMergedAnnotation(carrierOf(found(Double(2), Double)), Double).value).toBe(4);
    });

    test('writes what was written where it was found, even as the default', () => {
      expect(origins(found(Limit({ count: 5 }), Limit))).toEqual(['written', 'default', 'unset']);
      expect(origins(found(Limit({ seconds: 60 }), Limit))).toEqual(['default', 'written', 'unset']);
      expect(origins(synthesizeAnnotation(Limit, { count: 10, key: 'ip' }))).toEqual(['written', 'default', 'written']);
    });

    test('writes what a composed type wrote, in meta or through an alias', () => {
      const PerMinute = defineAnnotation('PerMinute', {
        meta: [Limit({ seconds: 60 })],
        attributes: { value: attr.number().default(10).aliasFor(Limit, 'count') },
      });
      expect(origins(found(PerMinute(), Limit))).toEqual(['default', 'written', 'unset']);
      expect(origins(found(PerMinute(10), Limit))).toEqual(['written', 'written', 'unset']);
    });

    test('writes the same after a second move', () => {
      const moved = findMergedAnnotation(carrierOf(found(Limit({ seconds: 60 }), Limit)), Limit);
      expect(origins(moved)).toEqual(['default', 'written', 'unset']);
    });

    test.each([
      ['a copy', { ...found(Tag('a'), Tag) }, "{ value: 'a' }"],
      ['a miss', found(Marker(), Tag), 'undefined'],
      ['a type', Tag, 'write Tag()'],
    ])('cannot be %s', (_, value, part) => {
      expect(() => carrierOf(value)).toThrow(part);
    });
  },
);

test('a found annotation counts as a repeat in meta', () => {
  expectError(() => defineAnnotation('Twice', { meta: [Marker(), found(Marker(), Marker)] }), 'NOT_REPEATABLE');
});

test('how an annotation was written does not show in its equality', () => {
  expect(annotationEquals(found(Limit({ count: 10 }), Limit), found(Limit(), Limit))).toBe(true);
});

describe('lists of written attributes', () => {
  const written = (use) => use[Symbol.for('annolens.use')].written;

  test('are shared by the uses that write the same ones', () => {
    const first = written(Limit({ count: 1, key: 'a' }));
    expect(written(Limit({ count: 1, seconds: 1 }))).toEqual(['count', 'seconds']);
    expect(written(Limit({ count: 2, seconds: undefined, key: 'b' }))).toBe(first);
  });

  test('are right however many there are', () => {
    const names = Array.from({ length: 100 }, (_, i) => `a${i}`);
    const Wide = defineAnnotation('Wide', {
      attributes: Object.fromEntries(names.map((name) => [name, attr.number().optional()])),
    });
    expect(names.flatMap((name) => written(Wide({ [name]: 1 })))).toEqual(names);
  });
});
