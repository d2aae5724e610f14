import {
  annotate,
  findField,
  getAllFields,
  getDeclaredMethods,
  getMethod,
  getOrder,
  getUserClass,
  linkClass,
  markGenerated,
  Order,
  resolveMethod,
  selectFields,
  sortByOrder,
} from 'annolens';
import { describe, expect, test } from 'vitest';
import { AsFunction, AsProxy, AsSubclass, Tag, tagOf, tagsOf, Wrapped } from '../support/index.js';
import { fieldTags, methodTags, Nothing, STATIC, TIMES } from './support.js';

const Generated = (cls) => markGenerated(class extends cls {});

describe.each(TIMES)('asked %s', (_, when) => {
  test.each([
    ['one', Nothing],
    ['two', Generated],
    ['one and a proxy', AsProxy],
  ])('getUserClass keeps what the user wrote around generating decorators: %s', (_, Second) => {
    @Tag('above')
    @Second
    @Generated
    @Tag('below')
    class Users {
      @Tag('field') id;
      @Tag('method') list() {}
    }
    return when(() => {
      for (const cls of [getUserClass(new Users()), getUserClass(Users), getUserClass(Generated(Users))]) {
        expect(tagsOf(cls, 'hierarchy')).toEqual(['above', 'below']);
        expect([methodTags(cls), fieldTags(cls)]).toEqual([{ list: 'method' }, { id: 'field' }]);
      }
    });
  });

  test("with no class annotation above, it is the class as written, which has its members'", () => {
    let Written;
    @((cls) => Generated((Written = cls)))
    class Users {
      @Tag('field') id;
      @Wrapped @Tag('method') list() {}
    }
    return when(() => {
      expect(getUserClass(Users)).toBe(Written);
      expect([methodTags(Written), fieldTags(Written)]).toEqual([{ list: 'method' }, { id: 'field' }]);
    });
  });

  test("what a framework puts on its own subclass does not show on the user's class", () => {
    @Tag('user')
    class Users {
      @Tag('user') list() {}
    }
    class Enhanced extends Users {
      @Tag('framework') list() {}
    }
    annotate(markGenerated(Enhanced), Tag('framework'));
    @Tag('framework')
    class Decorated extends Users {}
    markGenerated(Decorated);
    return when(() => {
      expect([new Enhanced(), new Decorated()].map(getUserClass)).toEqual([Users, Users]);
      expect([tagsOf(Users), methodTags(Users)]).toEqual([['user'], { list: 'user' }]);
    });
  });

  test('each of a stack of mixin decorators keeps its members', () => {
    const WithPurge = (cls) => {
      class Purging extends cls {
        @Tag('admin') purge() {}
        @Tag('static') static reset() {}
      }
      return Purging;
    };
    const WithAudit = (cls) => {
      class Auditing extends cls {
        @Tag('auditor') @Wrapped audit() {}
        @Tag('override') list() {}
      }
      return Auditing;
    };
    @WithPurge
    @WithAudit
    class Users {
      @Tag('user') list() {}
    }
    @WithAudit
    @AsProxy
    @WithPurge
    @WithPurge
    class Bare {}
    return when(() => {
      const all = { purge: 'admin', reset: 'static', audit: 'auditor', list: 'override' };
      expect([Users, Bare].map(methodTags)).toEqual([all, all]);
      expect(tagsOf(getMethod(Users, 'list'), 'hierarchy')).toEqual(['override', 'user']);
      expect(tagsOf(getMethod(Bare, 'purge'), 'hierarchy')).toEqual(['admin', 'admin']);
    });
  });

  test("a mixin decorator's fields and wrapped methods show from the first instance on", () => {
    const WithStamp = (cls) => {
      class Stamped extends cls {
        @Tag('added') stamp = 1;
        @Wrapped @Tag('wrapped') touch() {}
      }
      return Stamped;
    };
    @WithStamp
    class Users {
      @Tag('own') id = 2;
    }
    return when(() => {
      fieldTags(Users);
      expect(new Users()).toEqual({ id: 2, stamp: 1 });
      expect([fieldTags(Users), methodTags(Users)]).toEqual([{ stamp: 'added', id: 'own' }, { touch: 'wrapped' }]);
    });
  });

  test.each([AsFunction, AsProxy, AsSubclass])('a class replaced by %o is known through an instance', (Replace) => {
    @Replace
    class Users {
      @Tag('field') id;
      @Wrapped @Tag('admin') purge() {}
    }
    @Replace
    class Fields {
      @Tag('field') id;
    }
    const [users, fields] = [new Users(), new Fields()];
    return when(() => {
      expect(tagOf(resolveMethod(users.constructor, users.purge))).toBe('admin');
      expect([users, fields].map(fieldTags)).toEqual([{ id: 'field' }, { id: 'field' }]);
    });
  });

  test.each([AsFunction, AsProxy, AsSubclass])('so is a class annotation above %o', (Replace) => {
    @Tag('admin')
    @Replace
    class Users {}
    return when(() =>
      expect([new Users().constructor, getUserClass(new Users())].map(tagOf)).toEqual(['admin', 'admin']),
    );
  });
});

describe.each([
  ['linkClass', linkClass],
  ['nothing', Nothing],
])('a class decorator that calls %s and lists members', (_, link) => {
  test('leaves no stale list for a later job', async () => {
    @((cls, context) => void (link(cls, context), selectFields(cls, Tag), getDeclaredMethods(cls)))
    class User {
      static table = 'users';
      @Tag('column') id = 0;
      @Tag('static') static count = 0;
    }
    await Promise.resolve();
    expect(getAllFields(User).map(({ name }) => name)).toEqual(['id', 'table', 'count']);
  });

  test('nor for the same job', () => {
    @((cls, context) => void (link(cls, context), getAllFields(cls)))
    class User {
      static table = 'users';
      @Tag('column') id = 0;
    }
    expect(getAllFields(User).map(({ name }) => name)).toEqual(['id', 'table']);
  });
});

test('a list that a static initializer asks for leaves none', async () => {
  class User {
    static early = getAllFields(this).length;
    static table = 'users';
  }
  await Promise.resolve();
  expect(getAllFields(User).map(({ name }) => name)).toEqual(['early', 'table']);
});

test('no question about an object that inherits from an instance changes its class', () => {
  @Order(1)
  class Service {}
  const scoped = Object.create(new Service());
  for (const ask of [getOrder, (each) => sortByOrder([each]), getAllFields, methodTags]) {
    ask(scoped);
    expect(getUserClass(scoped)).toBe(Service);
  }
  expect(getOrder(scoped)).toBe(1);
});

test('sortByOrder puts gaps and plain functions last, in their order', () => {
  @Order(1)
  class First {}
  @Order(2)
  class Second {}
  function handler() {}
  const unranked = [null, () => {}, undefined, handler, handler.bind(null), async () => {}, class {}, {}];
  expect(sortByOrder([...unranked, Second, First])).toEqual([First, Second, ...unranked]);
  expect(sortByOrder([0, 1, 2], (i) => [undefined, Second, First][i])).toEqual([2, 1, 0]);
  // oxlint-disable-next-line no-sparse-arrays -- a hole is a gap too
  expect(sortByOrder([, First])).toEqual([First, undefined]);
});

test('a static field that was sought before it was defined is found in a later job', async () => {
  class Base {
    static table = 'base';
  }
  class User extends Base {
    static early = findField(this, 'table', STATIC);
    static table = 'users';
  }
  await Promise.resolve();
  expect(findField(User, 'table', STATIC).declaringClass).toBe(User);
});
