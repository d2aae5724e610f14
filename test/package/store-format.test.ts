// Other copies of the package read all of this. If a change fails here, see "Formats" in docs/architecture.md.
import * as annolens from 'annolens';
import { attr, defineAnnotation, getMethod, getParameter, Params } from 'annolens';
import { expect, test } from 'vitest';

const link = (holder, name) => holder[Symbol.for(`annolens.${name}`)];
const keys = (object) => Object.keys(object).join(' ');

const description = attr.string().array().default([]);
const Tag = defineAnnotation('Tag', { attributes: { value: description } });
class Subject {
  @Tag('a') @Params(Tag()) run(_a) {}
}
const store = link(globalThis, 'store.v1');
const method = getMethod(Subject, 'run');

test('version 1 has these records', () => {
  annolens.getParameters(method);
  const [definition, node] = [link(Tag, 'type'), link(method, 'node')];
  expect([store.version, link(Tag, 'typeId'), link(annolens.synthesizeAnnotation(Tag), 'annotation')]).toEqual([
    1,
    definition.id,
    definition,
  ]);
  expect({
    store: keys(store),
    spec: keys(link(description, 'attribute')),
    definition: keys(definition),
    attribute: keys(definition.attributes[0]),
    treeNode: keys(definition.tree[0]),
    use: keys(link(Tag(), 'use')),
    node: keys(node),
    parameter: keys(link(getParameter(method, 0), 'node').details),
    lists: keys(node.lists),
    record: keys(store.classes.get(Subject.prototype)),
    draft: keys(store.drafts.get(Subject[Symbol.metadata])),
  }).toEqual({
    store: 'version epoch clearedAt lastTypeId elements classes drafts job recent openDrafts looseDrafts order',
    spec: 'kind list default',
    definition:
      'id name type targets inherited repeatable attributes defaults meta decorators tree first reach bridges mirrors',
    attribute: 'name kind of list required',
    treeNode: 'definition parent distance use groups values',
    use: 'definition values written annotation',
    node: 'checkedAt reach key0 answer0 key1 answer1 key2 answer2 key3 answer3 mask table lists uses kind name isStatic isPrivate owner handle next knownAt order details',
    parameter: 'member index',
    lists:
      'handlers resolved walkedMethods hierarchy direct inherited superclass selectedMethods selectedFields localMethods allMethods uniqueMethods localFields allFields fieldNames parameters',
    record:
      'members count value original prototype node interfaces generated tied untied askedInJob observed changedAt builtAt checkedAt parent lineage strays',
    draft: 'members count functions job record',
  });
});

test.each(
  [
    'hasAnnotation',
    'findMergedAnnotation',
    'getMergedAnnotation',
    'findAnnotation',
    'getAnnotation',
    'findAllMergedAnnotations',
    'getAllMergedAnnotations',
    'isAnnotated',
    'getOrder',
    'isAnnotationDeclaredLocally',
    'findAnnotationDeclaringClass',
    'isAnnotationInherited',
    'getMetaAnnotationTypes',
  ].map((name, column) => [name, column]),
)('version 1 caches %s in column %i', (name, column) => {
  @annolens.Order(1)
  class Ordered {}
  annolens[name](Ordered, annolens.Order);
  expect(store.elements.get(Ordered).key0).toBe(link(annolens.Order, 'typeId') * 16 + column);
});
