import * as annolens from 'annolens';
import {
  annotate,
  attr,
  clearCache,
  declareField,
  declareInterfaces,
  defineAnnotation,
  findAllMergedAnnotations,
  findMergedAnnotation,
  getAllDeclaredMethods,
  getConstructor,
  getMethod,
  getParameter,
  hasAnnotation,
  isAssignable,
  mergedAnnotations,
  Params,
  resolveMethod,
  selectFields,
  selectMethods,
} from 'annolens';
import { expect, test } from 'vitest';
import { collect, Get, Mapping, Marker, names, Tag, tagOf, tagsOf } from '../support/index.js';

test.each(['parent', 'child'])(
  'an undecorated subclass has no direct annotations, with the %s asked first',
  (first) => {
    @Tag('class')
    class Parent {
      @Tag('method') run() {}
    }
    class Child extends Parent {
      run() {}
    }
    const direct = (cls) => [...tagsOf(cls), ...tagsOf(getMethod(cls, 'run'))];
    direct(first === 'parent' ? Parent : Child);
    expect([direct(Child), direct(Parent)]).toEqual([[], ['class', 'method']]);
  },
);

test("siblings keep their own constructor parameters, and a bare constructor has none of its parent's", () => {
  @Params(Tag('parent'))
  class Parent {
    constructor(_a) {}
  }
  @Params(Tag('left'))
  class Left extends Parent {}
  @Params(Tag('right'))
  class Right extends Parent {}
  class Bare extends Parent {
    constructor(other) {
      super([other]);
    }
  }
  const tags = [Left, Right, Bare, Parent].map((cls) => tagsOf(getParameter(getConstructor(cls), 0), 'hierarchy'));
  expect(tags).toEqual([['left'], ['right'], [], ['parent']]);
});

test('two classes with one name, and two annotation types with one name, stay apart', () => {
  const [A, B] = [defineAnnotation('Same'), defineAnnotation('Same')];
  const [First, Second] = [A, B].map((Type) => {
    @Type
    class Same {}
    return Same;
  });
  expect([First, Second].map((cls) => [hasAnnotation(cls, A), hasAnnotation(cls, B)])).toEqual([
    [true, false],
    [false, true],
  ]);
});

test('no property is added to a class, and a frozen class works', () => {
  @Tag('class')
  class Subject {
    @Tag('method') run() {}
  }
  Object.freeze(Object.freeze(Subject).prototype);
  annotate(getMethod(Subject, 'run'), Tag('more'));
  expect([tagOf(Subject), ...tagsOf(getMethod(Subject, 'run'))]).toEqual(['class', 'method', 'more']);
  expect(
    Reflect.ownKeys(Subject)
      // The compiler adds the first, and the plugin the second.
      .filter((key) => key !== Symbol.metadata && key !== 'annolens:signature')
      .map(String)
      .sort(),
  ).toEqual(['length', 'name', 'prototype']);
  expect(Reflect.ownKeys(Subject.prototype)).toEqual(['constructor', 'run']);
  expect(Reflect.ownKeys(Subject[Symbol.metadata] ?? {})).toEqual([]);
});

test('a repeated lookup returns the identical object, whatever happens to unrelated classes', async () => {
  @Get('/a')
  class Parent {
    @Get('/b') run() {}
  }
  class Child extends Parent {}
  const ask = () => [
    findMergedAnnotation(Child, Mapping),
    findMergedAnnotation(getMethod(Child, 'run'), Mapping),
    findAllMergedAnnotations(Child, Mapping),
    findAllMergedAnnotations(Child, Marker),
    mergedAnnotations(Child, 'hierarchy'),
    getAllDeclaredMethods(Child),
    selectMethods(Child, Mapping),
  ];
  const before = ask();
  for (let i = 0; i < 200; i++) {
    const Type = defineAnnotation('Other');
    const Sibling = class extends Parent {};
    expect([Sibling, Child].map((cls) => hasAnnotation(cls, Type))).toEqual([false, false]);
    annotate(Sibling, Type());
    if (i === 100) await Promise.resolve();
    expect(ask().every((answer, k) => answer === before[k])).toBe(true);
  }
});

test('a change to an ancestor or interface shows at once', () => {
  class Contract {
    run() {}
  }
  class Base {
    run() {}
  }
  class Child extends class extends Base {} {
    run() {}
  }
  const method = getMethod(Child, 'run');
  const ask = () => [tagOf(Child), tagOf(method), isAssignable(Contract, Child), selectFields(Child, Tag).length];
  expect(ask()).toEqual([undefined, undefined, false, 0]);
  annotate(Base, Tag('base'));
  expect(ask()).toEqual(['base', undefined, false, 0]);
  declareInterfaces(Base, Contract);
  expect(ask()).toEqual(['base', undefined, true, 0]);
  annotate(getMethod(Contract, 'run'), Tag('contract'));
  annotate(declareField(Contract, 'id'), Tag());
  expect(ask()).toEqual(['base', 'contract', true, 1]);
});

test("clearCache shows changes made behind the library's back, and drops no annotation", () => {
  @Tag('base')
  class Base {}
  class Subject {
    @Tag('kept') kept() {}
    gone() {}
  }
  const ask = () => [tagOf(Subject), names(getAllDeclaredMethods(Subject)), tagOf(getMethod(Subject, 'kept'))];
  expect(ask()).toEqual([undefined, ['Subject.kept', 'Subject.gone'], 'kept']);
  Object.setPrototypeOf(Subject.prototype, Base.prototype);
  Subject.prototype.added = () => {};
  delete Subject.prototype.gone;
  clearCache();
  expect(ask()).toEqual(['base', ['Subject.kept', 'Subject.added'], 'kept']);
  expect(annolens.findMethod(Subject, 'gone')).toBeUndefined();
});

test('an element answers for many types, whatever their ids', () => {
  const types = Array.from({ length: 600 }, () => defineAnnotation('T', { attributes: { value: attr.number() } }));
  class Subject {}
  const carried = (i) => i % 64 === 0 || i % 7 === 0;
  annotate(Subject, ...types.flatMap((Type, i) => (carried(i) ? [Type(i)] : [])));
  for (const lookup of ['findMergedAnnotation', 'getAnnotation', 'findMergedAnnotation'])
    expect(types.map((Type) => annolens[lookup](Subject, Type)?.value)).toEqual(
      types.map((_, i) => (carried(i) ? i : undefined)),
    );
});

test('a hierarchy 1,000 deep works, of classes or of interfaces', () => {
  @Tag('top')
  class Top {
    @Tag('top') run() {}
  }
  let [Leaf, Implementer] = [Top, Top];
  for (let i = 0; i < 1000; i++) {
    @Tag(String(i))
    class Next extends Leaf {
      run() {}
    }
    const Other = class {};
    declareInterfaces(Other, Implementer);
    [Leaf, Implementer] = [Next, Other];
  }
  expect([tagOf(getMethod(Leaf, 'run')), tagOf(Implementer)]).toEqual(['top', 'top']);
  expect(findAllMergedAnnotations(Leaf, Tag)).toHaveLength(1001);
  expect(getAllDeclaredMethods(Leaf)).toHaveLength(1001);
});

const alive = (references) => references.filter((reference) => reference.deref()).length;

test('10,000 annotated, looked-up and dropped classes are collected, while their parent lives', async () => {
  @Tag('parent')
  class Parent {
    @Get('/parent') run() {}
  }
  const references = Array.from({ length: 10_000 }, (_, i) => {
    @Tag('class')
    class Child extends Parent {
      @Get('/child') @Params(Marker()) run() {}
    }
    // With no class decorator, and never asked about.
    class Unseen extends Parent {
      @Marker run() {}
    }
    findMergedAnnotation(resolveMethod(Child, Child.prototype.run), Mapping);
    selectMethods(Child, Mapping);
    return new WeakRef(i % 2 ? Child : Unseen);
  });
  await collect();
  // The engine's own inline caches may hold on to the last few.
  expect(alive(references)).toBeLessThan(10);
  expect(tagOf(Parent)).toBe('parent');
});

test('annotation types and handlers that were only asked about are collected', async () => {
  class Subject {
    @Marker run() {}
  }
  const method = getMethod(Subject, 'run');
  const references = Array.from({ length: 1000 }, () => {
    const Type = defineAnnotation('Dropped', { meta: [Marker()] });
    const handler = Subject.prototype.run.bind(null);
    findMergedAnnotation(resolveMethod(Subject, handler), Type);
    selectMethods(Subject, Type);
    hasAnnotation(Type, Marker);
    return [new WeakRef(Type), new WeakRef(handler)];
  }).flat();
  await collect();
  expect(alive(references)).toBeLessThan(10);
  expect(hasAnnotation(method, Marker)).toBe(true);
});

test('an ES5 class keeps its annotations when it is given a new prototype', () => {
  @Tag('base')
  class Base {}
  function Old() {}
  annotate(Old, Tag('old'));
  Old.prototype = Object.create(Base.prototype);
  clearCache();
  expect(tagsOf(Old, 'hierarchy')).toEqual(['old', 'base']);
});
