// Identity is enough for the classes that most programs have, so no compiler or packager can change their answers.
import { getAllDeclaredMethods, getAllFields, getUserClass, linkClass, resolveMethod } from 'annolens';
import { describe, expect, test, vi } from 'vitest';
import { Marker, Tag, tagOf, Wrapped } from '../support/index.js';
import { members, TIMES } from './support.js';

/** Defines a class and asks all about it. Resolves to its annotated members, and the functions whose text was read. */
async function observe(define, when) {
  const toString = vi.spyOn(Function.prototype, 'toString');
  try {
    const cls = define();
    const found = await when(() => {
      const [first, instance] = [members(cls), new cls()];
      for (const method of getAllDeclaredMethods(cls))
        tagOf(resolveMethod(cls, (method.isStatic ? cls : instance)[method.name]));
      for (const element of [getUserClass(instance), ...getAllFields(instance)]) tagOf(element);
      return [first, members(instance)];
    });
    return { found, read: toString.mock.contexts.map(({ name }) => name) };
  } finally {
    toString.mockRestore();
  }
}

const plainBase = () =>
  class Base {
    created = 0;
    save() {}
  };

function withMembers(Annotation, Base) {
  @Annotation
  class Users extends Base {
    @Tag('id') id = 0;
    @Tag('list') list() {}
    @Wrapped @Tag('purge') purge() {}
    helper() {}
    get size() {
      return 0;
    }
  }
  return Users;
}
const MEMBERS = { id: 'id', list: 'list', purge: 'purge' };

const ORDINARY = {
  'a class annotation and a field': [
    () => {
      @Marker
      class User {
        @Tag('id') id = 0;
      }
      return User;
    },
    { id: 'id' },
  ],
  'a class annotation, a field and an undecorated base': [
    () => {
      @Marker
      class User extends plainBase() {
        @Tag('id') id = 0;
      }
      return User;
    },
    { id: 'id' },
  ],
  'a class annotation and members of each kind': [() => withMembers(Marker, Object), MEMBERS],
  'the same, with an undecorated base': [() => withMembers(Marker, plainBase()), MEMBERS],
  'the same, with an annotated base': [() => withMembers(Marker, withMembers(Marker, plainBase())), MEMBERS],
  'the same, with linkClass': [() => withMembers(linkClass, plainBase()), MEMBERS],
  'an undecorated subclass of such a class': [() => class Admins extends withMembers(Marker, Object) {}, MEMBERS],
  'a class annotation alone': [
    () => {
      @Marker
      class Service extends plainBase() {}
      return Service;
    },
    {},
  ],
  'only plain methods': [
    () => {
      class Users {
        @Tag('list') list() {}
        @Tag('create') static create() {}
        helper() {}
      }
      return Users;
    },
    { list: 'list', create: 'create' },
  ],
  'only plain methods, one of which overrides an undecorated base': [
    () => {
      class Users extends plainBase() {
        @Tag('list') list() {}
        @Tag('save') save() {}
      }
      return Users;
    },
    { list: 'list', save: 'save' },
  ],
};

describe.each(TIMES)('no text is read for a class that is asked about %s', (_, when) => {
  test.each(Object.entries(ORDINARY))('%s', async (_name, [define, expected]) => {
    expect(await observe(define, when)).toEqual({ found: [expected, expected], read: [] });
  });
});

test("a class's text is read at most once, where it is needed", async () => {
  const define = () => {
    class Source {
      @Tag('list') list() {}
    }
    class Copy {}
    Copy.prototype.list = Source.prototype.list;
    return Copy;
  };
  const { found, read } = await observe(define, (ask) => ask());
  expect(found).toEqual([{ list: 'list' }, { list: 'list' }]);
  expect(read.filter((name) => name === 'Copy')).toEqual(['Copy']);
});
