import { expect, onTestFinished, test, vi } from 'vitest';

async function loadCopy() {
  vi.resetModules();
  return { ...(await import('annolens')), ...(await import('annolens/metadata')) };
}
const [a, b] = [await loadCopy(), await loadCopy()];
const Tag = a.defineAnnotation('Tag', { repeatable: true, attributes: { value: a.attr.string() } });
const tags = (copy, element) => copy.mergedAnnotations(element, 'hierarchy').map(({ annotation }) => annotation.value);

test("one copy's memberOrClass is an element to the other, and stays up to date", () => {
  class Parent {
    run() {}
  }
  class Child extends Parent {}
  const element = a.memberOrClass(Child, b.getMethod(Parent, 'run'));
  expect([a.annotate === b.annotate, tags(b, element)]).toEqual([false, []]);
  a.annotate(Child, Tag('class'));
  b.annotate(a.getMethod(Parent, 'run'), Tag('method'));
  expect([tags(a, element), tags(b, element)]).toEqual(Array(2).fill(['method', 'class']));
  expect(b.explainAnnotation(element, Tag).element).toBe(element);
});

test("one copy's source runs once for both, and comes and goes for both", () => {
  class Subject {}
  expect(tags(b, Subject)).toEqual([]);
  let runs = 0;
  const remove = a.addAnnotationSource((cls) => [[cls, Tag(`run ${++runs}`)]]);
  onTestFinished(remove);
  expect([tags(b, Subject), tags(a, Subject)]).toEqual([['run 1'], ['run 1']]);
  b.clearCache();
  expect(tags(a, Subject)).toEqual(['run 2']);
  remove();
  expect(tags(b, Subject)).toEqual([]);
});

test("a source sees all of the other copy's earlier one", () => {
  class Subject {}
  onTestFinished(a.addAnnotationSource((cls) => [[cls, Tag(`first of ${a.getAllFields(cls).length}`)]]));
  onTestFinished(b.addAnnotationSource((cls) => [[cls, Tag(`after ${tags(b, cls).join()}`)]]));
  expect(tags(b, Subject)).toEqual(['first of 0', 'after first of 0']);
});

test('a second copyAnnotations through the other copy changes nothing', () => {
  class Source {}
  a.annotate(Source, Tag('source'));
  expect(tags(a, b.copyAnnotations(Source, a.copyAnnotations(Source, class {})))).toEqual(['source']);
});

test('one key gives one type in both, which each finds once', () => {
  class Subject {}
  for (const key of ['first', 'second']) Reflect.defineMetadata(key, key, Subject);
  expect(a.fromMetadata('first')).toBe(b.fromMetadata('first'));
  expect(tags(a, Subject)).toEqual(['first']);
  b.fromMetadata('second');
  expect([tags(a, Subject), tags(b, Subject)]).toEqual(Array(2).fill(['first', 'second']));
});
