// Decorates 10,000 classes and reads each annotation once, in a cold process. Usage: start-up.js LIBRARY MODULE MISSES
// MODULE is controller.ts, compiled for one convention. Each method is also asked for MISSES types that it lacks.
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { clock, times } from './timing.js';

const [library, file, misses] = process.argv.slice(2);
const CLASSES = 10_000;
const NAMES = ['a', 'b', 'c', 'd', 'e'];

async function reflectMetadata(mappingOf, pathOf) {
  await import('reflect-metadata');
  const isLegacy = basename(file).startsWith('legacy');
  // A standard decorator is not given the prototype, so there the method's function holds the value.
  const store = (key, value) =>
    isLegacy ? Reflect.metadata(key, value) : (target) => Reflect.defineMetadata(key, value, target);
  const read = isLegacy
    ? (cls, name, key) => Reflect.getMetadata(key, cls.prototype, name)
    : (cls, name, key) => Reflect.getMetadata(key, cls.prototype[name]);
  return {
    Controller: (value) => store('controller', { value }),
    Get: (path) => store('mapping', mappingOf(path)),
    readClass: (cls) => Reflect.getMetadata('controller', cls).value,
    readMethod: (cls, name) => pathOf(read(cls, name, 'mapping')),
    absent: (i) => `absent${i}`,
    lacks: (cls, name, key) => read(cls, name, key) === undefined,
  };
}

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
      absent: (i) => defineAnnotation(`Absent${i}`),
      lacks: (cls, name, Type) => findMergedAnnotation(getMethod(cls, name), Type) === undefined,
    };
  },

  // What a decorator written for reflect-metadata would store.
  'reflect-metadata': () =>
    reflectMetadata(
      (path) => ({ path, method: 'GET' }),
      ({ path }) => path,
    ),

  // All that a merged annotation holds: its lists, and both names of its alias.
  'reflect-metadata, merged': () =>
    reflectMetadata(
      (text) => {
        const path = [text];
        return { value: path, path, method: ['GET'] };
      },
      ({ path }) => path[0],
    ),

  // What the classes and the compiler's helpers cost by themselves.
  none: () => ({
    Controller: () => () => {},
    Get: () => () => {},
    readClass: () => '/c',
    readMethod: (_, name) => `/${name}`,
    absent: (i) => i,
    lacks: () => true,
  }),
};

const { Controller, Get, readClass, readMethod, absent, lacks } = await libraries[library]();
const { define } = await import(pathToFileURL(file));
const lacking = times(Number(misses), absent);

async function heap() {
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const before = await heap();
const start = clock();
const classes = Array.from({ length: CLASSES }, () => define(Controller, Get));
let [length, missed] = [0, 0];
for (const cls of classes) {
  length += readClass(cls).length;
  for (const name of NAMES) {
    length += readMethod(cls, name).length;
    for (const type of lacking) if (lacks(cls, name, type)) missed++;
  }
}
// What a library puts off until the job ends counts too.
await Promise.resolve();
const ms = clock() - start;
const bytes = ((await heap()) - before) / CLASSES;

assert.deepEqual([length, missed], [CLASSES * 12, CLASSES * NAMES.length * lacking.length]);
for (const cls of classes)
  assert.equal(readClass(cls) + NAMES.map((name) => readMethod(cls, name)).join(''), '/c/a/b/c/d/e');
console.log(JSON.stringify({ ms, bytes }));
