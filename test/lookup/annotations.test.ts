import {
  annotationEquals,
  annotationToString,
  annotationType,
  attr,
  defineAnnotation,
  findMergedAnnotation,
  findMergedAnnotationAttributes,
  getAllAnnotationAttributes,
  getAnnotationAttributes,
  getDefaultValue,
  getMergedAnnotationAttributes,
  getValue,
  isAnnotation,
  synthesizeAnnotation,
} from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Get, Mapping, Marker, Tag } from '../support/index.js';

const Filter = defineAnnotation('Filter', { attributes: { type: attr.class(), other: attr.class().optional() } });
const Scan = defineAnnotation('Scan', {
  attributes: {
    types: attr.class().array().default([]),
    filters: attr.annotation(Filter).array().default([]),
    make: attr.function().optional(),
  },
});
@Get('/a')
@Mapping('/b')
@Marker
@Scan({ types: [Map, Set], filters: Filter({ type: Date }), make: Array })
class Parent {}
class Child extends Parent {}
const mapping = findMergedAnnotation(Parent, Mapping);
const scan = findMergedAnnotation(Parent, Scan);

test('an annotation knows its type, and a copy is no annotation', () => {
  expect(annotationType(mapping)).toBe(Mapping);
  expect([mapping, { ...mapping }, Mapping, Mapping(), undefined, 1].filter(isAnnotation)).toEqual([mapping]);
  expect([isAnnotation(mapping, Mapping), isAnnotation(mapping, Get)]).toEqual([true, false]);
  for (const action of [
    annotationType,
    annotationToString,
    getValue,
    getDefaultValue,
    getAnnotationAttributes,
    annotationEquals,
  ])
    expectError(() => action({ ...mapping }), 'INVALID_ARGUMENT', 'an annotation');
});

test('annotations are equal by type and structure', () => {
  const Twin = defineAnnotation('Marker');
  const same = synthesizeAnnotation(Scan, { types: [Map, Set], filters: [Filter({ type: Date })], make: Array });
  expect(annotationEquals(scan, same)).toBe(true);
  expect(annotationEquals(scan, synthesizeAnnotation(Scan, { ...same, types: [Set, Map] }))).toBe(false);
  expect(annotationEquals(synthesizeAnnotation(Marker), synthesizeAnnotation(Twin))).toBe(false);
  expect(annotationEquals(scan, undefined)).toBe(false);
});

test('an annotation prints as it would be written', () => {
  expect(annotationToString(scan)).toBe(
    '@Scan({ types: [Map, Set], filters: [@Filter({ type: Date, other: undefined })], make: Array })',
  );
  expect(annotationToString(synthesizeAnnotation(Marker))).toBe('@Marker()');
  expect(annotationToString(synthesizeAnnotation(Tag, { value: `it's "x"\n` }))).toBe(
    String.raw`@Tag({ value: 'it\'s "x"\n' })`,
  );
});

test('values and defaults are read by name', () => {
  expect([getValue(mapping), getValue(mapping, 'method'), getValue(mapping, 'toString'), getValue(undefined)]).toEqual([
    ['/b'],
    [],
    undefined,
    undefined,
  ]);
  expect([
    getDefaultValue(Tag),
    getDefaultValue(mapping, 'path'),
    getDefaultValue(Filter, 'type'),
    getDefaultValue(Marker),
  ]).toEqual(['', [], undefined, undefined]);
});

test('an attribute map is new each time, and converts on request', () => {
  getAnnotationAttributes(mapping).clear();
  expect(Object.fromEntries(getAnnotationAttributes(mapping))).toEqual(mapping);
  expect(Object.fromEntries(getAnnotationAttributes(scan, { classValuesAsString: true }))).toEqual({
    ...scan,
    types: ['Map', 'Set'],
  });
  const [filter] = getAnnotationAttributes(scan, { classValuesAsString: true, nestedAnnotationsAsMap: true }).get(
    'filters',
  );
  expect([...filter]).toEqual([
    ['type', 'Date'],
    ['other', undefined],
  ]);
  for (const options of [true, { classValuesAsStrings: true }])
    expectError(() => getAnnotationAttributes(scan, options), 'INVALID_ARGUMENT');
});

test('an attribute map reads back', () => {
  for (const nestedAnnotationsAsMap of [false, true])
    expect(
      annotationEquals(synthesizeAnnotation(Scan, getAnnotationAttributes(scan, { nestedAnnotationsAsMap })), scan),
    ).toBe(true);
  expect(synthesizeAnnotation(Scan, { filters: { type: Date } }).filters[0].type).toBe(Date);
  expectError(() => synthesizeAnnotation(Filter), 'MISSING_ATTRIBUTE', "'type'");
  expectError(() => synthesizeAnnotation(Tag, new Map([['valeu', 'x']])), 'UNKNOWN_ATTRIBUTE');
  expectError(() => synthesizeAnnotation(Tag, 'x'), 'INVALID_ARGUMENT', '@Tag');
});

test('lookups give attribute maps too', () => {
  expect(findMergedAnnotationAttributes(Child, Scan, { classValuesAsString: true }).get('types')).toEqual([
    'Map',
    'Set',
  ]);
  expect(getMergedAnnotationAttributes(Parent, Mapping).get('path')).toEqual(['/b']);
  expect(getMergedAnnotationAttributes(Child, Mapping)).toBeUndefined();
  expect(Object.fromEntries(getAllAnnotationAttributes(Parent, Mapping))).toEqual({
    value: [['/b'], []],
    path: [['/b'], []],
    method: [[], ['GET']],
  });
  expect([getAllAnnotationAttributes(Child, Mapping), getAllAnnotationAttributes(Parent, Marker)]).toEqual([
    undefined,
    undefined,
  ]);
});
