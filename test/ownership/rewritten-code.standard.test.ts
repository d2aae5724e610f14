// Other tools rewrite what a compiler made of a decorated field. The class's text must not then speak against it.
import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { minify_sync } from 'terser';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { Tag } from '../support/index.js';
import { members } from './support.js';

const tsc = (code, options) =>
  ts.transpileModule(code, { compilerOptions: { target: 'es2022', module: 'esnext', ...options } }).outputText;
const toCommonJs = (code) => transformSync(code, { format: 'cjs' }).code;

describe.each([
  ['tsc with tslib, then a bundler', (code) => toCommonJs(tsc(code, { importHelpers: true }))],
  ['the same for ES2017', (code) => toCommonJs(tsc(code, { importHelpers: true, target: 'es2017' }))],
  [
    'tsc, then coverage',
    (code) => createInstrumenter({ esModules: true }).instrumentSync(toCommonJs(tsc(code)), 'a.js'),
  ],
  [
    'esbuild, then terser twice over',
    (code) =>
      minify_sync(transformSync(code, { loader: 'ts', target: 'es2022', format: 'cjs' }).code, {
        toplevel: true,
        compress: { passes: 2 },
      }).code,
  ],
])('%s', (_, compile) => {
  function membersOfUser(code) {
    const module = { exports: {} };
    // oxlint-disable-next-line typescript/no-implied-eval -- running compiled code is the point
    new Function('module', 'require', 'Tag', compile(code))(module, createRequire(import.meta.url), Tag);
    return members(module.exports.User);
  }

  test('a field is found before the first instance', () => {
    expect(membersOfUser(`export class User { @Tag('column') id = 1; }`)).toEqual({ id: 'column' });
  });

  test("a field's annotation comes before that of the accessor which it overrides", () => {
    const code = `class Base { @Tag('public') accessor id = 0; }
      export class User extends Base { @Tag('admin') id = 1; @Tag('list') list() {} }`;
    expect(membersOfUser(code)).toEqual({ id: 'admin', list: 'list' });
  });

  test('a field under a computed key is found', () => {
    const code = `const key = String('id'); export class User { @Tag('column') [key] = 1; }`;
    expect(membersOfUser(code)).toEqual({ id: 'column' });
  });
});
