// One name is one member.
import {
  annotate,
  declareField,
  defineAnnotation,
  findMethod,
  getAllDeclaredMethods,
  getMethod,
  getMostSpecificMethod,
  getParameter,
  getUniqueDeclaredMethods,
  hasAnnotation,
  Implements,
  invokeMethod,
  memberOrClass,
  Params,
  resolveMethod,
  selectMethods,
} from 'annolens';
import { describe, expect, test } from 'vitest';
import { Marker, Tag, tagOf, tagsOf } from '../support/index.js';
import { fieldTag, fieldTags, methodTag, methodTags, STATIC, TIMES } from './support.js';

const key = Symbol('key');

function defineBase() {
  class Base {
    @Tag('anyone') @Params(Tag('id')) remove(_id) {
      return 'base';
    }
    @Tag('anyone') [key]() {}
    @Tag('anyone') static create() {}
  }
  return Base;
}

describe.each(TIMES)('an arrow function that overrides a method, asked %s,', (_, when) => {
  test('brings its annotations first, and is still a field', () => {
    const Base = defineBase();
    class Api extends Base {
      @Tag('admin') remove = () => 'arrow';
    }
    return when(() => {
      const [method, api] = [getMethod(Api, 'remove'), new Api()];
      expect([method.kind, method.declaringClass]).toEqual(['method', Api]);
      expect(tagsOf(method, 'hierarchy')).toEqual(['admin', 'anyone']);
      expect(tagOf(getParameter(method, 0))).toBe('id');
      expect(invokeMethod(method, api)).toBe('arrow');
      expect(resolveMethod(api, api.remove)).toBe(method);
      expect(getMostSpecificMethod(getMethod(Base, 'remove'), Api)).toBe(method);
      expect([fieldTag(Api, 'remove'), methodTag(Base, 'remove')]).toEqual(['admin', 'anyone']);
    });
  });

  test('may be static, have a symbol key, or be an accessor', () => {
    class Api extends defineBase() {
      @Tag('symbol') [key] = () => {};
      @Tag('static') static create = () => {};
      @Tag('getter') get remove() {
        return () => {};
      }
    }
    return when(() => {
      expect(methodTags(Api)).toEqual({ [key]: 'symbol', create: 'static', remove: 'getter' });
      expect(tagOf(resolveMethod(Api, Api.create))).toBe('static');
      const api = new Api();
      expect(tagOf(resolveMethod(api, api[key]))).toBe('symbol');
    });
  });

  test("overrides an interface's method too", () => {
    @Implements(defineBase())
    class Api {
      @Tag('admin') remove = () => {};
    }
    return when(() => expect(tagsOf(getMethod(Api, 'remove'), 'hierarchy')).toEqual(['admin', 'anyone']));
  });

  test('is inherited, and overridden in turn', () => {
    class Middle extends class extends defineBase() {} {
      @Tag('middle') remove = () => {};
    }
    class Plain extends Middle {}
    class Leaf extends Plain {
      @Tag('leaf') remove = () => {};
    }
    return when(() => {
      expect(tagsOf(getMethod(Leaf, 'remove'), 'hierarchy')).toEqual(['leaf', 'middle', 'anyone']);
      expect([methodTags(Plain).remove, tagOf(memberOrClass(Plain, 'remove'))]).toEqual(['middle', 'middle']);
    });
  });
});

test("an override keeps its parent's annotations of other types, and is listed once", () => {
  class Api extends defineBase() {
    @Marker remove = () => {};
  }
  const method = getMethod(Api, 'remove');
  expect([tagOf(method), hasAnnotation(method, Marker)]).toEqual(['anyone', true]);
  const count = (methods) => methods.filter(({ name }) => name === 'remove').length;
  expect([getUniqueDeclaredMethods(Api), getAllDeclaredMethods(Api)].map(count)).toEqual([1, 2]);
});

test('a field that overrides nothing is no method, nor does a static one override an instance method', () => {
  class Api extends defineBase() {
    @Tag('field') other = () => {};
    @Tag('static') static remove = () => {};
  }
  expect([findMethod(Api, 'other'), findMethod(Api, 'remove', STATIC)]).toEqual([undefined, undefined]);
  expect(methodTag(Api, 'remove')).toBe('anyone');
  expect(fieldTags(Api)).toEqual({ other: 'field', remove: 'static' });
});

test('a field that is declared after a lookup becomes the override', () => {
  class Api extends defineBase() {}
  expect(methodTags(Api).remove).toBe('anyone');
  annotate(declareField(Api, 'remove'), Tag('admin'));
  expect([methodTags(Api).remove, methodTag(Api, 'remove')]).toEqual(['admin', 'admin']);
});

test('an annotation for methods alone may go on the override', () => {
  const Route = defineAnnotation('Route', { targets: ['method'] });
  class Api extends defineBase() {
    @Marker remove = () => {};
  }
  annotate(getMethod(Api, 'remove'), Route());
  expect(selectMethods(Api, Route).map(([method]) => method.declaringClass)).toEqual([Api]);
});

test.each([
  ['no descriptor', () => []],
  ['an absent descriptor', () => [undefined]],
  ["the parent's descriptor", (holder, name) => [Object.getOwnPropertyDescriptor(holder, name)]],
])('a use applied by hand to an inherited method, with %s, is the subclass’s alone', (_, rest) => {
  const Base = defineBase();
  class Api extends Base {}
  expect(methodTags(Api).remove).toBe('anyone');
  Tag('admin')(Api.prototype, 'remove', ...rest(Base.prototype, 'remove'));
  Tag('static')(Api, 'create', ...rest(Base, 'create'));
  expect(methodTags(Api)).toEqual({ remove: 'admin', create: 'static', [key]: 'anyone' });
  expect([new Api().remove, Api.create].map((fn) => tagOf(resolveMethod(Api, fn)))).toEqual(['admin', 'static']);
  expect(methodTags(Base)).toEqual({ remove: 'anyone', create: 'anyone', [key]: 'anyone' });
});

test("a class's own method that its constructor binds into a field is one member", () => {
  class Api {
    @Tag('admin') remove() {}
    constructor() {
      this.remove = this.remove.bind(this);
    }
  }
  const api = new Api();
  expect([methodTags(api), tagOf(resolveMethod(api, api.remove))]).toEqual([{ remove: 'admin' }, 'admin']);
});

test('an inherited member sees the interfaces of the class that it is asked through', () => {
  class Base {
    @Marker id;
    save() {}
  }
  class Contract {
    @Tag('field') id;
    @Tag('method') save() {}
  }
  @Implements(Contract)
  class Api extends Base {}
  class Leaf extends Api {}
  for (const cls of [Api, Leaf]) {
    expect([methodTags(cls), fieldTags(cls)]).toEqual([{ save: 'method' }, { id: 'field' }]);
    expect([tagOf(memberOrClass(cls, 'save')), methodTag(cls, 'save')]).toEqual(['method', undefined]);
  }
  expect([methodTags(Base), fieldTags(Base)]).toEqual([{}, {}]);
});

test("an inherited arrow function implements an interface's method, and has its own annotations there", () => {
  class Contract {
    @Marker run() {}
  }
  class Base {
    @Tag('admin') run = () => {};
  }
  @Implements(Contract)
  class Api extends Base {}
  const api = new Api();
  for (const method of [getMethod(Api, 'run'), resolveMethod(api, api.run)])
    expect([tagOf(method), hasAnnotation(method, Marker)]).toEqual(['admin', true]);
  expect([findMethod(Base, 'run'), methodTag(Contract, 'run')]).toEqual([undefined, undefined]);
});
