import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const install = mkdtempSync(join(tmpdir(), 'annolens-copy-'));
cpSync(join(root, 'dist'), install, { recursive: true });
afterAll(() => rmSync(install, { recursive: true }));

/** Runs a module in a process of its own, with `load.esm`, `load.cjs` and `load.other`, and parses what it prints. */
function run(body) {
  const head = `
    import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    const load = { esm: () => import('annolens'), cjs: () => require('annolens'), other: () => require(${JSON.stringify(join(install, 'index.cjs'))}) };
    const print = (value) => console.log(JSON.stringify(value));`;
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', head + body], { cwd: root, encoding: 'utf8' }),
  );
}

test.each([
  ['esm', 'cjs'],
  ['cjs', 'esm'],
  ['other', 'esm'],
])('what is recorded through %s is found through %s', (first, second) => {
  const result = run(`
    const [a, b] = [await load.${first}(), await load.${second}()];
    const Tag = a.defineAnnotation('Tag', { repeatable: true, attributes: { value: b.attr.string() } });
    const Composed = b.defineAnnotation('Composed', { meta: [Tag('meta')], attributes: { value: a.attr.string().aliasFor(Tag) } });
    class Subject { run() {} }
    const method = a.getMethod(Subject, 'run');
    const before = b.hasAnnotation(method, Tag);
    a.annotate(b.getMethod(Subject, 'run'), Composed('x'));
    Tag('class')(Subject);
    let error;
    try { a.annotate(method, Composed('again')); } catch (thrown) { error = thrown; }
    print({
      separate: a.annotate !== b.annotate,
      before,
      found: [method, Subject].map((element) => b.findMergedAnnotation(element, Tag).value),
      same: [method === b.getMethod(Subject, 'run'), a.Order === b.Order, b.annotationType(a.findAnnotation(method, Tag)) === Tag],
      error: [error instanceof b.AnnotationConfigurationError, error instanceof b.ReflectionError],
    });`);
  expect(result).toEqual({
    separate: true,
    before: false,
    found: ['x', 'class'],
    same: [true, true, true],
    error: [true, false],
  });
});

test('a store of an unknown version is refused', () => {
  const result = run(`
    globalThis[Symbol.for('annolens.store.v1')] = { version: 2 };
    await load.esm().catch(({ name, code, message }) => print({ name, code, message }));`);
  expect(result).toEqual({
    name: 'ReflectionError',
    code: 'STORE_VERSION',
    message: expect.stringContaining('version 2'),
  });
});

test('the main entry loads nothing else, and adds only Symbol.metadata and its hidden store', () => {
  const result = run(`
    const keys = () => [globalThis, Symbol, Reflect, Object.prototype, Function.prototype].flatMap(Reflect.ownKeys);
    const before = keys();
    load.cjs();
    print({
      added: keys().filter((key) => !before.includes(key)).map(String),
      foreign: Object.keys(require.cache).filter((file) => !file.startsWith(process.cwd() + '/dist')),
    });`);
  expect(result).toEqual({
    added: [
      'Symbol(annolens.store.v1)',
      ...('metadata' in Symbol && Symbol.metadata !== Symbol.for('Symbol.metadata') ? [] : ['metadata']),
    ],
    foreign: [],
  });
});

test("a mock that one copy's attribute took as a class is a class to another copy", () => {
  const result = run(`
    const [a, b] = [await load.esm(), load.other()];
    const Needs = a.defineAnnotation('Needs', { attributes: { value: a.attr.class() } });
    const mock = require('jest-mock').fn();
    const before = b.isClass(mock);
    Needs(mock);
    print([before, b.hasAnnotation(mock, Needs)]);`);
  expect(result).toEqual([false, false]);
});
