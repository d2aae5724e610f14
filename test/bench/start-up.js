// Decorates 10,000 classes and reads each annotation once, in a cold process. Usage: start-up.js LIBRARY MODULE
// MODULE is controller.ts, compiled for one convention.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';

const CLASSES = 10_000;
const NAMES = ['a', 'b', 'c', 'd', 'e'];

const libraries = {
  async annolens() {
    const { attr, defineAnnotation, findMergedAnnotation, getMethod } = await import('annolens');
    const list = attr.string().array().default([]);
    const Mapping = defineAnnotation('Mapping', {
      attributes: {
        value: list.aliasFor('path'),
        path: list.aliasFor('value'),
        method: attr.enum(['GET', 'POST']).array().default([]),
      },
    });
    const Controller = defineAnnotation('Controller', { attributes: { value: attr.string() } });
    return {
      Controller,
      Get: defineAnnotation('Get', {
        meta: [Mapping({ method: 'GET' })],
        attributes: { value: list.aliasFor(Mapping, 'path') },
      }),
      readClass: (cls) => findMergedAnnotation(cls, Controller).value,
      readMethod: (cls, name) => findMergedAnnotation(getMethod(cls, name), Mapping).path[0],
    };
  },

  async 'reflect-metadata'(isLegacy) {
    await import('reflect-metadata');
    // A standard decorator is not given the prototype, so there the method's function holds the value.
    const store = (key, value) =>
      isLegacy ? Reflect.metadata(key, value) : (target) => Reflect.defineMetadata(key, value, target);
    return {
      Controller: (value) => store('controller', { value }),
      Get(text) {
        const path = [text];
        return store('mapping', { value: path, path, method: ['GET'] });
      },
      readClass: (cls) => Reflect.getMetadata('controller', cls).value,
      readMethod: isLegacy
        ? (cls, name) => Reflect.getMetadata('mapping', cls.prototype, name).path[0]
        : (cls, name) => Reflect.getMetadata('mapping', cls.prototype[name]).path[0],
    };
  },

  // What the classes and the compiler's helpers cost by themselves.
  none: () => ({
    Controller: () => () => {},
    Get: () => () => {},
    readClass: () => '/c',
    readMethod: (_, name) => `/${name}`,
  }),
};

const [library, file] = process.argv.slice(2);
const { Controller, Get, readClass, readMethod } = await libraries[library](file.includes('legacy'));
const { define } = await import(pathToFileURL(file));

async function heap() {
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const before = await heap();
const start = performance.now();
const classes = Array.from({ length: CLASSES }, () => define(Controller, Get));
let length = 0;
for (const cls of classes) {
  length += readClass(cls).length;
  for (const name of NAMES) length += readMethod(cls, name).length;
}
const ms = performance.now() - start;
const bytes = ((await heap()) - before) / CLASSES;

assert.equal(length, CLASSES * 12);
for (const cls of classes)
  assert.equal(readClass(cls) + NAMES.map((name) => readMethod(cls, name)).join(''), '/c/a/b/c/d/e');
console.log(JSON.stringify({ ms, bytes }));
