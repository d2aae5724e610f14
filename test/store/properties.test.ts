import * as annolens from 'annolens';
import {
  annotate,
  attr,
  clearCache,
  declareField,
  declareInterfaces,
  defineAnnotation,
  findField,
  getMethod,
  getParameter,
  isAssignable,
  Params,
} from 'annolens';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const LOOKUPS = [
  'findMergedAnnotation',
  'getMergedAnnotation',
  'findAnnotation',
  'getAnnotation',
  'hasAnnotation',
  'isAnnotated',
  'findAllMergedAnnotations',
  'getAllMergedAnnotations',
  'findAnnotationDeclaringClass',
  'isAnnotationDeclaredLocally',
  'isAnnotationInherited',
];
const options = { seed: 20261221, numRuns: 150 };

const step = fc.record({
  kind: fc.constantFrom('type', 'class', 'class', 'annotate', 'annotate', 'implement', 'field', 'look', 'look', 'look'),
  a: fc.nat(99),
  b: fc.nat(99),
  c: fc.nat(99),
});
const steps = fc.array(step, { maxLength: 40, size: 'max' });
const pick = (list, n) => list[n % list.length];

function elementsOf(cls) {
  const method = getMethod(cls, 'run');
  return [cls, method, getParameter(method, 0), ...[findField(cls, 'id') ?? []].flat()];
}

/** A program's classes and annotation types, changed one step at a time. */
class World {
  types = [];
  classes = [];

  constructor() {
    this.type({ a: 0, b: 0, c: 0 });
    this.class({ a: 0, b: 0, c: 1 });
  }
  use = (n) => pick(this.types, n)(String(n % 5));
  type({ a, b, c }) {
    const meta = this.types.length && a % 3 ? pick(this.types, b) : undefined;
    const value = attr.string().default('');
    const attributes = { value: meta && a % 2 ? value.aliasFor(meta) : value };
    this.types.push(
      defineAnnotation(`T${this.types.length}`, {
        repeatable: true,
        inherited: c % 2 === 0,
        attributes,
        meta: meta && [meta('meta')],
      }),
    );
  }
  class({ a, b, c }) {
    const Base = this.classes.length && a % 4 ? pick(this.classes, a) : Object;
    const maybe = (bit, decorator) => (c & bit ? decorator : () => {});
    @maybe(1, this.use(b))
    // A framework's decorator, which looks the class up while it is being defined.
    @maybe(2, (cls) => void this.answers(cls))
    class Next extends Base {
      @maybe(4, this.use(b + 1)) id;
      @maybe(8, this.use(b + 2)) @maybe(16, Params(this.use(b + 3))) run(_a) {}
    }
    this.classes.push(Next);
  }
  annotate({ a, b, c }) {
    annotate(pick(elementsOf(pick(this.classes, a)), b), this.use(c));
  }
  implement({ a, b }) {
    const [cls, contract] = [pick(this.classes, a), pick(this.classes, b)];
    if (!isAssignable(cls, contract)) declareInterfaces(cls, contract);
  }
  field({ a }) {
    declareField(pick(this.classes, a), 'id');
  }
  look({ a, b, c }) {
    const cls = pick(this.classes, a);
    if (b % 2) this.answers(cls);
    else annolens[pick(LOOKUPS, c)](pick(elementsOf(cls), b), pick(this.types, c));
  }

  /** Everything that can be asked of a class, as text. */
  answers(cls) {
    const perElement = elementsOf(cls).map((element) => [
      this.types.map((type) => LOOKUPS.map((name) => annolens[name](element, type))),
      annolens.mergedAnnotations(element, 'hierarchy').map((entry) => [entry.source, entry.type, entry.annotation]),
    ]);
    const lists = [annolens.getAllFields(cls), this.types.map((type) => annolens.selectMethods(cls, type))];
    const id = (value) => `${this.classes.indexOf(value)}/${this.types.indexOf(value)}`;
    return JSON.stringify([perElement, lists], (_, value) => (typeof value === 'function' ? id(value) : value));
  }
}

function run(program) {
  const world = new World();
  for (const each of program) world[each.kind](each);
  return world;
}

test('after any interleaving of defining, annotating and looking up, cached answers equal fresh ones', async () => {
  const property = fc.asyncProperty(steps, steps, async (first, second) => {
    const world = run(first);
    // Across a job's end, classes that were provisional are settled.
    await Promise.resolve();
    for (const each of second) world[each.kind](each);
    const cached = world.classes.map((cls) => world.answers(cls));
    clearCache();
    expect(world.classes.map((cls) => world.answers(cls))).toEqual(cached);
  });
  await fc.assert(property, options);
});

test('looking up along the way changes no final answer', () => {
  const property = fc.property(steps, (program) => {
    const [watched, unwatched] = [program, program.filter(({ kind }) => kind !== 'look')].map(run);
    expect(watched.classes.map((cls) => watched.answers(cls))).toEqual(
      unwatched.classes.map((cls) => unwatched.answers(cls)),
    );
  });
  fc.assert(property, options);
});

test('annotating a subclass never changes an answer for its parent or sibling', () => {
  const property = fc.property(steps, step, fc.array(fc.nat(99), { minLength: 1 }), (program, shape, uses) => {
    const world = run(program);
    const others = [...world.classes];
    const before = others.map((cls) => world.answers(cls));
    world.class({ ...shape, a: shape.a * 4 + 1 });
    const Child = world.classes.at(-1);
    declareField(Child, 'id');
    for (const n of uses) annotate(pick(elementsOf(Child), n), world.use(n));
    expect(others.map((cls) => world.answers(cls))).toEqual(before);
    clearCache();
    expect(others.map((cls) => world.answers(cls))).toEqual(before);
  });
  fc.assert(property, options);
});
