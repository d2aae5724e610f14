import {
  attr,
  defineAnnotation,
  explainAnnotation,
  findMergedAnnotation,
  getConstructor,
  getMethod,
  getParameter,
  Params,
} from 'annolens';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { Get, Mapping, Marker, Tag } from '../support/index.js';

@Marker
@Params(Tag('id'))
class Base {
  @Mapping('/old') list() {}
}
class Users extends Base {
  @Get('/users') list() {}
}
class Cached extends Users {
  list() {}
}
const list = getMethod(Cached, 'list');
const origins = ({ attributes }) =>
  attributes.map(({ name, origin, from, overridden }) => [
    name,
    origin,
    `${from.type.name}.${from.attribute}`,
    overridden,
  ]);

test('a hit says which use won, where each value came from, and what it hid', () => {
  const explanation = explainAnnotation(list, Mapping);
  expect(explanation.winner.annotation).toEqual(findMergedAnnotation(list, Mapping));
  expect(String(explanation).split('\n')).toEqual([
    '@Mapping on method Cached.list',
    '├─ found @Get > @Mapping on method Users.list',
    "├─ value = ['/users']  (written as @Get.value, overrides [])",
    "├─ path = ['/users']  (written as @Get.value, overrides [])",
    "├─ method = ['GET']  (written)",
    "└─ hides @Mapping on method Base.list: @Mapping({ value: ['/old'], path: ['/old'], method: [] })",
  ]);
  expect(inspect(explanation)).toBe(String(explanation));
});

test('written values, defaults, mirrors and unset attributes are told apart', () => {
  const Composed = defineAnnotation('Composed', {
    meta: [Tag('inner'), Get('/kept')],
    attributes: {
      name: attr.string().default('outer').aliasFor(Tag, 'value'),
      at: attr.string().optional().aliasFor(Get, 'value'),
    },
  });
  @Composed
  class Subject {
    @Mapping({ value: [], path: '/a' }) run() {}
  }
  expect(origins(explainAnnotation(getMethod(Subject, 'run'), Mapping))).toEqual([
    ['value', 'mirror', 'Mapping.path', false],
    ['path', 'written', 'Mapping.path', false],
    ['method', 'default', 'Mapping.method', false],
  ]);
  expect(origins(explainAnnotation(Subject, Tag))).toEqual([['value', 'default', 'Composed.name', true]]);
  expect(origins(explainAnnotation(Subject, Mapping))[1]).toEqual(['path', 'written', 'Get.value', true]);
  expect(origins(explainAnnotation(Subject, Composed))[1]).toEqual(['at', 'unset', 'Composed.at', false]);
});

test('a miss says where it looked, and names another type of the same name', () => {
  expect(String(explainAnnotation(list, defineAnnotation('Get'))).split('\n')).toEqual([
    '@Get on method Cached.list: not found',
    '├─ looked at method Cached.list',
    '├─ looked at method Users.list',
    '├─ looked at method Base.list',
    '└─ near miss: @Get on method Users.list (another type with the same name; is it defined or installed twice?)',
  ]);
});

test('a miss names the neighbour that has it', () => {
  const misses = (element, type) =>
    explainAnnotation(element, type).nearMisses.map(({ reason, entry }) => [reason, entry.source]);
  expect(misses(list, Marker)).toEqual([['other-element', Base]]);
  expect(misses(Cached, Get)).toEqual([['other-element', getMethod(Users, 'list')]]);
  expect(misses(getParameter(getConstructor(Users), 0), Tag)).toEqual([
    ['not-inherited', getParameter(getConstructor(Base), 0)],
  ]);
  expect(explainAnnotation(Get, Marker)).toMatchObject({ winner: undefined, searched: [Get], nearMisses: [] });
});
