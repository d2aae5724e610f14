import {
  attr,
  defineAnnotation,
  findAllMergedAnnotations,
  findLayeredAnnotation,
  findMergedAnnotation,
  findNearestAnnotations,
  hasAnnotation,
  isAnnotationMetaPresent,
  isEntryOf,
  mergedAnnotations,
} from 'annolens';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { expectError, Tag } from '../support/index.js';

let count = 0;
const newId = () => `test/${++count}`;

test('a later definition with the id returns the first type, and another id another', () => {
  const define = (id) => defineAnnotation('Roles', { id, attributes: { value: attr.string() } });
  const id = newId();
  expect(define(id)).toBe(define(id));
  expect(define(newId())).not.toBe(define(id));
  expect(define(undefined)).not.toBe(define(undefined));
});

test.each([[''], [1], [Symbol('id')], [null]])('the id %o is refused', (id) => {
  expectError(() => defineAnnotation('Roles', { id } as any), 'INVALID_DEFINITION', "'id' must be");
});

test('a definition that fails takes no id', () => {
  const id = newId();
  expectError(
    () => defineAnnotation('A', { id, attributes: { a: attr.string().aliasFor('b') } } as any),
    'INVALID_ALIAS',
  );
  expect(defineAnnotation('B', { id }).name).toBe('B');
});

test('what each run of a module makes anew is no part of the shape', () => {
  const id = newId();
  const define = (run) => {
    const cyclic: any = { big: 1n, key: Symbol(run), at: new Date(run), deep: [class {}] };
    cyclic.self = cyclic;
    const Inner = defineAnnotation('Inner', { attributes: { value: attr.number() } });
    return defineAnnotation('Rich', {
      id,
      meta: [Tag('same')],
      args: () => ({}),
      decorators: { legacy: () => [], standard: () => [] },
      attributes: {
        type: attr.class().default({ [`Minified${run}`]: class {} }[`Minified${run}`]),
        make: attr.function().default(() => run),
        size: attr.schema(z.number()).default(1),
        nested: attr.annotation(Inner).default(Inner(1)),
        rest: attr.custom().default(cyclic),
        order: attr.custom().default(run === 1 ? { a: 1, b: NaN } : { b: NaN, a: 1 }),
      },
    });
  };
  expect(define(1)).toBe(define(2));
});

const Pair = defineAnnotation('Pair', { attributes: { a: attr.string().default(''), b: attr.string().default('') } });
const Other = defineAnnotation('Other', { attributes: { a: attr.string().default('') } });
const alias = attr.string().default('x');
const attributes = { value: alias.aliasFor(Pair, 'a'), extra: attr.custom().default({ list: [1] }), n: attr.number() };
const base = { targets: ['class'], meta: [Pair({ b: 'b' }), Other()], attributes };
const changed = (more) => ({ attributes: { ...attributes, ...more } });

test.each([
  ['name', { name: 'Another' }],
  ['targets', { targets: ['class', 'method'] }],
  ['inherited', { inherited: true }],
  ['repeatable', { repeatable: true }],
  ['number of meta-annotations', { meta: [...base.meta, Tag()] }],
  ['meta-annotation', { meta: [Pair({ b: 'b' }), Tag()] }],
  ['value in a meta-annotation', { meta: [Pair({ b: 'c' }), Other()] }],
  ['number of attributes', changed({ more: attr.string().optional() })],
  ['kind', changed({ n: attr.string() })],
  ['list', changed({ n: attr.number().array() })],
  ['need', changed({ n: attr.number().optional() })],
  ['default', changed({ extra: attr.custom().default({ list: [1, 2] }) })],
  ['default of null', changed({ extra: attr.custom().default(null) })],
  ['sort of default', changed({ extra: attr.custom().default(Date) })],
  ['list of decorators', { decorators: { legacy: () => [] } }],
  ['aliased attribute', changed({ value: alias.aliasFor(Pair, 'b') })],
  ['aliased type', changed({ value: alias.aliasFor(Other, 'a') })],
  ['absence of an alias', changed({ value: alias })],
])('a definition with another %s throws, in either order', (_, change: any) => {
  const define = (id, { name = 'Roles', ...options }: any) => defineAnnotation(name, { ...base, ...options, id });
  for (const [one, other] of [
    [{}, change],
    [change, {}],
  ]) {
    const id = newId();
    const first = define(id, one);
    expectError(() => define(id, other), 'INVALID_DEFINITION', `'${id}'`);
    expect(define(id, one)).toBe(first);
  }
});

test("where a meta-annotation has no id, each run's own is found through the one type", () => {
  const [id, outerId] = [newId(), newId()];
  const load = () => {
    const Rule = defineAnnotation('Rule');
    const Roles = defineAnnotation('Roles', { meta: [Rule()], attributes: { value: attr.string().default('') } });
    const Staff = defineAnnotation('Staff', {
      id,
      meta: [Roles()],
      attributes: { value: attr.string().default('staff').aliasFor(Roles) },
    });
    return { Rule, Roles, Staff, Admin: defineAnnotation('Admin', { id: outerId, meta: [Staff('admin')] }) };
  };
  const first = load();
  @first.Staff('clerk')
  class Orders {}
  @first.Admin
  class Settings {}
  expect([hasAnnotation(Orders, first.Roles), hasAnnotation(first.Staff, first.Roles)]).toEqual([true, true]);

  const runs = [first, load(), load()];
  const Owner = defineAnnotation('Owner', { meta: [first.Staff('owner')] });
  @Owner
  class Billing {}
  for (const { Rule, Roles, Staff } of runs) {
    expect(Staff).toBe(first.Staff);
    expect(isAnnotationMetaPresent(Staff, Roles)).toBe(true);
    for (const [cls, value, path] of [
      [Orders, 'clerk', 'Staff,Roles'],
      [Settings, 'admin', 'Admin,Staff,Roles'],
      [Billing, 'owner', 'Owner,Staff,Roles'],
    ] as const) {
      expect([findMergedAnnotation(cls, Roles), findLayeredAnnotation(cls, Roles)]).toEqual([{ value }, { value }]);
      expect([findAllMergedAnnotations(cls, Roles), findNearestAnnotations(cls, Rule)]).toEqual([[{ value }], [{}]]);
      const entries = mergedAnnotations(cls).filter(isEntryOf(Roles));
      expect(entries.map(({ metaTypes }) => metaTypes.map(({ name }) => name).join())).toEqual([path]);
    }
  }
});

test('a meta-annotation with decorators needs an id of its own, or they would be applied twice', () => {
  const load = (id, metaId?) => {
    const Logged = defineAnnotation('Logged', { id: metaId, decorators: { legacy: () => [] } });
    return defineAnnotation('Audited', { id, meta: [Logged()] });
  };
  const id = newId();
  load(id);
  expectError(() => load(id), 'INVALID_DEFINITION', `'${id}'`, '@Logged');
  const ids = [newId(), newId()] as const;
  expect(load(...ids)).toBe(load(...ids));
});
