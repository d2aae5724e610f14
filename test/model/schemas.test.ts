import {
  attr,
  clearCache,
  defineAnnotation,
  findMergedAnnotation,
  getAnnotationAttributes,
  synthesizeAnnotation,
} from 'annolens';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { expectError } from '../support/index.js';

const define = (value, options?) => defineAnnotation('Limit', { attributes: { value }, ...options });

describe.each([
  {
    library: 'Zod',
    transform: (fn) => z.string().transform(fn),
    object: z.object({ port: z.number() }),
    async: z.string().refine(async () => true),
  },
  {
    library: 'Valibot',
    transform: (fn) => v.pipe(v.string(), v.transform(fn)),
    object: v.object({ port: v.number() }),
    async: v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  },
])('with $library', ({ transform, object, async }) => {
  test('a value is validated and transformed once, at the use', () => {
    const seen = [];
    const schema = transform((text) => (seen.push(text), Number(text)));
    const Limit = define(attr.schema(schema).default('1'));
    const Composed = define(attr.schema(schema).aliasFor(Limit), { meta: [Limit()] });
    @Composed('42')
    class Subject {}
    expect(seen).toEqual(['1', '42']);
    expect(findMergedAnnotation(Subject, Limit)).toEqual({ value: 42 });
    clearCache();
    expect(synthesizeAnnotation(Limit, findMergedAnnotation(Subject, Limit))).toEqual({ value: 42 });
    const found = findMergedAnnotation(Subject, Limit);
    expect(synthesizeAnnotation(Limit, getAnnotationAttributes(found))).toEqual({ value: 42 });
    @Limit(found)
    class Copy {}
    expect(findMergedAnnotation(Copy, Limit)).toEqual({ value: 42 });
    expect(seen).toEqual(['1', '42']);
    expect(synthesizeAnnotation(Limit, getAnnotationAttributes(found).set('value', '7'))).toEqual({ value: 7 });
  });

  test('each item of a list is transformed', () => {
    expect(synthesizeAnnotation(define(attr.schema(transform(Number)).array()), { value: ['1', '2'] }).value).toEqual([
      1, 2,
    ]);
  });

  test("a failure names the annotation, the attribute and the issue's path", () => {
    expectError(
      () => define(attr.schema(object))({ value: { port: '80' } }),
      'INVALID_VALUE',
      '@Limit',
      "'value'",
      'port: ',
    );
  });

  test('an asynchronous schema is refused', () => {
    expectError(() => define(attr.schema(async))('a'), 'ASYNC_SCHEMA', '@Limit', 'synchronous');
  });
});

test('an asynchronous schema that rejects leaves no unhandled rejection', async () => {
  const schema = { '~standard': { validate: () => Promise.reject(new Error('late')) } };
  expectError(() => define(attr.schema(schema))('a'), 'ASYNC_SCHEMA');
  // vitest fails the run on an unhandled rejection, which shows by the next turn.
  await new Promise((resolve) => setTimeout(resolve));
});
