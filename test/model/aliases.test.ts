import {
  attr,
  defineAnnotation,
  findAllMergedAnnotations,
  findAnnotation,
  findMergedAnnotation,
  mergedAnnotations,
  synthesizeAnnotation,
} from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Get, Mapping, Marker, Tag } from '../support/index.js';

const text = attr.string().default('');
const define = (attributes, ...meta) => defineAnnotation('Composed', { attributes, meta });
function marked(use) {
  @use
  class Subject {}
  return Subject;
}

test('mirrors read the one value that differs from the default', () => {
  for (const given of [{ value: '/a' }, { path: '/a' }, { value: ['/a'], path: '/a' }, { value: [], path: '/a' }])
    expect(synthesizeAnnotation(Mapping, given)).toEqual({ value: ['/a'], path: ['/a'], method: [] });
  expectError(
    () => Mapping({ value: '/a', path: '/b' }),
    'MIRROR_CONFLICT',
    '@Mapping',
    "'value'",
    "'path'",
    '/a',
    '/b',
  );
});

test('mirrors compare plain objects by structure, cycles included, and other objects by identity', () => {
  const Both = define({ a: attr.custom().optional().aliasFor('b'), b: attr.custom().optional() });
  const cyclic = (n) => {
    const value = { n };
    return Object.assign(value, { self: [value] });
  };
  expect(synthesizeAnnotation(Both, { a: cyclic(1), b: cyclic(1) }).b.n).toBe(1);
  expectError(() => Both({ a: cyclic(1), b: cyclic(2) }), 'MIRROR_CONFLICT');
  expectError(() => Both({ a: new Date(0), b: new Date(0) }), 'MIRROR_CONFLICT');
  expectError(() => Both({ a: { x: undefined }, b: { y: undefined } }), 'MIRROR_CONFLICT');
});

test('the outermost attribute wins, even with its default, and findAnnotation does not merge', () => {
  const Composed = define({ name: attr.string().default('outer').aliasFor(Tag, 'value') }, Tag('inner'));
  expect(findMergedAnnotation(marked(Composed()), Tag).value).toBe('outer');
  expect(findAnnotation(marked(Composed({ name: 'x' })), Tag).value).toBe('inner');
});

test('an optional alias that is left out overrides nothing', () => {
  const Composed = define({ value: attr.string().optional().aliasFor(Tag) }, Tag('inner'));
  expect(findMergedAnnotation(marked(Composed()), Tag).value).toBe('inner');
  expect(findMergedAnnotation(marked(Composed('')), Tag).value).toBe('');
});

test('equal names join nothing', () => {
  expect(findMergedAnnotation(marked(define({ value: text }, Tag('inner'))('outer')), Tag).value).toBe('inner');
});

test('an alias reaches every use of its type, at any depth, and a single value widens to a list', () => {
  const Composed = define({ at: text.aliasFor(Mapping, 'value') }, Get('/x'), Mapping({ method: 'POST' }));
  const Subject = marked(Composed({ at: '/a' }));
  const all = findAllMergedAnnotations(Subject, Mapping);
  expect(all).toEqual(['POST', 'GET'].map((verb) => ({ value: ['/a'], path: ['/a'], method: [verb] })));
  expect(Object.isFrozen(all[0].path)).toBe(true);
  expect(findMergedAnnotation(Subject, Get).value).toEqual(['/a']);
});

test('a custom value that is an array widens to a list of that one array', () => {
  const Lists = define({ value: attr.custom().array().default([]) });
  const Composed = define({ value: attr.custom().aliasFor(Lists) }, Lists());
  expect(findMergedAnnotation(marked(Composed([1, 2])), Lists).value).toEqual([[1, 2]]);
});

test('aliases for one attribute are mirrors of each other', () => {
  const Composed = define({ a: text.aliasFor(Mapping, 'value'), b: text.aliasFor(Mapping, 'path') }, Mapping());
  expect(synthesizeAnnotation(Composed, { b: 'x' })).toEqual({ a: 'x', b: 'x' });
});

test.each([
  ['a missing sibling', { a: text.aliasFor('b') }, "'b'"],
  ['itself', { a: text.aliasFor('a') }, 'itself'],
  ['a type outside the tree', { a: text.aliasFor(Tag, 'value') }, '@Tag'],
  ['an undefined type', { a: text.aliasFor(undefined, 'value') }, 'undefined'],
  ['a missing attribute', { a: text.aliasFor(Mapping) }, '@Mapping lacks'],
  ['another kind', { a: attr.number().aliasFor(Mapping, 'path') }, 'kind string'],
  ['a narrower enum', { a: attr.enum(['PUT']).aliasFor(Mapping, 'method') }, 'GET'],
  [
    'another nested type',
    { a: attr.annotation(Tag).optional().aliasFor('b'), b: attr.annotation(Marker).optional() },
    'another annotation type',
  ],
  ['a sibling that points elsewhere', { a: text.aliasFor('b'), b: text.aliasFor(Mapping, 'path') }, 'something else'],
  ['a single value, from a list', { a: text.array().aliasFor('b'), b: text }, 'single value'],
  [
    'a mirror that is a list',
    { a: attr.string().optional().aliasFor('b'), b: attr.string().array().optional() },
    'single value',
  ],
  ['a mirror with another default', { a: text.aliasFor('b'), b: attr.string().default('x') }, 'same default'],
  ['a mirror with no default', { a: attr.string().aliasFor('b'), b: attr.string() }, 'same default'],
])('an alias for %s is refused at definition', (_, attributes, part) => {
  expectError(() => define(attributes, Mapping()), 'INVALID_ALIAS', '@Composed', "'a'", part);
});

test.each([
  ['a missing sibling', text.aliasFor('ghost'), "'ghost', which @Composed lacks"],
  ["a meta-annotation's missing attribute", text.aliasFor(Mapping, 'ghost'), "'ghost', which @Mapping lacks"],
  ['a missing attribute of its own name', text.aliasFor(Mapping), "'right', which @Mapping lacks"],
  ['a type outside the tree', text.aliasFor(Tag, 'value'), '@Tag, which is not among'],
  ['an undefined type', text.aliasFor(undefined, 'value'), 'undefined, which is not among'],
  ['itself', text.aliasFor('right'), 'itself'],
])('a mirror that points to %s is the one blamed, whichever comes first', (_, right, part) => {
  const left = text.aliasFor('right');
  for (const attributes of [
    { left, right },
    { right, left },
  ])
    expectError(() => define(attributes, Mapping()), 'INVALID_ALIAS', `attribute 'right' is an alias for ${part}`);
});

test('a tree that doubles at each of 40 levels is refused as soon as it passes the limit', () => {
  let type = defineAnnotation('T0', { repeatable: true });
  const grow = () => {
    for (let level = 1; level <= 40; level++)
      type = defineAnnotation(`T${level}`, { repeatable: true, meta: [type(), type()] });
  };
  expectError(grow, 'META_TREE_TOO_LARGE', '@T13', '10000');
});

test('a tree may have 10,000 uses, and no more', () => {
  const uses = (length) => Array.from({ length }, (_, i) => Tag(String(i)));
  const Wide = define({ value: text.aliasFor(Tag) }, ...uses(10_000));
  expect(mergedAnnotations(Wide)).toHaveLength(10_000);
  expect(findAllMergedAnnotations(marked(Wide('x')), Tag)).toEqual([{ value: 'x' }]);
  expectError(() => define({}, ...uses(10_001)), 'META_TREE_TOO_LARGE');
});

test('an alias passes through 1,000 levels of composition', () => {
  let type = Tag;
  for (let i = 0; i < 1000; i++) type = define({ value: text.aliasFor(type) }, type());
  expect(findMergedAnnotation(marked(type('deep')), Tag).value).toBe('deep');
});
