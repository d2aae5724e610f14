import {
  findMethod,
  getAllFields,
  getDeclaredMethods,
  getField,
  getMethod,
  getMethodIfAvailable,
  getParameters,
  invokeMethod,
  Params,
  requireField,
  setField,
  shallowCopyFieldState,
} from 'annolens';
import { expect, test } from 'vitest';
import { AsProxy, expectError, Marker, names, Tag, tagOf, tagsOf } from '../support/index.js';

class Parent {
  @Tag('parent') #secret = 'parent';
  @Tag('static') static #count = 1;
  @Tag('accessor') accessor #auto = 'auto';
  open() {
    return [this.#secret, Parent.#count, this.#auto, this.#run(0)];
  }
  @Tag('method') @Params(Tag('parameter')) #run(n, _b) {
    return n + 1;
  }
  @Marker last() {}
}
class Child extends Parent {
  @Marker #secret = 'child';
  reveal() {
    return this.#secret;
  }
}

test('#private members are annotated, and neither hide nor inherit from one another', () => {
  expect(names(getAllFields(Child))).toEqual([
    'Child.#secret',
    'Parent.#secret',
    'Parent.#auto',
    'static Parent.#count',
  ]);
  expect(getAllFields(Child).map(tagOf)).toEqual([undefined, 'parent', 'accessor', 'static']);
  expect(requireField(Child, '#secret')).toMatchObject({ isPrivate: true, declaringClass: Child });
  expect(names(getDeclaredMethods(Parent))).toEqual(['Parent.open', 'Parent.#run', 'Parent.last']);
  expect(getParameters(getMethod(Parent, '#run')).map(tagOf)).toEqual(['parameter', undefined]);
  expect(findMethod(Parent, '#run')).toBeDefined();
  expect(getMethodIfAvailable(Parent, '#run')).toBeUndefined();
});

test('#private members are read, written and invoked', () => {
  const child = Object.freeze(new Child());
  expect(getAllFields(Child).map((field) => getField(field, child))).toEqual(['child', 'parent', 'auto', 1]);
  getAllFields(Child).forEach((field, i) => setField(field, child, i));
  expect([child.reveal(), ...child.open()]).toEqual([0, 1, 3, 2, 1]);
  expect(invokeMethod(getMethod(Child, '#run'), child, 41)).toBe(42);
  expectError(
    () => getField(requireField(Child, '#secret'), new Proxy(child, {})),
    'INVALID_ARGUMENT',
    'Child.#secret',
    'proxy',
  );

  const copy = new Child();
  shallowCopyFieldState(child, copy);
  expect([copy.reveal(), ...copy.open()]).toEqual([0, 1, 3, 2, 1]);
});

test('a static #private field is reached when the class was replaced', () => {
  @AsProxy
  class Replaced {
    @Marker static #value = 1;
    static read() {
      return Replaced.#value;
    }
  }
  setField(requireField(Replaced, '#value', { static: true }), undefined, 2);
  expect(Replaced.read()).toBe(2);
});

test('a getter and a setter are one field, with their uses in source order', () => {
  class Pair {
    stored = 0;
    @Tag('a') @Tag('b') get #value() {
      return this.stored;
    }
    @Tag('c') @Tag('d') set #value(value) {
      this.stored = value;
    }
    @Marker get #readOnly() {
      return this.#value;
    }
    @Marker set #writeOnly(_a) {}
    use() {
      this.#writeOnly = this.#readOnly;
    }
  }
  const [field, pair] = [requireField(Pair, '#value'), new Pair()];
  expect(tagsOf(field)).toEqual(['a', 'b', 'c', 'd']);
  setField(field, pair, 5);
  expect(getField(field, pair)).toBe(5);
  expectError(() => setField(requireField(Pair, '#readOnly'), pair, 1), 'FIELD_NOT_WRITABLE', 'Pair.#readOnly');
  expectError(() => getField(requireField(Pair, '#writeOnly'), pair), 'FIELD_NOT_READABLE', 'Pair.#writeOnly');
});
