/* oxlint-disable vitest/expect-expect -- compiling, or failing to where that is expected, is the assertion */
import {
  annotate,
  attr,
  defineAnnotation,
  findAllMergedAnnotations,
  findMergedAnnotation,
  getMethod,
  Implements,
  Order,
  Params,
  requireField,
  type AnnotationOf,
  type AnnotationType,
  type Class,
} from 'annolens';
import * as v from 'valibot';
import { describe, expectTypeOf, test } from 'vitest';
import { z } from 'zod';

enum Level {
  Low,
  High,
}
class Foo {}

const Mapping = defineAnnotation('Mapping', {
  targets: ['class', 'method'],
  attributes: {
    value: attr.string().array().default([]).aliasFor('path'),
    path: attr.string().array().default([]).aliasFor('value'),
    method: attr.enum(['GET', 'POST']).array().default([]),
  },
});
const Marker = defineAnnotation('Marker');
const Named = defineAnnotation('Named', { attributes: { name: attr.string() } });
const OnClass = defineAnnotation('OnClass', { targets: ['class'] });
const OnMethod = defineAnnotation('OnMethod', { targets: ['method'] });
const OnField = defineAnnotation('OnField', { targets: ['field'] });
const OnParameter = defineAnnotation('OnParameter', { targets: ['parameter'] });
const Nowhere = defineAnnotation('Nowhere', { targets: [] });
const Inject = defineAnnotation('Inject', { attributes: { value: attr.class().optional() } });

describe('inference', () => {
  test('gives each kind its type, read-only', () => {
    const All = defineAnnotation('All', {
      attributes: {
        text: attr.string(),
        count: attr.number().default(1),
        flag: attr.boolean().optional(),
        colors: attr.enum(['red', 'blue']).array(),
        type: attr.class(),
        made: attr.class<new () => Date>(),
        lazy: attr.function<() => Class>(),
        data: attr.custom<{ a: number }>(),
        any: attr.function(),
        anything: attr.custom(),
        late: attr.string().default('x').array(),
      },
    });
    expectTypeOf(findMergedAnnotation(Foo, All)).toEqualTypeOf<
      | {
          readonly text: string;
          readonly count: number;
          readonly flag: boolean | undefined;
          readonly colors: readonly ('red' | 'blue')[];
          readonly type: Class;
          readonly made: new () => Date;
          readonly lazy: () => Class;
          readonly data: { a: number };
          readonly any: (...args: never) => unknown;
          readonly anything: unknown;
          readonly late: readonly string[];
        }
      | undefined
    >();
    expectTypeOf(findAllMergedAnnotations(Foo, Named)).toEqualTypeOf<readonly { readonly name: string }[]>();
    expectTypeOf<AnnotationOf<typeof Order>>().toEqualTypeOf<{ readonly value: number }>();
  });

  test('takes the members of a TypeScript enum', () => {
    const Logged = defineAnnotation('Logged', { attributes: { value: attr.enum(Level) } });
    expectTypeOf<AnnotationOf<typeof Logged>['value']>().toEqualTypeOf<Level>();
    Logged(Level.High);
    // @ts-expect-error a member's name is not a member
    Logged('High');
  });

  test('types a nested annotation', () => {
    const Outer = defineAnnotation('Outer', { attributes: { value: attr.annotation(Named).array() } });
    expectTypeOf(findMergedAnnotation(Foo, Outer)!.value[0]!.name).toEqualTypeOf<string>();
    Outer(Named({ name: 'a' }));
    Outer([Named({ name: 'a' })]);
    // @ts-expect-error a use of another type
    Outer(Mapping());
    // @ts-expect-error a type, not a use
    Outer(Named);
  });

  test("takes a schema's input and returns its output", () => {
    const Limits = defineAnnotation('Limits', {
      attributes: {
        zod: attr.schema(z.string().transform(Number)),
        valibot: attr
          .schema(
            v.pipe(
              v.string(),
              v.transform((text) => text !== ''),
            ),
          )
          .default('yes'),
      },
    });
    expectTypeOf<AnnotationOf<typeof Limits>>().toEqualTypeOf<{ readonly zod: number; readonly valibot: boolean }>();
    Limits({ zod: '1', valibot: '' });
    // @ts-expect-error the output, not the input
    Limits({ zod: 1 });
    // @ts-expect-error the output, not the input
    Limits({ zod: '1', valibot: true });
  });

  test("hands the merged attributes to the 'decorators' option", () => {
    defineAnnotation('Roles', {
      attributes: { value: attr.string().array() },
      decorators: {
        legacy: ({ value }) => {
          expectTypeOf(value).toEqualTypeOf<readonly string[]>();
          return [(() => {}) as MethodDecorator];
        },
      },
    });
  });

  test('lets a parameter ask for any type with certain attributes', () => {
    expectTypeOf(Mapping).toExtend<AnnotationType>();
    expectTypeOf(Mapping).toExtend<AnnotationType<{ path: readonly string[] }>>();
    expectTypeOf(Named).not.toExtend<AnnotationType<{ path: readonly string[] }>>();
    expectTypeOf(Foo).not.toExtend<AnnotationType>();
  });
});

describe('uses', () => {
  test('compile in every form', () => {
    const Odd = defineAnnotation('Odd', {
      attributes: {
        name: attr.string().optional(),
        constructor: attr.string().optional(),
        toString: attr.number().default(0),
      },
    });
    @Marker
    @Odd
    @Mapping('/a')
    @Inject(Foo)
    @Implements(Foo)
    @Params(OnParameter(), [], [Marker(), OnParameter()])
    class Everything {
      @Marker() @OnField field = 1;
      @Marker @OnField() callback = () => {};
      @Marker @OnField static shared = 1;
      @Odd({ name: 'a' }) @OnField() accessor auto = 1;
      @Mapping({ path: ['/a'], method: 'GET' }) @OnMethod method() {}
      @Mapping @OnMethod() static make() {}
      @Marker @OnField get computed() {
        return 1;
      }
      private constructor() {}
    }
    findMergedAnnotation(Everything, Marker);
    findMergedAnnotation(Mapping, Marker);
    defineAnnotation('Composed', { meta: [Nowhere(), OnField(), Mapping('/a')] });
    expectTypeOf(Mapping('/a')).toExtend<MethodDecorator & ClassDecorator>();
  });

  test('refuse wrong attributes', () => {
    // @ts-expect-error misspelt
    Mapping({ pth: '/a' });
    // @ts-expect-error missing
    Named({});
    // @ts-expect-error missing
    Named();
    // @ts-expect-error wrong kind
    Named({ name: 1 });
    // @ts-expect-error wrong kind, as the value
    Mapping(1);
    // @ts-expect-error no such member
    Mapping({ method: 'PUT' });
    // @ts-expect-error a marker has no attributes
    Marker({ value: 1 });
    // @ts-expect-error there is no value attribute
    Named('a');
    // @ts-expect-error extra arguments
    Mapping('/a', '/b');
    // @ts-expect-error a default of the wrong kind
    attr.number().default('1');
  });

  test('take a plain object for the attribute map', () => {
    const Config = defineAnnotation('Config', { attributes: { value: attr.custom<{ port: number }>() } });
    const Anything = defineAnnotation('Anything', { attributes: { value: attr.custom() } });
    Config({ value: { port: 1 } });
    Anything(1);
    defineAnnotation('Before', { attributes: { value: attr.custom<AnnotationType>() } })(Marker);
    Anything(Foo);
    // @ts-expect-error it must be wrapped in { value }
    Config({ port: 1 });
    // @ts-expect-error it must be wrapped in { value }
    Anything({ port: 1 });
  });

  test('refuse a bare use that needs a call', () => {
    // @ts-expect-error its value is a class
    @Inject
    class A {
      // @ts-expect-error its value is a class
      @Inject field = 1;
      // @ts-expect-error it has a required attribute
      @Named method() {}
    }
    // @ts-expect-error a class is no map with a name
    @Named
    class B extends A {}
    findMergedAnnotation(B, Named);
  });

  test('refuse a wrong target', () => {
    // @ts-expect-error not on a class
    @OnMethod
    // @ts-expect-error not on a class
    @OnField()
    // @ts-expect-error not anywhere
    @Nowhere()
    class A {
      // @ts-expect-error not on a field
      @OnMethod() field = () => {};
      // @ts-expect-error not on a field
      @OnClass other = 1;
      // @ts-expect-error not on a method
      @OnField() method() {}
      // @ts-expect-error not on a method
      @OnClass static make() {}
      // @ts-expect-error not on a method
      @Implements(Foo) third() {}
      // @ts-expect-error not on an accessor
      @OnMethod get computed() {
        return 1;
      }
    }
    annotate(A, OnClass(), Marker());
    annotate(getMethod(A, 'method'), OnMethod(), Mapping());
    // @ts-expect-error not on a class
    annotate(A, OnMethod());
    // @ts-expect-error not on a field
    annotate(requireField(A, 'field'), OnMethod());
    // @ts-expect-error not on a parameter
    Params(OnMethod());
  });
});

describe('definitions', () => {
  test('refuse an alias for an attribute that is not there', () => {
    defineAnnotation('Fine', {
      meta: [Mapping()],
      attributes: { path: attr.string().aliasFor(Mapping), verb: attr.enum(['GET']).aliasFor(Mapping, 'method') },
    });
    // @ts-expect-error Mapping has no such attribute
    attr.string().aliasFor(Mapping, 'pth');
    // @ts-expect-error Mapping has no attribute of this one's name
    defineAnnotation('Implicit', { meta: [Mapping()], attributes: { pth: attr.string().aliasFor(Mapping) } });
    // @ts-expect-error there is no such sibling
    defineAnnotation('Sibling', { attributes: { a: attr.string().default('').aliasFor('b') } });
    // @ts-expect-error it is its own alias
    defineAnnotation('Itself', { attributes: { a: attr.string().default('').aliasFor('a') } });
  });
});

describe('lookups', () => {
  test('refuse what is no element', () => {
    // @ts-expect-error an instance
    findMergedAnnotation(new Foo(), Marker);
    // @ts-expect-error a function, not its handle
    findMergedAnnotation(() => {}, Marker);
    // @ts-expect-error a use, not a type
    findMergedAnnotation(Foo, Marker());
  });

  test('return what cannot be written to', () => {
    const mapping = findMergedAnnotation(Foo, Mapping)!;
    // @ts-expect-error read-only
    mapping.path = [];
    // @ts-expect-error read-only
    mapping.path.push('/a');
  });
});

describe('harder cases', () => {
  test('generic accessors and optional methods keep their targets', () => {
    class Box<T> {
      @OnField get content(): T {
        throw new Error();
      }
      @OnMethod opened?() {}
    }
    findMergedAnnotation(Box, OnField);
  });

  test('a class attribute takes any class', () => {
    class Singleton {
      private constructor() {}
    }
    for (const cls of [Singleton, Number, Symbol]) Inject(cls);
  });

  test('a string or a list is no map with a length', () => {
    const Column = defineAnnotation('Column', { attributes: { length: attr.number().optional() } });
    // @ts-expect-error there is no value attribute
    Column('varchar');
    // @ts-expect-error there is no value attribute
    Column(['varchar']);
  });

  test('an alias between schemas must fit', () => {
    const Port = defineAnnotation('Port', { attributes: { value: attr.schema(z.number()).array() } });
    attr.schema(z.string().transform(Number)).aliasFor(Port, 'value');
    // @ts-expect-error a string would reach a number
    attr.schema(z.string()).aliasFor(Port, 'value');
  });

  test('one of several types gives one of their annotations', () => {
    expectTypeOf([Named, Order].map((type) => findMergedAnnotation(Foo, type)!)).toEqualTypeOf<
      ({ readonly name: string } | { readonly value: number })[]
    >();
  });
});
