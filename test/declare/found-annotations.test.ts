import {
  annotate,
  attr,
  defineAnnotation,
  explainAnnotation,
  findLayeredAnnotation,
  findMergedAnnotation,
  getMethod,
  getParameter,
  mergedAnnotations,
  Params,
  synthesizeAnnotation,
} from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Get, Mapping, Tag, tagOf } from '../support/index.js';

@Get('/users')
@Tag('found')
class Origin {}
const [mapping, tag] = [findMergedAnnotation(Origin, Mapping), findMergedAnnotation(Origin, Tag)];

test('annotate takes a merged annotation, with its merged values', () => {
  class Subject {}
  annotate(Subject, mapping, synthesizeAnnotation(Tag, { value: 'made' }));
  expect(findMergedAnnotation(Subject, Mapping)).toEqual({ value: ['/users'], path: ['/users'], method: ['GET'] });
  expect(mergedAnnotations(Subject).map(({ type }) => type)).toEqual([Mapping, Tag]);
  expect(explainAnnotation(Subject, Mapping).attributes.map(({ origin }) => origin)).not.toContain('default');
});

test('a composed one brings its meta-annotations and aliases', () => {
  class Subject {}
  annotate(Subject, findMergedAnnotation(Origin, Get));
  expect(findMergedAnnotation(Subject, Mapping)).toEqual(mapping);
});

test('meta and Params take one', () => {
  const Users = defineAnnotation('Users', {
    meta: [mapping],
    attributes: { method: attr.enum(['POST']).optional().aliasFor(Mapping) },
  });
  class Subject {
    @Users({ method: 'POST' }) @Params(tag, [tag]) run(_a, _b) {}
  }
  const run = getMethod(Subject, 'run');
  expect(findMergedAnnotation(run, Mapping)).toEqual({ ...mapping, method: ['POST'] });
  expect([0, 1].map((i) => tagOf(getParameter(run, i)))).toEqual(['found', 'found']);
});

test('it sets what was set where it was found, a default too, and nothing else', () => {
  const Limit = defineAnnotation('Limit', { attributes: { a: attr.number().default(0), b: attr.number().default(0) } });
  @Limit({ a: 0 })
  class Found {}
  @Limit({ a: 1, b: 1 })
  class Parent {}
  class Child extends Parent {}
  annotate(Child, findMergedAnnotation(Found, Limit));
  expect(findLayeredAnnotation(Child, Limit)).toEqual({ a: 0, b: 1 });
});

test("its schema and args do not run again, and annotate applies the type's decorators", () => {
  const applied = [];
  const schema = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value: value + 1 }) } };
  const Counted = defineAnnotation('Counted', {
    attributes: { value: attr.schema(schema) },
    args: (value) => ({ value: value * 10 }),
    decorators: { legacy: () => [(cls) => void applied.push(cls.name)] },
  });
  class First {}
  class Second {}
  annotate(First, Counted(1));
  annotate(Second, findMergedAnnotation(First, Counted));
  expect([findMergedAnnotation(Second, Counted), applied]).toEqual([{ value: 11 }, ['First', 'Second']]);
});

test('a miss, a copy, an entry, a wrong target and a repeat are refused, and nothing is recorded', () => {
  class Subject {
    run(_a) {}
  }
  for (const wrong of [undefined, { ...mapping }, mergedAnnotations(Origin)[0], [mapping]]) {
    expectError(() => annotate(Subject, tag, wrong), 'INVALID_ARGUMENT', 'found annotations');
    expectError(() => defineAnnotation('Wrong', { meta: [wrong] }), 'INVALID_DEFINITION', 'found annotations');
  }
  const parameter = getParameter(getMethod(Subject, 'run'), 0);
  expectError(() => annotate(parameter, tag, mapping), 'WRONG_TARGET');
  expectError(() => annotate(Subject, tag, mapping, mapping), 'NOT_REPEATABLE');
  expect([Subject, parameter].flatMap((each) => mergedAnnotations(each))).toEqual([]);
});

test("a wrong use's stack starts at the caller's line", () => {
  class Subject {
    run(_a) {}
  }
  const firstFrame = (action) => {
    try {
      action();
    } catch (error) {
      return error.stack.split('\n').find((line) => line.includes('    at '));
    }
    return expect.unreachable();
  };
  const actions = [
    () => annotate(Subject, mapping, mapping),
    () => annotate(getParameter(getMethod(Subject, 'run'), 0), mapping),
    () => {
      class Wrong {
        @Params(mapping) run(_a) {}
      }
      return Wrong;
    },
  ];
  for (const action of actions) expect(firstFrame(action)).toContain('found-annotations.test.ts');
});
