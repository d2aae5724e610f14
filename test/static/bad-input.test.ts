import { findMergedAnnotation, getMethod, hasAnnotation } from 'annolens';
import { ScanError } from 'annolens/scan';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { expectUnknown, failureOf, IMPORTS, projectOf, projectWith, read, tagsOf } from './helpers.js';

const BROKEN = '// héllo 😀\r\nexport class A { /* é😀 */ list( { }\r\n';

test('a syntax error has its file, line and column, and nothing runs', async () => {
  const project = projectOf({ 'a.ts': `${IMPORTS} @Marker export class A {}`, 'b.ts': '// 😀\r\nconst é = "😀" +;' });
  const error = await failureOf(project.read());
  expect(error).toBeInstanceOf(ScanError);
  expect(error).toMatchObject({ code: 'SYNTAX_ERROR', file: join(project.cwd, 'b.ts'), line: 2, column: 17 });
  expect([error.message.includes('b.ts:2:17: '), project.ran()]).toEqual([true, []]);
});

test('with onError the other files are read, and what imports a broken one is loud', async () => {
  const errors: string[] = [];
  const { entries, B, Marker } = await read(
    {
      'a.ts': BROKEN,
      'b.ts': "import { A } from './a.js'; export class B extends A {}",
      'c.ts': '\0\u0001 binary',
      'd.ts': '',
    },
    { onError: ({ code, file }) => errors.push(`${code} ${file!.at(-4)}`) },
  );
  expect([errors, entries.length]).toEqual([['SYNTAX_ERROR a', 'SYNTAX_ERROR c'], 1]);
  expectUnknown(() => hasAnnotation(B, Marker), 'b.ts:1', "'./a.js' is unreadable");
});

const TEXT = `${IMPORTS}\n// Grüße 😀\n/* 日本 😀 */ @Tag(\`é😀\n\`) export class Größe {\n  @Tag(unknown) list() {}\n}\n`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['Windows line ends', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['old Mac line ends', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16', utf16(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16, big-endian', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16 with no mark', utf16(TEXT)],
])('a file with %s reads as a clean one, with true positions', async (_, bytes) => {
  const project = projectOf({});
  writeFileSync(join(project.cwd, 'a.ts'), bytes);
  const [{ value, source }] = await project.read();
  expect([tagsOf(value), source.name, source.line, source.column, source.members[0].line]).toEqual([
    ['é😀\n'],
    'Größe',
    4,
    17,
    5,
  ]);
  expectUnknown(() => tagsOf(getMethod(value, 'list')), 'a.ts:5', 'a.ts:5:3: ');
});

test.each([
  ['past 8 MiB', `// ${'x'.repeat(8 * 2 ** 20)}`, 'the limit is 8 MiB'],
  ['nested too deeply', `export const a = ${'['.repeat(100_000)}${']'.repeat(100_000)};`, 'nested too deeply'],
  ['with endless operators', `export const a = ${'!'.repeat(100_000)}1;`, 'nested too deeply'],
  ['with endless branches', `${'if (a); else '.repeat(100_000)};`, 'nested too deeply'],
  ['with endless type arguments', `type T = ${'A<B, '.repeat(100_000)}C${'>'.repeat(100_000)};`, 'nested too deeply'],
  ['with an endless sum', `export const a = ${'b + '.repeat(100_000)}1;`, 'nested too deeply'],
])('a file %s is refused', async (_, text, words) => {
  const error = await failureOf(projectOf({ 'a.ts': text }).read());
  expect([error.code, error.message]).toEqual(['TOO_LARGE', expect.stringContaining(words)]);
});

test('a file that only looks deep is read, and one file by two paths is one class', async () => {
  const { entries } = await read({
    'a.ts': `const text = '${'('.repeat(50_000)}'; export class A { static ['prototype']() {} }`,
    'b.ts': '-> a.ts',
  });
  expect(entries.map(({ qualifiedName }) => qualifiedName)).toEqual(['a.ts#A']);
});

const doubling = (first, twice) =>
  [
    `const c0 = ${first};`,
    ...Array.from({ length: 80 }, (_, i) => `const c${i + 1} = ${twice(`c${i}`)};`),
    'const last = c80;',
  ].join(' ');

test.each([
  ['in a circle', 'const last = [other]; const other = { last };', 'circle'],
  ['in a circle of names', 'const last = other; const other = last;', 'circle'],
  [
    'in a circle of files',
    "export { last as other } from './a.js'; import { other as last } from './a.js'; export { last };",
    'circle',
  ],
  ['that double as text', doubling("'x'", (c) => `${c} + ${c}`), 'too large'],
  ['that double as templates', doubling("'x'", (c) => `\`\${${c}}\${${c}}\``), 'too large'],
  ['that double by spreads', doubling('[1]', (c) => `[...${c}, ...${c}]`), 'too large'],
  ['that double by sharing', doubling('{}', (c) => `{ a: ${c}, b: ${c} }`), 'too large'],
  [
    'in a long chain',
    `const c0 = 1; ${Array.from({ length: 5000 }, (_, i) => `const c${i + 1} = c${i} + 1;`).join(' ')} const last = c5000;`,
    'deep',
  ],
])('constants %s are refused', async (_, constants, words) => {
  const { Users, Any, entries } = await read({
    'a.ts': `${IMPORTS} ${constants}\n@Any({ value: last }) export class Users {}`,
  });
  expectUnknown(() => findMergedAnnotation(Users, Any), 'a.ts:2', words);
  expect(JSON.stringify(entries[0].source).length).toBeLessThan(1000);
});

test('classes that extend each other are loud, and a long line of them is read', async () => {
  const line = Array.from({ length: 300 }, (_, i) => `class C${i + 1} extends C${i} {}`).join(' ');
  const { A, Last, Marker } = await read({
    'a.ts': `${IMPORTS} export class A extends B {} class B extends A {} @Marker class C0 {} ${line} export class Last extends C300 {}`,
  });
  expectUnknown(() => hasAnnotation(A, Marker), 'a.ts:1', 'circle');
  expect(hasAnnotation(Last, Marker)).toBe(true);
});

test.each([
  ["@Get('/') export class Users {}", 'WRONG_TARGET'],
  ['@Marker @Marker export class Users {}', 'NOT_REPEATABLE'],
  ['@Tag(1) export class Users {}', 'INVALID_VALUE'],
  ['export class Users { @Uses list() {} }', 'BARE_USE'],
  ['export class Users { @Any field }', 'BARE_USE'],
  ['export class Users { @Tag set a(@Marker value) {} }', 'WRONG_TARGET'],
])('%s fails as it does when it runs', async (text, code) => {
  const project = projectOf({ 'a.ts': `${IMPORTS}\n${text}`, 'b.ts': 'export class Fine {}' });
  expect(await failureOf(project.read())).toMatchObject({ code: 'LOAD_FAILED', line: 2, cause: { code } });
  expect((await project.read({ onError() {} })).map(({ exportName }) => exportName)).toEqual(['Fine']);
  expect(await failureOf(project.scan())).toMatchObject({ code: 'LOAD_FAILED', cause: { code } });
});

test('a module of types that fails to load goes to onError once, and its uses are loud', async () => {
  const errors: string[] = [];
  const { A, Marker } = await read(
    {
      'own.ts':
        "import { defineAnnotation } from 'annolens'; export const Own = defineAnnotation('Own'); throw new Error('no database');",
      'a.ts': "import { Own } from './own.js'; @Own export class A {} @Own export class B {}",
    },
    { onError: ({ code }) => errors.push(code) },
  );
  expect(errors).toEqual(['LOAD_FAILED']);
  expectUnknown(() => hasAnnotation(A, Marker), 'a.ts:1', 'no database');
});

test.runIf(process.platform === 'linux')('it works under a limit on address space', async () => {
  const cwd = projectWith({
    'a.ts': "import { Order } from 'annolens'; @Order(4) export class Größe {} throw new Error('ran');",
    'main.mjs': `import { getOrder } from 'annolens'; import { readClasses } from 'annolens/static';
      for (const { value, source } of await readClasses('a.ts')) console.log(getOrder(value), source.name);`,
  });
  const { stdout } = await promisify(execFile)(
    'sh',
    ['-c', 'ulimit -v 4000000 && exec "$0" main.mjs', process.execPath],
    { cwd },
  );
  expect(stdout).toBe('4 Größe\n');
});
