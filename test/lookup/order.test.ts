import { attr, defineAnnotation, getMethod, getOrder, Order, selectMethods, sortByOrder } from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Marker } from '../support/index.js';

const Priority = defineAnnotation('Priority', {
  meta: [Order()],
  attributes: { value: attr.number().aliasFor(Order) },
});
@Order(0)
class Zero {
  @Marker last() {}
  @Marker @Order(1) first() {}
}
@Priority(-5)
class Early {}
class Heir extends Early {}
@Order
class Last {}
class None {}

test('the order is found through compositions and parents', () => {
  expect([Zero, new Heir(), Last, None, getMethod(Zero, 'first')].map((each) => getOrder(each))).toEqual([
    0,
    -5,
    2147483647,
    undefined,
    1,
  ]);
  expect([getOrder(None, 7), getOrder(Zero, 7)]).toEqual([7, 0]);
});

test('the nearest order wins over the first', () => {
  const Deep = defineAnnotation('Deep', { meta: [Priority(1)] });
  @Deep
  @Priority(2)
  class Subject {}
  expect(getOrder(Subject)).toBe(2);
});

test('sorting is stable, puts the unordered last, and leaves its input alone', () => {
  const input = Object.freeze([None, Last, Heir, Zero, Early]);
  expect(sortByOrder(input)).toEqual([Heir, Early, Zero, None, Last]);
  expect(sortByOrder(new Set([new None(), new Zero()])).map((each) => each.constructor)).toEqual([Zero, None]);
  expect(sortByOrder(selectMethods(Zero, Marker), ([method]) => method).map(([method]) => method.name)).toEqual([
    'first',
    'last',
  ]);
  for (const items of [undefined, [1], 'ab']) expectError(() => sortByOrder(items), 'INVALID_ARGUMENT');
});
