import {
  annotate,
  clearCache,
  copyAnnotations,
  declareField,
  findMergedAnnotation,
  memberOrClass,
  selectFields,
  selectMethods,
} from 'annolens';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { elementsOf, FIND_LOOKUPS, pick, viewsOf, World } from './world.js';

const options = { seed: 20261221, numRuns: 150 };

const CHANGES = ['type', 'class', 'class', 'heir', 'annotate', 'annotate', 'implement', 'declare', 'copy', 'hold'];
const KINDS = [...CHANGES, 'source', 'unsource', 'look', 'look', 'look', 'look'];
const stepOf = (kinds) => fc.record({ kind: fc.constantFrom(...kinds), a: fc.nat(99), b: fc.nat(99), c: fc.nat(99) });
const stepsOf = (kinds, maxLength) => fc.array(stepOf(kinds), { maxLength, size: 'max' });
const steps = stepsOf(KINDS, 40);

const worlds = [];
function run(program) {
  worlds.push(new World());
  return worlds.at(-1).run(program);
}
const endWorlds = () => worlds.splice(0).forEach((world) => world.end());

const cachedEqualsFresh = (kinds) =>
  fc.asyncProperty(stepsOf(kinds, 25), stepsOf(kinds, 25), async (first, second) => {
    const world = run(first);
    // Across a job's end, classes that were provisional are inspected.
    await Promise.resolve();
    const cached = world.run(second).allAnswers();
    clearCache();
    expect(world.allAnswers()).toEqual(cached);
  });

test('after any interleaving of defining, annotating, copying, sources and lookups, cached answers equal fresh ones', async () => {
  await fc.assert(cachedEqualsFresh(KINDS).afterEach(endWorlds), options);
});

test('looking up along the way changes no final answer', () => {
  const property = fc.property(steps, (given) => {
    // A field that a source declared stays, so it would show whether the source ever ran.
    const program = given.map((each) => (each.kind === 'source' ? { ...each, c: each.c * 2 } : each));
    const [watched, unwatched] = [program, program.filter(({ kind }) => kind !== 'look')].map(run);
    expect(watched.allAnswers()).toEqual(unwatched.allAnswers());
  });
  fc.assert(property.afterEach(endWorlds), options);
});

test('annotating a subclass never changes an answer for its parent or sibling', () => {
  const property = fc.property(
    steps,
    stepOf(['class']),
    fc.array(fc.nat(99), { minLength: 1 }),
    (program, shape, uses) => {
      const world = run(program);
      const others = [...world.classes];
      const before = world.allAnswers(others);
      world.class({ ...shape, a: shape.a * 4 + 1 });
      const Child = world.classes.at(-1);
      declareField(Child, 'id');
      for (const n of uses) annotate(pick(elementsOf(Child), n), world.use(n));
      copyAnnotations(pick(others, shape.b), Child);
      expect(world.allAnswers(others)).toEqual(before);
      clearCache();
      expect(world.allAnswers(others)).toEqual(before);
    },
  );
  fc.assert(property.afterEach(endWorlds), options);
});

test('the select functions give what memberOrClass finds on the member', () => {
  const property = fc.property(steps, (program) => {
    const { classes, types } = run(program);
    for (const [cls, type] of classes.flatMap((each) => types.map((type) => [each, type])))
      for (const [member, annotation] of [...selectMethods(cls, type), ...selectFields(cls, type)])
        expect(annotation).toEqual(findMergedAnnotation(memberOrClass(cls, member), type));
  });
  fc.assert(property.afterEach(endWorlds), options);
});

test('a new class finds what the one that it copied does, and a second copy to any class changes nothing', () => {
  const property = fc.property(steps, fc.nat(99), fc.nat(99), (program, a, b) => {
    const world = run(program);
    const [Source, Target] = [pick(world.classes, a), pick(world.classes, b)];
    class Copy {
      run() {}
    }
    const found = (cls) =>
      viewsOf(cls).map((each) => world.types.map((type) => FIND_LOOKUPS.map((lookup) => lookup(each, type))));
    expect(found(copyAnnotations(Source, Copy))).toEqual(found(Source));

    copyAnnotations(Source, Target);
    const once = world.allAnswers();
    copyAnnotations(Source, Target);
    expect(world.allAnswers()).toEqual(once);
  });
  fc.assert(property.afterEach(endWorlds), options);
});

// Last, since the source of `fromMetadata` stays for good.
test('cached answers equal fresh ones with reflect-metadata too', async () => {
  await fc.assert(cachedEqualsFresh([...KINDS, 'metadata']).afterEach(endWorlds), options);
});
