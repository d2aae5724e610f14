// The application whose start is timed, written for each library. It loads nothing, so that it warms nothing.
const ROUTES = ['a', 'b', 'c', 'd', 'e'];

/** Each takes the loaded package and the decorator convention. */
const libraries = {
  annolens({ attr, defineAnnotation, findMergedAnnotation, getMethod }) {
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

  'reflect-metadata'(_, convention) {
    const isLegacy = convention === 'legacy';
    // A standard decorator is not given the prototype, so there the method's function holds the value.
    const store = (key, value) =>
      isLegacy ? Reflect.metadata(key, value) : (target) => Reflect.defineMetadata(key, value, target);
    const read = isLegacy
      ? (cls, name, key) => Reflect.getMetadata(key, cls.prototype, name)
      : (cls, name, key) => Reflect.getMetadata(key, cls.prototype[name]);
    return {
      Controller: (value) => store('controller', { value }),
      Get: (path) => store('mapping', { path, method: 'GET' }),
      readClass: (cls) => Reflect.getMetadata('controller', cls).value,
      readMethod: (cls, name) => read(cls, name, 'mapping').path,
      absent: (i) => `absent${i}`,
      lacks: (cls, name, key) => read(cls, name, key) === undefined,
    };
  },

  // What Node, the classes and the compiler's helpers cost by themselves.
  empty: () => ({
    Controller: () => () => {},
    Get: () => () => {},
    readClass: () => '',
    readMethod: () => '',
    absent: (i) => i,
    lacks: () => true,
  }),
};

/** Defines the controllers and reads each annotation once. Each method is also asked for the types that it lacks. */
function start({ Controller, Get, readClass, readMethod, lacks }, define, count, lacking = []) {
  const classes = Array.from({ length: count }, (_, n) => define(Controller, Get, n));
  let [length, missed] = [0, 0];
  for (const cls of classes) {
    length += readClass(cls).length;
    for (const name of ROUTES) {
      length += readMethod(cls, name).length;
      for (const type of lacking) if (lacks(cls, name, type)) missed++;
    }
  }
  return { classes, length, missed };
}

/** Throws unless {@link start} got the right answers. */
function check({ readClass, readMethod }, { classes, length, missed }, misses = 0) {
  const assert = require('node:assert/strict');
  const expected = classes.map((_, n) => ['c', ...ROUTES].map((name) => `/${name}${n}`).join(''));
  const paths = classes.map((cls) => readClass(cls) + ROUTES.map((name) => readMethod(cls, name)).join(''));
  assert.deepEqual(paths, expected);
  assert.deepEqual([length, missed], [expected.join('').length, classes.length * ROUTES.length * misses]);
}

module.exports = { libraries, start, check };
