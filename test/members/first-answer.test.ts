// A handle's first answer may come by a short cut. It must be the one that the search gives.
import * as annolens from 'annolens';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodeOfHandle } from '../../src/members/handles.js';
import { standsAlone } from '../../src/members/order-of-uses.js';

const { addAnnotationSource, annotate, attr, clearCache, copyAnnotations, findField, declareInterfaces } = annolens;
const { declareMethod, defineAnnotation, findMergedAnnotation, getConstructor, getMethod, getParameter } = annolens;

const Role = defineAnnotation('Role', { repeatable: true, attributes: { value: attr.number() } });
const Admin = defineAnnotation('Admin', {
  repeatable: true,
  meta: [Role(0)],
  attributes: { value: attr.number().aliasFor(Role) },
});
const TYPES = [Role, Admin, defineAnnotation('Absent')];

const QUERIES = `findMergedAnnotation getMergedAnnotation findAnnotation getAnnotation findAnnotationDeclaringClass
  findAllMergedAnnotations getAllMergedAnnotations findMergedRepeatableAnnotations getMergedRepeatableAnnotations
  findNearestAnnotations findLayeredAnnotation getMetaAnnotationTypes hasAnnotation isAnnotated
  isAnnotationDeclaredLocally isAnnotationInherited`
  .split(/\s+/)
  .map((name) => annolens[name]);

const define = (holder, name, value) => Object.defineProperty(holder, name, { value, configurable: true });

/** Each makes a member, and returns its handle. `before` has the classes that were made earlier. */
const WAYS = {
  method: (cls, name) => define(cls.prototype, name, () => {}) && getMethod(cls, name),
  static: (cls, name) => define(cls, name, () => {}) && getMethod(cls, name, { static: true }),
  field(cls, name) {
    Role(-3)(cls.prototype, name, { get() {}, configurable: true });
    return findField(cls, name) ?? getMethod(cls, name);
  },
  abstract: (cls) => declareMethod(cls, 'abstract'),
  parameter: (cls, name) => getParameter(define(cls.prototype, name, (id) => id) && getMethod(cls, name), 0),
  constructor: (cls) => getConstructor(cls),
  copiedFunction: (cls, name, before) =>
    define(cls.prototype, name, before.find(({ prototype }) => prototype[name])?.prototype[name] ?? (() => {})) &&
    getMethod(cls, name),
  copiedUses(cls, name) {
    class Original {}
    annotate(WAYS.method(Original, name), Admin(-1));
    const method = WAYS.method(cls, name);
    copyAnnotations(Original, cls);
    return method;
  },
};

const member = fc.record({
  name: fc.constantFrom('a', 'b', 'c', 'd'),
  way: fc.constantFrom(...Object.keys(WAYS)),
  uses: fc.array(fc.constantFrom(Role, Admin), { maxLength: 2 }),
  query: fc.constantFrom(...QUERIES),
  type: fc.constantFrom(...TYPES),
});
const level = fc.record({
  members: fc.array(member, { maxLength: 3 }),
  link: fc.constantFrom('extends', 'implements', 'none'),
});

test('the first answer of a handle, and its later misses, are those of the search', () => {
  const taken = { short: 0, general: 0 };
  let value = 0;
  fc.assert(
    fc.property(fc.array(level, { minLength: 1, maxLength: 4 }), fc.nat(9), (plan, dice) => {
      const classes = [];
      const questions = plan.flatMap(({ members, link }) => {
        const before = classes.slice();
        const cls = link === 'extends' && before.length ? class extends before.at(-1) {} : class {};
        if (link === 'implements' && before.length) declareInterfaces(cls, before.at(-1));
        classes.push(cls);
        return members.map(({ name, way, uses, query, type }) => {
          const handle = WAYS[way](cls, name, before);
          for (const Type of uses) annotate(handle, Type(++value));
          return { handle, query, type };
        });
      });
      const source = (cls) =>
        questions.flatMap(({ handle }) => (handle.declaringClass === cls ? [[handle, Role(-2)]] : []));
      const removeSource = dice ? undefined : addAnnotationSource(source);
      try {
        const ask = ({ handle, query, type }) => [query(handle, type), ...TYPES.map((each) => query(handle, each))];
        const first = questions.map(ask);
        for (const { handle } of questions) taken[standsAlone(nodeOfHandle(handle)) ? 'short' : 'general']++;
        clearCache();
        expect(questions.map(ask)).toEqual(first);
      } finally {
        removeSource?.();
      }
    }),
    { seed: 20261224, numRuns: 1000 },
  );
  expect(Math.min(taken.short, taken.general)).toBeGreaterThan(500);
});

test('the first answer stays the same object until its class changes', () => {
  class Users {
    list() {}
  }
  class Orders {}
  const list = getMethod(Users, 'list');
  annotate(list, Admin(1));
  const role = findMergedAnnotation(list, Role);
  findMergedAnnotation(Orders, Role);
  annotate(Orders, Role(2));
  expect(findMergedAnnotation(list, Role)).toBe(role);
  annotate(list, Role(3));
  expect(findMergedAnnotation(list, Role)).toEqual({ value: 3 });
});
