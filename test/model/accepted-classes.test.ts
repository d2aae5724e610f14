import * as annolens from 'annolens';
import { fn } from 'jest-mock';
import { minify_sync } from 'terser';
import { describe, expect, test } from 'vitest';
import { expectError, Tag } from '../support/index.js';

const { attr, defineAnnotation, findMergedAnnotation, synthesizeAnnotation } = annolens;
const Needs = defineAnnotation('Needs', { attributes: { value: attr.class().array() } });

const minified = () => {
  const { code } = minify_sync(
    'var made = []; (function () { function Clock() { this.is = Clock; } made.push(Clock); })()',
  );
  // oxlint-disable-next-line no-implied-eval -- the minifier's output is the subject
  return new Function(`${code}; return made[0]`)();
};

describe.each([
  ["Jest's mock", () => fn()],
  ['a minified ES5 class', minified],
])('%s', (_, make) => {
  test('is refused until an attribute takes it, since it may be a handler', () => {
    expectError(() => findMergedAnnotation(make(), Tag), 'INVALID_ARGUMENT');
  });

  test.each([
    ['in a use', (cls) => Needs([cls])],
    ['as a default', (cls) => defineAnnotation('Other', { attributes: { value: attr.class().default(cls) } })],
    ['in a synthesized annotation', (cls) => synthesizeAnnotation(Needs, { value: [cls] })],
  ])('is a class to each kind of function, once it was given %s', (_, give) => {
    const given = () => {
      const cls = make();
      give(cls);
      return cls;
    };
    expect(annolens.isClass(given())).toBe(true);
    expect(findMergedAnnotation(given(), Tag)).toBeUndefined();
    expect(annolens.selectFields(given(), Tag)).toEqual([]);
    expect(annolens.findMethod(given(), 'send')).toBeUndefined();
    expect(annolens.getClassHierarchy(given())).toHaveLength(1);
    expect(annolens.getConstructor(given()).kind).toBe('constructor');
  });
});
