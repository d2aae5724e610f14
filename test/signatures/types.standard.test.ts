import { getSignature } from 'annolens/signatures';
import { EventEmitter } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { run, shopWith, show, shownFields, sign, tsconfigWith, typesOf } from './helpers.js';

const DECLARED = `
  export class Item {}
  export class Box<T, U = T[]> {}
  interface Port<K = string> { id: K }
  interface User { id: number; nick?: string; item: Item; self: User['self']; run(): void }
  class Row { static id: string; id!: bigint; inferred = 1 }
  type Point = { x: number };
  type Pair<T> = { first: T };
  export enum Color { Red }
  type Id = string;
  type Same = Item;
  type Nested = string | Nested[];
  type Maybe<T = Item> = T | null;
  type Tree<T> = T | Tree<T>[];
  type Unbox<T> = T extends Box<infer U> ? U : never;
  namespace Billing { export interface Port {} export namespace Deep { export class Item {} } }`;

describe('a written type', () => {
  test.each([
    ...'string number boolean bigint symbol object void never unknown any'.split(' ').map((name) => [name, name]),
    ['Item', 'class Item'],
    ['Box<Item, string>', 'class Box<class Item, string>'],
    ['Box<Item>', 'class Box<class Item, array(class Item)>'],
    ['Date', 'class Date'],
    ['globalThis.Date', 'class Date'],
    ['Intl.Collator', 'class Collator'],
    ['Promise<Item>', 'class Promise<class Item>'],
    ['Port', 'interface Port<string>'],
    ['Point', 'interface Point'],
    ['Pair<Color>', 'interface Pair<enum Color>'],
    ['Billing.Port', 'interface Port'],
    ['Billing.Deep.Item', 'class Item'],
    ['Color', 'enum Color'],
    ['T', 'variable T'],
    ["'a'", "literal 'a'"],
    ['`a`', "literal 'a'"],
    ['-1', 'literal -1'],
    ['10n', 'literal 10'],
    ['true', 'literal true'],
    ['null', 'literal null'],
    ['undefined', 'literal undefined'],
    ['Item[]', 'array(class Item)'],
    ['readonly Item[]', 'array(class Item)'],
    ['Array<Item>', 'array(class Item)'],
    ['ReadonlyArray<T[]>', 'array(array(variable T))'],
    ['(Item | null)[]', 'array(union(class Item, literal null))'],
    ['Id', 'string'],
    ['Same', 'class Item'],
    ['Nested', 'union(string, array(other Nested))'],
    ['Maybe<T>', 'union(variable T, literal null)'],
    ['Maybe', 'union(class Item, literal null)'],
    ['Maybe<Maybe<Id>>', 'union(union(string, literal null), literal null)'],
    ['Tree<Item>', 'union(class Item, array(other Tree<T>))'],
    ["User['id']", 'number'],
    ["User['item']", 'class Item'],
    ["User['nick']", 'union(string, literal undefined)'],
    ["Row['id']", 'bigint'],
    ["Point['x']", 'number'],
  ])('%s is %s', (written, expected) => {
    const { field } = typesOf(run(`${DECLARED} export class A<T> { field!: ${written} }`).A);
    expect([show(field), field.text]).toEqual([expected, written]);
  });

  test.each([
    '{ a: 1 }',
    '() => void',
    '[1, 2]',
    'Item & Port',
    'keyof Item',
    'typeof Item',
    'this',
    '`a${string}`',
    'Color.Red',
    'Partial<Item>',
    'Record<string, Item>',
    'HTMLElement',
    'Missing.Name',
    'Unbox<Item>',
    "User['self']",
    "User['run']",
    "Row['inferred']",
    "Port['id']",
    "T['id']",
  ])('%s is other, with nothing but its text', (text) => {
    expect(typesOf(run(`${DECLARED} export class A<T> { field!: ${text} }`).A).field).toEqual({ kind: 'other', text });
  });

  test('has the value of its class or enum', () => {
    const { A, Item, Color } = run(`${DECLARED} export class A { a!: Same; b!: Color; c!: Date; d!: A; e!: Later }
      class Later {}`);
    const { a, b, c, d, e } = typesOf(A);
    expect([a.value, b.value, c.value, d.value, e.value.name]).toEqual([Item, Color, Date, A, 'Later']);
  });

  test('keeps quotes, backslashes, line ends and the marks of the inserted method', () => {
    const value = `a'"\\\n\u2028 */ annolens:end annolens:signature`;
    expect(typesOf(run(`export class A { field!: ${JSON.stringify(value)} }`).A).field.value).toBe(value);
  });

  test('is a boolean or nothing for a type predicate', () => {
    const { A } = run('export class A { is(x): x is A { return true } check(x): asserts x {} }');
    expect(getSignature(A).methods.map(({ returnType }) => show(returnType))).toEqual(['boolean', 'void']);
  });

  test.each([
    ['aliases', (i) => `type T${i + 1}<X> = T${i}<X> | T${i}<X>[];`],
    ['arguments', (i) => `type T${i + 1}<X> = T${i}<T${i}<X | X>>;`],
  ])('ends where %s double at each level', (_name, level) => {
    const levels = Array.from({ length: 40 }, (_, i) => level(i)).join('');
    const { code } = sign(shopWith(`type T0<X> = X; ${levels} class A { field!: T40<string> }`));
    expect(code).toContain('["other","');
    expect(code.length).toBeLessThan(1e6);
  });
});

describe('with no written type', () => {
  test('a literal or `new` gives it', () => {
    const { A } = run(`class Item {} class Box<T = string> { constructor(_?: T) {} }
      export class A {
        a = 1; b = 'x'; c = \`\${1}\`; d = true; e = -1n; f = /x/; readonly g = 'x'; h = null;
        i = new Item(); j = new Map<string, Item>(); k = new Box(); l = new Box(1); m = new Array<Item>();
        n = []; o = Date.now(); p;
      }`);
    expect(shownFields(A)).toEqual({
      a: 'number',
      b: 'string',
      c: 'string',
      d: 'boolean',
      e: 'bigint',
      f: 'class RegExp',
      g: "literal 'x'",
      h: 'literal null',
      i: 'class Item',
      j: 'class Map<string, class Item>',
      k: 'class Box<string>',
      l: 'class Box<other ?>',
      m: 'array(class Item)',
      n: 'none',
      o: 'none',
      p: 'none',
    });
  });

  test('null is any where null checks are off', () => {
    const { A } = run({ 'tsconfig.json': tsconfigWith({ strict: false }), 'main.ts': 'export class A { a = null }' });
    expect(shownFields(A)).toEqual({ a: 'any' });
  });
});

describe('a name', () => {
  test('is looked up as a type, never as a value', () => {
    const { A } = run({
      'names.ts': `export interface Clock {} export const Clock = Symbol();
        export const Size = { S: 's' } as const; export type Size = (typeof Size)[keyof typeof Size];
        export class Inner {} export type Maybe = Inner; export function Maybe() {}`,
      'main.ts': `import { Clock, Maybe, Size } from './names.js';
        export const used = [Clock, Maybe, Size]; class Item {} const Date = 1;
        export class A<Item> { a!: Item; b!: Clock; c!: Size; d!: Maybe; e!: Date }`,
    });
    const { b, d, e } = typesOf(A);
    expect(Object.values(shownFields(A))).toEqual([
      'variable Item',
      'interface Clock',
      'other Size',
      'class Inner',
      'class Date',
    ]);
    expect(b).not.toHaveProperty('value');
    expect(() => d.value).toThrow('must import Inner');
    expect(e.value).toBe(Date);
  });

  test('has no value where a variable hides its class', () => {
    const { make } = run('class Item {} export function make(Item) { return class { a!: Item } }');
    expect(() => typesOf(make(Date)).a.value).toThrow('Cannot give the value of the class Item');
  });

  test('is the nearest one in scope', () => {
    const { make } = run(`interface Row {} class Array<T> {}
      export function make<T>() { class Row {} return class { a!: Row; b!: T; c!: Array<1> } }`);
    expect(shownFields(make())).toEqual({ a: 'class Row', b: 'variable T', c: 'class Array<literal 1>' });
  });

  test('that no scope declares is a class if there is such a global when it is asked for', () => {
    const { A, B } = run('export class A implements Widget { a!: Widget } export class B { a!: Widget }');
    expect([typesOf(A).a, getSignature(A).interfaces[0]].map(show)).toEqual(['other Widget', 'interface Widget']);
    Object.assign(globalThis, { Widget: class {} });
    onTestFinished(() => void Reflect.deleteProperty(globalThis, 'Widget'));
    expect(typesOf(B).a.value).toBe(globalThis['Widget']);
  });

  test("of one of Node's classes has its value with no import", () => {
    const { A } = run(`import type { EventEmitter as E } from 'node:events'; import type * as events from 'events';
      import type { ReadableOptions } from 'node:stream';
      export class A { a!: E; b!: events.EventEmitter; c!: ReadableOptions }`);
    const { a, b, c } = typesOf(A);
    expect([a.value, b.value, c.kind]).toEqual([EventEmitter, EventEmitter, 'other']);
  });

  test.each([
    ["import type { Item as X } from './item.js'", 'X'],
    ["import type X from './item.js'", 'X'],
    ["import type * as all from './item.js'", 'all.Item'],
    ["import type { Renamed } from './barrel'", 'Renamed'],
    ["import type { Item } from './barrel'", 'Item'],
    ["import type { space } from './barrel'", 'space.Item'],
    ["import type { Item } from '@app/item'", 'Item'],
    ["import type * as all from './item.js'; import X = all.Item", 'X'],
    ['', "import('./item.js').Item"],
    ["import type { Item } from 'typed'", 'Item'],
    ["import type X = require('whole')", 'X'],
    ["import type { Item } from 'ambient'", 'Item'],
  ])('is followed through `%s`, as %s', (statement, written) => {
    const { A } = run({
      'tsconfig.json': tsconfigWith({ paths: { '@app/*': ['./*'] } }),
      'item.ts': 'export class Item {} export default Item;',
      'barrel/index.ts': `export * from './loop.js'; export * from '../item.js'; export * as space from '../item.js';
        export { Item as Renamed } from '../item.js';`,
      'barrel/loop.ts': "export * from './index.js';",
      'node_modules/@types/typed/index.d.ts': 'export class Item {}',
      'node_modules/whole/index.d.ts': 'declare class Item {} export = Item;',
      'node_modules/ambient/index.d.ts': "declare module 'ambient' { class Item {} }",
      'main.ts': `${statement}; export class A { a!: ${written} }`,
    });
    expect(shownFields(A)).toEqual({ a: 'class Item' });
  });
});

test("an initializer gives its type if it has `as`, or is an enum's member", () => {
  const { A } = run({
    'status.ts': `export enum Status { Open, Paid } export namespace Status { export const label = 'a' }
      export const Plain = { Open: 1 };`,
    'main.ts': `import { Plain, Status } from './status.js'; import * as all from './status.js';
      export class A {
        a = [] as string[]; b = 'x' as const; c = <number>(1 as unknown); d = [1] as const;
        e = Status.Open; f = all.Status.Paid; readonly g = Status.Open; h = Status.label; i = Plain.Open;
      }`,
  });
  expect(shownFields(A)).toEqual({
    a: 'array(string)',
    b: "literal 'x'",
    c: 'number',
    d: 'none',
    e: 'enum Status',
    f: 'enum Status',
    g: 'other Status.Open',
    h: 'none',
    i: 'none',
  });
  expect(typesOf(A).e.value.Paid).toBe(1);
});
