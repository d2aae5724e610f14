import { getConstructor, getMethod, getParameter, hasAnnotation } from 'annolens';
import { expect, test } from 'vitest';
import { expectError, Marker, Tag, tagsOf } from '../support/index.js';

test('parameter syntax works on constructors and on instance and static methods', () => {
  class Subject {
    constructor(_a, @Marker @Tag('a') @Tag('b') _b) {}
    m(_a, @Marker @Tag('a') @Tag('b') _b) {}
    static s(_a, @Marker @Tag('a') @Tag('b') _b) {}
  }
  for (const owner of [getConstructor(Subject), getMethod(Subject, 'm'), getMethod(Subject, 's', { static: true })]) {
    expect([0, 1].map((i) => tagsOf(getParameter(owner, i)))).toEqual([[], ['a', 'b']]);
    expect([owner, getParameter(owner, 1)].map((element) => hasAnnotation(element, Marker))).toEqual([false, true]);
  }
});

test("a setter's parameter is refused", () => {
  const define = () => {
    class Subject {
      @Tag() set name(@Marker _) {}
    }
    return Subject;
  };
  expectError(define, 'WRONG_TARGET', 'setter');
});

test('a method that another decorator turns into a getter is still a method', () => {
  const Bind = (_target, _key, { value }) => ({
    configurable: true,
    get() {
      return value.bind(this);
    },
  });
  class Subject {
    @Tag('above') @Bind @Tag('below') m() {}
  }
  expect(tagsOf(getMethod(Subject, 'm'))).toEqual(['above', 'below']);
});
