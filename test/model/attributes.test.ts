import { annotate, attr, defineAnnotation, findMergedAnnotation, isAnnotation, requireField } from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Get, Mapping, Marker, Tag } from '../support/index.js';

const one = (description) => defineAnnotation('One', { attributes: { value: description } });
function read(type, use) {
  @use
  class Subject {}
  return findMergedAnnotation(Subject, type);
}
class Foo {}
enum Level {
  Low,
  High,
  Minus = -1,
}
enum Mixed {
  A = 'B',
  B = 'A',
  C = 3,
}

test.each([
  ['string', attr.string(), '', 1],
  ['number', attr.number(), 0, '1'],
  ['boolean', attr.boolean(), false, 0],
  ['enum of a list', attr.enum(['a', 'b']), 'b', 'c'],
  ['numeric enum', attr.enum(Level), Level.Low, 'Low'],
  ['negative enum', attr.enum(Level), Level.Minus, 'Minus'],
  ['mixed enum', attr.enum(Mixed), Mixed.A, 'C'],
  ['class', attr.class(), Foo, () => {}],
  ['class, not a generator', attr.class(), Map, function* () {}],
  ['function', attr.function(), parseInt, 'parseInt'],
  ['string, not null', attr.string(), 'a', null],
])('an attribute of kind %s keeps a right value and refuses a wrong one', (_, description, right, wrong) => {
  const One = one(description);
  expect(read(One, One({ value: right })).value).toBe(right);
  expectError(() => One({ value: wrong }), 'INVALID_VALUE', '@One', "'value'");
  expectError(() => one(description.array())([right, wrong]), 'INVALID_VALUE');
  expectError(() => one(description.default(wrong)), 'INVALID_VALUE');
});

test('false, 0 and the empty string come back as written, and a subclass keeps its own', () => {
  const Column = defineAnnotation('Column', {
    attributes: {
      nullable: attr.boolean().default(true),
      size: attr.number().default(9),
      name: attr.string().default('x'),
    },
  });
  class Parent {
    @Column({ nullable: true }) id;
  }
  class Child extends Parent {
    @Column({ nullable: false, size: 0, name: '' }) id;
  }
  expect(findMergedAnnotation(requireField(Child, 'id'), Column)).toEqual({ nullable: false, size: 0, name: '' });
  expect(findMergedAnnotation(requireField(Parent, 'id'), Column)).toEqual({ nullable: true, size: 9, name: 'x' });
});

test('an annotation is a frozen plain object whose enumerable keys are its attributes', () => {
  const annotation = read(Mapping, Get('/a'));
  expect(annotation).toStrictEqual({ value: ['/a'], path: ['/a'], method: ['GET'] });
  expect(Object.getPrototypeOf(annotation)).toBe(Object.prototype);
  expect([annotation, annotation.path, annotation.method, Mapping].every(Object.isFrozen)).toBe(true);
});

test("lists are copied, and a user's objects are neither copied nor frozen", () => {
  const One = one(attr.custom().array());
  const item = { a: 1 };
  const list = [item];
  const use = One(list);
  list.push({ a: 2 });
  const { value } = read(One, use);
  expect(value).toHaveLength(1);
  expect(value[0]).toBe(item);
  expect([list, item].some(Object.isFrozen)).toBe(false);
  const Single = one(attr.custom());
  expect(read(Single, Single(list)).value).toBe(list);
  expect(read(Single, Single(null)).value).toBeNull();
});

test('a list with a hole is refused', () => {
  // oxlint-disable-next-line no-sparse-arrays -- the hole is the subject
  expectError(() => Mapping(['a', , 'b']), 'INVALID_VALUE', 'undefined');
});

test('a plain object is always the attribute map', () => {
  const One = one(attr.custom());
  const date = new Date();
  expect(read(One, One({ value: { a: 1 } })).value).toEqual({ a: 1 });
  expect(read(One, One(date)).value).toBe(date);
  expect(read(One, One(Object.assign(Object.create(null), { value: 1 }))).value).toBe(1);
  expectError(() => One({ a: 1 }), 'UNKNOWN_ATTRIBUTE', "'a'", '{ value: ... }');
});

test('undefined means not given', () => {
  const Some = defineAnnotation('Some', { attributes: { a: attr.string().default('x'), b: attr.number().optional() } });
  expect(read(Some, Some({ a: undefined, b: undefined }))).toStrictEqual({ a: 'x', b: undefined });
  expect(read(Marker, Marker(undefined))).toEqual({});
  expectError(() => one(attr.string())({ value: undefined }), 'MISSING_ATTRIBUTE', "'value'");
});

test('an undefined class suggests a circular import', () => {
  const One = one(attr.class().optional());
  for (const action of [
    () => One(undefined),
    () => One({ value: undefined }),
    () => one(attr.class().array())([Foo, undefined]),
    () => one(attr.class().default(undefined)),
  ])
    expectError(action, 'UNDEFINED_CLASS', 'circular import', 'attr.function<() => Class>()');
  expect(read(One, One(read(One, One())))).toStrictEqual({ value: undefined });
});

test('any attribute name works but __proto__', () => {
  const keys = ['name', 'type', 'constructor', 'toString', 'length', 'hasOwnProperty', 'kind', '0'];
  const Odd = defineAnnotation('Odd', {
    attributes: Object.fromEntries(keys.map((k) => [k, attr.string().default('d')])),
  });
  expect(Object.values(read(Odd, Odd()))).toEqual(keys.map(() => 'd'));
  const given = Object.fromEntries(keys.map((k) => [k, k]));
  expect(Object.entries(read(Odd, Odd(given)))).toEqual(Object.entries(given));
  expect(Odd.name).toBe('Odd');
  expectError(
    () => defineAnnotation('Bad', { attributes: { ['__proto__']: attr.string() } }),
    'INVALID_DEFINITION',
    '__proto__',
  );
  expectError(
    () => defineAnnotation('Bad', { attributes: { __proto__: attr.string() } }),
    'INVALID_DEFINITION',
    '__proto__',
  );
  expectError(() => Odd(JSON.parse('{"__proto__":"x"}')), 'UNKNOWN_ATTRIBUTE');
});

test('a nested use becomes an annotation', () => {
  const Routes = one(attr.annotation(Mapping).array());
  const { value } = read(Routes, Routes([Mapping('/a'), Mapping({ path: '/b' })]));
  expect(value.map((each) => each.value)).toEqual([['/a'], ['/b']]);
  expect(value.every(isAnnotation)).toBe(true);
  expectError(() => Routes(Tag('x')), 'INVALID_VALUE', '@Mapping', '@Tag');
  expectError(() => Routes(Mapping), 'INVALID_VALUE', 'parentheses');
});

test('unknown and missing attributes and extra arguments are refused at the use', () => {
  expectError(() => Mapping({ pth: '/a' }), 'UNKNOWN_ATTRIBUTE', '@Mapping', "'pth'", "'path'");
  expectError(() => Marker('x'), 'UNKNOWN_ATTRIBUTE', '@Marker', "'value'");
  expectError(() => one(attr.string())(), 'MISSING_ATTRIBUTE', '@One', "'value'");
  expectError(() => Mapping('a', 'b'), 'EXTRA_ARGUMENTS', "@Mapping(['a', 'b'])");
  const Classes = one(attr.class().array());
  for (const args of [
    [Foo, Map],
    [Foo, Map, Set],
    [Foo, 'a'],
    [{ value: Foo }, 'a'],
    [Foo, 0, [Foo]],
  ])
    expectError(() => Classes(...args), 'EXTRA_ARGUMENTS');
});

test('a description can be shared and extended', () => {
  const text = attr.string();
  const Both = defineAnnotation('Both', {
    attributes: { a: text.default('a'), b: text.default('b').array(), c: text },
  });
  class Subject {}
  annotate(Subject, Both({ c: 'c' }));
  expect(findMergedAnnotation(Subject, Both)).toEqual({ a: 'a', b: ['b'], c: 'c' });
});

test('bad definitions are refused', () => {
  for (const [options, part] of [
    [{ target: ['class'] }, "'target'"],
    [{ targets: ['property'] }, 'property'],
    [{ targets: 'class' }, 'targets'],
    [{ inherited: 1 }, 'inherited'],
    [{ attributes: { a: 'string' } }, "'a'"],
    [{ attributes: { a: attr.string } }, 'attr.string()'],
    [{ attributes: { a: attr.string().default(undefined) } }, '.optional()'],
    [{ attributes: { [Symbol()]: attr.string() } }, 'strings'],
    [{ meta: [Marker] }, 'Marker()'],
    [{ meta: [undefined] }, 'undefined'],
    [{ meta: Marker() }, 'meta'],
    [{ decorators: {} }, 'decorators'],
    [{ decorators: { legacy: [] } }, 'decorators'],
  ])
    expectError(() => defineAnnotation('Bad', options), 'INVALID_DEFINITION', '@Bad', part);
  for (const action of [
    () => attr.enum([]),
    () => attr.enum([{}]),
    () => attr.annotation(Marker()),
    () => attr.schema({}),
    () => attr.string().array().array(),
    () => attr.string().aliasFor('a').aliasFor('b'),
  ])
    expectError(action, 'INVALID_DEFINITION', 'attr.');
  expectError(() => defineAnnotation('Bad', { meta: [Marker(), Marker()] }), 'NOT_REPEATABLE', '@Marker', '@Bad');
  for (const args of [[], [''], [{}], ['A', null]]) expectError(() => defineAnnotation(...args), 'INVALID_ARGUMENT');
});
