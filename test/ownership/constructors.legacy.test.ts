// A constructor is the class's own where types were emitted for it.
import { findConstructor, getParameters } from 'annolens';
import { getParameterTypes } from 'annolens/design-types';
import { expect, test } from 'vitest';
import { compile } from '../support/compile.js';
import { AsFunction, AsProxy, AsSubclass, tagOf } from '../support/index.js';

const define = (subclass, scope = {}) =>
  compile(
    `class Pool {}
     class Store { constructor(@Tag('db') db: Pool) {} }
     ${subclass}
     return { Store, Sub };`,
    { emitDecoratorMetadata: true },
    scope,
  );

test.each([
  ['a default', 'tries: number = 3', [Number]],
  ['a rest parameter', '...names: string[]', [String]],
  ['no parameter', '', []],
])('one with %s is its own, and has none of the annotations of its parent', (_, parameters, types) => {
  const { Sub } = define(`@Marker class Sub extends Store { constructor(${parameters}) { super(new Pool()); } }`);
  for (const cls of [Sub, class extends Sub {}]) {
    const constructor = findConstructor(cls);
    expect([constructor.declaringClass, getParameterTypes(constructor)]).toEqual([Sub, types]);
    expect(getParameters(constructor).filter(tagOf)).toEqual([]);
  }
});

test('a class that declares none inherits', () => {
  const { Store, Sub } = define('@Marker class Sub extends Store {}');
  expect(findConstructor(Sub).declaringClass).toBe(Store);
});

test.each([AsProxy, AsFunction, AsSubclass])('it stays its own when replaced by %o', (Replace) => {
  const { Sub } = define('@Replace class Sub extends Store { constructor(tries: number = 3) { super(new Pool()); } }', {
    Replace,
  });
  expect(getParameterTypes(findConstructor(Sub))).toEqual([Number]);
});

test("a replacement with a copy of the class's metadata does not hide its parameters", () => {
  function Copying(cls) {
    const replacement = class extends cls {};
    for (const key of Reflect.getOwnMetadataKeys(cls))
      Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, cls), replacement);
    return replacement;
  }
  const { Sub } = define("@Copying class Sub { constructor(@Tag('own') pool: Pool) {} }", { Copying });
  expect(getParameters(findConstructor(Sub)).map(tagOf)).toEqual(['own']);
});
