// Freezing a realm cannot be undone, so each case runs the built package in a process of its own.
import { execFileSync } from 'node:child_process';
import { getAllFields, resolveMethod } from 'annolens';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { copyPrototype, isLegacy, Tag, tagOf } from '../support/index.js';
import { methodTags } from './support.js';

const PROGRAM = `
  const { annotate, attr, defineAnnotation, findMergedAnnotation, getMethod, Order, selectMethods, sortByOrder } = library;
  const Tag = defineAnnotation('Tag', { attributes: { value: attr.string() } });
  const attempt = (ask) => { try { return ask(); } catch (error) { return error.code ?? error.stack; } };
  console.log(JSON.stringify([
    () => {
      class Users { list() {} }
      annotate(getMethod(Users, 'list'), Tag('annotate'));
      return selectMethods(new Users(), Tag)[0][1].value;
    },
    () => {
      @Tag('class') @Order(1) class Users {}
      return findMergedAnnotation(sortByOrder([class {}, Users])[0], Tag).value;
    },
    () => {
      class Users { @Tag('method') list() {} }
      return findMergedAnnotation(getMethod(Users, 'list'), Tag).value;
    },
    () => Tag(1),
    () => getMethod(class {}, 'absent'),
  ].map(attempt)));`;

const { outputText } = ts.transpileModule(PROGRAM, {
  compilerOptions: { target: 'es2022', experimentalDecorators: isLegacy },
});

test.each([
  ['the intrinsics are', ['--frozen-intrinsics'], '', false],
  ['Symbol is', [], 'Object.freeze(Symbol);', false],
  ['the global object is', [], 'Object.preventExtensions(globalThis);', true],
])('where %s frozen, all that can work does, and the rest throws with a code', (_, flags, freeze, hasMetadata) => {
  for (const load of ["await import('annolens')", "require('annolens')"]) {
    const script = `(async () => { ${freeze} const library = ${load}; ${outputText} })()`;
    const output = execFileSync(process.execPath, ['--no-warnings', ...flags, '-e', script], {
      cwd: new URL('../..', import.meta.url),
    });
    // With no `Symbol.metadata`, tsc gives a standard member decorator nothing that leads to its class.
    const method = isLegacy || hasMetadata ? 'method' : 'UNSUPPORTED_COMPILER';
    expect(JSON.parse(output)).toEqual(['annotate', 'class', method, 'INVALID_VALUE', 'METHOD_NOT_FOUND']);
  }
});

test('frozen classes, functions and instances are read like any others', () => {
  class Mixin {
    @Tag('admin') remove() {}
  }
  class Api {}
  copyPrototype(Api, Mixin, 'constructor');
  const api = new Api();
  [Mixin, Mixin.prototype, Api, Api.prototype, api, api.remove].forEach(Object.freeze);
  expect([methodTags(api), getAllFields(api)]).toEqual([{ remove: 'admin' }, []]);
  expect(tagOf(resolveMethod(api, api.remove))).toBe('admin');
});
