import {
  annotate,
  declareField,
  doWithFields,
  doWithLocalFields,
  doWithLocalMethods,
  doWithMethods,
  findField,
  findMethod,
  getAllDeclaredMethods,
  getAllFields,
  getDeclaredFields,
  getDeclaredMethods,
  getMethod,
  getSuperclass,
  getUniqueDeclaredMethods,
  getUserClass,
  Implements,
  requireField,
  selectFields,
  selectMethods,
} from 'annolens';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { compile } from '../support/compile.js';
import { copyPrototype, expectError, Marker, names, Tag, tagOf } from '../support/index.js';

function visited(walker, ...args) {
  const seen = [];
  walker(args[0], (member) => void seen.push(member), args[1]);
  return names(seen);
}

class Parent {
  @Marker static early = 1;
  @Tag('parent') get computed() {
    return 1;
  }
  @Tag('parent') shared;
  @Marker own;
  static create() {}
  @Tag('parent') run() {}
  stop() {}
}
class Child extends Parent {
  static helper = () => {};
  static get total() {
    return 1;
  }
  @Marker static count = 0;
  set first(_) {}
  @Marker accessor auto;
  @Marker z;
  @Marker shared;
  run() {}
  @Tag('child') extra() {}
}

test('fields go subclass first, instance before static, in source order, accessors last, each once', () => {
  const local = [
    'Child.z',
    'Child.shared',
    'Child.first',
    'Child.auto',
    'static Child.helper',
    'static Child.count',
    'static Child.total',
  ];
  const all = [...local, 'Parent.own', 'Parent.computed', 'static Parent.early'];
  expect([names(getDeclaredFields(Child)), visited(doWithLocalFields, Child)]).toEqual([local, local]);
  expect([names(getAllFields(Child)), visited(doWithFields, Child), names(getAllFields(Child.prototype))]).toEqual([
    all,
    all,
    all,
  ]);
  expect(visited(doWithFields, Child, (field) => field.name === 'own')).toEqual(['Parent.own']);
});

test('methods are walked with their overridden declarations, or each name once', () => {
  const local = ['Child.run', 'Child.extra'];
  const all = [...local, 'Parent.run', 'Parent.stop', 'static Parent.create'];
  expect([names(getDeclaredMethods(new Child())), visited(doWithLocalMethods, Child)]).toEqual([local, local]);
  expect([names(getAllDeclaredMethods(Child)), visited(doWithMethods, new Child())]).toEqual([all, all]);
  expect(names(getUniqueDeclaredMethods(Child))).toEqual(all.filter((name) => name !== 'Parent.run'));
});

test('annotating a member does not move it, and decorated keys of any kind keep their source order', () => {
  const key = Symbol('k');
  class Subject {
    a() {}
    b() {}
    @Marker c() {}
    @Marker 2() {}
    @Marker [key];
    @Marker x;
    @Marker 1;
  }
  annotate(getMethod(Subject, 'b'), Marker());
  annotate(getMethod(Subject, 'a'), Marker());
  expect(getDeclaredMethods(Subject).map((m) => m.name)).toEqual(['a', 'b', 'c', '2']);
  expect(getDeclaredFields(new Subject()).map((f) => f.name)).toEqual([key, 'x', '1']);
});

test('selections pair the nearest declaration with its merged annotation', () => {
  const pairs = (list) => list.map(([member, { value }]) => [...names([member]), value]);
  expect(pairs(selectMethods(new Child(), Tag))).toEqual([
    ['Child.run', 'parent'],
    ['Child.extra', 'child'],
  ]);
  expect(pairs(selectFields(Child, Tag))).toEqual([
    ['Child.shared', 'parent'],
    ['Parent.computed', 'parent'],
  ]);
  expect([selectMethods(Child, Tag), selectMethods(Child, Tag)[0], getAllFields(Child)].every(Object.isFrozen)).toBe(
    true,
  );
  expectError(() => selectMethods(class {}, Tag()), 'INVALID_ARGUMENT');
});

test('walking and looking up by name run no getter and no constructor', () => {
  const fail = () => expect.unreachable();
  class Hostile {
    constructor() {
      fail();
    }
    @Marker get value() {
      return fail();
    }
    static get name() {
      return fail();
    }
    static get length() {
      return fail();
    }
    run() {}
  }
  const instance = Object.create(Hostile.prototype, { own: { enumerable: true, get: fail } });
  const members = [...getAllFields(instance), ...getAllDeclaredMethods(instance)];
  expect(members.map((member) => member.name)).toEqual(['own', 'value', 'length', 'name', 'run']);
  for (const member of members.slice(1)) {
    const found = [findField, findMethod].map((find) => find(Hostile, member.name, { static: member.isStatic }));
    expect(found.filter(Boolean)[0] === member && found.includes(undefined)).toBe(true);
  }
});

test.each([true, false])(
  'undecorated fields appear given an instance (useDefineForClassFields: %s)',
  (useDefineForClassFields) => {
    const Leaf = compile(
      `class Base { @Marker id; plain = 1; }
     class Leaf extends Base { a = 1; @Marker b = 2; @Marker unset; c = 3; get d() { return 4; } }
     return Leaf;`,
      { useDefineForClassFields },
    );
    const known = ['Leaf.b', 'Leaf.unset', 'Leaf.d', 'Base.id'];
    expect(names(getAllFields(Leaf))).toEqual(known);
    const fields = getAllFields(new Leaf());
    expect(names(fields).filter((name) => name !== 'Leaf.unset')).toEqual([
      'Leaf.plain',
      'Leaf.a',
      'Leaf.b',
      'Leaf.c',
      'Leaf.d',
      'Base.id',
    ]);
    expect(names(fields)).toContain('Leaf.unset');
    expect(getAllFields(new Leaf()).every((field, i) => field === fields[i])).toBe(true);
    expect([names(getAllFields(Leaf)), findField(Leaf, 'a')]).toEqual([known, undefined]);
    expect(declareField(Leaf, 'a')).toBe(fields[1]);
  },
);

test('a field seen on an instance can be annotated, however many names its class has seen', () => {
  class Bag {}
  const fields = getAllFields(
    Object.assign(
      new Bag(),
      Array.from({ length: 1500 }, () => 0),
    ),
  );
  for (const field of [fields[0], fields[1499]]) {
    expect(tagOf(field)).toBeUndefined();
    annotate(field, Tag('seen'));
    expect([field, requireField(Bag, field.name)].map(tagOf)).toEqual(['seen', 'seen']);
  }
  expect(getAllFields(Bag)).toHaveLength(2);
});

const tagged = (cls) =>
  [...selectFields(cls, Tag), ...selectMethods(cls, Tag)].map(
    ([member, { value }]) => `${String(member.name)} ${value}`,
  );

test('mixins made by subclass factories keep their annotations', () => {
  const mixin = (Base, tag) => {
    class Mixed extends Base {
      @Tag(tag) [`${tag}Field`];
      @Tag(tag) [tag]() {}
    }
    return Mixed;
  };
  class Both extends mixin(mixin(Object, 'a'), 'b') {}
  expect(tagged(Both)).toEqual(['bField b', 'aField a', 'b b', 'a a']);
  expect(tagged(mixin(Object, 'c'))).toEqual(['cField c', 'c c']);
});

test('mixins made by copying prototypes keep their annotations, once declared', () => {
  class Jumps {
    @Tag('mixin') height;
    @Tag('mixin') jump() {}
  }
  @Implements(Jumps)
  class Sprite {
    @Tag('own') x;
  }
  copyPrototype(Sprite, Jumps);
  class Hero extends Sprite {}
  for (const subject of [new Sprite(), Sprite, Hero])
    expect(tagged(subject)).toEqual(['x own', 'height mixin', 'jump mixin']);
  expect(tagged(Jumps)).toEqual(['height mixin', 'jump mixin']);
  expect([getUserClass(new Sprite()), getSuperclass(Hero), getMethod(Hero, 'jump').declaringClass]).toEqual([
    Sprite,
    Sprite,
    Sprite,
  ]);
});

test.each([
  [
    'ES5 functions',
    () =>
      runInNewContext(
        `function a() {} a.prototype.run = function () {}; function b() {} b.prototype = Object.create(a.prototype); b`,
      ),
  ],
  [
    'ES5 with a literal prototype',
    () => runInNewContext(`function A() {} A.prototype = { run() {} }; function B() {} B.prototype = new A(); B`),
  ],
  [
    'extends null',
    () =>
      class extends null {
        run() {}
      },
  ],
  [
    'extends Error',
    () =>
      class extends Error {
        run() {}
      },
  ],
  [
    'extends Map',
    () =>
      class extends Map {
        run() {}
      },
  ],
  [
    'anonymous classes',
    () =>
      class extends class {
        run() {}
      } {},
  ],
  ['another realm', () => runInNewContext('(class B extends (class A { run() {} }) {})')],
])('%s can be annotated and walked', (_, make) => {
  const cls = make();
  annotate(cls, Tag('class'));
  annotate(getMethod(cls, 'run'), Tag('method'));
  annotate(declareField(cls, 'id'), Tag('field'));
  expect([tagOf(cls), ...tagged(Object.create(cls.prototype))]).toEqual(['class', 'id field', 'run method']);
  expect(
    getAllDeclaredMethods(cls).filter(({ name }) => /^(hasOwnProperty|call|constructor)$/.test(String(name))),
  ).toEqual([]);
});

test("an ES5 class's assigned static is a method, and a class compiled to ES5 works", () => {
  const Old = runInNewContext('function Old() {} Old.create = function () {}; Old.count = 0; Old');
  expect([names(getDeclaredMethods(Old)), names(getDeclaredFields(Old))]).toEqual([
    ['static Old.create'],
    ['static Old.count'],
  ]);
  const New = compile(`class Old { @Tag('a') run() {} } class New extends Old { run() {} } return New;`, {
    target: 'es5',
    ignoreDeprecations: '6.0',
  });
  expect([New.toString().startsWith('function'), tagged(New)]).toEqual([true, ['run a']]);
});

test('a callback may annotate and look up, and what it throws reaches the caller', () => {
  class Subject {
    @Marker a;
    @Marker b;
  }
  const seen = [];
  doWithFields(Subject, (field) => {
    annotate(declareField(Subject, `${String(field.name)}2`), Tag());
    seen.push([field.name, selectFields(Subject, Tag).length]);
  });
  expect(seen).toEqual([
    ['a', 1],
    ['b', 2],
  ]);
  const failure = { reason: 'stop' };
  let caught;
  try {
    doWithFields(Subject, () => {
      throw failure;
    });
  } catch (error) {
    caught = error;
  }
  expect(caught).toBe(failure);
});

test('walkers refuse what is no class or instance, and what is no callback', () => {
  for (const subject of [undefined, null, 'text', () => {}, getMethod(Child, 'run')])
    expectError(() => getAllFields(subject), 'INVALID_ARGUMENT');
  expectError(() => doWithMethods(class {}), 'INVALID_ARGUMENT', 'callback');
  expectError(() => doWithMethods(class {}, () => {}, Tag.name), 'INVALID_ARGUMENT', 'filter');
});
