// Each limit of docs/limits.md, with its extent and its way round. A failure here means that the page is out of date.
import 'reflect-metadata';
import {
  addAnnotationSource,
  annotate,
  clearCache,
  copyAnnotations,
  declareInterfaces,
  findConstructor,
  findField,
  findMergedAnnotation,
  getDeclaredMethods,
  getMethod,
  getUserClass,
  hasAnnotation,
  markGenerated,
  memberOrClass,
  Params,
  resolveMethod,
} from 'annolens';
import { fromMetadata } from 'annolens/metadata';
import { boundClass } from 'autobind-decorator';
import { mix, Mixin, settings } from 'ts-mixer';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  AsProxy,
  AsSubclass,
  copyPrototype,
  expectError,
  isLegacy,
  Marker,
  Tag,
  tagOf,
  tagsOf,
  Wrapped,
  wrapWith,
} from '../support/index.js';
import { fieldTags, methodTags } from './support.js';

function copyOf(mixin) {
  class Copy {}
  copyPrototype(Copy, mixin, 'constructor');
  return Copy;
}

describe('mixins', () => {
  test("a mixin's fields and class annotations need Implements or copyAnnotations", () => {
    @Tag('class')
    class Source {
      @Tag('field') id;
    }
    const all = [copyOf(Source), copyOf(Source), copyAnnotations(Source, copyOf(Source))];
    declareInterfaces(all[1], Source);
    const found = ['class', { id: 'field' }];
    expect(all.map((cls) => [tagOf(cls), fieldTags(cls)])).toEqual([[undefined, {}], found, found]);
  });

  test('a class annotation below mix is lost, and under legacy decorators so are the fields', () => {
    @Tag('above')
    @mix(class {})
    @Tag('below')
    @Params(Tag('parameter'))
    class Api {
      @Tag('field') id;
      @Tag('method') list() {}
    }
    expect([tagsOf(Api, 'hierarchy'), methodTags(Api)]).toEqual([['above'], { list: 'method' }]);
    expect(findConstructor(Api)).toBeUndefined();
    expect(fieldTags(Api)).toEqual(isLegacy ? {} : { id: 'field' });
  });

  test("mix loses the class and field annotations of the class's superclass", () => {
    @Tag('class')
    class Secure {
      @Tag('field') id;
      @Tag('method') list() {}
    }
    @mix(class {})
    class Api extends Secure {}
    class Extending extends Mixin(class {}, Secure) {}
    declareInterfaces(Extending, Secure);
    expect([tagOf(Api), fieldTags(Api), methodTags(Api)]).toEqual([undefined, {}, { list: 'method' }]);
    expect([tagOf(Extending), fieldTags(Extending)]).toEqual(['class', { id: 'field' }]);
  });

  test('a wrapped method that overwrites an annotated one brings no annotation without Implements', async () => {
    class Source {
      @Tag('admin') @Wrapped remove() {}
    }
    class Api {
      @Marker remove() {}
    }
    copyPrototype(Api, Source, 'constructor');
    await Promise.resolve();
    expect([methodTags(Source), methodTags(Api)]).toEqual([{ remove: 'admin' }, {}]);
    declareInterfaces(Api, Source);
    expect(methodTags(Api)).toEqual({ remove: 'admin' });
  });

  test("what is added to one copy of an object's function shows on the others, unlike on an override", () => {
    const mixin = { remove: function () {}, list: function () {} };
    const [One, Other] = [class {}, class {}].map((cls) => (Object.assign(cls.prototype, mixin), cls));
    annotate(getMethod(One, 'remove'), Tag('public'));
    class Override extends One {
      @Tag('public') list() {}
    }
    expect([methodTags(Override), methodTags(Other)]).toEqual([
      { remove: 'public', list: 'public' },
      { remove: 'public' },
    ]);
  });

  test('a method that is wrapped in a later job and then copied has nothing until the mixin is asked about', async () => {
    class Source {
      @Tag('admin') remove() {}
    }
    await new Promise((resolve) => setTimeout(resolve));
    Source.prototype.remove = function () {};
    const Copy = copyOf(Source);
    expect([Copy, Source, Copy].map(methodTags)).toEqual([{}, { remove: 'admin' }, { remove: 'admin' }]);
  });

  test('a copy of an unannotated override lacks what that override inherits', () => {
    class Base {
      @Tag('admin') remove() {}
    }
    class Override extends Base {
      remove() {}
    }
    const Copy = copyOf(Override);
    expect([Override, Copy].map(methodTags)).toEqual([{ remove: 'admin' }, {}]);
    declareInterfaces(Copy, Override);
    expect(methodTags(Copy)).toEqual({ remove: 'admin' });
  });

  test("a copy of a copy has the original's annotations, and not those that the first copy added", () => {
    class Source {
      @Tag('source') run() {}
    }
    const First = copyOf(Source);
    annotate(getMethod(First, 'run'), Marker());
    const Second = copyOf(First);
    const answers = () => [methodTags(Second).run, hasAnnotation(getMethod(Second, 'run'), Marker)];
    expect(answers()).toEqual(['source', false]);
    declareInterfaces(Second, First);
    expect(answers()).toEqual(['source', true]);
  });

  test('a copy that is wrapped, bound or renamed is another function', () => {
    class Source {
      @Tag('admin') run() {}
    }
    class Copy {}
    Object.assign(Copy.prototype, { run: Source.prototype.run.bind(null), other: Source.prototype.run });
    expect(methodTags(Copy)).toEqual({});
    expect(methodTags(copyAnnotations(Source, Copy))).toEqual({ run: 'admin' });
  });

  test('a copy that is bound afterwards, or that lies on an instance, has none', () => {
    class Source {
      @Tag('admin') run() {}
    }
    class Holder {
      run = Source.prototype.run;
    }
    expect([methodTags(boundClass(copyOf(Source))), tagOf(memberOrClass(new Holder(), 'run'))]).toEqual([
      {},
      undefined,
    ]);
  });

  test("a bare handle of a mixed method does not see the subclass's interfaces", () => {
    class Base {
      @Tag('anyone') run() {}
    }
    class Strict extends Base {
      @Tag('admin') run = () => {};
    }
    class Api extends Mixin(Strict, class {}) {}
    const answers = () => [getMethod(Api, 'run'), memberOrClass(Api, 'run')].map(tagOf);
    expect(answers()).toEqual(['anyone', 'anyone']);
    declareInterfaces(Api, Strict);
    expect(answers()).toEqual(['anyone', 'admin']);
  });

  test('a stub on one annotated method counts as a copy of it, and on two it counts for neither', () => {
    const unsupported = () => {};
    const Stub = wrapWith(() => unsupported);
    class Open {
      @Tag('public') @Stub list() {}
    }
    class Bare {
      @Stub list() {}
    }
    expect([Open, Bare].map(methodTags)).toEqual([{ list: 'public' }, { list: 'public' }]);
    class Admin {
      @Tag('admin') @Stub list() {}
    }
    expect([Admin, Bare].map(methodTags)).toEqual([{ list: 'admin' }, {}]);
    expectError(() => methodTags(copyOf(Admin)), 'AMBIGUOUS_METHOD', 'copyAnnotations');
  });

  test("ts-mixer's proxy strategy hides inherited and symbol-keyed methods from lists", () => {
    settings.prototypeStrategy = 'proxy';
    onTestFinished(() => void (settings.prototypeStrategy = 'copy'));
    const key = Symbol('key');
    class Root {
      @Tag('inherited') ping() {}
    }
    class Crud extends Root {
      @Tag('symbol') [key]() {}
      @Tag('own') remove() {}
    }
    class Api extends Mixin(Crud, class {}) {}
    expect(methodTags(Api)).toEqual({ remove: 'own' });
    expectError(() => resolveMethod(Api, new Api().ping), 'UNRESOLVED_METHOD');
    declareInterfaces(Api, Crud);
    expect(methodTags(Api)).toEqual({ remove: 'own', ping: 'inherited', [key]: 'symbol' });
  });
});

describe('members', () => {
  test('resolveMethod takes any function that has the name of a method for that method', () => {
    class Users {
      @Tag('public') list() {}
      @Tag('admin') remove() {}
    }
    class Orders {
      @Tag('admin') list() {}
    }
    const users = Object.assign(new Users(), { remove: function list() {} });
    expect([Orders.prototype.list, users.remove].map((fn) => tagOf(resolveMethod(Users, fn)))).toEqual([
      'public',
      'public',
    ]);
    expect(tagOf(resolveMethod(users, users.remove))).toBe('admin');
  });

  test("an annotation on a parameter property is the parameter's alone", () => {
    @Params(Tag('db'))
    class Store {
      constructor(readonly pool) {}
    }
    expect([fieldTags(new Store(1)), findField(Store, 'pool')]).toEqual([{}, undefined]);
  });

  test('a constructor with no required parameter is passed over, unless one is annotated', () => {
    class Store {
      constructor(_pool) {}
    }
    class Retrying extends Store {
      constructor(_tries = 3) {
        super(0);
      }
    }
    expect(findConstructor(Retrying).declaringClass).toBe(Store);
    Params(Marker())(Retrying);
    expect(findConstructor(Retrying).declaringClass).toBe(Retrying);
  });

  test('a member that is added after a list is missing from it until the job ends, and later until clearCache', async () => {
    class Api {}
    const add = (name) => {
      getDeclaredMethods(Api);
      Api.prototype[name] = () => {};
    };
    const listed = () => getDeclaredMethods(Api).map(({ name }) => name);
    add('soon');
    expect([listed(), getMethod(Api, 'soon').name]).toEqual([[], 'soon']);
    await Promise.resolve();
    expect(listed()).toEqual(['soon']);
    await Promise.resolve();
    add('late');
    await Promise.resolve();
    expect(listed()).toEqual(['soon']);
    clearCache();
    expect(listed()).toEqual(['soon', 'late']);
  });

  test('an override or a second name that is added in a later job is not seen until clearCache', async () => {
    class Base {
      run() {}
      stop() {}
    }
    class Api extends Base {}
    const { stop } = Base.prototype;
    const answers = () => [getMethod(Api, 'run').declaringClass, resolveMethod(Api, stop).name];
    answers();
    await Promise.resolve();
    Api.prototype.run = () => {};
    Base.prototype.halt = stop;
    await Promise.resolve();
    expect(answers()).toEqual([Base, 'stop']);
    clearCache();
    expect(getMethod(Api, 'run').declaringClass).toBe(Api);
    expectError(answers, 'AMBIGUOUS_METHOD');
  });

  test('a method that a mixin overwrites after a lookup keeps its old answer until clearCache', () => {
    class Source {
      @Tag('admin') run() {}
    }
    class Api {
      run() {
        return 1;
      }
    }
    expect(tagOf(getMethod(Api, 'run'))).toBeUndefined();
    copyPrototype(Api, Source, 'constructor');
    expect(tagOf(getMethod(Api, 'run'))).toBeUndefined();
    clearCache();
    expect(tagOf(getMethod(Api, 'run'))).toBe('admin');
  });
});

describe('replaced classes', () => {
  const Generated = (cls) => markGenerated(class extends cls {});

  test('a class that a decorator replaces with an unrelated one keeps nothing below it, unless that copies', () => {
    const define = (Replace) => {
      @Replace
      @Tag('class')
      class Api {
        @Tag('field') id;
      }
      return [tagOf(Api), fieldTags(Api)];
    };
    expect(define(() => class {})).toEqual([undefined, {}]);
    expect(define((cls) => copyAnnotations(cls, class {}))).toEqual(['class', { id: 'field' }]);
  });

  test("a use that a framework calls on its generated subclass makes that the user's class", () => {
    class Users {}
    const [Decorated, Annotated] = [Generated(Users), Generated(Users)];
    Marker(Decorated);
    annotate(Annotated, Marker());
    expect([Decorated, Annotated].map((cls) => getUserClass(cls))).toEqual([Decorated, Users]);
    expect(hasAnnotation(Users, Marker)).toBe(false);
  });

  test('getUserClass passes over what annotate put on a generated subclass, or a use before the mark', () => {
    @((cls) => annotate(cls, Tag('admin')))
    @Generated
    class Annotated {}
    @markGenerated
    @Tag('admin')
    @AsSubclass
    class MarkedLast {}
    for (const cls of [Annotated, MarkedLast])
      expect([getUserClass(cls), cls].map(tagOf)).toEqual([undefined, 'admin']);
  });

  test("getUserClass passes over a use on a generated subclass's member, unless the class has one too", () => {
    const OnMember = (cls) => Tag('admin')(cls.prototype, 'remove', undefined);
    @OnMember
    @Generated
    class Bare {
      remove() {}
    }
    @Marker
    @OnMember
    @Generated
    class Marked {
      remove() {}
    }
    expect([Bare, Marked].map((cls) => methodTags(getUserClass(cls)))).toEqual([{}, { remove: 'admin' }]);
  });

  test('a lookup in a static initializer comes before legacy decorators', () => {
    class Base {
      @Tag('anyone') remove() {}
    }
    class Api extends Base {
      static early = methodTags(this);
      @Tag('admin') remove() {}
    }
    expect([Api.early, methodTags(Api)]).toEqual([{ remove: isLegacy ? 'anyone' : 'admin' }, { remove: 'admin' }]);
  });

  describe("another library's metadata", () => {
    const Roles = fromMetadata('limits:roles');
    const SetRoles = (cls) => Reflect.defineMetadata('limits:roles', 'admin', cls);
    const rolesOf = (cls) => findMergedAnnotation(cls, Roles)?.value;

    test('written after the first lookup is not seen until that job ends, and from a later job until clearCache', async () => {
      class Soon {}
      class Late {}
      [Soon, Late].forEach(rolesOf);
      SetRoles(Soon);
      expect(rolesOf(Soon)).toBeUndefined();
      await Promise.resolve();
      expect([Soon, Late].map(rolesOf)).toEqual(['admin', undefined]);
      SetRoles(Late);
      await Promise.resolve();
      expect(rolesOf(Late)).toBeUndefined();
      clearCache();
      expect(rolesOf(Late)).toBe('admin');
    });

    test('that a source reads is not seen above a class decorator that asks, until clearCache', async () => {
      const registry = new Set();
      onTestFinished(addAnnotationSource((cls) => (registry.has(cls) ? [[cls, Tag('listed')]] : [])));
      @((cls) => void registry.add(cls))
      @((cls) => void tagOf(cls))
      class Users {}
      await Promise.resolve();
      expect(tagOf(Users)).toBeUndefined();
      clearCache();
      expect(tagOf(Users)).toBe('listed');
    });

    test('is not copied for a key that is first named after copyAnnotations', () => {
      class Users {}
      Reflect.defineMetadata('limits:late', 'admin', Users);
      const Before = copyAnnotations(Users, class {});
      const Late = fromMetadata('limits:late');
      const After = copyAnnotations(Users, class {});
      expect([Before, After].map((cls) => findMergedAnnotation(cls, Late)?.value)).toEqual([undefined, 'admin']);
    });

    test("on two proxies of one class is the later proxy's for both", () => {
      class Users {}
      const rolesOfTwo = (derive) => {
        const both = ['admin', 'guest'].map((role) => {
          const cls = derive();
          Reflect.defineMetadata('limits:roles', role, cls);
          return cls;
        });
        both.forEach(rolesOf);
        return both.map(rolesOf);
      };
      expect(rolesOfTwo(() => class extends Users {})).toEqual(['admin', 'guest']);
      expect(rolesOfTwo(() => new Proxy(Users, {}))).toEqual(['guest', 'guest']);
    });

    test("on an instance's own function is seen from the handler, and not from its name", () => {
      class Users {
        list() {}
      }
      const handler = new Users().list.bind(null);
      SetRoles(handler);
      expect(['list', handler].map((member) => rolesOf(memberOrClass(Users, member)))).toEqual([undefined, 'admin']);
    });

    test('above a generating decorator is not on what getUserClass gives', () => {
      @SetRoles
      @Generated
      class Above {}
      @Generated
      @SetRoles
      class Below {}
      expect([getUserClass(Above), Above, getUserClass(Below)].map(rolesOf)).toEqual([undefined, 'admin', 'admin']);
    });

    test('above a proxying decorator is not seen through an instance until the proxy is asked about', () => {
      const define = () => {
        @SetRoles
        @AsProxy
        class Users {}
        return Users;
      };
      const [Late, Early] = [define(), define()];
      const Original = getUserClass(new Late());
      expect([Original, Late, Original].map(rolesOf)).toEqual([undefined, 'admin', 'admin']);
      expect([rolesOf(Early), rolesOf(getUserClass(new Early()))]).toEqual(['admin', 'admin']);
    });
  });
});
