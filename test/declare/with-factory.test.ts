import * as annolens from 'annolens';
import { attr, defineAnnotation, findMergedAnnotation, requireField, typedUse, withFactory } from 'annolens';
import { fromMetadata } from 'annolens/metadata';
import { annotatedWith } from 'annolens/scan';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { expectError, Marker, on, Tag } from '../support/index.js';

const Length = defineAnnotation('Length', {
  inherited: true,
  repeatable: true,
  meta: [Marker()],
  attributes: { max: attr.number().default(9) },
});
const Max = withFactory(Length, (max: number) => typedUse(Length({ max })));

@Max(1)
@Max(2)
class Parent {
  @Max(3) name = '';
  @Max(4) @annolens.Params(Max(5)) run(_input) {}
}
class Child extends Parent {}

test.each([
  'findAllMergedAnnotations',
  'findAnnotation',
  'findAnnotationDeclaringClass',
  'findLayeredAnnotation',
  'findMergedAnnotation',
  'findMergedAnnotationAttributes',
  'findMergedRepeatableAnnotations',
  'findNearestAnnotations',
  'getAllAnnotationAttributes',
  'getAllMergedAnnotations',
  'getAnnotation',
  'getMergedAnnotation',
  'getMergedAnnotationAttributes',
  'getMergedRepeatableAnnotations',
  'getMetaAnnotationTypes',
  'hasAnnotation',
  'isAnnotated',
  'isAnnotationDeclaredLocally',
  'isAnnotationInherited',
  'selectFields',
  'selectMethods',
])('%s takes it for the type', (name) => {
  const answers = (type) => [Parent, Child].map((cls) => annolens[name](cls, type));
  expect(answers(Max)).toEqual(answers(Length));
  expect(answers(Max)).not.toEqual(answers(Tag));
});

test('so does every other function that takes a type', () => {
  const annotation = findMergedAnnotation(Parent, Max)!;
  expect(annolens.mergedAnnotations(Parent).filter(annolens.isEntryOf(Max))).toHaveLength(2);
  expect(annolens.explainAnnotation(Parent, Max).hidden).toHaveLength(1);
  expect(annolens.selectParameters(annolens.getMethod(Parent, 'run'), Max)[0][1]).toEqual({ max: 5 });
  expect(annolens.describeAnnotationType(Max)).toBe(annolens.describeAnnotationType(Length));
  expect(annolens.synthesizeAnnotation(Max, { max: 1 })).toEqual(annotation);
  expect(annolens.getDefaultValue(Max, 'max')).toBe(9);
  expect([annolens.isAnnotationType(Max), annolens.isAnnotation(annotation, Max)]).toEqual([true, true]);
  expect([annolens.isAnnotationMetaPresent(Max, Marker), annotatedWith(Max)({ value: Parent } as any)]).toEqual([
    true,
    true,
  ]);
  expect([Max.name, inspect(Max), Object.isFrozen(Max)]).toEqual(['Length', inspect(Length), true]);
});

test('it is a meta-annotation, an alias target and a nested type', () => {
  const Short = defineAnnotation('Short', {
    meta: [Max(1)],
    attributes: { size: attr.number().aliasFor(Max, 'max'), inner: attr.annotation(Max) },
  });
  const Subject = on.field(Short({ size: 7, inner: Max(8) }))();
  const field = requireField(Subject, 'field');
  expect([findMergedAnnotation(field, Max), findMergedAnnotation(field, Short)!.inner]).toEqual([
    { max: 7 },
    { max: 8 },
  ]);
});

test("a fromMetadata type still reads an instance's undeclared fields", () => {
  const Note = fromMetadata('note');
  class Subject {
    text = '';
  }
  Reflect.defineMetadata('note', 'hello', Subject.prototype, 'text');
  const Noted = withFactory(Note, (value) => Note({ value }));
  expect(annolens.selectFields(new Subject(), Noted).map(([{ name }]) => name)).toEqual(['text']);
});

test("it can be given another factory, and keeps a factory's properties", () => {
  const Tiny = withFactory(
    Max,
    Object.assign(() => Max(1), { limit: 1 }),
  );
  expect([findMergedAnnotation(requireField(on.field(Tiny())(), 'field'), Tiny), Tiny.limit]).toEqual([{ max: 1 }, 1]);
});

test('a bare use, and a factory that returns anything else, are refused', () => {
  expectError(on.field(Max), 'BARE_USE', '@Length');
  expectError(on.method(Max), 'BARE_USE', '@Length');
  for (const result of [Tag('x'), Length, undefined, { max: 1 }])
    expectError(() => withFactory(Length, () => result as any)(), 'INVALID_DEFINITION', '@Length', 'withFactory');
});

test('wrong arguments are refused', () => {
  expectError(() => withFactory(Length() as any, () => Length()), 'INVALID_ARGUMENT', 'withFactory');
  expectError(() => withFactory(Length, undefined as any), 'INVALID_ARGUMENT', 'undefined');
  expectError(() => typedUse(Length as any), 'INVALID_ARGUMENT', '@Length');
});

test('typedUse returns its use', () => {
  const use = Length();
  expect(typedUse(use)).toBe(use);
});
