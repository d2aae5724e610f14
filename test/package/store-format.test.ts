// Other releases read these facts, so they may only gain optional fields: see "Formats" in docs/architecture.md.
// Cached answers are no part of the format. `npm run test:compat` runs the earlier releases themselves beside this one.
import {
  attr,
  defineAnnotation,
  getMethod,
  getParameter,
  hasAnnotation,
  Implements,
  markGenerated,
  Order,
  Params,
  requireField,
  synthesizeAnnotation,
} from 'annolens';
import { expect, test } from 'vitest';

const link = (holder, name) => holder[Symbol.for(`annolens.${name}`)];
const store = link(globalThis, 'store.v1');

/** The `knownAt` of a decorated or declared member. */
const DECLARED = -1;

/** Only the named fields are read, as another release would read them. An object or a function must be that very one. */
function expectFields(record, fields) {
  for (const [name, value] of Object.entries(fields)) {
    const itself = expect.toSatisfy((found) => found === value, 'the same value');
    expect(record[name], name).toEqual(Array.isArray(value) || value?.asymmetricMatch ? value : itself);
  }
}

const description = attr.string().array().default([]);
const Tag = defineAnnotation('Tag', { attributes: { value: description } });
const decorators = { standard: () => [] };
const Composed = defineAnnotation('Composed', {
  targets: ['class'],
  inherited: true,
  meta: [Tag('meta')],
  attributes: { a: description.aliasFor('b'), b: description.aliasFor('a') },
  decorators,
});
const [tag, composed] = [link(Tag, 'type'), link(Composed, 'type')];
const use = Tag('a');

class Contract {}
@use
@Implements(Contract)
class Subject extends class {} {
  @use @Params(use) run(_a) {}
  @use static #secret = 7;
  peek = () => Subject.#secret;
}

test('the store', () => {
  expectFields(store, {
    version: 1,
    order: Order,
    lastTypeId: link(defineAnnotation('Last'), 'typeId'),
    classes: expect.any(WeakMap),
    drafts: expect.any(WeakMap),
  });
});

test('an attribute and a definition', () => {
  expectFields(link(description, 'attribute'), { kind: 'string', list: true, default: [[]] });
  expectFields(tag.attributes[0], { name: 'value', kind: 'string', of: undefined, list: true, required: false });
  const [root, meta] = composed.tree;
  expectFields(composed, {
    id: link(Composed, 'typeId'),
    name: 'Composed',
    type: Composed,
    targets: ['class'],
    inherited: true,
    repeatable: false,
    defaults: [[], []],
    meta: [meta.use],
    decorators: expect.objectContaining(decorators),
    reach: (1 << composed.id) | (1 << tag.id),
    bridges: [root],
    mirrors: [[0, 1]],
  });
  expect(composed.first.get(tag)).toBe(meta);
  expectFields(root, { definition: composed, parent: undefined, distance: 0, use: undefined, groups: [0, 0] });
  expectFields(meta, { definition: tag, parent: root, distance: 1, groups: [2], values: [['meta']] });
});

test('a use and an annotation', () => {
  expectFields(link(Composed({ a: 'x' }), 'use'), { definition: composed, values: [['x'], ['x']], written: ['a'] });
  expect(link(synthesizeAnnotation(Tag), 'annotation')).toBe(tag);
});

test('a class and its nodes', () => {
  const handle = getMethod(markGenerated(Subject), 'run');
  const [record, method] = [store.classes.get(Subject.prototype), link(handle, 'node')];
  expectFields(record, {
    value: Subject,
    original: Subject,
    prototype: Subject.prototype,
    interfaces: [store.classes.get(Contract.prototype)],
    generated: true,
    tied: true,
    count: 2,
  });
  expect(record.members.get('run')).toBe(method);

  const common = { owner: record, uses: [link(use, 'use')] };
  expectFields(record.node, { ...common, kind: 'class' });
  const run = { ...common, name: 'run', isStatic: false, isPrivate: false };
  expectFields(method, { ...run, kind: 'method', handle, next: undefined, knownAt: DECLARED, order: 1 });

  const parameter = link(getParameter(handle, 0), 'node');
  expectFields(parameter, { ...run, kind: 'parameter' });
  expectFields(parameter.details, { member: method, index: 0 });
  expect(method.details.parameters.get(0)).toBe(parameter);

  const secret = link(requireField(Subject, '#secret', { static: true }), 'node');
  expectFields(secret, { ...common, kind: 'field', name: '#secret', isStatic: true, isPrivate: true, order: 2 });
  expect(secret.details.access.get(Subject)).toBe(7);
});

test('the members of a standard class that nothing has asked about', () => {
  class Unasked {
    @use run() {}
  }
  const draft = store.drafts.get(Unasked[Symbol.metadata]);
  expectFields(draft, { count: 1, job: store.job, record: undefined });
  expect(draft.functions).toEqual([Unasked.prototype.run]);
  expectFields(draft.members.get('run'), { kind: 'method', uses: [link(use, 'use')], knownAt: DECLARED });
});

test('what 0.2 added to a draft', () => {
  class Unasked {
    @use run() {}
  }
  const draft = store.drafts.get(Unasked[Symbol.metadata]);
  expectFields(draft, { serial: store.lastSerial, nodes: [draft.members.get('run')] });
  expect(store.newDrafts.at(-1)).toBe(draft);
  expect(store.authors.get(Unasked.prototype.run)).toBe(draft);
});

test('a class that was seen with its metadata', () => {
  const [record, draft] = [store.classes.get(Subject.prototype), store.drafts.get(Subject[Symbol.metadata])];
  expect(record.draft).toBe(draft);
  expectFields(draft, { record, isProven: true, members: undefined, rivals: undefined });
});

test('classes that tie, and the instance that parts them', () => {
  class First {
    @use id;
  }
  class Second {
    id = Boolean(this);
  }
  const classes = [First, Object.assign(Second, First)];
  const ask = (cls) => hasAnnotation(requireField(cls, 'id'), Tag);
  ask(First);
  expect(() => ask(Second)).toThrow('@linkClass');
  const draft = store.drafts.get(First[Symbol.metadata]);
  const [first, second] = classes.map((cls) => store.classes.get(cls.prototype));
  expectFields(draft, { record: undefined, isProven: false, isShown: false, isReplaced: false, inherited: null });
  expect([draft.rivals.length, draft.rivals.includes(first), draft.rivals.includes(second)]).toEqual([2, true, true]);
  expectFields(second, { draft, tied: false });
  expectFields(second.unknown, { usesOf: expect.any(Function), failMembers: expect.any(Function) });

  Reflect.construct(First, []);
  expectFields(draft, { record: first, isShown: true });
  expect(draft.rivals).toBeFalsy();
  expectFields(second, { draft: undefined, unknown: undefined });
});

test('what attr.class() has taken', () => {
  function lowerCase() {}
  defineAnnotation('Takes', { attributes: { value: attr.class() } })({ value: lowerCase });
  expect(store.acceptedClasses.has(lowerCase)).toBe(true);
});
