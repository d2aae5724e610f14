import {
  findMergedAnnotation,
  getMethod,
  getSuperclass,
  hasAnnotation,
  invokeMethod,
  isAssignable,
  selectMethods,
} from 'annolens';
import { annotatedWith, assignableTo, nameMatches, renderIndex } from 'annolens/scan';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { expectUnknown, failureOf, IMPORTS, projectOf, read, tagsOf } from './helpers.js';

const namesOf = (entries) => entries.map(({ qualifiedName }) => qualifiedName);
const listed = (entries) =>
  entries.map(({ file, exportName, qualifiedName, value }) => [file, exportName, qualifiedName, value.name]);

describe('the entries', () => {
  test('are those of a scan, in its order, for each way to export', async () => {
    const project = projectOf({
      'a.ts':
        'export class Named {} export const count = 1; export function helper() {} export interface Shape {} class Hidden {}',
      'b.ts': 'export default class Main {}',
      'c.cjs': 'module.exports = class Whole {};',
      'd.cjs': 'class One {} class Two {} exports.One = One; module.exports.Renamed = Two;',
      'e.cjs': 'class Three {} module.exports = { Three, Four: class Four {}, five: 5 };',
      'e1.cjs': 'class Named {} const api = { Named, Inline: class Inline { run() {} } }; module.exports = api;',
      'e2.cjs': 'class Own {} class More {} const more = { More }; module.exports = Object.freeze({ Own, ...more });',
      'e3.ts': `class A {} class B {} class C {} const list = [B, C];
        export default Object.assign(A, { version: 1 }); export const Frozen = Object.freeze(B), Last = list[1];`,
      'f.ts': 'class Dotted {} class Twice {} export { Dotted as "a.b", Twice, Twice as Again }; export default Twice;',
      'g.ts':
        'export class Outer { static Inner = class { static Deep = class Deep {} }; static type = String; static self = Outer }',
      'h.ts':
        'export class Merged {} export namespace Merged { export class Part {} } export namespace Only { export class Not {} }',
      'i.ts':
        'export const Expression = class {}; export function Old() {} export abstract class Abstract {} export declare class Ambient {}',
      'j.tsx': 'export class View { render() { return <p>{this.render.name}</p>; } }',
      'k.js': 'export class Plain { static #count = 0; }',
      'l.ts': "export { EventEmitter as Emitter } from 'node:events'; export const Table = Map;",
      'index.ts':
        "export * from './a.js'; export { default as Main } from './b.js'; export * as all from './g.js'; export type { Plain } from './k.js';",
      'skipped.test.ts': 'export class Test {}',
      'skipped.d.ts': 'export class Declared {}',
    });
    const entries = await project.read();
    expect(project.ran()).toEqual([]);
    expect(entries.length).toBeGreaterThan(20);
    expect(listed(entries)).toEqual(listed(await project.scan()));
    const outFile = join(project.cwd, 'classes.js');
    expect(renderIndex(entries, { outFile })).toBe(renderIndex(await project.scan(), { outFile }));
    expect([entries, ...entries].every(Object.isFrozen)).toBe(true);
  });

  test('leave out a class that a function returns', async () => {
    const { entries } = await read({
      'a.ts': 'const make = () => class {}; export const Made = make(); export class Written {}',
    });
    expect(namesOf(entries)).toEqual(['a.ts#Written']);
  });

  test('list such a class as unknown with `unexported`, so that an audit does not pass over it', async () => {
    const tree = {
      'a.ts': `${IMPORTS} const make = () => { @Marker class It {} return It };\nexport const Made = make(), count = [].length;`,
    };
    const { entries, Made, Marker } = await read(tree, { unexported: true } as never);
    expect(namesOf(entries)).toEqual(['a.ts#Made']);
    expect(() => hasAnnotation(Made, Marker)).toThrow(/a.ts:2:.*it is made by code/);
    const loaded = await read(tree, { unexported: true, unknown: 'load' } as never);
    expect(hasAnnotation(loaded.Made, loaded.Marker)).toBe(true);
  });

  test('load the real class, and only then run its module', async () => {
    const { entries, project, Users } = await read({
      'a.ts': `${IMPORTS} @Tag('x') export class Users { static Inner = class {}; list() { return 7 } }`,
    });
    expect(project.ran()).toEqual(['types.ts']);
    const [Real, Inner] = await Promise.all(entries.map(({ load }) => load()));
    expect([Real === Users, new Real().list(), tagsOf(Real), Inner === Real.Inner]).toEqual([false, 7, ['x'], true]);
  });
});

describe('a stand-in', () => {
  const tree = {
    'a.ts': `${IMPORTS}
      export class Users extends Error {
        static limit = 2 * 5;
        static started = Date.now();
        list() {}
        get size() { return 1 }
        static create() {}
      }`,
  };

  test('throws when it is constructed or called', async () => {
    const { Users } = await read(tree);
    expectUnknown(() => new Users(), 'a.ts:2', 'cannot construct Users', 'load()');
    expectUnknown(() => new (class extends Users {})(), 'a.ts:2');
    expectUnknown(() => invokeMethod(getMethod(Users, 'list'), Users.prototype), 'a.ts:5', 'cannot call Users.list');
    expectUnknown(() => Users.prototype.size, 'a.ts:6');
    expectUnknown(() => Users.create(), 'a.ts:7');
    expect(getSuperclass(Users)).toBe(Error);
  });

  test('has the static fields that are constant, and throws for the others', async () => {
    const { Users } = await read(tree);
    expect(Users.limit).toBe(10);
    expectUnknown(() => Users.started, 'a.ts:4', 'Users.started', '`Date.now()`');
  });

  test.each([
    ['{ "target": "es2022" }', true],
    ['{ "target": "es2020" }', false],
    ['{ "useDefineForClassFields": false }', false],
  ])('has a static field with no value as the options %s define it', async (options, isDefined) => {
    const { A } = await read({
      'tsconfig.json': `{ "compilerOptions": ${options} }`,
      'a.ts': 'export class A { static id: number }',
    });
    expect(Object.hasOwn(A, 'id')).toBe(isDefined);
  });

  test('has a stand-in for a symbol that names a member, and is loud for the real one', async () => {
    const { A, B, Tag, Any, project } = await read({
      'keys.ts': "export const KEY = Symbol('key');",
      'a.ts': `${IMPORTS} import { KEY } from './keys.js'; import { inspect } from 'node:util';
        export class A { @Tag('a') [KEY]() {} [inspect.custom]() {} } @Any(KEY) export class B extends A { [KEY]() {} }`,
    });
    expect(selectMethods(B, Tag).map(([{ name, declaringClass }]) => [String(name), declaringClass])).toEqual([
      ['Symbol(key)', B],
    ]);
    expect(getMethod(A, inspect.custom).name).toBe(inspect.custom);
    expectUnknown(() => getMethod(A, project.run('keys.ts').KEY), 'a.ts:2', 'Symbol(key)');
    expectUnknown(() => findMergedAnnotation(B, Any), 'a.ts:2');
  });

  test('is loud beside its twin from another reading', async () => {
    const project = projectOf({ 'a.ts': 'export class A {}', 'b.ts': 'export class A {}' });
    const [first, second] = [await project.read(), await project.read()];
    expectUnknown(() => isAssignable(first[0].value, second[0].value), 'a.ts:1', 'one reading');
    expect(isAssignable(first[0].value, second[1].value)).toBe(false);
  });

  test('is the same class wherever it is named, also in a cycle', async () => {
    const { A, B, Any, Uses, ran } = await read({
      'a.ts': `${IMPORTS} import { B } from './b.js'; @Any(() => B) export class A {}`,
      'b.ts': `${IMPORTS} import * as a from './a.js'; @Uses(a.A) export class B extends a.A {}`,
    });
    expect(findMergedAnnotation(A, Any).value()).toBe(B);
    expect([findMergedAnnotation(B, Uses).value, getSuperclass(B)]).toEqual([A, A]);
    expect(ran).toEqual(['types.ts']);
  });

  test('gives way to the real class where its module had to run', async () => {
    const { Base, Child, Local, project, ran } = await read({
      'base.ts': 'export class Base { hello() { return 1 } }',
      'own.ts': `import { attr, defineAnnotation } from 'annolens'; import { Base } from './base.js';
        export const Own = defineAnnotation('Own', { attributes: { value: attr.class().default(Base) } });
        @Own() export class Local {}`,
      'child.ts':
        "import { Own } from './own.js'; import { Base } from './base.js'; @Own() export class Child extends Base {}",
    });
    expect(ran).toEqual(['base.ts', 'own.ts']);
    expect([Base, Local, getSuperclass(Child)]).toEqual([
      project.run('base.ts').Base,
      project.run('own.ts').Local,
      Base,
    ]);
    expect(() => new Child()).toThrow('stand-in');
  });

  test('gets no decorators list applied', async () => {
    const { Users, project } = await read({
      'own.ts': `import { defineAnnotation } from 'annolens'; export const applied = [];
        export const Own = defineAnnotation('Own', { decorators: { legacy: () => [(cls) => void applied.push(cls)] } });`,
      'a.ts': "import { Own } from './own.js'; @Own export class Users {}",
    });
    const { Own, applied } = project.run('own.ts');
    expect([!!findMergedAnnotation(Users, Own), applied]).toEqual([true, []]);
  });
});

describe('the options', () => {
  const tree = {
    'base.ts': 'export abstract class Base { find() {} }',
    'a.ts': `${IMPORTS} import { Base } from './base.js'; @Marker export class A extends Base {}`,
    'b.ts': `${IMPORTS} @Marker export class B {} export class C {}`,
    'other.ts': 'export abstract class Base { other() {} }',
  };

  test("take a scan's filters, and ones that look at the source", async () => {
    const project = projectOf(tree);
    const { Marker } = project.run('types.ts');
    expect(namesOf(await project.read({ include: annotatedWith(Marker), exclude: nameMatches(/^A$/) }))).toEqual([
      'b.ts#B',
    ]);
    expect(namesOf(await project.read({ include: ({ source }) => source.isAbstract, ignore: 'other.ts' }))).toEqual([
      'base.ts#Base',
    ]);
    expect(project.ran()).toEqual(['types.ts']);
  });

  test('find the subclasses of a class that the caller has imported', async () => {
    const project = projectOf(tree);
    const { Base } = project.run('base.ts');
    expect(namesOf(await project.read({ include: assignableTo(Base) }))).toEqual(['a.ts#A', 'base.ts#Base']);
    expect(project.ran()).toEqual(['base.ts', 'types.ts']);
    // Outside a filter it is too late to put the real class in its place.
    const [{ value }] = await project.read();
    expectUnknown(() => isAssignable(Base, value), 'base.ts:1', 'cannot tell whether the class Base');
  });

  test('report progress in file order', async () => {
    const steps: string[] = [];
    await read(tree, {
      onProgress: ({ file, done, total }) => steps.push(`${file.split(/[\\/]/).at(-1)} ${done}/${total}`),
    });
    expect(steps).toEqual(['a.ts 1/5', 'b.ts 2/5', 'base.ts 3/5', 'other.ts 4/5', 'types.ts 5/5']);
  });

  test('stop at a signal, before anything runs', async () => {
    const [project, controller] = [projectOf(tree), new AbortController()];
    const reading = project.read({
      signal: controller.signal,
      onProgress: () => controller.abort(new Error('enough')),
    });
    expect((await failureOf(reading)).message).toBe('enough');
    expect(project.ran()).toEqual([]);
  });

  test('are checked', async () => {
    const project = projectOf(tree);
    for (const options of [{ unknown: 'skip' }, { includes: [] }, { include: project.run('types.ts').Marker }])
      expect((await failureOf(project.read(options as never))).code).toBe('INVALID_ARGUMENT');
    expect((await failureOf(project.read({}, 'nowhere'))).code).toBe('NO_FILES_MATCHED');
  });
});

describe('source', () => {
  test('describes a class as it is written, with the decorators of any library', async () => {
    const { entries, ran } = await read({
      'node_modules/orm/package.json': '{ "name": "orm", "main": "index.js" }',
      'node_modules/orm/index.js': "throw new Error('ran'); exports.Column = () => () => {};",
      'a.ts': [
        "import { Tag as T } from './types.js'; import * as orm from 'orm'; const SIZE = 8;",
        "@T('x') export abstract class Users {",
        '  @orm.Column({ size: SIZE, type: () => Users }, [1, f()]) name = "";',
        '  static plain;',
        '  constructor(@T private store, { a }, ...rest) {}',
        '  abstract find(id): void;',
        '  over(a: string): void;',
        '  over(a) {}',
        '  get #size() { return 1 }',
        '  [Symbol.iterator]() {}',
        '}',
      ].join('\n'),
    });
    const member = (kind, name, line, more?) => ({
      kind,
      name,
      line,
      isStatic: false,
      isAbstract: false,
      decorators: [],
      parameters: [],
      ...more,
    });
    const parameter = (name, ...decorators) => ({ name, decorators });
    const column = {
      name: 'Column',
      from: 'orm',
      args: [{ size: 8, type: { $expression: '() => Users' } }, [1, { $expression: 'f()' }]],
    };
    expect(entries[0].source).toEqual({
      name: 'Users',
      line: 2,
      column: 31,
      isAbstract: true,
      decorators: [{ name: 'Tag', from: 'types.ts', args: ['x'] }],
      members: [
        member('field', 'name', 3, { decorators: [column] }),
        member('field', 'plain', 4, { isStatic: true }),
        member('constructor', 'constructor', 5, {
          parameters: [
            parameter('store', { name: 'Tag', from: 'types.ts', args: [] }),
            parameter(undefined),
            parameter('rest'),
          ],
        }),
        member('method', 'find', 6, { isAbstract: true, parameters: [parameter('id')] }),
        member('method', 'over', 8, { parameters: [parameter('a')] }),
        member('field', '#size', 9),
        member('method', '[Symbol.iterator]', 10),
      ],
    });
    expect(Object.getOwnPropertyDescriptor(entries[0], 'source')).toHaveProperty('value');
    expect(structuredClone(entries[0].source)).toEqual(entries[0].source);
    expect(ran).toEqual(['types.ts']);
  });
});
