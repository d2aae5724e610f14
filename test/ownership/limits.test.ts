// The limits of docs/limits.md, in its order. Each test is named for the right answer.
import 'reflect-metadata';
import {
  addAnnotationSource,
  annotate,
  clearCache,
  copyAnnotations,
  declareField,
  declareInterfaces,
  findConstructor,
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
import { run } from './builds.js';
import { limit } from './limit.js';
import { fieldTags, methodTags, nextJob, Nothing } from './support.js';

function copyOf(mixin) {
  class Copy {}
  copyPrototype(Copy, mixin, 'constructor');
  return Copy;
}

/** Ways round that take a class and its mixin. */
const IMPLEMENTS = { Implements: declareInterfaces };
const COPY_ANNOTATIONS = { copyAnnotations: (cls, mixin) => copyAnnotations(mixin, cls) };

const Generated = (cls) => markGenerated(class extends cls {});

describe('members', () => {
  limit("a parameter property has its parameter's annotation", {
    right: { pool: 'db' },
    waysRound: { 'a declared field': (cls) => annotate(declareField(cls, 'pool'), Tag('db')) },
    ask(mend) {
      @Params(Tag('db'))
      class Store {
        constructor(readonly pool) {}
      }
      mend?.(Store);
      return fieldTags(new Store(1));
    },
  });

  limit('a constructor with no required parameter is found', {
    right: 'Retrying',
    waysRound: { 'an annotated parameter': Params(Marker()) },
    ask(mend) {
      class Store {
        constructor(_pool) {}
      }
      class Retrying extends Store {
        constructor(_tries = 3) {
          super(0);
        }
      }
      mend?.(Retrying);
      return findConstructor(Retrying).declaringClass.name;
    },
  });

  limit('a member that is added after a list is in the next one', {
    right: ['late'],
    waysRound: { clearCache, 'the end of the job that asked first': nextJob },
    async ask(mend) {
      class Api {}
      getDeclaredMethods(Api);
      Api.prototype.late = () => {};
      if (mend) await mend();
      return getDeclaredMethods(Api).map(({ name }) => name);
    },
  });

  for (const [name, right, change, ask] of [
    ['a new member is listed', 1, (Api) => (Api.prototype.late = () => {}), (Api) => getDeclaredMethods(Api).length],
    [
      'a new override is found',
      'Api',
      (Api) => (Api.prototype.run = () => {}),
      (Api) => getMethod(Api, 'run').declaringClass.name,
    ],
    [
      'a second name makes a function ambiguous',
      'AMBIGUOUS_METHOD',
      (_Api, Base) => (Base.prototype.start = Base.prototype.run),
      (Api) => {
        try {
          return resolveMethod(Api, Api.prototype.run).name;
        } catch (error) {
          return error.code;
        }
      },
    ],
  ] as const)
    limit(`in a later job, ${name}`, {
      right,
      waysRound: { clearCache },
      async ask(mend) {
        class Base {
          run() {}
        }
        class Api extends Base {}
        ask(Api);
        await nextJob();
        ask(Api);
        change(Api, Base);
        await nextJob();
        mend?.();
        return ask(Api);
      },
    });

  limit("a method that a mixin overwrites after a lookup has the mixin's annotation", {
    right: 'admin',
    waysRound: { clearCache },
    ask(mend) {
      class Source {
        @Tag('admin') run() {}
      }
      class Api {
        run() {
          return 1;
        }
      }
      tagOf(getMethod(Api, 'run'));
      copyPrototype(Api, Source, 'constructor');
      mend?.();
      return tagOf(getMethod(Api, 'run'));
    },
  });

  limit('a handler that is named like another method is not taken for that one', {
    right: 'admin',
    waysRound: { 'the instance': true },
    ask(passesInstance) {
      class Users {
        @Tag('public') list() {}
        @Tag('admin') remove() {}
      }
      const users = Object.assign(new Users(), { remove: function list() {} });
      return tagOf(resolveMethod(passesInstance ? users : Users, users.remove));
    },
  });

  limit("another class's method is not taken for its namesake", {
    right: 'admin',
    waysRound: { 'a handle': true },
    ask(passesHandle) {
      class Users {
        @Tag('public') list() {}
      }
      class Orders {
        @Tag('admin') list() {}
      }
      return tagOf(passesHandle ? getMethod(Orders, 'list') : resolveMethod(Users, Orders.prototype.list));
    },
  });

  limit("a lookup in a static initializer finds the class's own annotations", {
    applies: isLegacy,
    right: { remove: 'admin' },
    waysRound: { 'a lookup after the class': true },
    ask(isLate) {
      class Base {
        @Tag('anyone') remove() {}
      }
      class Api extends Base {
        static early = methodTags(this);
        @Tag('admin') remove() {}
      }
      return isLate ? methodTags(Api) : Api.early;
    },
  });

  limit('a method that a decorator made a getter is a method, with no text to say so', {
    right: ['save'],
    waysRound: { 'an annotation': '@Marker' },
    ask: (annotation = '') =>
      run(
        'no source text',
        `class Form { ${annotation} save() {} }
        return getDeclaredMethods(boundClass(Form)).map(({ name }) => name);`,
        { boundClass },
      ),
  });
});

describe('mixins', () => {
  limit("a copy has its mixin's fields and class annotations", {
    right: ['class', { id: 'field' }],
    waysRound: { ...IMPLEMENTS, ...COPY_ANNOTATIONS },
    ask(mend) {
      @Tag('class')
      class Source {
        @Tag('field') id;
      }
      const Copy = copyOf(Source);
      mend?.(Copy, Source);
      return [tagOf(Copy), fieldTags(Copy)];
    },
  });

  limit('a copy of an unannotated override has what that override inherits', {
    right: { remove: 'admin' },
    waysRound: IMPLEMENTS,
    ask(mend) {
      class Base {
        @Tag('admin') remove() {}
      }
      class Override extends Base {
        remove() {}
      }
      const Copy = copyOf(Override);
      mend?.(Copy, Override);
      return methodTags(Copy);
    },
  });

  for (const [name, copy, afterwards, waysRound] of [
    ['as it is copied', (fn) => fn.bind(null), Nothing, { ...IMPLEMENTS, ...COPY_ANNOTATIONS }],
    ['afterwards', (fn) => fn, boundClass, IMPLEMENTS],
  ] as const)
    limit(`a method that is bound ${name} keeps its annotations`, {
      right: { run: 'admin' },
      waysRound,
      ask(mend) {
        class Source {
          @Tag('admin') run() {}
        }
        class Copy {}
        Copy.prototype.run = copy(Source.prototype.run);
        mend?.(Copy, Source);
        afterwards(Copy);
        return methodTags(Copy);
      },
    });

  for (const [name, holderOf] of Object.entries({
    'under another name': (fn) => Object.assign(class {}.prototype, { other: fn }).constructor,
    'onto an instance': (fn) => Object.assign(new (class {})(), { other: fn }),
  }))
    limit(`a method that is copied ${name} keeps its annotations`, {
      right: 'admin',
      waysRound: { annotate },
      ask(mend) {
        class Source {
          @Tag('admin') run() {}
        }
        const holder = holderOf(Source.prototype.run);
        const isClass = typeof holder === 'function';
        mend?.(isClass ? getMethod(holder, 'other') : declareField(holder.constructor, 'other'), Tag('admin'));
        return tagOf(memberOrClass(holder, 'other'));
      },
    });

  limit('a class annotation below mix is kept', {
    right: 'admin',
    waysRound: { 'the annotation above it': true },
    ask(isAbove) {
      const [Above, Below] = isAbove ? [Tag('admin'), Nothing] : [Nothing, Tag('admin')];
      @Above
      @mix(class {})
      @Below
      class Api {}
      return tagOf(Api);
    },
  });

  for (const [name, right, ask, applies] of [
    ["the constructor's parameters", true, (cls) => !!findConstructor(cls), true],
    ["the class's own fields", 'own', (cls) => fieldTags(cls).id, isLegacy],
    ["the superclass's class annotation", 'class', tagOf, true],
    ["the superclass's fields", 'inherited', (cls) => fieldTags(cls).key, true],
    ['methods', { list: 'own', purge: 'inherited' }, methodTags, false],
  ] as const)
    limit(`mix keeps ${name}`, {
      applies,
      right,
      waysRound: { 'Mixin and Implements': true },
      ask(extendsMixin) {
        @Tag('class')
        class Secure {
          @Tag('inherited') key;
          @Tag('inherited') purge() {}
        }
        @(extendsMixin ? Nothing : mix(class {}))
        @Params(Marker())
        class Api extends (extendsMixin ? Mixin(class {}, Secure) : Secure) {
          @Tag('own') id;
          @Tag('own') list() {}
        }
        if (extendsMixin) declareInterfaces(Api, Secure);
        return ask(Api);
      },
    });

  const key = Symbol('key');
  function proxyMixed() {
    settings.prototypeStrategy = 'proxy';
    onTestFinished(() => void (settings.prototypeStrategy = 'copy'));
    class Root {
      @Tag('inherited') ping() {}
    }
    class Crud extends Root {
      @Tag('symbol') [key]() {}
      @Tag('own') remove() {}
    }
    return [class Api extends Mixin(Crud, class {}) {}, Crud];
  }

  limit("ts-mixer's proxy strategy lists inherited and symbol-keyed methods", {
    right: { remove: 'own', ping: 'inherited', [key]: 'symbol' },
    waysRound: IMPLEMENTS,
    ask(mend) {
      const [Api, Crud] = proxyMixed();
      mend?.(Api, Crud);
      return methodTags(Api);
    },
  });

  test("with that strategy, a mixin's own method is listed, and resolving an inherited one throws", () => {
    const [Api] = proxyMixed();
    expect(methodTags(Api).remove).toBe('own');
    expectError(() => resolveMethod(Api, new Api().ping), 'UNRESOLVED_METHOD');
  });

  limit("a mixin's arrow function overrides the method that was copied", {
    right: 'admin',
    waysRound: {
      'Implements and memberOrClass': (Api, Strict) => (declareInterfaces(Api, Strict), memberOrClass(Api, 'run')),
    },
    ask(elementOf = (Api) => getMethod(Api, 'run')) {
      class Base {
        @Tag('anyone') run() {}
      }
      class Strict extends Base {
        @Tag('admin') run = () => {};
      }
      return tagOf(elementOf(class extends Mixin(Strict, class {}) {}, Strict));
    },
  });

  limit('a copy of a copy has what was added to the first', {
    right: ['source', true],
    waysRound: IMPLEMENTS,
    ask(mend) {
      class Source {
        @Tag('source') run() {}
      }
      const First = copyOf(Source);
      annotate(getMethod(First, 'run'), Marker());
      const Second = copyOf(First);
      mend?.(Second, First);
      return [methodTags(Second).run, hasAnnotation(getMethod(Second, 'run'), Marker)];
    },
  });

  limit('a wrapped method that overwrites an annotated one brings its annotation', {
    right: { remove: 'admin' },
    waysRound: IMPLEMENTS,
    async ask(mend) {
      class Source {
        @Tag('admin') @Wrapped remove() {}
      }
      class Api {
        @Marker remove() {}
      }
      copyPrototype(Api, Source, 'constructor');
      await nextJob();
      methodTags(Source);
      mend?.(Api, Source);
      return methodTags(Api);
    },
  });

  limit('a method that is wrapped in a later job and then copied keeps its annotation', {
    right: { remove: 'admin' },
    waysRound: { ...IMPLEMENTS, 'a lookup on the mixin': (_Copy, Source) => methodTags(Source) },
    async ask(mend) {
      class Source {
        @Tag('admin') remove() {}
      }
      await nextJob();
      Source.prototype.remove = function () {};
      const Copy = copyOf(Source);
      methodTags(Copy);
      mend?.(Copy, Source);
      return methodTags(Copy);
    },
  });

  for (const [name, define] of Object.entries({
    'classes with one object as their mixin': () => class {},
    'ES5 classes': () => function Shared() {},
  }))
    limit(`what annotate adds to a function that ${name} share stays on one class`, {
      right: [{ remove: 'public' }, {}],
      waysRound: { 'an override': true },
      ask(overrides) {
        const mixin = { remove: function () {} };
        const [One, Other] = [define(), define()].map((cls) => (Object.assign(cls.prototype, mixin), cls));
        if (overrides) One.prototype.remove = function () {};
        annotate(getMethod(One, 'remove'), Tag('public'));
        return [One, Other].map(methodTags);
      },
    });

  function stubOf(isNewEachTime) {
    const unsupported = () => {};
    return wrapWith(() => (isNewEachTime ? () => {} : unsupported));
  }

  limit('one stub on an annotated method and on a bare one does not annotate both', {
    right: [{ list: 'public' }, {}],
    waysRound: { 'a new function each time': true },
    ask(isNewEachTime) {
      const Stub = stubOf(isNewEachTime);
      class Open {
        @Tag('public') @Stub list() {}
      }
      class Bare {
        @Stub list() {}
      }
      return [Open, Bare].map(methodTags);
    },
  });

  test('two annotated methods with computed keys do not share their annotations through it', () => {
    const [Stub, name] = [stubOf(), String('list')];
    class Open {
      @Tag('public') @Stub [name]() {}
    }
    class Admin {
      @Tag('admin') @Stub [name]() {}
    }
    expect([Open, Admin].map((cls) => tagsOf(getMethod(cls, name), 'hierarchy'))).toEqual([['public'], ['admin']]);
  });

  test('one stub on two annotated methods counts for neither, and a copy of it throws', () => {
    const Stub = stubOf();
    class Open {
      @Tag('public') @Stub list() {}
    }
    class Bare {
      @Stub list() {}
    }
    [Open, Bare].forEach(methodTags);
    class Admin {
      @Tag('admin') @Stub list() {}
    }
    expect([Open, Admin, Bare].map(methodTags)).toEqual([{ list: 'public' }, { list: 'admin' }, {}]);
    expectError(() => methodTags(copyOf(Admin)), 'AMBIGUOUS_METHOD', 'copyAnnotations');
  });
});

describe('replaced classes', () => {
  limit('a class that a decorator replaces with an unrelated one keeps what is below it', {
    right: ['class', { id: 'field' }],
    waysRound: { copyAnnotations: (cls) => copyAnnotations(cls, class {}) },
    ask(Replace = () => class {}) {
      @Replace
      @Tag('class')
      class Api {
        @Tag('field') id;
      }
      return [tagOf(Api), fieldTags(Api)];
    },
  });

  limit("a use that a framework calls on its generated subclass does not make that the user's class", {
    right: true,
    waysRound: { annotate: (cls) => annotate(cls, Marker()) },
    ask(mark = Marker) {
      class Users {}
      const Subclass = Generated(Users);
      mark(Subclass);
      return getUserClass(Subclass) === Users;
    },
  });

  for (const [name, Below, Above] of [
    ['with annotate', Generated, (cls) => annotate(cls, Tag('admin'))],
    ['before the mark', (cls) => ((cls = AsSubclass(cls)), Tag('admin')(cls), cls), markGenerated],
    ['on a member', Generated, (cls) => Tag('admin')(cls.prototype, 'remove', undefined)],
  ] as const)
    limit(`getUserClass keeps what a user's decorator put on a generated subclass ${name}`, {
      right: 'admin',
      waysRound: { 'a use that is called on the class': Marker },
      ask(Use = Nothing) {
        @Use
        @Above
        @Below
        class Users {
          remove() {}
        }
        return tagOf(memberOrClass(getUserClass(Users), 'remove'));
      },
    });
});

describe("another library's metadata", () => {
  const Roles = fromMetadata('limits:roles');
  const SetRoles = (target) => Reflect.defineMetadata('limits:roles', 'admin', target);
  const rolesOf = (element) => findMergedAnnotation(element, Roles)?.value;

  limit('is seen when it is written after the first lookup, in that job', {
    right: 'admin',
    waysRound: { clearCache, 'the end of the job': nextJob },
    async ask(mend) {
      class Users {}
      rolesOf(Users);
      SetRoles(Users);
      if (mend) await mend();
      return rolesOf(Users);
    },
  });

  limit('and in a later job', {
    right: 'admin',
    waysRound: { clearCache },
    async ask(mend) {
      class Users {}
      rolesOf(Users);
      await nextJob();
      rolesOf(Users);
      SetRoles(Users);
      await nextJob();
      mend?.();
      return rolesOf(Users);
    },
  });

  limit('stays on a method that a decorator wraps', {
    right: 'admin',
    waysRound: { 'its decorator above the wrapper': true },
    ask(isAbove) {
      const OnFunction = wrapWith((fn) => (SetRoles(fn), fn));
      const [Above, Below] = isAbove ? [OnFunction, Wrapped] : [Wrapped, OnFunction];
      class Users {
        @Above @Below list() {}
      }
      return rolesOf(getMethod(Users, 'list'));
    },
  });

  limit("on an instance's own function is seen from its name", {
    right: 'admin',
    waysRound: { 'the handler': true },
    ask(passesHandler) {
      class Users {
        list() {}
      }
      const users = new Users();
      SetRoles((users.list = users.list.bind(users)));
      return rolesOf(memberOrClass(Users, passesHandler ? users.list : 'list'));
    },
  });

  limit('that a source reads is seen above a class decorator that asks', {
    right: 'listed',
    waysRound: { clearCache },
    async ask(mend) {
      const registry = new Set();
      onTestFinished(addAnnotationSource((cls) => (registry.has(cls) ? [[cls, Tag('listed')]] : [])));
      @((cls) => void registry.add(cls))
      @((cls) => void tagOf(cls))
      class Users {}
      await nextJob();
      mend?.();
      return tagOf(Users);
    },
  });

  limit('is copied for a key that is first named after copyAnnotations', {
    right: 'admin',
    waysRound: { 'the key named first': true },
    ask(isEarly) {
      const key = Symbol('key');
      class Users {}
      Reflect.defineMetadata(key, 'admin', Users);
      const Early = isEarly && fromMetadata(key);
      const Copy = copyAnnotations(Users, class {});
      return findMergedAnnotation(Copy, Early || fromMetadata(key))?.value;
    },
  });

  limit('above a generating decorator is on what getUserClass gives', {
    right: 'admin',
    waysRound: { 'its decorator below': true },
    ask(isBelow) {
      const [Above, Below] = isBelow ? [Generated, SetRoles] : [SetRoles, Generated];
      @Above
      @Below
      class Users {}
      return rolesOf(getUserClass(Users));
    },
  });

  limit('above a proxying decorator is seen through an instance', {
    right: 'admin',
    waysRound: { 'a lookup on the class': rolesOf },
    ask(mend) {
      @SetRoles
      @AsProxy
      class Users {}
      const Original = getUserClass(new Users());
      rolesOf(Original);
      mend?.(Users);
      return rolesOf(Original);
    },
  });

  limit("on two proxies of one class is each proxy's own", {
    right: ['admin', 'guest'],
    waysRound: { subclasses: AsSubclass },
    ask(derive = AsProxy) {
      class Users {}
      const both = ['admin', 'guest'].map((role) => {
        const cls = derive(Users);
        Reflect.defineMetadata('limits:roles', role, cls);
        return cls;
      });
      both.forEach(rolesOf);
      return both.map(rolesOf);
    },
  });
});
