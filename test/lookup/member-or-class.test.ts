import * as annolens from 'annolens';
import {
  annotate,
  attr,
  clearCache,
  declareField,
  declareInterfaces,
  defineAnnotation,
  explainAnnotation,
  findAllMergedAnnotations,
  findMergedAnnotation,
  getAllFields,
  getConstructor,
  getMethod,
  getOrder,
  getParameter,
  Implements,
  isAnnotationInherited,
  memberOrClass,
  Order,
  Params,
  requireField,
  selectMethods,
  sortByOrder,
} from 'annolens';
import { describe, expect, test } from 'vitest';
import { collect, copyPrototype, expectError, Get, Mapping, Marker, Tag, tagOf, tagsOf } from '../support/index.js';

@Tag('Contract')
class Contract {
  @Tag('Contract.open') open() {}
}
@Tag('Base')
class Base {
  @Tag('Base.id') id = 1;
  @Tag('Base.run') @Params(Tag('Base.run.0')) run(_a) {}
  open() {}
  plain() {}
  @Tag('Base.create') static create() {}
}
@Tag('Child')
@Implements(Contract)
class Child extends Base {
  @Tag('Child.run') run(_a) {}
}

describe('the element', () => {
  test('is one frozen object, by name, handle or function, and by class or instance', () => {
    const element = memberOrClass(Child, 'run');
    expect(element).toEqual({ kind: 'memberOrClass', member: getMethod(Child, 'run'), class: Child });
    expect(Object.isFrozen(element)).toBe(true);
    const members = ['run', getMethod(Child, 'run'), getMethod(Base, 'run'), Child.prototype.run, Base.prototype.run];
    for (const target of [Child, new Child(), Child.prototype])
      for (const member of [...members, Child.prototype.run.bind(null)])
        expect(memberOrClass(target, member)).toBe(element);
    clearCache();
    expect(memberOrClass(Child, 'run')).toBe(element);
    expect(memberOrClass(Base, 'plain')).not.toBe(memberOrClass(Child, 'plain'));
  });

  test("has the member's levels along the class's hierarchy, then the class's", () => {
    const classes = ['Child', 'Contract', 'Base'];
    const levels = (member) => tagsOf(memberOrClass(Child, member), 'hierarchy');
    expect(levels('run')).toEqual(['Child.run', 'Base.run', ...classes]);
    expect(levels('plain')).toEqual(classes);
    expect(levels('id')).toEqual(['Base.id', ...classes]);
    expect(levels(Base.create)).toEqual(['Base.create', ...classes]);
    expect(levels(getParameter(getMethod(Base, 'run'), 0))).toEqual(['Base.run.0', ...classes]);
    expect(levels(getConstructor(Base))).toEqual(classes);
  });

  test("an inherited member sees the asked class's interfaces, and its bare handle does not", () => {
    expect(tagOf(memberOrClass(Child, 'open'))).toBe('Contract.open');
    expect(tagOf(memberOrClass(Base, 'open'))).toBe('Base');
    expect(tagOf(getMethod(Child, 'open'))).toBeUndefined();
  });

  test('selectMethods agrees with it where a subclass repeats an interface', () => {
    @Implements(Contract)
    class Parent {
      @Tag('Parent.open') open() {}
    }
    @Implements(Contract)
    class Again extends Parent {}
    for (const cls of [Parent, Again])
      expect(selectMethods(cls, Tag)[0][1].value).toBe(tagOf(memberOrClass(cls, 'open')));
  });

  test('takes symbols and numbers', () => {
    const key = Symbol('key');
    class Subject {
      @Tag('symbol') [key]() {}
      @Tag('number') 7() {}
    }
    expect([key, 7, '7'].map((name) => tagOf(memberOrClass(Subject, name)))).toEqual(['symbol', 'number', 'number']);
  });

  test("finds an arrow override and a bound property through the instance, and a mixin's copy", () => {
    class Arrow extends Base {
      @Tag('Arrow.run') run = () => {};
      renamed = this.plain.bind(this);
      open = [() => {}][0];
    }
    const arrow = new Arrow();
    expect(tagsOf(memberOrClass(arrow, arrow.run), 'hierarchy')).toEqual(['Arrow.run', 'Base.run', 'Base']);
    expect(memberOrClass(arrow, arrow.renamed)).toBe(memberOrClass(Arrow, 'plain'));
    expect(memberOrClass(arrow, arrow.open)).toBe(memberOrClass(Arrow, 'open'));

    @Tag('Host')
    class Host {}
    copyPrototype(Host, Base, 'constructor');
    for (const member of ['run', Base.prototype.run, getMethod(Base, 'run')])
      expect(tagsOf(memberOrClass(Host, member), 'hierarchy')).toEqual(['Base.run', 'Host']);
  });

  test('the handle of a field that overrides a method stands for the method', () => {
    class Decorated extends Base {
      @Marker run = () => {};
    }
    class Undecorated extends Base {
      run = () => {};
    }
    for (const instance of [new Decorated(), new Undecorated()]) {
      const field = getAllFields(instance).find(({ name }) => name === 'run');
      expect(tagOf(memberOrClass(instance, field))).toBe('Base.run');
    }
  });

  test("takes the name of a property that only the instance shows, and keeps it from the class's answers", () => {
    @Tag('Row')
    class Row {
      note = '';
    }
    const row = new Row();
    expect(memberOrClass(row, 'note')).toBe(memberOrClass(Row, getAllFields(row)[0]));
    expect(tagOf(memberOrClass(row, 'note'))).toBe('Row');
    expectError(() => memberOrClass(Row, 'note'), 'METHOD_NOT_FOUND', 'declareField');
    expectError(() => memberOrClass(row, 'other'), 'METHOD_NOT_FOUND');
  });

  test('takes a proxy that claims every key, as mocks do, for the instance that it is', () => {
    class Mocked extends Base {}
    expect(tagOf(memberOrClass(new Proxy(new Mocked(), { has: () => true }), 'run'))).toBe('Base.run');
  });

  test('one that is held shows later changes', () => {
    class Parent {
      run() {}
    }
    class Sub extends Parent {}
    class Late {
      @Tag('interface') run() {}
    }
    const element = memberOrClass(Sub, 'run');
    const seen = [tagOf(element)];
    for (const change of [
      () => annotate(Parent, Tag('parent')),
      () => annotate(Sub, Tag('class')),
      () => declareInterfaces(Sub, Late),
      () => annotate(declareField(Sub, 'run'), Tag('field')),
    ]) {
      change();
      seen.push(tagOf(element));
    }
    expect(seen).toEqual([undefined, 'parent', 'class', 'interface', 'field']);
  });

  test('keeps neither a subclass nor a wrapper of a handler alive', async () => {
    const refs = (() => {
      class Temporary extends Base {}
      const bound = Base.prototype.run.bind(null);
      for (const member of ['run', bound, getMethod(Base, 'run')]) tagOf(memberOrClass(Temporary, member));
      tagOf(memberOrClass(Base, bound));
      return [Temporary, bound].map((each) => new WeakRef(each));
    })();
    await collect();
    expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined]);
  });
});

describe('a member that is not there throws', () => {
  class Stranger {
    @Tag('x') field;
    run() {}
    other() {}
  }
  test.each(['missing', 'constructor', '__proto__', 'toString', ''])('the name %j', (name) => {
    expectError(() => memberOrClass(Child, name), 'METHOD_NOT_FOUND', 'Child');
    expectError(() => memberOrClass(new Child(), name), 'METHOD_NOT_FOUND', 'Child');
  });

  test("a static's name, with a remedy that works", () => {
    expectError(() => memberOrClass(Child, 'create'), 'METHOD_NOT_FOUND', 'pass its handle');
  });

  test("another class's handle or function", () => {
    expectError(() => memberOrClass(Child, getMethod(Stranger, 'run')), 'METHOD_NOT_FOUND', 'Stranger.run');
    expectError(() => memberOrClass(Base, getMethod(Child, 'run')), 'METHOD_NOT_FOUND', 'Child.run');
    expectError(() => memberOrClass(Child, requireField(Stranger, 'field')), 'FIELD_NOT_FOUND');
    expectError(() => memberOrClass(Child, getConstructor(Stranger)), 'METHOD_NOT_FOUND');
    expectError(() => memberOrClass(Child, Stranger.prototype.other), 'UNRESOLVED_METHOD');
  });

  test('wrong arguments', () => {
    for (const member of [undefined, null, {}, true, ['run'], memberOrClass(Child, 'run')])
      expectError(() => memberOrClass(Child, member), 'INVALID_ARGUMENT', 'handle, name or function');
    for (const target of [undefined, null, 'Child', Child.prototype.run, getMethod(Child, 'run'), Tag])
      expectError(() => memberOrClass(target, 'run'), 'INVALID_ARGUMENT');
    expectError(() => annotate(memberOrClass(Child, 'run'), Marker()), 'INVALID_ARGUMENT', 'member or class');
    expectError(() => findMergedAnnotation({ ...memberOrClass(Child, 'run') }, Tag), 'INVALID_ARGUMENT');
  });
});

describe('every lookup takes it', () => {
  const Role = defineAnnotation('Role', { inherited: true, attributes: { value: attr.string() }, meta: [Marker()] });
  @Role('parent')
  class Parent {
    @Role('method') own() {}
    bare() {}
  }
  class Heir extends Parent {}
  class Nothing {
    bare() {}
  }
  const [method, parent] = [{ value: 'method' }, { value: 'parent' }];
  const map = (value) => new Map([['value', value]]);

  // The answers for an annotated method, for a bare one of a class that inherits, and where there is nothing.
  test.each([
    ['findMergedAnnotation', method, parent, undefined],
    ['getMergedAnnotation', method, parent, undefined],
    ['findAnnotation', method, parent, undefined],
    ['getAnnotation', method, parent, undefined],
    ['findLayeredAnnotation', method, parent, undefined],
    ['findNearestAnnotations', [method], [parent], []],
    ['findAllMergedAnnotations', [parent, method], [parent], []],
    ['findMergedRepeatableAnnotations', [parent, method], [parent], []],
    ['getAllMergedAnnotations', [method, parent], [parent], []],
    ['getMergedRepeatableAnnotations', [method, parent], [parent], []],
    ['findMergedAnnotationAttributes', map('method'), map('parent'), undefined],
    ['getMergedAnnotationAttributes', map('method'), map('parent'), undefined],
    ['getAllAnnotationAttributes', map(['method', 'parent']), map(['parent']), undefined],
    ['getMetaAnnotationTypes', [Marker], [Marker], []],
    ['findAnnotationDeclaringClass', Parent, Parent, undefined],
    ['hasAnnotation', true, true, false],
    ['isAnnotated', true, true, false],
    ['isAnnotationDeclaredLocally', true, false, false],
    ['isAnnotationInherited', false, true, false],
  ])('%s', (name, ...expected) => {
    const elements = [memberOrClass(Heir, 'own'), memberOrClass(Heir, 'bare'), memberOrClass(Nothing, 'bare')];
    // The second round is served from the cache.
    for (let round = 0; round < 2; round++)
      expect(elements.map((each) => annolens[name](each, Role))).toEqual(expected);
  });

  test("a class's own annotation is not inherited", () => {
    expect(isAnnotationInherited(memberOrClass(Parent, 'bare'), Role)).toBe(false);
  });

  test('each strategy applies to the member and to the class', () => {
    const strategies = ['direct', 'inherited', 'superclass'];
    expect(strategies.map((strategy) => tagsOf(memberOrClass(Child, 'run'), strategy))).toEqual([
      ['Child.run', 'Child'],
      ['Child.run', 'Child'],
      ['Child.run', 'Base.run', 'Child', 'Base'],
    ]);
  });

  test("the class's come before the method's in a list, and a composed one on the method beats a direct one", () => {
    const values = findAllMergedAnnotations(memberOrClass(Child, 'run'), Tag).map(({ value }) => value);
    expect(values).toEqual(['Base', 'Contract', 'Child', 'Base.run', 'Child.run']);
    @Mapping('/class')
    class Users {
      @Get('/method') list() {}
    }
    expect(findMergedAnnotation(memberOrClass(Users, 'list'), Mapping).path).toEqual(['/method']);
  });

  test('order', () => {
    @Order(2)
    class Steps {
      @Order(1) first() {}
      second() {}
    }
    const elements = [memberOrClass(Steps, 'second'), memberOrClass(Steps, 'first')];
    expect(elements.map((each) => getOrder(each))).toEqual([2, 1]);
    expect(sortByOrder(elements)).toEqual(elements.toReversed());
  });
});

describe('explainAnnotation', () => {
  test('names the winner and what it hides', () => {
    const element = memberOrClass(Child, 'open');
    const explanation = explainAnnotation(element, Tag);
    expect(explanation.element).toBe(element);
    expect(explanation.winner.annotation).toBe(findMergedAnnotation(element, Tag));
    expect(explanation.hidden.map(({ source }) => source)).toEqual([Child, Contract, Base]);
    expect(String(explanation)).toContain(
      '@Tag on method Base.open or class Child\n├─ found @Tag on method Contract.open',
    );
  });

  test('for a miss, lists the members and then the classes, and what came close', () => {
    class Parent {
      @Params(Marker()) run(_a) {}
    }
    class Sub extends Parent {
      run(_a) {}
    }
    const { searched, nearMisses } = explainAnnotation(memberOrClass(Sub, 'run'), Marker);
    expect(searched).toEqual([getMethod(Sub, 'run'), getMethod(Parent, 'run'), Sub, Parent]);
    expect(nearMisses.map(({ reason, entry }) => [reason, entry.source.kind])).toEqual([
      ['other-element', 'parameter'],
    ]);
  });

  test('lists the original of a copied method among the searched', () => {
    class Host {}
    copyPrototype(Host, Base, 'constructor');
    const { searched } = explainAnnotation(memberOrClass(Host, 'run'), Marker);
    expect(searched.map((each) => each.declaringClass?.name ?? each)).toEqual(['Host', 'Base', Host]);
  });
});
