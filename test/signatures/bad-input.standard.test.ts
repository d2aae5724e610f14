import { getConstructor, getMethod } from 'annolens';
import { getAllFieldSignatures, getSignature, hasSignature } from 'annolens/signatures';
import { isAssignableType, resolveTypeArguments } from 'annolens/signatures';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addSignatures } from '../../src/recording/index.js';
import { packageRoot, projectWith, runNode } from '../io/helpers.js';
import { evaluate, expectError, run, shopWith, shownFields, sign, transpile, typesOf } from './helpers.js';

describe('recording', () => {
  test.each([
    ['a syntax error', '@Mark class A { a: = 1 } @Mark class B {}'],
    ['an unclosed class', '@Mark class A {'],
    ['nesting that is too deep', `@Mark class A { a = ${'('.repeat(20_000)}1${')'.repeat(20_000)} }`],
  ])('a file with %s is left whole for the host to report', (_what, code) => {
    expect(sign(shopWith(code))).toMatchObject({ code, map: null });
  });

  test.each([
    ['a setter with no parameter', 'class A { set a() {} }'],
    ['two classes of one name', 'class A {} class A { a!: A }'],
    ['a class beside an import of its name', "import { A } from './a.js'; class A { a!: A }"],
    ['a class beside a variable of its name', 'let A; class A {}'],
    ['a class beside an alias of its name', 'type A = 1; class A { a!: A }'],
    ['a class as the body of an if', 'if (1) class A {}'],
    ['a class that extends itself', 'class A extends A {}'],
    ['a destructured parameter property', 'class A { constructor(private { a }) {} }'],
    ['a long chain of calls', `class A { a = b${'.c()'.repeat(2000)} }`],
  ])('%s does not stop the build', (_what, code) => {
    expect(sign(shopWith(code)).code.replaceAll(/\/\* istanbul.*?'annolens:end'\]; }/g, '')).toBe(code);
  });

  test('a class beside a long sum is recorded', () => {
    expect(sign(shopWith(`const text = ${'"a" + '.repeat(3000)}1; class A {}`)).map).not.toBeNull();
  });

  test.each([
    ['is not there', './missing.js'],
    ['is not installed', 'missing'],
    ['lacks the name', './empty.js'],
    ['has a syntax error', './broken.js'],
    ['exports it in a circle', './circle.js'],
    ['is no script', './style.css'],
    ['has a broken package.json', 'spoilt'],
  ])('an import of what %s gives other', (_what, specifier) => {
    const { A } = run({
      'empty.ts': 'export {};',
      'broken.ts': 'export class X {',
      'circle.ts': "export { X } from './circle.js';",
      'style.css': 'a {}',
      'node_modules/spoilt/package.json': '{',
      'main.ts': `import type { X } from '${specifier}'; export class A { a!: X; b!: X[]; c!: string }`,
    });
    expect(shownFields(A)).toEqual({ a: 'other X', b: 'array(other X)', c: 'string' });
  });

  test.each([
    ['tsconfig.json', '{ "compilerOptions": '],
    ['tsconfig.json', '{ "extends": "./missing.json" }'],
    ['package.json', '{'],
  ])('a %s of `%s` is left for the host to report', (name, text) => {
    const { code } = sign(shopWith({ [name]: text, 'main.ts': 'export class A { a!: string }' }));
    expect(shownFields(evaluate(transpile(code)).A)).toEqual({ a: 'string' });
  });

  test.each([
    [[undefined, 'a.ts'], "file's text"],
    [['', 1], 'The file'],
    [['', 'a.ts', { keepImport: true }], 'keepImport'],
    [['', 'a.ts', { all: true }], 'all'],
    [['', 'a.ts', { keepImports: 'yes' }], 'keepImports'],
  ])('addSignatures(...%j) is refused', (args, part) => {
    expectError(() => (addSignatures as any)(...args), 'INVALID_ARGUMENT', part);
  });

  const PEERS = ['oxc-parser', 'oxc-resolver', 'magic-string'];

  test.each(PEERS)('a missing %s is named, with the command to install it', async (missing) => {
    const others = [...PEERS, 'unplugin', 'fast-glob'].filter((name) => name !== missing);
    const root = projectWith({
      ...Object.fromEntries(
        others.map((name) => [`app/node_modules/${name}`, `-> ${packageRoot}node_modules/${name}`]),
      ),
      'app/main.mjs': `import { addSignatures } from 'annolens/plugin';
        try { addSignatures('@Mark class A {}', 'a.ts') } catch ({ code, message }) { console.log(JSON.stringify([code, message])) }`,
    });
    for (const name of ['package.json', 'dist'])
      cpSync(join(packageRoot, name), join(root, 'app/node_modules/annolens', name), { recursive: true });
    expect(await runNode(root, 'app/main.mjs')).toEqual([
      'DEPENDENCY_MISSING',
      expect.stringMatching(new RegExp(`package ${missing},.* npm install --save-dev .*${missing}`)),
    ]);
  });
});

describe('reading', () => {
  const questions = (cls, type) => [
    () => getSignature(cls),
    () => getSignature(getConstructor(cls)),
    () => getSignature(getMethod(cls, 'run')),
    () => getAllFieldSignatures(cls),
    () => isAssignableType(type, cls),
    () => resolveTypeArguments(cls, type),
  ];
  const port = () => typesOf(run('interface Port {} export class A { a!: Port }').A).a;

  test('with no signature, each function but hasSignature throws, and says how to record one', () => {
    class Bare {
      run() {}
    }
    expect(hasSignature(Bare)).toBe(false);
    for (const ask of questions(Bare, port())) expectError(ask, 'NO_SIGNATURE', 'Bare', 'annolens/plugin');
  });

  test('a signature of a later version throws, and says to upgrade', () => {
    class Later {
      static 'annolens:signature'() {
        return [2, { any: 'shape' }];
      }
      run() {}
    }
    expect(hasSignature(Later)).toBe(true);
    for (const ask of questions(Later, port())) expectError(ask, 'SIGNATURE_VERSION', 'Later', 'Upgrade annolens');
  });

  test.each([undefined, null, 'A', {}])('%j is refused as a class, a handle and a type', (bad: any) => {
    const { A } = run('export class A { a!: A }');
    for (const ask of [
      () => hasSignature(bad),
      () => getSignature(bad),
      () => getAllFieldSignatures(bad),
      () => isAssignableType(bad, A),
      () => isAssignableType(typesOf(A).a, bad),
      () => resolveTypeArguments(A, bad),
      () => resolveTypeArguments(bad, A),
    ])
      expectError(ask, 'INVALID_ARGUMENT');
  });

  test('a class, or a copy of a type, is refused as a type', () => {
    const { A } = run('export class A { a!: A }');
    for (const bad of [A, { ...typesOf(A).a }])
      expectError(() => isAssignableType(bad, A), 'INVALID_ARGUMENT', 'a type');
  });

  test('a method that the source does not declare has no signature', () => {
    const { A } = run('export class A {} A.prototype.added = function () {};');
    expectError(() => getSignature(getMethod(A, 'added')), 'NO_SIGNATURE', 'does not declare');
  });
});
