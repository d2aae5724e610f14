// Each library as its documentation uses it. None can merge, so each is handed the merged value to store.
import 'reflect-metadata';
import { AnnotationFactory, getAnnotations } from '@aspectjs/common';
import { ClassDecoratorFactory, MetadataAccessor, MetadataInspector, MethodDecoratorFactory } from '@loopback/metadata';
import { SetMetadata } from '@nestjs/common';
import { Reflector } from '@nestjs/core';

export const reflector = new Reflector();
const aspects = new AnnotationFactory('bench');

/** `key` makes a peer's key for a type; `onClass` and `onMethod` make its decorators; the readers return a weight. */
export const peers = {
  'reflect-metadata': {
    key: (name) => Symbol(name),
    onClass: (key, value) => Reflect.metadata(key, value),
    onMethod: (key, value) => Reflect.metadata(key, value),
    readClass: (cls, key) => Reflect.getMetadata(key, cls)?.weight ?? 0,
    methodOf: (cls) => cls.prototype,
    readMethod: (prototype, key) => Reflect.getMetadata(key, prototype, 'handle').weight,
  },
  'Nest Reflector': {
    key: (name) => `nest:${name}`,
    onClass: SetMetadata,
    onMethod: SetMetadata,
    readClass: (cls, key) => reflector.get(key, cls)?.weight ?? 0,
    // Nest loses an overridden method's metadata, so it is asked about the function that has it.
    methodOf: (_, base) => base.prototype.handle,
    readMethod: (handler, key) => reflector.get(key, handler).weight,
  },
  '@loopback/metadata': {
    key: (name) => MetadataAccessor.create(`loopback:${name}`),
    onClass: (key, value) => ClassDecoratorFactory.createDecorator(key, value),
    onMethod: (key, value) => MethodDecoratorFactory.createDecorator(key, value),
    readClass: (cls, key) => MetadataInspector.getClassMetadata(key, cls)?.weight ?? 0,
    methodOf: (cls) => cls.prototype,
    readMethod: (prototype, key) => MetadataInspector.getMethodMetadata(key, prototype, 'handle').weight,
  },
  '@aspectjs/common': {
    key: (name) => aspects.create(name, function (_value) {}),
    onClass: (key, value) => key(value),
    onMethod: (key, value) => key(value),
    readClass: (cls, key) => getAnnotations(key).onClass(cls).find({ searchParents: true })[0]?.args[0].weight ?? 0,
    methodOf: (cls) => cls,
    readMethod: (cls, key) =>
      getAnnotations(key).onMethod(cls, 'handle').find({ searchParents: true })[0].args[0].weight,
  },
};
