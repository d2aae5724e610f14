import {
  annotate,
  defineAnnotation,
  selectMethods,
  findField,
  getAllFields,
  getMethod,
  linkClass,
  requireField,
  selectFields,
} from 'annolens';
import { expect, test } from 'vitest';
import { copyPrototype, expectError, isLegacy, Marker, names, Tag, tagOf, tagsOf, Wrapped } from '../support/index.js';

/** A framework's class decorator, which keeps what `look` finds while the class is being defined. */
function early(look) {
  const decorator = (cls, context) => void (decorator.found = look(cls, context));
  return decorator;
}

test("a class decorator finds members through an annotated method's function", () => {
  const Scan = early((cls) => [getMethod(cls, 'run'), requireField(cls, 'id')].map(tagOf));
  @Scan
  class Plain {
    @Tag('field') id;
    @Tag('method') run() {}
  }
  expect(Scan.found).toEqual(['method', 'field']);
  @Scan
  class WrappedBelow extends Plain {
    @Tag('own field') id;
    @Tag('own method') @Wrapped run() {}
  }
  expect(Scan.found).toEqual(['own method', 'own field']);
  expect(tagsOf(getMethod(WrappedBelow, 'run'))).toEqual(['own method']);
});

test('linkClass links a class that has only fields', () => {
  const Scan = early((cls, context) => (linkClass(cls, context), selectFields(cls, Tag).length));
  @Scan
  class Subject {
    @Tag('a') id;
  }
  expect([Scan.found, tagsOf(requireField(Subject, 'id'))]).toEqual([1, ['a']]);
  expectError(() => linkClass(Subject, { kind: 'method' }), 'INVALID_ARGUMENT', 'context');
});

test.each([
  ['at once', () => undefined],
  ['in a later job', () => new Promise((resolve) => setTimeout(resolve))],
])('a lookup made too early leaves no stale answer, asked again %s', async (_, wait) => {
  const Scan = early((cls) => {
    const Child = class extends cls {};
    const [method, inherited] = [getMethod(cls, 'run'), getMethod(Child, 'run')];
    // Under standard decorators these are too early to be right: see limits.standard.test.ts.
    [inherited, cls, ...getAllFields(Child)].forEach(tagOf);
    return { Child, method };
  });
  @Scan
  class Subject {
    @Tag('field') id;
    @Wrapped @Tag('method') run() {}
  }
  const waiting = wait();
  if (waiting) await waiting;
  const { Child, method } = Scan.found;
  expect(tagOf(method)).toBe('method');
  expect(getMethod(Subject, 'run')).toBe(method);
  expect(names(getAllFields(Child))).toEqual(['Subject.id']);
});

test.runIf(isLegacy)('a legacy class decorator finds fields and wrapped methods, through a subclass too', () => {
  const Scan = early((cls) => {
    const Child = class extends cls {};
    return [tagOf(getMethod(Child, 'run')), names(getAllFields(Child))];
  });
  @Scan
  class Subject {
    @Tag('field') id;
    @Wrapped @Tag('method') run() {}
  }
  expect(Scan.found).toEqual(['method', [`${Subject.name}.id`]]);
});

test('what a class decorator annotates before the link comes after the decorators', () => {
  @early((cls) => annotate(getMethod(cls, 'run'), Tag('added')))
  class Subject {
    @Wrapped @Tag('written') run() {}
  }
  expect(tagsOf(getMethod(Subject, 'run'))).toEqual(['written', 'added']);
});

test('a class annotation that is applied after a lookup shows', () => {
  @Tag('late')
  @early(tagOf)
  class Subject {}
  expect(tagOf(Subject)).toBe('late');
});

test('a class with a copy of an annotated method shares its annotations, and takes none', () => {
  class Source {
    @Marker id;
    @Tag('source') run() {}
  }
  class Copy {}
  copyPrototype(Copy, Source, 'constructor');
  expect([tagOf(getMethod(Copy, 'run')), findField(Copy, 'id')]).toEqual(['source', undefined]);
  expect(tagOf(getMethod(Source, 'run'))).toBe('source');
});

test('a class keeps its annotations when its statics are copied to another that is asked first', () => {
  class Source {
    @Tag('source') id;
  }
  getAllFields(Object.assign(class {}, Source));
  expect(tagOf(requireField(Source, 'id'))).toBe('source');
});

test('a class with a copy of one wrapped method does not take the rest', () => {
  class Source {
    @Tag('run') @Wrapped run() {}
    @Tag('other') other() {}
  }
  class Copy {}
  Copy.prototype.run = Source.prototype.run;
  expect([Copy, Source].map((cls) => selectMethods(cls, Tag).length)).toEqual([1, 2]);
});

test("a method that an annotation's own decorators wrap still identifies its class", () => {
  const Traced = defineAnnotation('Traced', { decorators: { legacy: () => [Wrapped], standard: () => [Wrapped] } });
  const Scan = early((cls) => selectMethods(cls, Traced).length);
  @Scan
  class Subject {
    @Traced run() {}
  }
  expect([Scan.found, selectMethods(Subject, Traced).length]).toEqual([1, 1]);
});
