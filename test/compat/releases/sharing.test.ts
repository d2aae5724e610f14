// What one release records or is told, the other sees, whatever either has cached.
import { describe, expect, test } from 'vitest';
import { copies } from './copies.js';

const { RELEASE } = process.env;
const both = [copies.old, copies.new];

test('the copies are two releases, with one Order', () => {
  expect(copies.old.defineAnnotation).not.toBe(copies.new.defineAnnotation);
  expect('isAnnotationType' in copies.old).toBe(RELEASE !== '0.1');
  expect(copies.old.Order).toBe(copies.new.Order);
});

describe.each([
  [RELEASE, copies.old, copies.new],
  ['the new build', copies.new, copies.old],
])('through %s', (_, one, other) => {
  const Tag = other.defineAnnotation('Tag', { repeatable: true, attributes: { value: one.attr.string() } });
  const Marker = one.defineAnnotation('Marker');
  const tags = (copy, element) => copy.findAllMergedAnnotations(element, Tag).map(({ value }) => value);

  /** The answer that both give. They take turns at asking first, and each asks again, to read what it cached. */
  const askers = [one, other];
  function agreed(ask) {
    askers.reverse();
    const [first, ...rest] = [...askers, ...askers].map(ask);
    expect(rest).toEqual([first, first, first]);
    return first;
  }

  function family() {
    class Contract {
      run(_input) {}
    }
    class Base {
      @Marker run(_input) {}
    }
    class Child extends class extends Base {} {
      override run(_input) {}
    }
    return { Contract, Base, Child };
  }

  const method = (copy, cls) => copy.getMethod(cls, 'run');
  const parameter = (copy, cls) => copy.getParameter(method(copy, cls), 0);

  describe.each([
    ['in the job that defined the classes', () => undefined],
    ['in a later job', () => new Promise((resolve) => setTimeout(resolve))],
  ])('after both have cached, %s', (_when, wait) => {
    /** `change` must turn what `ask` gives from `before` to `after`. */
    const shows = (name, ask, before, change, after) =>
      test(`${name} shows in both`, async () => {
        const classes = family();
        const waiting = wait();
        if (waiting) await waiting;
        expect(agreed((copy) => ask(copy, classes.Child))).toEqual(before);
        change(classes);
        expect(agreed((copy) => ask(copy, classes.Child))).toEqual(after);
      });

    for (const [kind, elementOf] of Object.entries({ class: (_copy, cls) => cls, method, parameter })) {
      const ask = (copy, cls) => [copy.hasAnnotation(elementOf(copy, cls), Tag), tags(copy, elementOf(copy, cls))];
      const [before, after] = [
        [false, []],
        [true, ['new']],
      ];
      const annotate = (cls) => one.annotate(elementOf(one, cls), Tag('new'));
      shows(`annotating a ${kind}`, ask, before, ({ Child }) => annotate(Child), after);
      shows(`annotating an ancestor's ${kind}`, ask, before, ({ Base }) => annotate(Base), after);
      const implement = ({ Base, Contract }) => {
        one.declareInterfaces(Base, Contract);
        expect(agreed((copy) => copy.isAssignable(Contract, Base))).toEqual(true);
        annotate(Contract);
      };
      shows(`annotating the ${kind} of a new interface`, ask, before, implement, after);
    }

    const selected = (copy, cls) =>
      [...copy.selectFields(cls, Tag), ...copy.selectMethods(cls, Tag)].map(([{ name }]) => name);
    shows('a new field', selected, [], ({ Base }) => one.annotate(one.declareField(Base, 'id'), Tag('id')), ['id']);
    shows('a use applied by hand', selected, [], ({ Base }) => Tag('run')(Base.prototype, 'run'), ['run']);
    shows(
      'markGenerated',
      (copy, cls) => copy.getUserClass(new cls()) === cls,
      true,
      ({ Child }) => one.markGenerated(Child),
      false,
    );
    shows(
      'an order',
      (copy, cls) => [copy.getOrder(cls), copy.getOrder(new cls())],
      [undefined, undefined],
      ({ Base }) => one.annotate(Base, one.Order(3)),
      [3, 3],
    );
    shows(
      'clearCache',
      (copy, cls) => [
        tags(copy, cls),
        copy.getDeclaredMethods(cls).map(({ name }) => name),
        !!copy.findMethod(cls, 'run'),
      ],
      [[], ['run'], true],
      ({ Child }) => {
        @Tag('adopted')
        class Parent {}
        Object.setPrototypeOf(Child.prototype, Parent.prototype);
        Child.prototype.added = () => {};
        delete Child.prototype.run;
        one.clearCache();
      },
      [['adopted'], ['added'], false],
    );
  });

  test('changes show in a copy that was not asked between them', () => {
    const { Base, Child } = family();
    const values = [];
    for (const [changer, asker] of [
      [one, one],
      [one, one],
      [other, other],
      [one, other],
      [other, one],
      [one, other],
    ]) {
      values.push(String(values.length));
      changer.annotate(method(changer, Base), Tag(values.at(-1)));
      expect(tags(asker, method(asker, Child))).toEqual(values);
    }
  });

  test('clearCache drops no annotation and no handle', () => {
    const { Base } = family();
    const handle = method(other, Base);
    one.clearCache();
    expect(agreed((copy) => [method(copy, Base) === handle, copy.hasAnnotation(handle, Marker)])).toEqual([true, true]);
  });

  test('a handle is the same object in the other, and works there', () => {
    @Tag('class')
    @one.Params(Tag('store'))
    class Account {
      @Tag('field') balance = 1;
      constructor(_store?) {}
      @Tag('method') @one.Params(Tag('amount')) deposit(amount) {
        return (this.balance += amount);
      }
    }
    const handlesOf = (copy) => [
      copy.requireField(Account, 'balance'),
      copy.getMethod(Account, 'deposit'),
      copy.getConstructor(Account),
      copy.getParameter(copy.getMethod(Account, 'deposit'), 0),
      copy.getParameter(copy.getConstructor(Account), 0),
    ];
    const handles = handlesOf(one);
    const [field, deposit, constructor] = handles;
    expect(handles.map((handle) => tags(other, handle))).toEqual([['field'], ['method'], [], ['amount'], ['store']]);
    expect(handlesOf(other).map((handle) => handles.indexOf(handle))).toEqual([0, 1, 2, 3, 4]);
    const account = new Account();
    other.setField(field, account, 5);
    expect([other.invokeMethod(deposit, account, 2), other.getField(field, account)]).toEqual([7, 7]);
    expect(
      [other.resolveMethod(Account, account.deposit), ...other.getParameters(constructor)].map((handle) =>
        handles.indexOf(handle),
      ),
    ).toEqual([1, 4]);
    expect(other.explainAnnotation(deposit, Tag).toString()).toBe(one.explainAnnotation(deposit, Tag).toString());
  });

  test('the handle of a field that only an instance shows works in the other', () => {
    class Plain {
      undeclared = 1;
    }
    const [field] = one.getAllFields(new Plain());
    expect([other.getField(field, new Plain()), other.hasAnnotation(field, Tag)]).toEqual([1, false]);
    other.annotate(field, Tag('late'));
    expect(agreed((copy) => copy.selectFields(Plain, Tag).map(([handle]) => handle === field))).toEqual([true]);
  });

  test('a field that is declared later takes nothing from those that were decorated', () => {
    @Marker
    class Account {
      plain;
      @Marker id;
    }
    one.declareField(Account, 'plain');
    expect(agreed((copy) => copy.selectFields(Account, Marker).map(([{ name }]) => name))).toEqual(['id']);
  });

  test('an annotation, an entry and an error are understood by the other', () => {
    @Tag('a')
    @Marker
    class Subject {}
    const found = one.findMergedAnnotation(Subject, Tag);
    expect([
      other.isAnnotation(found),
      other.annotationType(found) === Tag,
      other.annotationEquals(found, other.synthesizeAnnotation(Tag, { value: 'a' })),
      other.isEntryOf(Tag)(one.mergedAnnotations(Subject)[0]),
    ]).toEqual([true, true, true, true]);
    expect(() => one.annotate(Subject, Marker())).toThrow(other.AnnotationConfigurationError);
  });

  test('types that the copies define in turn are told apart', () => {
    const types = Array.from({ length: 200 }, (_type, i) => [one, other][i % 2].defineAnnotation('Same'));
    const isCarried = types.map((_type, i) => i % 7 === 0);
    class Subject {}
    one.annotate(Subject, ...types.filter((_type, i) => isCarried[i]).map((Type) => Type()));
    expect(agreed((copy) => types.map((Type) => copy.hasAnnotation(Subject, Type)))).toEqual(isCarried);
  });

  test("one class takes both copies' decorators, in source order", () => {
    const Label = one.defineAnnotation('Label', {
      meta: [Tag('meta')],
      attributes: { value: other.attr.string().aliasFor(Tag) },
    });
    class Subject {
      @Label('a') a;
      @Tag('b') b;
      @Tag('c') @Label('d') c() {}
      @Label('e') @Tag('f') e() {}
    }
    const written = (copy, handle) =>
      copy
        .mergedAnnotations(handle)
        .filter(({ distance }) => !distance)
        .map(({ annotation }) => annotation.value);
    expect(
      agreed((copy) =>
        [...copy.getAllFields(Subject), ...copy.getDeclaredMethods(Subject)].map((handle) => written(copy, handle)),
      ),
    ).toEqual([['a'], ['b'], ['c', 'd'], ['e', 'f']]);
  });
});

// docs/limits.md states these.
describe.runIf(RELEASE === '0.1')('each release answers and records by its own rules', () => {
  const tagged = (cls, Type) => both.map((copy) => copy.selectMethods(cls, Type).length);

  test('0.1 sees no copied method, field override or source', () => {
    const Marker = copies.new.defineAnnotation('Marker');
    class Mixin {
      @Marker run() {}
    }
    class Plain {
      run() {}
    }
    class Copy {}
    Copy.prototype.run = Mixin.prototype.run;
    class Override extends Plain {
      @Marker run = () => {};
    }
    class Sourced {
      run() {}
    }
    const remove = copies.new.addAnnotationSource((cls) =>
      cls === Sourced ? [[copies.new.getMethod(cls, 'run'), Marker()]] : [],
    );
    const answers = [Copy, Override, Sourced].map((cls) => tagged(cls, Marker).join());
    remove();
    expect(answers).toEqual(['0,1', '0,1', '0,1']);
  });

  const stopsAt = (Use) => {
    @Use
    @((cls) => copies.new.markGenerated(class extends cls {}))
    class Users {}
    return copies.new.getUserClass(Users) === Users;
  };
  const usesOf = (copy) => [copy.defineAnnotation('Marker')(), copy.Implements(class {})];

  test("getUserClass stops at a generated subclass that has this release's type or Implements", () => {
    expect(usesOf(copies.new).map(stopsAt)).toEqual([true, true]);
  });

  test.fails.each([0, 1])("and at one that has 0.1's (%i)", (i) => {
    expect(stopsAt(usesOf(copies.old)[i])).toBe(true);
  });

  test("a copy has the annotations that 0.1 recorded, once the original's are asked for", () => {
    const Marker = copies.old.defineAnnotation('Marker');
    class Mixin {
      @Marker run() {}
    }
    class Copy {}
    Copy.prototype.run = Mixin.prototype.run;
    tagged(Copy, Marker);
    expect([Mixin, Copy].map((cls) => tagged(cls, Marker).join())).toEqual(['1,1', '0,1']);
  });
});
