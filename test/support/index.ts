import { attr, defineAnnotation, findMergedAnnotation, mergedAnnotations } from 'annolens';
import { expect } from 'vitest';

export const isLegacy = process.env.CONVENTION === 'legacy';

export const Marker = defineAnnotation('Marker');
export const Tag = defineAnnotation('Tag', { repeatable: true, attributes: { value: attr.string().default('') } });
export const Mapping = defineAnnotation('Mapping', {
  targets: ['class', 'method'],
  attributes: {
    value: attr.string().array().default([]).aliasFor('path'),
    path: attr.string().array().default([]).aliasFor('value'),
    method: attr.enum(['GET', 'POST']).array().default([]),
  },
});
export const Get = defineAnnotation('Get', {
  targets: ['class', 'method'],
  meta: [Mapping({ method: 'GET' })],
  attributes: { value: attr.string().array().default([]).aliasFor(Mapping, 'path') },
});

export const tagOf = (element) => findMergedAnnotation(element, Tag)?.value;

export const tagsOf = (element, strategy?) =>
  mergedAnnotations(element, strategy)
    .filter((entry) => entry.type === Tag)
    .map((entry) => entry.annotation.value);

/** Handles as `Class.name`, with `static` in front where it applies. */
export const names = (handles) =>
  handles.map((h) => `${h.isStatic ? 'static ' : ''}${h.declaringClass.name}.${String(h.name)}`);

/** Asserts that `action` throws an error with this code, whose message has each of these parts. */
export function expectError(action, code, ...parts) {
  let error;
  try {
    action();
  } catch (thrown) {
    error = thrown;
  }
  expect(error?.code, error?.stack).toBe(code);
  expect(error.name).toBe(error.constructor.name);
  expect(error instanceof TypeError).toBe(code === 'INVALID_ARGUMENT');
  for (const part of parts) expect(error.message).toContain(part);
}

/** Defines a class with this member. Legacy decorators need a class declaration: on an expression they are dropped. */
export const on = {
  field: (decorator) => () => {
    class Subject {
      @decorator field;
    }
    return Subject;
  },
  staticFunction: (decorator) => () => {
    class Subject {
      @decorator static run = () => {};
    }
    return Subject;
  },
  getter: (decorator) => () => {
    class Subject {
      @decorator get run() {
        return () => {};
      }
    }
    return Subject;
  },
  method:
    (decorator, below = () => {}) =>
    () => {
      class Subject {
        @decorator @below run() {}
      }
      return Subject;
    },
};

/** A method decorator, for either convention, that replaces the method with `wrapper(method)`. */
export const wrapWith = (wrapper) => (target, _key, descriptor?) =>
  isLegacy ? { ...descriptor, value: wrapper(descriptor.value) } : wrapper(target);

export const Wrapped = wrapWith(
  (method) =>
    function (...args) {
      return method.apply(this, args);
    },
);

export const AsProxy = (cls) => new Proxy(cls, {});
export const AsSubclass = (cls) => class extends cls {};
export function AsFunction(cls) {
  function replacement(...args) {
    return new cls(...args);
  }
  replacement.prototype = cls.prototype;
  return replacement;
}

/** Copies a prototype's properties as the TypeScript handbook's mixins do, `constructor` included unless left out. */
export function copyPrototype(target, mixin, except?) {
  for (const key of Reflect.ownKeys(mixin.prototype))
    if (key !== except)
      Object.defineProperty(target.prototype, key, Object.getOwnPropertyDescriptor(mixin.prototype, key));
}

/** Collects garbage, after the current job has let go of its weak references. */
export async function collect() {
  for (let i = 0; i < 3; i++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc();
  }
}
