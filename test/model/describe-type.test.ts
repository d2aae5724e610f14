import {
  annotationType,
  attr,
  defineAnnotation,
  describeAnnotationType,
  isAnnotationType,
  Order,
  synthesizeAnnotation,
} from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Get, Mapping, Marker, Tag } from '../support/index.js';

const aliases = (type) => describeAnnotationType(type).attributes.map(({ aliasFor }) => aliasFor);

test('isAnnotationType holds for types alone', () => {
  const heir = Object.setPrototypeOf(() => {}, Tag);
  const others = [Tag(), synthesizeAnnotation(Tag), heir, class {}, {}, 'Tag', null, undefined];
  expect([...others, Tag, Order].filter(isAnnotationType)).toEqual([Tag, Order]);
});

test('a description has every option and attribute', () => {
  const Job = defineAnnotation('Job', {
    targets: ['method'],
    inherited: true,
    meta: [Tag('job')],
    attributes: {
      name: attr.string().aliasFor(Tag, 'value'),
      days: attr.enum(['mon', 'tue']).array().default('mon'),
      handler: attr.class().optional(),
    },
  });
  const description = describeAnnotationType(Job);
  expect(description).toStrictEqual({
    name: 'Job',
    targets: ['method'],
    inherited: true,
    repeatable: false,
    meta: [{ value: 'job' }],
    attributes: [
      {
        name: 'name',
        kind: 'string',
        list: false,
        required: true,
        default: undefined,
        aliasFor: { type: Tag, attribute: 'value' },
      },
      { name: 'days', kind: 'enum', list: true, required: false, default: ['mon'], aliasFor: undefined },
      { name: 'handler', kind: 'class', list: false, required: false, default: undefined, aliasFor: undefined },
    ],
  });
  expect(description.meta.map(annotationType)).toEqual([Tag]);
  expect(describeAnnotationType(Marker).targets).toEqual(['class', 'method', 'field', 'parameter']);
});

test('a description is frozen throughout', () => {
  const description = describeAnnotationType(Get);
  const { targets, meta, attributes } = description;
  const parts = [description, targets, meta, meta[0], attributes, attributes[0], attributes[0].aliasFor];
  expect(parts.filter((part) => !Object.isFrozen(part))).toEqual([]);
});

test('an alias is given as it was written', () => {
  const OneWay = defineAnnotation('OneWay', {
    meta: [Get()],
    attributes: {
      a: attr.string().default('').aliasFor('b'),
      b: attr.string().default(''),
      path: attr.string().optional().aliasFor(Mapping),
    },
  });
  expect(aliases(OneWay)).toEqual([{ type: OneWay, attribute: 'b' }, undefined, { type: Mapping, attribute: 'path' }]);
});

test('a definition in the format of release 0.1 gives the nearest attribute of each alias group', () => {
  const Old = defineAnnotation('Old', {
    meta: [Get()],
    attributes: {
      a: attr.string().default('').aliasFor('b'),
      b: attr.string().default('').aliasFor('a'),
      at: attr.string().optional().aliasFor(Get, 'value'),
      other: attr.string().optional(),
    },
  });
  const written = aliases(Old);
  for (const attribute of Old[Symbol.for('annolens.type')].attributes) delete attribute.aliasFor;
  expect(aliases(Old)).toEqual(written);
});

test('only a type can be described', () => {
  expectError(() => describeAnnotationType(Tag()), 'INVALID_ARGUMENT', 'Tag, uncalled');
});
