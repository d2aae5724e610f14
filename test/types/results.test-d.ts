import {
  attr,
  defineAnnotation,
  findMergedAnnotation,
  findMergedAnnotationAttributes,
  getAllAnnotationAttributes,
  getAnnotationAttributes,
  getDefaultValue,
  getOrder,
  getUserClass,
  getValue,
  isAnnotation,
  isEntryOf,
  markGenerated,
  mergedAnnotations,
  selectMethods,
  sortByOrder,
  synthesizeAnnotation,
  type Class,
  type MethodHandle,
} from 'annolens';
import { expectTypeOf, test } from 'vitest';

class Foo {
  id = 1;
}
const Inner = defineAnnotation('Inner', { attributes: { type: attr.class() } });
const Outer = defineAnnotation('Outer', {
  attributes: {
    value: attr.string().default(''),
    types: attr.class().array().default([]),
    inner: attr.annotation(Inner).optional(),
    data: attr.custom<{ a: 1 }>().optional(),
  },
});
const outer = findMergedAnnotation(Foo, Outer)!;

test('an attribute map is typed by key, after its conversions', () => {
  const plain = getAnnotationAttributes(outer);
  expectTypeOf(plain.get('value')).toEqualTypeOf<string>();
  expectTypeOf(plain.get('types')).toEqualTypeOf<readonly Class[]>();
  expectTypeOf(plain.get('inner')!.type).toEqualTypeOf<Class>();
  expectTypeOf(plain.get('other')).toBeUnknown();

  const converted = findMergedAnnotationAttributes(Foo, Outer, {
    classValuesAsString: true,
    nestedAnnotationsAsMap: true,
  })!;
  expectTypeOf(converted.get('types')).toEqualTypeOf<readonly string[]>();
  expectTypeOf(converted.get('inner')!.get('type')).toEqualTypeOf<string>();
  expectTypeOf(converted.get('data')).toEqualTypeOf<{ a: 1 } | undefined>();
  expectTypeOf(getAllAnnotationAttributes(Foo, Outer)!.get('value')).toEqualTypeOf<readonly string[]>();
});

test('single values are typed by name', () => {
  expectTypeOf(getValue(outer)).toEqualTypeOf<string>();
  expectTypeOf(getValue(findMergedAnnotation(Foo, Outer), 'types')).toEqualTypeOf<readonly Class[] | undefined>();
  expectTypeOf(getDefaultValue(Outer)).toEqualTypeOf<string | undefined>();
  expectTypeOf(getDefaultValue(outer, 'types')).toEqualTypeOf<readonly Class[] | undefined>();
});

test('synthesis takes what a use takes, or a map', () => {
  expectTypeOf(synthesizeAnnotation(Outer, { types: Foo })).toEqualTypeOf(outer);
  expectTypeOf(synthesizeAnnotation(Outer, getAnnotationAttributes(outer))).toEqualTypeOf(outer);
  // @ts-expect-error misspelt
  synthesizeAnnotation(Outer, { valeu: '' });
});

test('guards narrow', () => {
  const entries = mergedAnnotations(Foo).filter(isEntryOf(Outer));
  expectTypeOf(entries[0]!.annotation).toEqualTypeOf(outer);
  const value: unknown = outer;
  expectTypeOf(isAnnotation(value, Outer) ? value : outer).toEqualTypeOf(outer);
});

test('classes and members keep their types', () => {
  expectTypeOf(getUserClass(new Foo())).toEqualTypeOf<Class<Foo>>();
  expectTypeOf(getUserClass(Foo)).toEqualTypeOf<typeof Foo>();
  expectTypeOf(new (markGenerated(class extends Foo {}))().id).toBeNumber();
  expectTypeOf(selectMethods(Foo, Outer)).toEqualTypeOf<readonly (readonly [MethodHandle, typeof outer])[]>();
  expectTypeOf(sortByOrder([new Foo()])).toEqualTypeOf<readonly Foo[]>();
  expectTypeOf(getOrder(Foo)).toEqualTypeOf<number | undefined>();
  expectTypeOf(getOrder(Foo, 0)).toBeNumber();
});
