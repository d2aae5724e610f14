import {
  findMergedAnnotation,
  getAllFields,
  getDeclaredMethods,
  getMethod,
  getParameter,
  getUserClass,
  Implements,
  invokeMethod,
  memberOrClass,
  Params,
  resolveMethod,
} from 'annolens';
import { boundClass } from 'autobind-decorator';
import hoistStatics from 'hoist-non-react-statics';
import { fn, spyOn } from 'jest-mock';
import { mix, Mixin, settings } from 'ts-mixer';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { isLegacy, names, Tag, tagOf, tagsOf, Wrapped } from '../support/index.js';
import { fieldTags, methodTag, methodTags, STATIC, TIMES } from './support.js';

const guard = (target, handler) => findMergedAnnotation(memberOrClass(target, handler), Tag)?.value;

function defineMixins() {
  class Crud {
    @Tag('health') ping() {}
    @Tag('column') id = 0;
    @Tag('admin') @Params(Tag('id')) remove(_id) {}
    @Tag('factory') static create() {}
  }
  class Audit {
    @Tag('auditor') @Wrapped log() {}
  }
  return { Crud, Audit };
}

const MIXED = { ping: 'health', remove: 'admin', log: 'auditor', create: 'factory' };

describe.each(['copy', 'proxy'])('ts-mixer with the %s strategy', (strategy) => {
  const use = (value) => () => void Object.assign(settings, { prototypeStrategy: value });
  beforeAll(use(strategy));
  afterAll(use('copy'));

  describe.each(TIMES)('asked %s', (_, when) => {
    test('Mixin keeps methods, statics and parameters, with nothing declared', () => {
      const { Crud, Audit } = defineMixins();
      class Api extends Mixin(Crud, Audit) {
        @Tag('own') list() {}
      }
      return when(() => {
        expect(Object.keys(MIXED).map((name) => guard(Api, Api[name] ?? new Api()[name]))).toEqual(
          Object.values(MIXED),
        );
        expect(methodTags(Api)).toEqual({ ...MIXED, list: 'own' });
        expect(tagOf(getParameter(getMethod(Api, 'remove'), 0))).toBe('id');
        expect([Crud, Audit].map(methodTags)).toEqual([
          { ping: 'health', remove: 'admin', create: 'factory' },
          { log: 'auditor' },
        ]);
        expect(getUserClass(new Api())).toBe(Api);
      });
    });

    test('Implements adds the fields', () => {
      const { Crud, Audit } = defineMixins();
      @Implements(Crud, Audit)
      class Api extends Mixin(Crud, Audit) {}
      return when(() => {
        expect([methodTags(Api), fieldTags(Api)]).toEqual([MIXED, { id: 'column' }]);
      });
    });

    test('of two mixins with one method, the one that runs counts', () => {
      class Open {
        @Tag('public') remove() {
          return 'public';
        }
      }
      class Strict {
        @Tag('admin') remove() {
          return 'admin';
        }
      }
      class Api extends Mixin(Open, Strict) {}
      return when(() => {
        const api = new Api();
        expect([api.remove(), guard(Api, api.remove), methodTags(Api).remove]).toEqual(['admin', 'admin', 'admin']);
      });
    });

    test('it counts first where both are interfaces too, and below an override', () => {
      class Open {
        @Tag('public') remove() {}
      }
      class Strict {
        @Tag('admin') remove() {}
      }
      @Implements(Open, Strict)
      class Api extends Mixin(Open, Strict) {}
      class Leaf extends Api {
        remove() {}
      }
      return when(() => {
        for (const cls of [Api, Leaf])
          expect([guard(cls, 'remove'), methodTags(cls).remove]).toEqual(['admin', 'admin']);
      });
    });

    test('a mixed class can be mixed again, extended and overridden', () => {
      const { Crud, Audit } = defineMixins();
      class Extra {
        @Tag('extra') help() {}
      }
      class Api extends Mixin(Mixin(Crud, Audit), Extra) {}
      class Leaf extends Api {
        remove() {}
        @Tag('arrow') log = () => {};
      }
      return when(() => expect(methodTags(Leaf)).toEqual({ ...MIXED, help: 'extra', log: 'arrow' }));
    });

    test("mix keeps the class's own methods and the mixins', and can be mixed in turn", () => {
      const { Crud, Audit } = defineMixins();
      @Tag('class')
      @mix(Crud, Audit)
      class Api {
        @Tag('own') list() {}
        @Wrapped @Tag('wrapped') find() {}
      }
      class Outer extends Mixin(Api, class {}) {}
      return when(() => {
        const all = { ...MIXED, list: 'own', find: 'wrapped' };
        expect([tagOf(Api), methodTags(Api), methodTags(Outer)]).toEqual(['class', all, all]);
        expect(guard(new Api(), new Api().list)).toBe('own');
      });
    });

    test.skipIf(isLegacy)('mix keeps the members of a class that a wrapper replaced, where one is static', () => {
      const Wrap = (cls) => Object.assign(function () {}, { prototype: cls.prototype });
      @mix(class {})
      @Wrap
      class Api {
        @Tag('id') id = 0;
        @Tag('create') static create() {}
      }
      return when(() => expect([fieldTags(Api), methodTags(Api)]).toEqual([{ id: 'id' }, { create: 'create' }]));
    });

    test('mix keeps them when an instance is made first', () => {
      const { Audit } = defineMixins();
      @mix(Audit)
      class Api {
        @Tag('own') list() {}
      }
      const api = new Api();
      return when(() => expect(tagsOf(resolveMethod(api, api.list), 'hierarchy')).toEqual(['own']));
    });
  });
});

test('Mixin keeps the methods that a mixin inherits', () => {
  const { Crud, Audit } = defineMixins();
  class Api extends Mixin(class extends Crud {}, Audit) {}
  expect(methodTags(Api)).toEqual(MIXED);
});

describe.each(TIMES)('autobind-decorator, asked %s', (_, when) => {
  test.each([
    ['below', (cls) => cls, boundClass],
    ['above', boundClass, (cls) => cls],
  ])('boundClass %s a class annotation leaves methods as methods', (_, Above, Below) => {
    class Base {
      @Tag('inherited') remove() {
        return 'base';
      }
    }
    @Above
    @Tag('class')
    @Below
    class Api extends Base {
      remove() {
        return 'sub';
      }
      @Tag('own') list() {}
    }
    return when(() => {
      const api = new Api();
      expect([methodTags(Api), fieldTags(api)]).toEqual([{ remove: 'inherited', list: 'own' }, {}]);
      expect(invokeMethod(getMethod(Api, 'remove'), api)).toBe('sub');
      for (const target of [Api, api])
        expect([api.remove, api.list].map((handler) => guard(target, handler))).toEqual(['inherited', 'own']);
    });
  });

  test('a bound method with no annotation anywhere is still a method, and a getter is not', () => {
    @Tag('class')
    @boundClass
    class Api {
      list(_page = Number('1')) {}
      get size() {
        return 0;
      }
    }
    return when(() => {
      expect([getDeclaredMethods(Api), getAllFields(Api)].map(names)).toEqual([['Api.list'], ['Api.size']]);
      expect(guard(Api, new Api().list)).toBe('class');
    });
  });

  test('a bound class keeps its annotations, in a subclass and in a mix', () => {
    @boundClass
    class Crud {
      @Tag('admin') remove() {}
    }
    class Sub extends Crud {}
    class Mixed extends Mixin(Crud, class {}) {}
    return when(() => {
      expect([Sub, Mixed].map(methodTags)).toEqual([{ remove: 'admin' }, { remove: 'admin' }]);
      expect([Sub, Mixed].map((cls) => guard(cls, new cls().remove))).toEqual(['admin', 'admin']);
    });
  });

  test('binding a class that has copies keeps their annotations', () => {
    const { Crud, Audit } = defineMixins();
    @boundClass
    class Api extends Mixin(Crud, Audit) {
      remove() {}
    }
    return when(() => expect([methodTags(Api), guard(Api, new Api().remove)]).toEqual([MIXED, 'admin']));
  });
});

describe.each(TIMES)('hoist-non-react-statics, asked %s', (_, when) => {
  test.each(['wrapper', 'original'])('brings static methods and nothing else, with the %s asked first', (first) => {
    const { Crud } = defineMixins();
    class Bare {}
    class Namesake {
      id = 1;
      remove() {
        return 'namesake';
      }
    }
    class Annotated {
      @Tag('own') render() {}
    }
    for (const cls of [Bare, Namesake, Annotated]) hoistStatics(cls, Crud);
    return when(() => {
      if (first === 'original') methodTags(Crud);
      const create = 'factory';
      expect([Bare, Namesake, Annotated].map(methodTags)).toEqual([{ create }, { create }, { create, render: 'own' }]);
      expect([Bare, Namesake, Annotated, Crud].map(fieldTags)).toEqual([{}, {}, {}, { id: 'column' }]);
      expect([methodTag(Crud, 'remove'), methodTag(Crud, 'create', STATIC)]).toEqual(['admin', 'factory']);
    });
  });
});

describe('jest-mock', () => {
  test.each([
    ['an instance', (api) => api],
    ['the prototype', (api) => Object.getPrototypeOf(api)],
    ["the parent's prototype", (api) => Object.getPrototypeOf(Object.getPrototypeOf(api))],
  ])('a spy on %s resolves to the method, before and after other lookups', (_, holderOf) => {
    for (const isWarm of [false, true]) {
      class Api extends defineMixins().Crud {}
      const api = new Api();
      if (isWarm) guard(api, api.remove);
      const spy = spyOn(holderOf(api), 'remove');
      expect([guard(api, api.remove), methodTags(api).remove]).toEqual(['admin', 'admin']);
      spy.mockRestore();
      expect(guard(api, api.remove)).toBe('admin');
    }
  });

  test('a spy on a static method resolves, on its class or a subclass', () => {
    const { Crud } = defineMixins();
    class Api extends Crud {}
    spyOn(Api, 'create');
    spyOn(Crud, 'create');
    expect([Api, Crud].map((cls) => guard(cls, cls.create))).toEqual(['factory', 'factory']);
  });

  test('one mock on two instances resolves by the property that each has it in', () => {
    const { Crud } = defineMixins();
    const mock = fn();
    const [a, b] = [Object.assign(new Crud(), { remove: mock }), Object.assign(new Crud(), { ping: mock })];
    expect([a, b, a].map((each) => guard(each, mock))).toEqual(['admin', 'health', 'admin']);
  });
});
