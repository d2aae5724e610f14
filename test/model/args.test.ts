import {
  annotate,
  attr,
  defineAnnotation,
  explainAnnotation,
  findMergedAnnotation,
  getMethod,
  getParameter,
  Params,
  synthesizeAnnotation,
} from 'annolens';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { compile } from '../support/compile.js';
import { expectError, isLegacy } from '../support/index.js';

const OnEvent = defineAnnotation('OnEvent', {
  attributes: { event: attr.string(), async: attr.boolean().default(false) },
  args: (event, options?) => ({ event, ...options }),
});
const Roles = defineAnnotation('Roles', {
  attributes: { value: attr.string().array() },
  args: (...value) => ({ value }),
});
const Scoped = defineAnnotation('Scoped', {
  attributes: { scope: attr.string().default('singleton') },
  args: (options = {}) => ({ ...options }),
});
/** Takes anything, so only the shape of a call can give a bare use away. */
const Any = defineAnnotation('Any', {
  attributes: { value: attr.custom().array() },
  args: (...value) => ({ value }),
});

function found(use, type) {
  class Subject {}
  annotate(Subject, use);
  return findMergedAnnotation(Subject, type);
}

test('the arguments become attributes, on every target', () => {
  @Roles()
  class Orders {
    @OnEvent('paid', { async: true }) @Roles('a', 'b') @Params(OnEvent('sent')) run(_a) {}
  }
  const run = getMethod(Orders, 'run');
  expect(findMergedAnnotation(Orders, Roles)).toEqual({ value: [] });
  expect(findMergedAnnotation(run, Roles)).toEqual({ value: ['a', 'b'] });
  expect(findMergedAnnotation(run, OnEvent)).toEqual({ event: 'paid', async: true });
  expect(explainAnnotation(getParameter(run, 0), OnEvent).attributes.map(({ origin }) => origin)).toEqual([
    'written',
    'default',
  ]);
});

test('a plain object is an argument like any other', () => {
  expect(found(Any({ value: 1 }), Any)).toEqual({ value: [{ value: 1 }] });
});

test('it runs once for a use, and not for synthesizeAnnotation or a composed type', () => {
  let runs = 0;
  const Port = defineAnnotation('Port', {
    attributes: { value: attr.schema(z.string().transform(Number)) },
    args: (text) => (runs++, { value: text }),
  });
  const Http = defineAnnotation('Http', { meta: [Port('80')] });
  expect([found(Http(), Port), synthesizeAnnotation(Port, { value: '1' }), runs]).toEqual([
    { value: 80 },
    { value: 1 },
    1,
  ]);
});

test("a composed type's arguments reach its aliases", () => {
  const OnOrder = defineAnnotation('OnOrder', {
    meta: [OnEvent('', { async: true })],
    attributes: { event: attr.string().aliasFor(OnEvent) },
    args: (step: string) => ({ event: `order.${step}` }),
  });
  expect(found(OnOrder('paid'), OnEvent)).toEqual({ event: 'order.paid', async: true });
});

test('the result is checked as any attribute map', () => {
  expectError(() => OnEvent(), 'MISSING_ATTRIBUTE', "'event'");
  expectError(() => OnEvent('a', { asink: true }), 'UNKNOWN_ATTRIBUTE', "'asink'");
  expectError(() => Roles('a', 1), 'INVALID_VALUE', 'must be a string');
});

test.each([[undefined], ['a'], [['a']], [Promise.resolve({})]])('a result of %o is refused', (result) => {
  expectError(defineAnnotation('Odd', { args: () => result }), 'INVALID_DEFINITION', "@Odd: 'args' must return");
});

test('the option must be a function', () => {
  expectError(() => defineAnnotation('Odd', { args: ['a'] }), 'INVALID_DEFINITION', "'args' must be a function");
});

describe('a bare use', () => {
  const members = [
    '@T run() {}',
    '@T static run() {}',
    '@T field;',
    '@T static field = 1;',
    '@T get size() { return 1; }',
    '@T static get size() { return 1; }',
    '@T accessor size = 1;',
    ...(isLegacy ? ['run(@T a) {}', 'static run(@T a) {}', 'constructor(@T a) {}'] : ['@T #secret;']),
  ];

  test.each(members)('throws in %s', (member) => {
    for (const T of [OnEvent, Roles, Scoped, Any])
      expectError(() => compile(`class Subject { ${member} }`, {}, { T }), 'BARE_USE', `write @${T.name}(...)`);
  });

  test.each([OnEvent, Roles, Scoped])('of $name throws on a class', (T) => {
    expectError(() => compile('@T class Subject {}', {}, { T }), 'BARE_USE', "has 'args'");
  });

  test('that takes a class throws, under legacy decorators once the class is used', () => {
    expectError(() => compile('@Any class Subject {} new Subject();', {}, { Any }), 'BARE_USE', 'parentheses');
  });
});

describe('a call that resembles a bare use', () => {
  class User {
    static create() {}
  }

  test.each([
    [User],
    [User, 'posts'],
    [User, 'posts', { lazy: true }],
    [User, 'create', { lazy: true }],
    [User, 'posts', undefined],
    [User, 'name', undefined],
    [User, 'posts', 3],
    [User, undefined, undefined],
    [() => User, undefined, { lazy: true }],
    ['users', { kind: 'class', name: 'User' }],
  ])('is a use: %#', (...args) => {
    expect(found(Any(...args), Any).value).toEqual(args);
  });

  test('may keep only the name of its class', () => {
    const Repository = defineAnnotation('Repository', {
      attributes: { token: attr.string() },
      args: (entity) => ({ token: `${entity.name}Repository` }),
    });
    expect(found(Repository(User), Repository)).toEqual({ token: 'UserRepository' });
  });
});
