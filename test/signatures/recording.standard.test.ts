import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { addSignatures } from '../../src/recording/index.js';
import { evaluate, shopWith, shownFields, sign, transpile, tsconfigWith } from './helpers.js';

const SOURCE = `import type { Key } from './types/index.js';
const Mark = (..._: unknown[]): void => {};
const enum Level { Low }
export class Base { static kind: string = 'base'; @Mark key?: Key; @Mark level: Level = Level.Low;
  many?: {
    a: 1 } }
export class Derived extends Base { @Mark others: Base[] = []; }
export const statics: Record<keyof typeof Derived, boolean> = { kind: true, prototype: true };
`;
const SHOP = {
  'main.ts': SOURCE,
  'types/index.ts': "export * from './unrelated.js'; export * from './key.js';",
  'types/unrelated.ts': 'export type Unrelated = 1;',
  'types/key.ts': 'export type Key = string;',
};

describe('the output', () => {
  test('is the input with one method first in each class, on the same line', () => {
    const { code, map } = sign(shopWith(SHOP));
    expect(code.replaceAll(/(?<={)\/\* istanbul ignore next \*\/ static .*?'annolens:end'\]; }/g, '')).toBe(SOURCE);
    const column = (text) => text.split('\n')[6].indexOf('others:');
    expect(new SourceMap(map as never).findEntry(6, column(code))).toMatchObject({
      originalLine: 6,
      originalColumn: column(SOURCE),
    });
  });

  test('is the same in any folder and with any line ends', () => {
    const crlf = sign(shopWith({ ...SHOP, 'main.ts': SOURCE.replaceAll('\n', '\r\n') })).code;
    expect(crlf.replaceAll('\r\n', '\n')).toBe(sign(shopWith(SHOP)).code);
  });

  test('is right after text that is not ASCII', () => {
    const { code } = sign(shopWith("\uFEFF// é😀\nexport class A { größe!: '😀' }"));
    expect(shownFields(evaluate(transpile(code)).A)).toEqual({ größe: "literal '😀'" });
  });

  test('is unchanged by a second pass, also once it is compiled', () => {
    const root = shopWith(SHOP);
    const { code } = sign(root);
    const again = (text, name) => addSignatures(text, join(root, name), { all: root });
    expect(again(code, 'main.ts')).toMatchObject({ code, map: null });
    for (const experimentalDecorators of [true, false])
      expect(again(transpile(code, { experimentalDecorators }), 'main.js').map).toBeNull();
  });

  /** What tsc declares and complains of, before and after recording. */
  function compiled(more = {}) {
    const root = shopWith(SHOP);
    const options = { lib: ['es2022'], declaration: true, noImplicitOverride: true, noUnusedLocals: true, ...more };
    const check = () => {
      const config = ts.parseJsonConfigFileContent(JSON.parse(tsconfigWith(options)), ts.sys, root);
      const program = ts.createProgram([join(root, 'main.ts')], { ...config.options, skipLibCheck: true });
      const written: string[] = [];
      program.emit(undefined, (_name, text) => written.push(text), undefined, true);
      return { written, errors: ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText) };
    };
    const before = check();
    writeFileSync(join(root, 'main.ts'), sign(root).code);
    return { before, after: check() };
  }

  test('type-checks, and declares nothing new', () => {
    const { before, after } = compiled();
    expect(after).toEqual({ written: before.written, errors: [] });
  });

  // That option refuses every computed name, and a written one would be declared.
  test.fails('type-checks with isolatedDeclarations', () => {
    expect(compiled({ isolatedDeclarations: true }).after.errors).toEqual([]);
  });

  test('of JavaScript is JavaScript', () => {
    const root = shopWith({ 'main.js': 'exports.A = class { count = 1; run(a) {} }' });
    expect(shownFields(evaluate(sign(root, 'main.js').code).A)).toEqual({ count: 'number' });
  });
});

describe('what is covered', () => {
  test.each([
    ['src', true],
    ['src/model/user.ts', true],
    ['**/*.ts', true],
    ['src/{model,dto}/*', true],
    ['src/mod', false],
    ['*.ts', false],
    [['src', '!**/user.ts'], false],
    [[], false],
  ])('all: %j takes in src/model/user.ts: %s', (all, expected) => {
    const root = shopWith({ 'src/model/user.ts': 'class User {}' });
    expect(!!sign(root, 'src/model/user.ts', { all }).map).toBe(expected);
  });

  test.each(['node_modules/a/index.ts', 'main.d.ts', 'main.vue'])('%s is left as it is', (name) => {
    const code = '@Mark class A {}';
    expect(sign(shopWith({ [name]: code }), name)).toEqual({ code, map: null, dependencies: [] });
  });

  test('the text that is given counts, whatever the disk has', () => {
    const root = shopWith('export class A { old!: 1 }');
    for (const file of [pathToFileURL(join(root, 'main.ts')), join(root, 'not-there.ts')]) {
      const { code } = addSignatures('export class A { fresh!: string }', file, { all: root });
      expect(shownFields(evaluate(transpile(code)).A)).toEqual({ fresh: 'string' });
    }
  });

  test('none of the code runs', () => {
    const root = shopWith({
      'main.ts': "import { Item } from './item.js'; throw 1; class A { a = new Item() }",
      'item.ts': 'throw 2; export class Item {}',
    });
    expect(sign(root).code).toContain('["class","Item","shop","item.ts"');
  });
});

describe('between two calls', () => {
  const keyOf = (root) => shownFields(evaluate(transpile(sign(root).code)).Base).key;

  test('the dependencies are the same: the files on the way to each type', () => {
    const root = shopWith(SHOP);
    const expected = ['package.json', 'tsconfig.json', 'types/index.ts', 'types/key.ts'].map((name) =>
      join(root, name),
    );
    for (let i = 0; i < 2; i++) expect(sign(root).dependencies.sort()).toEqual(expected);
  });

  test('nothing is kept of a file that changed, at once and to the same size', () => {
    const root = shopWith(SHOP);
    expect(keyOf(root)).toBe('string');
    writeFileSync(join(root, 'types/key.ts'), 'export type Key = number;');
    expect(keyOf(root)).toBe('number');
    writeFileSync(join(root, 'types/key.ts'), 'export {};');
    writeFileSync(join(root, 'types/unrelated.ts'), 'export type Key = bigint;');
    expect(keyOf(root)).toBe('bigint');
  });

  test('a file may be moved away and come back', () => {
    const root = shopWith(SHOP);
    const move = (from, to) => renameSync(join(root, from), join(root, to));
    move('types/key.ts', 'away.ts');
    expect(keyOf(root)).toBe('other Key');
    move('away.ts', 'types/key.ts');
    expect(keyOf(root)).toBe('string');
    move('types/key.ts', 'away.ts');
    expect(keyOf(root)).toBe('other Key');
  });

  test('a package may be installed, and a tsconfig or package.json changed', () => {
    const root = shopWith({ ...SHOP, 'types/index.ts': "export * from 'keys';" });
    expect(keyOf(root)).toBe('other Key');
    mkdirSync(join(root, 'node_modules/keys'), { recursive: true });
    writeFileSync(join(root, 'node_modules/keys/index.d.ts'), 'export type Key = symbol;');
    expect(keyOf(root)).toBe('symbol');
    writeFileSync(join(root, 'tsconfig.json'), tsconfigWith({ paths: { keys: ['./types/key.ts'] } }));
    expect(keyOf(root)).toBe('string');
    writeFileSync(join(root, 'package.json'), readFileSync(join(root, 'package.json'), 'utf8').replace('shop', 'mall'));
    expect(sign(root).code).toContain('"Base","mall"');
  });
});
