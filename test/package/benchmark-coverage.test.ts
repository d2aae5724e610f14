import * as lib from 'annolens';
import { expect, test } from 'vitest';
import { NOT_QUERIES, UNCACHEABLE, uncovered } from '../bench/exports.js';
import { isAvailable, queries } from '../bench/queries.js';
import { subjects, verify } from '../bench/query-set.js';

const timed = new Set(queries.map(({ name }) => name));

test('every export of the main entry has a row in the benchmark, or a reason to have none', () => {
  expect(uncovered(Object.keys(lib))).toEqual([]);
  expect(uncovered(['getMethod', 'annotate', 'somethingNew'])).toEqual(['somethingNew']);
});

test('a query that cannot be cached is still timed, and what is no query is not', () => {
  expect([...UNCACHEABLE.keys()].filter((name) => !timed.has(name))).toEqual([]);
  expect([...NOT_QUERIES.keys()].filter((name) => timed.has(name))).toEqual([]);
});

const all = subjects(4);

test.each(queries.filter(isAvailable))('the row of $name, from $from, gets its answer', (row) => {
  expect(() => verify(row, all)).not.toThrow();
});
