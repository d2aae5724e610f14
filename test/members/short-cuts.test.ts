// Each quick way to a member must give what the general one gives, on generated hierarchies.
import {
  declareField,
  declareInterfaces,
  declareMethod,
  findField,
  findMethod,
  getAllFields,
  getDeclaredFields,
  getDeclaredMethods,
  getUniqueDeclaredMethods,
  memberOrClass,
  resolveMethod,
} from 'annolens';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { someOwnName } from '../../src/members/declarations.js';
import { requireClass } from '../../src/ownership/identity.js';

const NAMES = ['a', 'b', 'name', '7', Symbol('c')];

const define = (holder, name, descriptor) => Object.defineProperty(holder, name, { configurable: true, ...descriptor });
const WAYS = {
  method: (_, holder, name) => define(holder, name, { value: () => {} }),
  getter: (_, holder, name) => define(holder, name, { get: () => 1 }),
  value: (_, holder, name) => define(holder, name, { value: 1, enumerable: true }),
  declaredMethod: (cls, holder, name) => declareMethod(cls, name, { static: holder === cls }),
  declaredField: (cls, holder, name) => declareField(cls, name, { static: holder === cls }),
};

const member = fc.record({
  name: fc.constantFrom(...NAMES),
  isStatic: fc.boolean(),
  way: fc.constantFrom(...Object.keys(WAYS)),
});
const members = fc.uniqueArray(member, { maxLength: 6, selector: ({ name, isStatic }) => String(name) + isStatic });
const levels = fc.array(fc.record({ members, isInterface: fc.boolean() }), { minLength: 1, maxLength: 4 });

/** The classes, parents first. Each extends or implements the one before it. */
function build(plan) {
  const classes = [];
  for (const { members, isInterface } of plan) {
    const parent = classes.at(-1);
    const cls = parent && !isInterface ? class extends parent {} : class {};
    if (parent && isInterface) declareInterfaces(cls, parent);
    for (const { name, isStatic, way } of members) WAYS[way](cls, isStatic ? cls : cls.prototype, name);
    classes.push(cls);
  }
  return classes;
}

const forHierarchies = (check) =>
  fc.assert(
    fc.property(levels, (plan) => check(build(plan))),
    { seed: 20261224, numRuns: 400 },
  );

test('a member by name is the first of that name in the list, whether it is found anew or was kept', () => {
  forHierarchies((classes) => {
    for (const cls of classes)
      for (const [find, list] of [
        [findMethod, getUniqueDeclaredMethods],
        [findField, getAllFields],
      ])
        for (const isStatic of [false, true])
          for (const name of NAMES) {
            const found = [1, 2, 3].map(() => find(cls, name, { static: isStatic }));
            const listed = list(cls).find((each) => each.name === name && each.isStatic === isStatic);
            for (const each of found) expect(each).toBe(listed);
          }
  });
});

test("a handler's element is that of its method", () => {
  forHierarchies((classes) => {
    const cls = classes.at(-1);
    const handlers = [cls, ...classes.map((each) => each.prototype)]
      .flatMap((holder) => NAMES.map((name) => Object.getOwnPropertyDescriptor(holder, name)?.value))
      .filter((value) => typeof value === 'function');
    for (const fn of handlers) expect(memberOrClass(cls, fn)).toBe(memberOrClass(cls, resolveMethod(cls, fn)));
  });
});

test("a class's names include those of all its members", () => {
  forHierarchies((classes) => {
    for (const cls of classes)
      for (const own of [...getDeclaredMethods(cls), ...getDeclaredFields(cls)])
        expect(someOwnName(requireClass(cls), (name, isStatic) => name === own.name && isStatic === own.isStatic)).toBe(
          true,
        );
  });
});
