import { isAssignableType } from 'annolens/signatures';
import { describe, expect, test } from 'vitest';
import { expectError, run, shopWith, sign, transpile, tsconfigWith, typesOf } from './helpers.js';

const importsOf = (code) => transpile(code, { module: 'esnext' }).match(/^import .*/gm) ?? [];
const ITEM = { 'item.ts': 'export class Item {} export enum Color { Red } export const enum Flat { A }' };

describe('by default', () => {
  test.each([
    ['only types', 'let x: typeof Item; x as unknown as Item;'],
    ['a parameter of its name', 'function f(Item) { return Item }'],
    ['a later var of its name', 'function f() { return Item; var Item }'],
    ['a property of its name', '({ Item: 1 }).Item;'],
    ['a label of its name', 'Item: for (;;) break Item;'],
    ['an export of its type', 'export type { Item };'],
    ['a declared class', 'declare class B extends Item {}'],
    ['implements', 'class B implements Item {}'],
  ])('an import that %s would seem to use is still erased', (_what, use) => {
    const root = shopWith({
      ...ITEM,
      'main.ts': `import { Item } from './item.js'; ${use} export class A { a!: Item }`,
    });
    expect(importsOf(sign(root).code)).toEqual([]);
  });

  test.each(['new Item();', 'class B extends Item {}', '() => ({ Item });', 'export { Item };'])(
    'an import that `%s` keeps gives the value',
    (use) => {
      const { A } = run({ ...ITEM, 'main.ts': `import { Item } from './item.js'; ${use} export class A { a!: Item }` });
      expect(typesOf(A).a.value.name).toBe('Item');
    },
  );

  test('an erased import closes no cycle: only `value` throws', () => {
    const { Entry, Folder } = run({
      'entry.ts': `import { Folder } from './folder.js'; @Marker export class Entry { parent?: Folder }`,
      'folder.ts': `import { Entry } from './entry.js'; @Marker export class Folder extends Entry { first?: Entry }`,
      'main.ts': `export { Entry } from './entry.js'; export { Folder } from './folder.js';`,
    });
    const { parent, first } = typesOf(Folder);
    expect([Folder, Entry].map((cls) => isAssignableType(parent, cls))).toEqual([true, false]);
    expectError(() => parent.value, 'UNKNOWN_TYPE', 'import Folder (of shop/folder.ts)', 'keepImports');
    expect({ ...parent }).toMatchObject({ kind: 'class', name: 'Folder' });
    expect(first.value).toBe(Entry);
  });
});

describe.each([
  ['keepImports', {}, { keepImports: true }],
  ['verbatimModuleSyntax', { 'tsconfig.json': tsconfigWith({ verbatimModuleSyntax: true }) }, {}],
])('with %s', (_name, files, options) => {
  test('a plain import of a class or enum gives the value, also behind an alias', () => {
    const { A } = run(
      {
        ...ITEM,
        ...files,
        'alias.ts': "import type { Item } from './item.js'; export type Items = Item[];",
        'main.ts': `import { Color, Item as Renamed } from './item.js'; import type { Items } from './alias.js';
          export class A { a!: Items; b!: Color }`,
      },
      options,
    );
    expect([typesOf(A).a.element.value.name, typesOf(A).b.value.Red]).toEqual(['Item', 0]);
  });

  test.each([
    ["import type { Item as X } from './item.js'"],
    ["import { type Item as X } from './item.js'"],
    ["import { Item as X } from './types.js'"],
    ["import { Flat as X } from './item.js'"],
    ["import { Hidden as X } from 'queue'"],
    ["import { X } from 'only-types'"],
    ['declare class X {}'],
  ])('`%s` is never mentioned', (statement) => {
    const root = shopWith({
      ...ITEM,
      ...files,
      'types.ts': "export type { Item } from './item.js';",
      'node_modules/queue/package.json': '{ "name": "queue", "type": "module", "main": "index.js" }',
      'node_modules/queue/index.d.ts': 'export declare class Hidden {}',
      'node_modules/queue/index.js': 'class Hidden {} export const other = 1;',
      'node_modules/only-types/index.d.ts': 'export declare class X {}',
      'main.ts': `${statement}; export class A { a!: X }`,
    });
    const { code } = sign(root, 'main.ts', { all: '.', ...options });
    expect(code).toContain('["declared","X"');
    expect(code).not.toContain('=>');
  });

  test("a package's class that its JavaScript exports gives the value", () => {
    const { A } = run(
      {
        ...files,
        'node_modules/queue/index.d.ts': 'export declare class Queue {}',
        'node_modules/queue/index.js': 'exports.Queue = class Queue {};',
        'main.ts': "import { Queue } from 'queue'; export class A { a!: Queue }",
      },
      options,
    );
    expect(typesOf(A).a.value.name).toBe('Queue');
  });
});

test('a value is read when it is asked for, so asking too early spoils nothing', () => {
  const { make } = run('export function make(ask) { class A { a!: Later } ask(A); class Later {} return [A, Later] }');
  const [A, Later] = make((cls) => expectError(() => typesOf(cls).a.value, 'UNKNOWN_TYPE', 'not defined yet'));
  expect(typesOf(A).a.value).toBe(Later);
});
