import {
  annotate,
  declareField,
  declareMethod,
  findMethod,
  getDeclaredMethods,
  getMethod,
  getParameter,
  Implements,
  invokeMethod,
  memberOrClass,
  resolveMethod,
  selectMethods,
  selectParameters,
} from 'annolens';
import { expect, test } from 'vitest';
import { expectError, names, Tag, tagOf } from '../support/index.js';

test("an abstract method's annotations reach its implementations, through a superclass or an interface", () => {
  abstract class Repository {
    abstract save(item): string;
  }
  class Extends extends Repository {
    save(item) {
      return `saved ${item}`;
    }
  }
  @Implements(Repository)
  class Implementation {
    save() {}
  }
  expect(findMethod(Repository, 'save')).toBeUndefined();
  expect(selectMethods(Extends, Tag)).toEqual([]);

  const save = declareMethod(Repository, 'save');
  annotate(save, Tag('abstract'));
  annotate(getParameter(save, 0), Tag('item'));
  expect(save).toEqual({ kind: 'method', name: 'save', declaringClass: Repository, isStatic: false, isPrivate: false });
  for (const cls of [Repository, Extends, Implementation]) {
    expect(tagOf(memberOrClass(cls, 'save'))).toBe('abstract');
    expect(selectParameters(getMethod(cls, 'save'), Tag)[0][1].value).toBe('item');
  }
  expect(invokeMethod(save, new Extends(), 'it')).toBe('saved it');
  expect('save' in Repository.prototype).toBe(false);
});

test('declaring again, or a method that is there, gives the same handle; statics are apart', () => {
  class Subject {
    run() {}
  }
  expect(declareMethod(Subject, 'run')).toBe(getMethod(Subject, 'run'));
  expect(declareMethod(Subject, 1)).toBe(declareMethod(Subject, '1'));
  expect(declareMethod(Subject, 'run', { static: true })).toBe(getMethod(Subject, 'run', { static: true }));
  expect(names(getDeclaredMethods(Subject))).toEqual(['Subject.run', 'Subject.1', 'static Subject.run']);
});

test("redeclaring an inherited method annotates it for the subclass alone, and the parent's function resolves to it", () => {
  class Parent {
    run() {}
  }
  class Child extends Parent {}
  annotate(declareMethod(Child, 'run'), Tag('child'));
  expect([Child, Parent].map((cls) => tagOf(resolveMethod(cls, Parent.prototype.run)))).toEqual(['child', undefined]);
});

test('wrong arguments record nothing', () => {
  class Subject {
    get size() {
      return 0;
    }
  }
  declareField(Subject, 'id');
  const refused = (args, ...parts) => expectError(() => declareMethod(...args), 'INVALID_ARGUMENT', ...parts);
  refused([Subject, 'id'], 'Subject.id is a field');
  refused([Subject, 'size'], 'Subject.size is a field');
  refused([Subject, 'constructor'], 'getConstructor');
  refused([Subject, '#hidden'], 'standard decorator');
  refused([Subject, undefined], "member's name");
  refused([Subject, 'run', { statik: true }], '{ static: true }');
  refused([new Subject(), 'run'], 'getUserClass');
  refused([Object, 'run'], 'every plain object');
  expect(getDeclaredMethods(Subject)).toEqual([]);
});
