import {
  annotate,
  findConstructor,
  getConstructor,
  getMethod,
  getParameter,
  Implements,
  Params,
  requireField,
  selectParameters,
} from 'annolens';
import { expect, test } from 'vitest';
import { copyPrototype, expectError, Marker, Tag } from '../support/index.js';

const selected = (owner) => selectParameters(owner, Tag).map(([{ index }, { value }]) => `${index}:${value}`);

@Params([], Tag('url'))
class Parent {
  @Marker field;
  constructor(
    public name,
    public url,
  ) {}
  @Params(Tag('a'), Marker(), Tag('c')) run(_a, _b, _c = 0) {}
}

test('it pairs each annotated parameter with its annotation, in order, past the length too', () => {
  const method = getMethod(Parent, 'run');
  expect(selected(method)).toEqual(['0:a', '2:c']);
  expect(selectParameters(method, Tag)[1][0]).toBe(getParameter(method, 2));
  expect(selected(getConstructor(Parent))).toEqual(['1:url']);
});

test("an override sees its parent's and its interfaces', and a constructor only its own", () => {
  class Contract {
    @Params([], Tag('contract')) run(_a, _b) {}
  }
  @Implements(Contract)
  class Child extends Parent {
    @Params(Tag('own')) run() {}
  }
  expect(selected(getMethod(Child, 'run'))).toEqual(['0:own', '1:contract', '2:c']);
  expect(selected(getConstructor(Child))).toEqual([]);
  expect(selected(findConstructor(Child))).toEqual(['1:url']);
});

test("a copied method has the original's", () => {
  class Host {}
  copyPrototype(Host, Parent, 'constructor');
  expect(selected(getMethod(Host, 'run'))).toEqual(['0:a', '2:c']);
});

test('the list is frozen and cached, and shows a change', () => {
  class Subject {
    run() {}
  }
  const method = getMethod(Subject, 'run');
  expect(selected(method)).toEqual([]);
  annotate(getParameter(method, 4), Tag('late'));
  const list = selectParameters(method, Tag);
  expect(selected(method)).toEqual(['4:late']);
  expect(selectParameters(method, Tag)).toBe(list);
  expect([list, list[0]].map(Object.isFrozen)).toEqual([true, true]);
});

test('wrong arguments', () => {
  for (const owner of [undefined, Parent, Parent.prototype.run, requireField(Parent, 'field')])
    expectError(() => selectParameters(owner, Tag), 'INVALID_ARGUMENT', 'method or constructor handle');
  for (const type of [undefined, Tag('use')])
    expectError(() => selectParameters(getConstructor(class {}), type), 'INVALID_ARGUMENT', 'annotation type');
});
