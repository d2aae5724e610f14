import {
  annotate,
  attr,
  declareField,
  defineAnnotation,
  findField,
  findMergedAnnotation,
  getConstructor,
  getMethod,
  getParameter,
  hasAnnotation,
  Params,
  requireField,
} from 'annolens';
import { expect, test } from 'vitest';
import { AsSubclass, expectError, isLegacy, Marker, on, wrapWith } from '../support/index.js';

const bridged = (list, options?) =>
  defineAnnotation('Bridged', {
    repeatable: true,
    attributes: { value: attr.string().default('') },
    decorators: { legacy: list, standard: list },
    ...options,
  });
const suffix = (text) => wrapWith((method) => () => method() + text);

test('a composed annotation applies the decorators of its meta-annotation, with merged attributes', () => {
  const seen = [];
  const list = (convention) => (attributes) => [() => void seen.push([convention, attributes])];
  const Roles = bridged(undefined, { decorators: { legacy: list('legacy'), standard: list('standard') } });
  const AdminOnly = defineAnnotation('AdminOnly', { meta: [Roles('admin')] });
  const Only = defineAnnotation('Only', { meta: [AdminOnly()], attributes: { value: attr.string().aliasFor(Roles) } });
  expect(seen).toEqual([]);
  @Only('owner')
  class Subject {
    @AdminOnly run() {}
  }
  expect(seen).toEqual(['admin', 'owner'].map((value) => [process.env.CONVENTION, { value }]));
  expect(findMergedAnnotation(Subject, Roles).value).toBe('owner');
});

test('they apply once for each use in the tree, as if stacked from the written type down', () => {
  const Inner = bridged(({ value }) => [suffix(` ${value}-top`), suffix(` ${value}-bottom`)]);
  const Outer = bridged(() => [suffix(' outer')], { meta: [Inner('a'), Inner('b')] });
  class Subject {
    @Outer run() {
      return 'body';
    }
  }
  expect(new Subject().run()).toBe('body b-bottom b-top a-bottom a-top outer');
  expect(hasAnnotation(getMethod(Subject, 'run'), Inner)).toBe(true);
});

test('a replaced class takes effect', () => {
  const Extended = bridged(() => [
    (cls) =>
      class extends cls {
        extra = true;
      },
    () => {},
  ]);
  @Extended
  class Subject {
    @Marker field;
  }
  expect(new Subject().extra).toBe(true);
  expect([hasAnnotation(Subject, Extended), hasAnnotation(requireField(Subject, 'field'), Marker)]).toEqual([
    true,
    true,
  ]);
});

test('what a field or accessor decorator returns takes effect', () => {
  const append = (text) => (target, context, descriptor) => {
    if (isLegacy) return { configurable: true, set() {}, get: () => (descriptor?.get.call({}) ?? '') + text };
    if (context.kind === 'field') return (initial) => initial + text;
    return {
      init: (initial) => initial + text,
      get() {
        return `${target.get.call(this)}!`;
      },
    };
  };
  const Append = bridged(() => [append('a'), append('b')]);
  class Subject {
    @Append static field = '';
    @append('a') @append('b') static stacked = '';
  }
  expect([Subject.field, Subject.stacked]).toEqual(isLegacy ? ['ba', 'ba'] : ['ab', 'ab']);
  if (isLegacy) return;
  class Standard {
    @Append accessor auto = '';
    @append('a') @append('b') accessor stacked = '';
  }
  expect([new Standard().auto, new Standard().stacked]).toEqual(['ab!!', 'ab!!']);
});

test('a decorator can look its own annotation up, and if it throws nothing stays recorded', () => {
  const failure = new Error('no');
  const seen = [];
  const Failing = bridged(() => [
    (target) => {
      seen.push(typeof target === 'function' ? hasAnnotation(target, Failing) : !!findField(target.constructor, 'x'));
      throw failure;
    },
  ]);
  class Subject {}
  expect(() => annotate(Subject, Marker(), Failing())).toThrow(failure);
  expect(() => Failing(Subject.prototype, 'x', undefined)).toThrow(failure);
  expect(seen).toEqual([true, true]);
  expect([hasAnnotation(Subject, Marker), hasAnnotation(Subject, Failing), findField(Subject, 'x')]).toEqual([
    false,
    false,
    undefined,
  ]);
});

test('a use under a convention with no list throws', () => {
  const Other = bridged(undefined, { decorators: { [isLegacy ? 'standard' : 'legacy']: () => [] } });
  const Composed = defineAnnotation('Composed', { meta: [Other()] });
  expectError(
    on.method(Composed),
    'UNSUPPORTED_DECORATORS',
    '@Composed',
    '@Bridged',
    'run',
    `decorators.${process.env.CONVENTION}`,
  );
  expectError(on.method(bridged(() => Marker())), 'UNSUPPORTED_DECORATORS', 'list of decorators');
});

test('@Params applies legacy parameter decorators, and has none to apply in the standard convention', () => {
  const seen = [];
  const Body = bridged(() => [(...args) => void seen.push(args)]);
  const define = () => {
    class Subject {
      @Params([], Body()) run(_a, _b) {}
    }
    return Subject;
  };
  if (!isLegacy) return expectError(define, 'UNSUPPORTED_DECORATORS', 'parameter 1');
  const { prototype } = define();
  expect(seen).toEqual([[prototype, 'run', 1]]);
});

test('annotate applies the legacy list as a compiler would', () => {
  const seen = [];
  const Spy = bridged(undefined, { decorators: { legacy: () => [(...args) => void seen.push(args)] } });
  const Loud = bridged(() => [
    (_t, _k, descriptor) => ({ ...descriptor, value: () => descriptor.value().toUpperCase() }),
  ]);
  class Subject {
    run() {
      return 'quiet';
    }
  }
  const [method, descriptor] = [getMethod(Subject, 'run'), Object.getOwnPropertyDescriptor(Subject.prototype, 'run')];
  for (const element of [
    Subject,
    method,
    declareField(Subject, 'x', { static: true }),
    getParameter(method, 1),
    getParameter(getConstructor(Subject), 0),
  ])
    annotate(element, Spy());
  expect(seen).toEqual([
    [Subject],
    [Subject.prototype, 'run', descriptor],
    [Subject, 'x', undefined],
    [Subject.prototype, 'run', 1],
    [Subject, undefined, 0],
  ]);
  annotate(method, Loud());
  expect(new Subject().run()).toBe('QUIET');

  Object.freeze(Subject.prototype);
  annotate(method, Spy());
  expectError(() => annotate(method, Loud()), 'UNSUPPORTED_DECORATORS', 'frozen');
  expectError(() => annotate(getConstructor(Subject), Spy()), 'UNSUPPORTED_DECORATORS', 'constructor');
});

test('annotate says that it cannot replace a class', () => {
  const Extended = bridged(() => [AsSubclass]);
  class Subject {}
  expectError(() => annotate(Subject, Extended()), 'UNSUPPORTED_DECORATORS', 'class Subject', 'replaces the class');
  expect(hasAnnotation(Subject, Extended)).toBe(false);
});
