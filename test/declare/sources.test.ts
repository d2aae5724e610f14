import {
  addAnnotationSource,
  annotate,
  clearCache,
  copyAnnotations,
  declareField,
  declareMethod,
  defineAnnotation,
  explainAnnotation,
  findConstructor,
  findAllMergedAnnotations,
  findMergedAnnotation,
  findNearestAnnotations,
  getAllFields,
  getConstructor,
  getDeclaredFields,
  getDeclaredMethods,
  getMergedAnnotation,
  getMethod,
  getOrder,
  getParameter,
  getParameters,
  hasAnnotation,
  Implements,
  memberOrClass,
  Order,
  selectFields,
  selectMethods,
  selectParameters,
} from 'annolens';
import { annotatedWith } from 'annolens/scan';
import { describe, expect, onTestFinished, test } from 'vitest';
import { AsProxy, collect, expectError, Get, Mapping, Marker, names, Tag, tagOf, tagsOf } from '../support/index.js';

function add(source) {
  const remove = addAnnotationSource(source);
  onTestFinished(remove);
  return remove;
}
const addFor = (target, items) => add((cls) => (cls === target ? items() : []));
const byName = (cls) => [[cls, Tag(cls.name)]];
const values = (pairs) => pairs.map(([, { value }]) => value);

describe("a source's uses", () => {
  test('are found on each kind of element, and by subclasses', () => {
    class Parent {
      run() {}
      static create() {}
    }
    class Child extends Parent {
      run() {}
    }
    addFor(Parent, function* () {
      yield [Parent, Tag('class'), Order(3)];
      yield [declareField(Parent, 'id'), Tag('field')];
      for (const method of getDeclaredMethods(Parent)) yield [method, Tag(method.name)];
      yield [declareMethod(Parent, 'abstract'), Tag('abstract')];
      yield [getParameter(getMethod(Parent, 'run'), 1), Tag('parameter')];
      yield [getParameter(getConstructor(Parent), 0), Tag('argument')];
    });
    expect(values(selectFields(new Child(), Tag))).toEqual(['field']);
    expect(values(selectMethods(Child, Tag))).toEqual(['run', 'abstract', 'create']);
    expect(values(selectParameters(getMethod(Child, 'run'), Tag))).toEqual(['parameter']);
    expect(values(selectParameters(findConstructor(Child), Tag))).toEqual(['argument']);
    expect(tagsOf(memberOrClass(Child, 'run'), 'hierarchy')).toEqual(['run', 'class']);
    expect([getOrder(new Child()), getMergedAnnotation(Child, Tag)]).toEqual([3, undefined]);
  });

  test('have their meta and aliases, in lookups, filters and explanations', () => {
    class Subject {}
    addFor(Subject, () => [[Subject, Get('/users')]]);
    expect(findMergedAnnotation(Subject, Mapping)).toEqual({ value: ['/users'], path: ['/users'], method: ['GET'] });
    expect(annotatedWith(Mapping)({ value: Subject })).toBe(true);
    expect(String(explainAnnotation(Subject, Mapping))).toContain('found @Get > @Mapping on class Subject');
  });

  test('follow the written ones, in the order of the sources', () => {
    @Tag('written')
    class Subject {}
    addFor(Subject, () => [
      [Subject, Tag('a'), Tag('a')],
      [Subject, Tag('b')],
    ]);
    addFor(Subject, () => [[Subject, Tag('c')]]);
    annotate(Subject, Tag('later'));
    expect(
      findNearestAnnotations(Subject, Tag)
        .map(({ value }) => value)
        .join(),
    ).toBe('written,later,a,a,b,c');
  });

  test('lose to a written use that is not repeatable, composed or not, and beat an inherited one', () => {
    @Mapping('/direct')
    class Direct {}
    @Get('/composed')
    class Composed {}
    class Heir extends Direct {}
    add((cls) => [[cls, Mapping('/source')]]);
    const paths = (cls) => findNearestAnnotations(cls, Mapping).map(({ path }) => path[0]);
    expect([Direct, Composed, Heir].map(paths)).toEqual([['/direct'], ['/composed'], ['/source']]);
  });

  test('apply no decorators, and may be found annotations', () => {
    const fail = () => expect.unreachable();
    const Effect = defineAnnotation('Effect', { decorators: { legacy: fail, standard: fail } });
    @Tag('found')
    class Other {}
    class Subject {}
    addFor(Subject, () => [[Subject, Effect(), findMergedAnnotation(Other, Tag)]]);
    expect([hasAnnotation(Subject, Effect), tagOf(Subject)]).toEqual([true, 'found']);
  });

  test('make a field known whose handle came from an instance', () => {
    class Subject {
      id = 1;
    }
    addFor(Subject, () => getDeclaredFields(new Subject()).map((field) => [field, Tag(field.name)]));
    expect(values(selectFields(Subject, Tag))).toEqual(['id']);
  });

  test("are found behind a decorator's proxy, whichever of the two the library knows, and once", () => {
    const registry = new Map();
    const Register = (name) => (cls) => void registry.set(cls, name);
    @Register('above')
    @AsProxy
    @Register('below')
    class Subject {
      run() {}
    }
    add(function* (cls) {
      if (registry.has(cls)) yield [declareField(cls, registry.get(cls)), Marker()];
      for (const method of getDeclaredMethods(cls)) yield [method, Tag('method')];
    });
    expect(selectFields(Subject, Marker).map(([{ name }]) => name)).toEqual(['below', 'above']);
    expect(tagsOf(getMethod(Subject, 'run'))).toEqual(['method']);
  });

  test('add up over a class and its proxy, where the proxy wins a type that is not repeatable', () => {
    const registry = new Map();
    const Register =
      (...uses) =>
      (cls) =>
        void registry.set(cls, uses);
    @Register(Tag('above'), Tag('both'), Mapping('/above'))
    @AsProxy
    @Register(Tag('both'), Tag('below'), Mapping('/below'), Marker())
    class Subject {}
    add((cls) => [[cls, ...(registry.get(cls) ?? [])]]);
    expect(tagsOf(Subject)).toEqual(['above', 'both', 'below']);
    expect(findAllMergedAnnotations(Subject, Mapping).map(({ path }) => path)).toEqual([['/above']]);
    expect(findMergedAnnotation(Subject, Marker)).toEqual({});
  });

  test('are found for a proxy that turns up after the first question, and stay when others follow', async () => {
    class Subject {
      run() {}
    }
    const known = AsProxy(Subject);
    add(function* (cls) {
      yield [getMethod(cls, 'run'), Tag('method')];
      if (cls === known) yield [cls, Tag('proxy')];
    });
    expect([Subject, known].map(tagOf)).toEqual([undefined, 'proxy']);
    const refs = [1, 2].map(() => new WeakRef(AsProxy(Subject)));
    for (const ref of refs) tagOf(ref.deref());
    clearCache();
    await collect();
    expect([tagOf(known), tagsOf(getMethod(known, 'run')), refs[0].deref()]).toEqual(['proxy', ['method'], undefined]);
  });

  test('keep no dropped proxy alive, though each had something to add', async () => {
    class Subject {}
    const tenants = new WeakMap();
    add((cls) => (tenants.has(cls) ? [[cls, Tag(tenants.get(cls))]] : []));
    tagOf(Subject);
    const refs = Array.from({ length: 20 }, (_, i) => {
      const proxy = AsProxy(Subject);
      tenants.set(proxy, `tenant ${i}`);
      expect(tagOf(proxy)).toBe(`tenant ${i}`);
      return new WeakRef(proxy);
    });
    await collect();
    expect(refs.slice(0, -1).filter((ref) => ref.deref())).toEqual([]);
  });

  test('are copied, and not doubled where the source has them for the target too', () => {
    class From {}
    class Known {}
    const remove = add((cls) => (cls === From || cls === Known ? [[cls, Tag('source')]] : []));
    const Unknown = copyAnnotations(From, class {});
    expect([Unknown, copyAnnotations(From, Known)].map((cls) => tagsOf(cls))).toEqual([['source'], ['source']]);
    remove();
    expect(tagsOf(Unknown)).toEqual(['source']);
  });
});

describe('when it runs', () => {
  test('once for each class or proxy that a question reaches, parents first, and again after clearCache', async () => {
    class Contract {}
    class Parent {}
    @Implements(Contract)
    class Child extends Parent {
      @Tag('run') run() {}
    }
    const asked = [];
    add((cls) => (asked.push(cls), []));
    expect(asked).toEqual([]);
    tagOf(getMethod(Child, 'run'));
    await Promise.resolve();
    annotate(Parent, Marker());
    addFor(Child, () => []);
    const proxy = AsProxy(Child);
    for (const each of [Child, Parent, proxy, Object, Tag, proxy]) tagOf(each);
    expect(asked).toEqual([Parent, Contract, Child, proxy]);
    clearCache();
    tagOf(Parent);
    expect(asked).toEqual([Parent, Contract, Child, proxy, Parent]);
  });

  test('not for declaring or annotating, which a decorator may do before the other library has written', () => {
    class Subject {}
    const registry = [];
    addFor(Subject, () => registry.map((name) => [declareField(Subject, name), Tag(name)]));
    annotate(declareField(Subject, 'first'), Marker());
    annotate(declareMethod(Subject, 'run'), Marker());
    registry.push('second');
    expect(values(selectFields(Subject, Tag))).toEqual(['second']);
  });

  test('adding and removing show at once, on held handles and lists too', () => {
    class Subject {
      run() {}
    }
    const [method, element] = [getMethod(Subject, 'run'), memberOrClass(Subject, 'run')];
    const state = () => [
      tagOf(method),
      tagOf(element),
      selectMethods(Subject, Tag).length,
      getParameters(method).length,
    ];
    const before = state();
    const remove = addFor(Subject, () => [
      [method, Tag('run')],
      [getParameter(method, 2), Marker()],
    ]);
    expect(state()).toEqual(['run', 'run', 1, 3]);
    remove();
    expect(state()).toEqual(before);
  });

  test('one function added twice is two sources, and removing twice removes one', () => {
    class Subject {}
    const [remove] = [add(byName), add(byName)];
    remove();
    remove();
    expect(tagsOf(Subject)).toEqual(['Subject']);
  });

  test('it keeps no class alive', async () => {
    class Parent {}
    add(byName);
    const ref = (() => {
      class Temporary extends Parent {}
      expect(tagOf(Temporary)).toBe('Temporary');
      return new WeakRef(Temporary);
    })();
    await collect();
    expect([ref.deref(), tagOf(Parent)]).toEqual([undefined, 'Parent']);
  });
});

describe('a source that asks questions', () => {
  test('about its own class or a subclass leaves no early answer behind', () => {
    @Tag('written')
    class Parent {
      run() {}
    }
    class Child extends Parent {}
    const ask = () => [tagsOf(Parent), tagsOf(memberOrClass(Child, 'run'), 'hierarchy')];
    let early;
    addFor(Parent, () => ((early = ask()), [[Parent, Tag('source')]]));
    expect(ask()).toEqual([
      ['written', 'source'],
      ['written', 'source'],
    ]);
    expect(early).toEqual([['written'], ['written']]);
  });

  test('sees all that an earlier source gives, though that one asks too, and nothing of a later one', () => {
    class Subject {
      run() {}
    }
    addFor(Subject, function* () {
      expect(selectMethods(Subject, Tag)).toEqual([]);
      for (const member of [...getDeclaredMethods(Subject), declareField(Subject, 'id')]) yield [member, Marker()];
    });
    addFor(Subject, () =>
      [...selectMethods(Subject, Marker), ...selectFields(Subject, Marker)].map(([each]) => [each, Tag(each.name)]),
    );
    expect(values([...selectMethods(Subject, Tag), ...selectFields(Subject, Tag)])).toEqual(['run', 'id']);
  });

  test('may remove itself, or add another', () => {
    class Parent {}
    class Child extends Parent {}
    const asked = [];
    const remove = add((cls) => (asked.push(cls), remove(), byName(cls)));
    expect([tagOf(Child), asked]).toEqual([undefined, [Parent]]);
    addFor(Parent, () => (add(byName), []));
    expect(tagsOf(Child, 'hierarchy')).toEqual(['Child', 'Parent']);
  });

  test('may not call clearCache, which would have it run for ever', () => {
    class Subject {}
    let runs = 0;
    addFor(Subject, () => {
      if (++runs > 5) throw new Error('It runs for ever.');
      clearCache();
      return getDeclaredMethods(Subject).map((method) => [method]);
    });
    expectError(() => tagOf(Subject), 'INVALID_ARGUMENT', 'clearCache', 'Subject');
  });
});

describe('a source that fails', () => {
  test('throws to each caller, and nothing that it gave or was told is cached', () => {
    class Parent {
      run() {}
    }
    class Child extends Parent {}
    const method = getMethod(Parent, 'run');
    const failure = new Error('not ready');
    let isReady = false;
    addFor(Parent, function* () {
      yield [Parent, Tag('source')];
      for (const each of [Parent, Child, method]) tagOf(each);
      if (!isReady) throw failure;
    });
    const questions = [() => tagOf(Child), () => tagOf(Parent), () => tagOf(method), () => getAllFields(new Child())];
    for (const ask of [...questions, ...questions]) expect(ask).toThrow(failure);
    expect(tagOf(class Unrelated {})).toBeUndefined();
    isReady = true;
    expect(tagsOf(Child, 'hierarchy')).toEqual(['source']);
  });

  class Parent {
    run() {}
  }
  class Subject extends Parent {}
  test.each([
    ['nothing', () => undefined, 'INVALID_ARGUMENT', 'must return a list'],
    ['a promise', async () => [], 'INVALID_ARGUMENT', 'async'],
    ['a flat pair', () => [Subject, Marker()], 'INVALID_ARGUMENT', '[element, ...uses]'],
    ['a name', () => [['run', Marker()]], 'INVALID_ARGUMENT', 'a class or a handle'],
    ['a type', () => [[Subject, Marker]], 'INVALID_ARGUMENT', 'write Marker()'],
    ['another class', () => [[Parent, Marker()]], 'INVALID_ARGUMENT', "class's own elements"],
    ['an inherited method', () => [[getMethod(Subject, 'run'), Marker()]], 'INVALID_ARGUMENT', 'Parent.run'],
    ['a wrong target', () => [[declareField(Subject, 'id'), Get()]], 'WRONG_TARGET', 'Subject.id'],
    ['a repeat', () => [Subject, Subject].map((cls) => [cls, Marker()]), 'NOT_REPEATABLE', 'Subject'],
  ])('by giving %s', (_, items, code, part) => {
    const remove = addFor(Subject, items);
    expectError(() => hasAnnotation(Subject, Marker), code, part);
    remove();
    expect(hasAnnotation(Subject, Marker)).toBe(false);
  });

  test('only a function is a source', () => {
    for (const source of [undefined, [], new Map()]) expectError(() => addAnnotationSource(source), 'INVALID_ARGUMENT');
    expect(names(getAllFields(class {}))).toEqual([]);
  });
});
