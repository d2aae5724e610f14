import type { ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { PartialType } from '@nestjs/mapped-types';
import {
  addAnnotationSource,
  annotate,
  attr,
  copyAnnotations,
  declareField,
  declareMethod,
  defineAnnotation,
  explainAnnotation,
  findLayeredAnnotation,
  findMergedAnnotation,
  findNearestAnnotations,
  getConstructor,
  getDeclaredMethods,
  getMethod,
  hasAnnotation,
  memberOrClass,
  Params,
  selectMethods,
  selectParameters,
  type AnnotationOf,
  type AnnotationType,
  type Class,
  type FieldHandle,
  type MemberOrClass,
  type MethodHandle,
  type ParameterHandle,
} from 'annolens';
import { fromMetadata, getOwnMetadata } from 'annolens/metadata';
import { getMetadataStorage } from 'class-validator';
import { expectTypeOf, test } from 'vitest';

const Limit = defineAnnotation('Limit', {
  attributes: { count: attr.number().default(1), key: attr.string().optional() },
});
const Route = defineAnnotation('Route', { targets: ['method'] });
type Limit = AnnotationOf<typeof Limit>;
class Users {
  id = 1;
  list(_page: number): void {}
}
const list = getMethod(Users, 'list');

test("memberOrClass takes what Nest's context gives, and lookups keep their types on it", () => {
  const element = (context: ExecutionContext) => memberOrClass(context.getClass(), context.getHandler());
  expectTypeOf(element).returns.toEqualTypeOf<MemberOrClass>();
  const view = memberOrClass(new Users(), list);
  expectTypeOf(findMergedAnnotation(view, Limit)).toEqualTypeOf<Limit | undefined>();
  expectTypeOf(explainAnnotation(view, Limit).element).toEqualTypeOf<MemberOrClass>();
  expectTypeOf(explainAnnotation(view, Limit).winner!.annotation).toEqualTypeOf<Limit>();
  // @ts-expect-error no member
  memberOrClass(Users, undefined);
  // @ts-expect-error it is only for looking up
  annotate(view, Limit());
});

test('the new lookups give the type of the annotation', () => {
  expectTypeOf(findNearestAnnotations(list, Limit)).toEqualTypeOf<readonly Limit[]>();
  expectTypeOf(findLayeredAnnotation(list, Limit)).toEqualTypeOf<Limit | undefined>();
  expectTypeOf(selectParameters(getConstructor(Users), Limit)).toEqualTypeOf<
    readonly (readonly [ParameterHandle, Limit])[]
  >();
  const nearest = <A extends object>(type: AnnotationType<A>): readonly A[] => findNearestAnnotations(list, type);
  expectTypeOf(nearest(Limit)).toEqualTypeOf<readonly Limit[]>();
  // @ts-expect-error a field has no parameters
  selectParameters(declareField(Users, 'id'), Limit);
  // @ts-expect-error a use is no type
  findLayeredAnnotation(list, Limit());
});

test('declareMethod takes an abstract class, and gives a method', () => {
  abstract class Repository {
    abstract save(): void;
  }
  expectTypeOf(declareMethod(Repository, 'save', { static: false })).toEqualTypeOf<MethodHandle>();
});

test("copyAnnotations keeps the target's type, also in an extends", () => {
  expectTypeOf(copyAnnotations(Object, Users)).toEqualTypeOf<typeof Users>();
  class Change extends copyAnnotations(Users, PartialType(Users), ({ name }) => name !== 'list') {}
  expectTypeOf(new Change().id).toEqualTypeOf<number | undefined>();
  copyAnnotations(Users, Change, (element) => {
    expectTypeOf(element).toEqualTypeOf<Class | FieldHandle | MethodHandle>();
    return hasAnnotation(element, Limit);
  });
  // @ts-expect-error an instance
  copyAnnotations(new Users(), Change);
});

test('a found annotation goes where a use does, and a miss does not', () => {
  const found = findMergedAnnotation(Users, Limit);
  annotate(list, found!, Route(), ...findNearestAnnotations(Users, Limit));
  expectTypeOf(defineAnnotation('Composed', { meta: [found!] })).toExtend<AnnotationType>();
  Params(found!, [found!]);
  // @ts-expect-error it may be absent
  annotate(list, found);
  // @ts-expect-error a use is still held to its targets
  annotate(Users, Route());
});

test('a source may yield or return, and needs no cast', () => {
  const remove = addAnnotationSource(function* (cls) {
    yield [cls, Limit()];
    for (const rule of getMetadataStorage().getTargetValidationMetadatas(cls, '', true, false))
      yield [declareField(cls, rule.propertyName), Limit({ key: rule.name })];
  });
  expectTypeOf(remove).toEqualTypeOf<() => void>();
  addAnnotationSource((cls) => getDeclaredMethods(cls).map((method) => [method, Route()]));
  addAnnotationSource((cls) => selectMethods(cls, Limit));
  // @ts-expect-error async
  addAnnotationSource(async () => []);
  // @ts-expect-error a name is no element
  addAnnotationSource(() => [['list', Route()]]);
  // @ts-expect-error a type is no use
  addAnnotationSource((cls) => [[cls, Limit]]);
});

test('metadata has the type that it is given, and is unknown otherwise', () => {
  const Roles = fromMetadata<string[]>('roles', { fields: (cls) => Object.keys(cls) });
  expectTypeOf(findMergedAnnotation(Users, Roles)?.value).toEqualTypeOf<string[] | undefined>();
  expectTypeOf(findMergedAnnotation(Users, fromMetadata(Symbol()))!.value).toBeUnknown();
  expectTypeOf(
    findMergedAnnotation(Users, fromMetadata<number>(Reflector.createDecorator<number>()))!.value,
  ).toBeNumber();
  expectTypeOf(getOwnMetadata<string>(list, 'path')).toEqualTypeOf<string | undefined>();
  expectTypeOf(getOwnMetadata(Users, 'path')).toBeUnknown();
  annotate(Users, Roles(['admin']));
  // @ts-expect-error not a list of strings
  Roles([1]);
  // @ts-expect-error it reads one element
  getOwnMetadata(memberOrClass(Users, 'list'), 'path');
});
