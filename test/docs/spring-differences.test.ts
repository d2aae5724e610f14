// Each test is named for a row of the page's "Deliberate differences", and holds the library to its last column.
import {
  annotationToString,
  attr,
  defineAnnotation,
  determineCommonAncestor,
  doWithFields,
  findAnnotation,
  findField,
  findMergedAnnotation,
  findMergedRepeatableAnnotations,
  getAllDeclaredMethods,
  getAllInterfaces,
  getDeclaredMethods,
  getMethod,
  getMostSpecificMethod,
  getParameter,
  getSuperclass,
  Implements,
  mergedAnnotations,
  Params,
  requireField,
  shallowCopyFieldState,
  synthesizeAnnotation,
} from 'annolens';
import { copyRecursively, copyToByteArray, copyToString, deleteRecursively, drain } from 'annolens/io';
import { forName, isPresent, scanClasses } from 'annolens/scan';
import { readClasses } from 'annolens/static';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { folderWith, rows } from './spring-page.js';

const text = attr.string().default('');
const Tag = defineAnnotation('Tag', { repeatable: true, attributes: { value: text } });
const Once = defineAnnotation('Once');
const holding = (...meta) => defineAnnotation('Holder', { meta });

@Tag('contract')
class Contract {
  @Once version = 1;
  fallback() {}
  run() {}
}
@Implements(Contract)
class Base {
  @Tag('field') id = 0;
  @Params(Tag('parameter')) run(_a) {}
  static run() {}
}
@Implements(Contract)
class Leaf extends Base {
  @Once override id = 1;
  override run(_a) {}
  static override run() {}
}

const qualified = (handles) => handles.map(({ declaringClass, name }) => `${declaringClass.name}.${name}`);

function walkedFields() {
  const fields = [];
  doWithFields(Leaf, (field) => fields.push(field));
  return qualified(fields);
}

const differences = {
  Repeats() {
    expect(findAnnotation(holding(Tag('a'), Tag('b')), Tag)).toEqual({ value: 'a' });
    expect(findMergedRepeatableAnnotations(holding(Once()), Once)).toEqual([{}]);
  },
  Mistakes() {
    expect(() => defineAnnotation('Bad', { attributes: { a: text.aliasFor('b') } })).toThrow('lacks');
    expect(() => Tag(1)).toThrow('must be a string');
  },
  'Fields and parameters'() {
    const elements = [requireField(Leaf, 'id'), getParameter(getMethod(Leaf, 'run'), 0)];
    expect(elements.map((element) => findMergedAnnotation(element, Tag).value)).toEqual(['field', 'parameter']);
  },
  'An interface reached twice'() {
    expect(mergedAnnotations(Leaf, 'hierarchy').map(({ source }) => source)).toEqual([Contract]);
  },
  'Alias groups'() {
    const Pair = defineAnnotation('Pair', { attributes: { a: text.aliasFor('b'), b: text.aliasFor('a') } });
    const Outer = defineAnnotation('Outer', { meta: [Pair({ b: 'inner' })], attributes: { a: text.aliasFor(Pair) } });
    const element = holding(Outer({ a: 'outer' }));
    expect(findMergedAnnotation(element, Pair)).toEqual({ a: 'outer', b: 'outer' });
    expect(findAnnotation(element, Pair)).toEqual({ a: 'inner', b: 'inner' });
  },
  'Optional attributes'() {
    const Outer = defineAnnotation('Outer', {
      meta: [Tag('inner')],
      attributes: { value: attr.string().optional().aliasFor(Tag) },
    });
    expect(findMergedAnnotation(holding(Outer()), Tag)).toEqual({ value: 'inner' });
  },
  Retention() {
    expect(() => defineAnnotation('Source', { retention: 'source' })).toThrow("no option 'retention'");
  },
  'A stray key'() {
    expect(() => synthesizeAnnotation(Tag, { stray: 1 })).toThrow("'stray' does not exist");
  },
  'Printing an enum'() {
    enum Level {
      Low,
      High,
    }
    const Logged = defineAnnotation('Logged', { attributes: { value: attr.enum(Level) } });
    expect(annotationToString(synthesizeAnnotation(Logged, { value: Level.High }))).toBe('@Logged({ value: 1 })');
  },
  Overloads() {
    expect([getMethod(Base, 'run').isStatic, getMethod(Base, 'run', { static: true }).isStatic]).toEqual([false, true]);
  },
  'Static methods'() {
    expect(getMostSpecificMethod(getMethod(Base, 'run', { static: true }), Leaf).declaringClass).toBe(Leaf);
  },
  '`Object`'() {
    class Empty {}
    expect([getSuperclass(Empty), determineCommonAncestor(Empty, Base)]).toEqual([undefined, undefined]);
    expect(getAllDeclaredMethods(Empty)).toEqual([]);
  },
  'A redeclared field'() {
    expect(walkedFields().filter((name) => name.endsWith('.id'))).toEqual(['Leaf.id']);
  },
  "Interfaces' methods"() {
    expect(qualified(getDeclaredMethods(Base))).toEqual(['Base.run', 'Base.run']);
    expect(qualified(getAllDeclaredMethods(Base))).toEqual(['Base.run', 'Base.run', 'Contract.fallback']);
  },
  "Interfaces' fields"() {
    expect(walkedFields()).toContain('Contract.version');
    expect(findField(Leaf, 'version').declaringClass).toBe(Contract);
  },
  "An interface's interfaces"() {
    expect(getAllInterfaces(Contract)).toEqual([]);
  },
  'A final field'() {
    class Point {
      constructor(readonly x) {}
    }
    const target = new Point(0);
    shallowCopyFieldState(new Point(1), target);
    expect(target.x).toBe(1);
    expect(() => shallowCopyFieldState(target, Object.freeze(new Point(0)))).toThrow(
      expect.objectContaining({ code: 'FIELD_NOT_WRITABLE' }),
    );
  },
  async 'Abstract classes'() {
    const source = 'export abstract class Shape {}';
    const compiled = ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 });
    expect(await scanClasses(folderWith({ 'shape.mjs': compiled }))).toMatchObject([{ exportName: 'Shape' }]);
    expect((await readClasses(folderWith({ 'shape.ts': source })))[0].source.isAbstract).toBe(true);
  },
  async 'Loading by name'() {
    const folder = folderWith({ 'broken.mjs': 'export class Broken {} throw new Error();' });
    const name = `${pathToFileURL(join(folder, 'broken.mjs')).href}#Broken`;
    for (const ask of [forName, isPresent]) await expect(ask(name)).rejects.toMatchObject({ code: 'LOAD_FAILED' });
  },
  async 'No stream or path'() {
    for (const take of [copyToByteArray, copyToString, drain, deleteRecursively])
      for (const nothing of [null, undefined])
        await expect(take(nothing)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  },
  async 'Bad bytes'() {
    await expect(copyToString(Uint8Array.of(0x80))).rejects.toMatchObject({ code: 'UNDECODABLE_TEXT' });
  },
  async 'A byte-order mark'() {
    expect(await copyToString(Buffer.from('\uFEFFé'), { encoding: 'windows-1252' })).toBe('é');
  },
  async 'Copying one file'() {
    const folder = folderWith({ new: 'new', old: 'old' });
    for (const target of ['old', 'missing/copy']) {
      await copyRecursively(join(folder, 'new'), join(folder, target));
      expect(readFileSync(join(folder, target), 'utf8')).toBe('new');
    }
  },
};

test('every difference has a test', () => {
  const topics = rows.filter(({ section }) => section === 'Deliberate differences').map(({ cells }) => cells[0]);
  expect(topics).toEqual(Object.keys(differences));
});

// oxlint-disable-next-line vitest/expect-expect -- the assertions are in `differences`
test.each(Object.keys(differences))('%s', (topic) => differences[topic]());
