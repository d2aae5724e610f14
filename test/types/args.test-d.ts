/* oxlint-disable vitest/expect-expect -- compiling, or failing to where that is expected, is the assertion */
import {
  attr,
  defineAnnotation,
  describeAnnotationType,
  findMergedAnnotation,
  isAnnotationType,
  mergedAnnotations,
  synthesizeAnnotation,
  type AnnotationOf,
  type AnnotationOptions,
  type AnnotationType,
  type AttributeDescriptions,
  type Class,
  type UseOrAnnotation,
} from 'annolens';
import { describe, expectTypeOf, test } from 'vitest';

class Foo {}

const OnEvent = defineAnnotation('OnEvent', {
  targets: ['method'],
  attributes: { event: attr.string(), async: attr.boolean().default(false) },
  args: (event: string, options?: { async?: boolean }) => ({ event, ...options }),
});
const Roles = defineAnnotation('Roles', {
  attributes: { value: attr.string().array() },
  args: (...value: string[]) => ({ value }),
});
const Marker = defineAnnotation('Marker');

describe('args', () => {
  test('gives the type exactly its parameters', () => {
    expectTypeOf(OnEvent).parameters.toEqualTypeOf<[event: string, options?: { async?: boolean }]>();
    expectTypeOf(Roles).parameters.toEqualTypeOf<string[]>();
    expectTypeOf<AnnotationOf<typeof OnEvent>>().toEqualTypeOf<{ readonly event: string; readonly async: boolean }>();
    // @ts-expect-error the attribute map is no longer taken
    OnEvent({ event: 'paid' });
  });

  test("infers a parameter from its default, and keeps an enum's member, in any order of options", () => {
    const Get = defineAnnotation('Get', {
      args: (path = '/') => ({ path, method: 'GET' }),
      attributes: { path: attr.string(), method: attr.enum(['GET', 'POST']) },
      decorators: { legacy: ({ method }) => [() => expectTypeOf(method).toEqualTypeOf<'GET' | 'POST'>()] },
    });
    expectTypeOf(Get).parameters.toEqualTypeOf<[path?: string]>();
  });

  test('takes arguments that look like those of a decorator', () => {
    const Relation = defineAnnotation('Relation', {
      attributes: { type: attr.class(), key: attr.string() },
      args: (type: Class, key: string) => ({ type, key }),
    });
    expectTypeOf(Relation(Foo, 'id')).toExtend<PropertyDecorator>();
  });

  test('checks targets, and refuses a bare use', () => {
    // @ts-expect-error never bare
    @Roles
    class Orders {
      @OnEvent('paid') @Roles('a', 'b') @Roles() paid() {}
      // @ts-expect-error never bare
      @Roles sent() {}
      // @ts-expect-error never bare
      @Roles other = 1;
      // @ts-expect-error not on a field
      @OnEvent('paid') field = 1;
    }
    findMergedAnnotation(Orders, Roles);
  });

  test('checks the result', () => {
    const attributes = { name: attr.string(), size: attr.number().optional() };
    // @ts-expect-error of another kind
    defineAnnotation('A', { attributes, args: (name: number) => ({ name }) });
    // @ts-expect-error missing
    defineAnnotation('B', { attributes, args: (size: number) => ({ size }) });
    // @ts-expect-error misspelt
    defineAnnotation('C', { attributes, args: (name: string) => ({ name, sise: 1 }) });
    // @ts-expect-error misspelt in one branch
    defineAnnotation('D', { attributes, args: (name: string) => (name ? { name } : { name, sise: 1 }) });
    // @ts-expect-error no map
    defineAnnotation('E', { attributes, args: (name: string) => name });
  });

  test('leaves the attribute map to synthesizeAnnotation', () => {
    expectTypeOf(synthesizeAnnotation(OnEvent, { event: 'paid' })).toEqualTypeOf<AnnotationOf<typeof OnEvent>>();
    // @ts-expect-error misspelt
    synthesizeAnnotation(OnEvent, { evnt: 'paid' });
  });
});

describe('without args', () => {
  test('options that are passed on still give a decorator', () => {
    const define = <S extends AttributeDescriptions>(options: AnnotationOptions<S>) =>
      [defineAnnotation('A', options), defineAnnotation<S>('B', { ...options, inherited: true })] as const;
    const [A, B] = define({ attributes: { value: attr.string().optional() } });
    const C = defineAnnotation<Record<never, never>, 'class'>('C', { targets: ['class'] });
    @A
    @B({ value: 'b' })
    @C
    class Subject {}
    findMergedAnnotation(Subject, A);
    expectTypeOf<ReturnType<typeof defineAnnotation>>().toExtend<ClassDecorator>();
  });

  test('a type is still a class decorator to call and apply', () => {
    Marker.call(undefined, Foo);
    Marker.apply(undefined, [Foo]);
    expectTypeOf(Marker).toExtend<ClassDecorator & MethodDecorator>();
  });
});

describe('a found annotation', () => {
  test('stands for a use', () => {
    const found = findMergedAnnotation(Foo, OnEvent)!;
    defineAnnotation('A', { meta: [found, Marker(), ...mergedAnnotations(Foo).map((entry) => entry.annotation)] });
    defineAnnotation('B', { meta: describeAnnotationType(Marker).meta });
    expectTypeOf(found).toExtend<UseOrAnnotation<'class'>>();
  });

  test('lets nothing else in that the types can tell', () => {
    // @ts-expect-error a type, not a use
    defineAnnotation('A', { meta: [Marker] });
    // @ts-expect-error it may be absent
    defineAnnotation('B', { meta: [findMergedAnnotation(Foo, OnEvent)] });
    // @ts-expect-error a literal
    defineAnnotation('C', { meta: [{ event: 'paid' }] });
    // @ts-expect-error another library's decorator
    defineAnnotation('D', { meta: [() => {}] });
    // @ts-expect-error a list
    defineAnnotation('E', { meta: [[Marker()]] });
    expectTypeOf(OnEvent('paid')).not.toExtend<UseOrAnnotation<'class'>>();
  });
});

test('isAnnotationType narrows', () => {
  expectTypeOf(([] as unknown[]).filter(isAnnotationType)).toEqualTypeOf<AnnotationType[]>();
});
