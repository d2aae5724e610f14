import { getConstructor, getMethod, requireField } from 'annolens';
import {
  getConstructorIfAvailable,
  getFieldType,
  getParameterTypes,
  getReturnType,
  hasConstructor,
} from 'annolens/design-types';
import { describe, expect, test } from 'vitest';
import { compile } from '../support/compile.js';
import { AsFunction, AsProxy, expectError } from '../support/index.js';

const source = `
  class Repository {}
  @Marker
  class Service {
    @Marker name: string;
    @Marker static repository: Repository;
    constructor(repository: Repository, size: number) {}
    @Marker find(id: number, when: Date): Repository { return null; }
    @Marker stop(): void {}
  }
  @Marker
  class Heir extends Service {
    find(id: unknown) { return null; }
  }
  class Own extends Service {
    constructor(size: number) { super(null, size); }
  }
  @Marker @Replace
  class Replaced { constructor(size: number) {} }
  @Marker
  class Circular { constructor(late: undefined) {} }
  return { Repository, Service, Heir, Own, Replaced, Circular };`;

describe('with emitDecoratorMetadata', () => {
  const build = (Replace) =>
    compile(source, { experimentalDecorators: true, emitDecoratorMetadata: true }, { Replace });
  const { Repository, Service, Heir, Own, Circular } = build(AsProxy);

  test('the emitted types are read', () => {
    expect(
      [requireField(Heir, 'name'), requireField(Service, 'repository', { static: true })].map(getFieldType),
    ).toEqual([String, Repository]);
    expect(
      [getMethod(Service, 'find'), getMethod(Service, 'stop'), getConstructor(Service)].map(getParameterTypes),
    ).toEqual([[Number, Date], [], [Repository, Number]]);
    expect(['find', 'stop'].map((name) => getReturnType(getMethod(Service, name)))).toEqual([Repository, undefined]);
  });

  test("an override never reports its parent's signature as its own", () => {
    const method = getMethod(Heir, 'find');
    expect([getParameterTypes(method), getReturnType(method), getParameterTypes(getConstructor(Own))]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test.each([AsProxy, AsFunction])('they survive %o', (Replace) => {
    expect(hasConstructor(build(Replace).Replaced, Number)).toBe(true);
  });

  test('a constructor is matched by its exact types', () => {
    expect(getConstructorIfAvailable(Heir, Repository, Number)).toBe(getConstructor(Service));
    expect(
      [[Repository, Number], [Number, Repository], [Repository], []].map((types) => hasConstructor(Service, ...types)),
    ).toEqual([true, false, false, false]);
    expectError(() => hasConstructor(Own, Repository, Number), 'TYPES_NOT_EMITTED', 'Own');
    expectError(() => hasConstructor(Circular, Repository), 'TYPES_NOT_EMITTED', 'circular import');
  });
});

describe('without it', () => {
  const { Repository, Service } = compile(source, {}, { Replace: AsProxy });

  test('nothing emitted is undefined, never []', () => {
    const method = getMethod(Service, 'stop');
    expect([
      getFieldType(requireField(Service, 'name')),
      getParameterTypes(method),
      getReturnType(method),
      getParameterTypes(getConstructor(Service)),
    ]).toEqual(Array(4).fill(undefined));
  });

  test('a constructor is matched only where its count settles it', () => {
    expect([hasConstructor(Repository), hasConstructor(Service), hasConstructor(Service, Repository)]).toEqual([
      true,
      false,
      false,
    ]);
    expectError(() => hasConstructor(Service, Repository, Number), 'TYPES_NOT_EMITTED', 'emitDecoratorMetadata');
  });

  test('a wrong handle or type is refused', () => {
    expectError(() => getFieldType(getMethod(Service, 'stop')), 'INVALID_ARGUMENT', 'field handle');
    expectError(() => hasConstructor(Service, 'number'), 'INVALID_ARGUMENT');
  });
});
