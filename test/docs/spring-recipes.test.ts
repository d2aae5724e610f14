// Each test is named for a row of the page, and is given that row's pieces of code as functions of their variables.
import * as annolens from 'annolens';
import {
  annotate,
  attr,
  defineAnnotation,
  findMergedAnnotation,
  getAllDeclaredMethods,
  getAllFields,
  getMethod,
  Implements,
  isAssignable,
  markGenerated,
  Order,
  Params,
} from 'annolens';
import { scanClasses } from 'annolens/scan';
import { readClasses } from 'annolens/static';
import { PassThrough } from 'node:stream';
import { finished } from 'node:stream/promises';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { codeIn, folderWith, page, rows, run } from './spring-page.js';

const text = attr.string().default('');
const Tag = defineAnnotation('Tag', { repeatable: true, attributes: { value: text } });
const Composed = defineAnnotation('Composed', { meta: [Tag('meta')], attributes: { value: text.aliasFor(Tag) } });
const Heritable = defineAnnotation('Heritable', { inherited: true, meta: [Tag('heritable')] });
const Unused = defineAnnotation('Unused');

@Tag('contract')
class Contract {}
@Heritable
@Tag('base')
class Base {
  @Tag('base') list() {
    return 'base';
  }
  plain() {}
}
@Implements(Contract)
@Composed('alias')
@Tag('a')
@Tag('a')
class Middle extends Base {
  override list() {
    return 'middle';
  }
}
class Leaf extends Middle {}
const Generated = markGenerated(
  class extends Leaf {
    override list() {
      return 'generated';
    }
  },
);

const values = (annotations) => annotations.map(({ value }) => value);
const load = (name) => Promise.resolve(name === 'shop' ? { Leaf } : {});
const modules = { 'shop.mjs': 'export class Shop {} globalThis.shopRan = true;' };

const recipes = {
  '@interface'() {
    expect([Heritable, Tag].map((type) => annolens.isAnnotated(Leaf, type))).toEqual([true, true]);
    expect(annolens.isAnnotated(Leaf, Composed)).toBe(false);
    expect(() => annotate(class {}, defineAnnotation('OnField', { targets: ['field'] })())).toThrow('its targets');
  },
  '@AliasFor'() {
    expect(findMergedAnnotation(defineAnnotation('Outer', { meta: [Composed('x')] }), Tag)).toEqual({ value: 'x' });
  },
  implements() {
    expect([Base, Leaf].map((cls) => isAssignable(Contract, cls))).toEqual([false, true]);
  },
  async 'Class.isAnnotation'(is, describe) {
    expect([await is({ value: Tag }), await is({ value: Leaf })]).toEqual([true, false]);
    expect(await describe({ Type: Tag })).toMatchObject({ attributes: [{ name: 'value', default: '' }] });
  },
  async 'MergedAnnotations.from'(from) {
    const sources = (await from({ element: Leaf, strategy: 'hierarchy' })).map(({ source }) => source);
    expect([...new Set(sources)]).toEqual([Middle, Contract, Base]);
  },
  async OrderUtils(getOrder, sortByOrder) {
    @Order(1)
    class First {}
    const ordered = { getOrder: () => 0 };
    expect((await getOrder())(First)).toBe(1);
    expect((await sortByOrder())([ordered, First])).toEqual([First, ordered]);
  },
  async 'MethodIntrospector.selectMethods'(byType, byCallback) {
    expect(await byType({ Class: Generated, Type: Tag })).toEqual([[getMethod(Middle, 'list'), { value: 'base' }]]);
    expect(await byCallback({ Class: Generated, callback: ({ name }) => name === 'list' })).toEqual([
      getMethod(Middle, 'list'),
    ]);
  },
  async ClassPathScanningCandidateComponentProvider(scan) {
    const [{ value }] = await (await scan())(folderWith(modules));
    expect([value.name, globalThis.shopRan]).toEqual(['Shop', true]);
  },
  async MetadataReader(read) {
    const folder = folderWith({ 'shop.ts': 'export class Shop { open() {} } throw new Error();' });
    const [{ value }] = await (await read({ readClasses }))(folder);
    expect(annolens.hasMethod(value, 'open')).toBe(true);
  },

  async 'memberOrClass(Class, member)'(element) {
    const tagOf = async (member) => findMergedAnnotation(await element({ Class: Leaf, member }), Tag).value;
    expect([await tagOf('list'), await tagOf('plain')]).toEqual(['base', 'a']);
  },
  async 'findNearestAnnotations(element, Type)'(find) {
    expect(values(await find({ element: Leaf, Type: Tag }))).toEqual(['a', 'a', 'alias']);
    @Implements(Contract)
    class Bare {}
    expect(values(await find({ element: Bare, Type: Tag }))).toEqual(['contract']);
  },
  async 'findLayeredAnnotation(element, Type)'(find) {
    const Type = defineAnnotation('Limit', { attributes: { a: text, b: text } });
    @Type({ a: 'class', b: 'class' })
    class Api {
      @Type({ a: '' }) list() {}
    }
    expect(await find({ element: annolens.memberOrClass(Api, 'list'), Type })).toEqual({ a: '', b: 'class' });
  },
  async 'selectParameters(method, Type)'(select) {
    class Api {
      @Params([], Tag('id')) find(_request, _id) {}
    }
    const method = getMethod(Api, 'find');
    expect(await select({ method, Type: Tag })).toEqual([[annolens.getParameter(method, 1), { value: 'id' }]]);
  },
  async 'declareMethod(Class, name)'(method, field) {
    class Repository {}
    class Orders extends Repository {
      save() {}
    }
    annotate(await method({ Class: Repository, name: 'save' }), Tag('abstract'));
    expect(findMergedAnnotation(getMethod(Orders, 'save'), Tag)).toEqual({ value: 'abstract' });
    expect([await field({ Class: Repository, name: 'id' })]).toEqual(getAllFields(Orders));
  },
  async 'copyAnnotations(Source, Target)'(copy) {
    expect(findMergedAnnotation(await copy({ Source: Contract, Target: class {} }), Tag).value).toBe('contract');
  },
  async 'addAnnotationSource(source)'(add) {
    class Foreign {}
    const remove = await add({ source: (cls) => (cls === Foreign ? [[cls, Tag('foreign')]] : []) });
    const found = findMergedAnnotation(Foreign, Tag);
    remove();
    expect(found).toEqual({ value: 'foreign' });
  },

  async getAnnotations(get) {
    expect((await get({ element: Middle })).map(annolens.annotationType)).toEqual([Composed, Tag, Tag, Heritable]);
  },
  async getRepeatableAnnotations() {
    const [, block] = /```ts\n[^]*?export (function repeats[^]*?)```/.exec(page);
    const repeats = await run(`${ts.transpile(block, { target: ts.ScriptTarget.ES2022 })} return repeats;`);
    expect(values(repeats(Leaf, Tag, 'superclass'))).toEqual(['a', 'meta']);
    expect(values(repeats(getMethod(Leaf, 'list'), Tag, 'superclass'))).toEqual(['base']);
    expect([Middle, Leaf].map((cls) => values(repeats(cls, Tag, 'direct')))).toEqual([['a', 'meta'], []]);
  },
  async findAnnotationDeclaringClassForTypes(find) {
    expect(await find({ Class: Leaf, types: [Heritable, Composed] })).toBe(Middle);
    expect(await find({ Class: Leaf, types: [Unused, Heritable] })).toBe(Base);
    expect(await find({ Class: Leaf, types: [Unused] })).toBeUndefined();
  },
  async isSynthesizedAnnotation(is) {
    expect([await is({ value: findMergedAnnotation(Base, Tag) }), await is({ value: {} })]).toEqual([true, false]);
  },
  async findAllMergedAnnotations(find) {
    expect(await find({ element: Base, types: [Tag, Heritable] })).toEqual([
      { value: 'base' },
      { value: 'heritable' },
      {},
    ]);
  },
  async getMetaAnnotationTypes(get) {
    expect(await get({ element: Middle, Type: Composed })).toEqual([Tag]);
  },
  async hasMetaAnnotationTypes(has) {
    expect([await has({ element: Leaf, Type: Tag }), await has({ element: Contract, Type: Tag })]).toEqual([
      true,
      false,
    ]);
  },
  async forAnnotations(hold) {
    const found = findMergedAnnotation(Middle, Composed);
    const element = await hold({ annotations: [found] });
    expect([Composed, Tag].map((type) => findMergedAnnotation(element, type).value)).toEqual(['alias', 'alias']);
    await expect(hold({ annotations: [found, found] })).rejects.toMatchObject({ code: 'NOT_REPEATABLE' });
  },

  async resolveClassName(resolve) {
    expect(await resolve({ name: 'Map' })).toBe(Map);
  },
  async getAllInterfacesForClass(get) {
    for (const classOrInstance of [Leaf, new Leaf()]) expect(await get({ classOrInstance })).toEqual([Contract]);
  },
  async isCglibProxyClass(ofClass, ofInstance) {
    for (const Class of [Generated, Leaf])
      expect([await ofClass({ Class }), await ofInstance({ instance: new Class() })]).toEqual([
        Class === Generated,
        Class === Generated,
      ]);
  },
  async createCompositeInterface(compose) {
    class Composite {}
    await compose({ Composite, interfaces: [Contract, Base] });
    expect([Contract, Base, Leaf].map((each) => isAssignable(each, Composite))).toEqual([true, true, false]);
  },
  async getQualifiedName(get) {
    const [entry] = await scanClasses('.', { cwd: folderWith(modules) });
    expect(await get({ entry })).toBe('shop.mjs#Shop');
  },
  async overrideThreadContextClassLoader(resolve) {
    expect(await resolve({ name: 'shop#Leaf', load })).toBe(Leaf);
  },
  async isVisible(is) {
    expect([await is({ name: 'shop#Leaf', load }), await is({ name: 'other#Leaf', load })]).toEqual([true, false]);
  },
  async isLambdaClass(is) {
    expect(await Promise.all([() => {}, Leaf, {}].map((value) => is({ value })))).toEqual([true, false, false]);
  },
  async isUserLevelMethod(is) {
    expect(await Promise.all([Generated, Leaf].map((cls) => is({ method: getMethod(cls, 'list') })))).toEqual([
      false,
      true,
    ]);
  },
  async isSimpleValueType(is) {
    expect(await Promise.all([String, Date, Leaf].map((Class) => is({ Class })))).toEqual([true, true, false]);
  },
  async toClassArray(convert) {
    expect(await convert({ classes: new Set([Base, Leaf]) })).toEqual([Base, Leaf]);
  },

  async accessibleConstructor(get, call) {
    class Secret {
      private constructor(readonly code) {}
    }
    expect(await get({ Class: Secret })).toMatchObject({ kind: 'constructor', declaringClass: Secret });
    expect(await call({ Class: Secret, args: [7] })).toEqual({ code: 7 });
  },
  async isToStringMethod(is) {
    expect(await namesWhere(is)).toEqual(['toString']);
  },
  async isObjectMethod(_, is) {
    expect(await namesWhere(is)).toEqual(['toString', 'valueOf']);
  },
  async isCglibRenamedMethod(invoke) {
    expect(await invoke({ method: getMethod(Leaf, 'list'), target: new Generated() })).toBe('middle');
  },
  async isPublicStaticFinal(is) {
    class Limits {
      static readonly erased = 1;
      static get max() {
        return 1;
      }
      get own() {
        return 1;
      }
    }
    const fields = getAllFields(Limits);
    const answers = await Promise.all(fields.map((field) => is({ field })));
    expect(fields.filter((_, i) => answers[i]).map(({ name }) => name)).toEqual(['max']);
  },
  async nonFlushing(wrap) {
    const output = new PassThrough();
    await finished((await wrap({ output })).end('text'), { readable: false });
    expect(output.writableEnded).toBe(false);
  },
};

async function namesWhere(is) {
  class Money {
    toString() {}
    valueOf() {}
    add() {}
  }
  const methods = getAllDeclaredMethods(Money);
  const answers = await Promise.all(methods.map((method) => is({ method })));
  return methods.filter((_, i) => answers[i]).map(({ name }) => name);
}

const mappings = rows.filter(({ section }) => section !== 'Deliberate differences');
const sameNames = mappings.filter(({ cells }) => cells[1].includes('The same names'));
const withCode = mappings
  .filter((row) => !sameNames.includes(row))
  .map(({ section, cells }) => ({
    name: codeIn(cells[0])[0],
    code: codeIn(cells[section === 'Beyond Spring' ? 0 : 1]),
  }))
  .filter(({ code }) => code.length);

test('every row with code has a test', () => {
  expect(withCode.map(({ name }) => String(name)).sort()).toEqual(Object.keys(recipes).sort());
});

// oxlint-disable-next-line vitest/expect-expect -- the assertions are in `recipes`
test.each(withCode)('$name', ({ name, code }) =>
  recipes[name](...code.map((expression) => (scope) => run(`return ${expression};`, scope))),
);

test.each(sameNames.map(({ cells }) => cells))('%s are exported', async (names, here) => {
  const entry = await import(codeIn(here)[0] ?? 'annolens');
  expect(codeIn(names).filter((name) => typeof entry[name] !== 'function')).toEqual([]);
});
