// A class's text is evidence of whose a draft is, and each compiler and target writes it differently.
import * as annolens from 'annolens';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { isLegacy, Marker, Tag, Wrapped } from '../support/index.js';
import { fieldTags, methodTags } from './support.js';

const compilerOptions = { experimentalDecorators: isLegacy };
const tsc = (target) => (code) =>
  ts.transpileModule(code, { compilerOptions: { ...compilerOptions, target } }).outputText;
const esbuild = (options) => (code) =>
  transformSync(code, { loader: 'ts', target: 'es2022', tsconfigRaw: { compilerOptions }, ...options }).code;

const members = (cls) => ({ ...fieldTags(cls), ...methodTags(cls) });
const scope = { ...annolens, Marker, members, Tag, Wrapped };

describe.each([
  ['tsc', tsc('es2022')],
  ['tsc for ES2020', tsc('es2020')],
  ['esbuild', esbuild({})],
  ['esbuild with keepNames', esbuild({ keepNames: true })],
  ['esbuild for ES2020, minified', esbuild({ target: 'es2020', minify: true })],
])('%s', (_, compile) => {
  const run = (body) =>
    // oxlint-disable-next-line typescript/no-implied-eval -- running compiled code is the point
    new Function(...Object.keys(scope), `${compile(`function main() {${body}}`)}; return main();`)(
      ...Object.values(scope),
    );

  test.each(['größe', '名前', '$', '1', "'a b'", `'q"x'`, `"it's"`, "'a.b'", "'a,b'", "'('", "']'", "'a=b'", "'😀'"])(
    'a member of any kind may be named %s',
    (key) => {
      const kinds = [`${key} = 0;`, `${key};`, `accessor ${key} = 0;`, `get ${key}() {}`, `static ${key} = 0;`];
      const classes = [...kinds.map((kind) => `@Tag('odd') ${kind}`), `@Wrapped @Tag('odd') ${key}() {}`].map(
        (member, i) => `class C${i} { @Tag('id') id = 0; ${member} } answers.push(members(C${i}));`,
      );
      const answers = run(`const answers = []; ${classes.join('\n')} return answers;`);
      expect(answers).toEqual(classes.map(() => ({ id: 'id', [key.replace(/^['"]|['"]$/g, '')]: 'odd' })));
    },
  );

  test('a mixin decorator may compute the name of its method', () => {
    const answer = run(`
      const Adds = (name) => (cls) => { class Added extends cls { @Tag(name) [name]() {} } return Added; };
      @Adds('outer') @Adds('inner') class Users { @Tag('own') list() {} }
      return members(Users);`);
    expect(answer).toEqual({ outer: 'outer', inner: 'inner', list: 'own' });
  });

  test("the fields of stacked mixin decorators show from a subclass's first instance on", () => {
    const answer = run(`
      const First = (cls) => { class Added extends cls { @Tag('first') first = 1; } return Added; };
      const Second = (cls) => { class Added extends cls { @Tag('second') second = 1; } return Added; };
      @First @Second class Users { @Tag('own') id = 1; }
      class Leaf extends Users { first = 2; }
      new Leaf();
      return members(Users);`);
    expect(answer).toEqual({ first: 'first', second: 'second', id: 'own' });
  });

  test.each([
    ['a class', 'class Traced extends cls { purge(...args) { return super.purge.apply(this, args); } }'],
    [
      'a function',
      `function Traced() { return Reflect.construct(cls, [], new.target); }
       Traced.prototype = Object.assign(Object.create(cls.prototype), { constructor: Traced, purge() {} });`,
    ],
  ])("%s that is generated to override a wrapped method leaves the annotation on the user's class", (_, traced) => {
    const answer = run(`
      @((cls) => { ${traced} return markGenerated(Traced); }) class Users { @Wrapped @Tag('admin') purge() {} }
      return members(getUserClass(new Users()));`);
    expect(answer).toEqual({ purge: 'admin' });
  });

  test('getUserClass keeps static fields, which a compiler may give to the generated class', () => {
    const answer = run(`
      @((cls) => markGenerated(class extends cls {})) class Users { @Tag('static') static table = 'users'; }
      return members(getUserClass(new Users()));`);
    expect(answer).toEqual({ table: 'static' });
  });

  test("an undecorated class gains nothing from a namesake's statics", () => {
    const answers = run(`
      class Fields { @Tag('field') id = 1; }
      class Methods { @Tag('method') run() {} }
      return [Object.assign(class { id = 1; }, Fields), Object.assign(class { run() {} }, Methods)].map(members);`);
    expect(answers).toEqual([{}, {}]);
  });

  test('nor does a twin from those of a class that has a class annotation', () => {
    const answers = run(`
      @Marker class Source { @Tag('field') id = 1; }
      class Twin { id = String(this); }
      return [Object.assign(Twin, Source), Source].map(members);`);
    expect(answers).toEqual([{}, { id: 'field' }]);
  });

  test('a class keeps its own under the statics of one with the same method, or the same field', () => {
    const answers = run(`
      class Open { @Tag('public') run() {} }
      class Admin { @Tag('admin') run() {} }
      class Paged { @Tag('paged') id = 1; }
      class Users { @Tag('users') id = 1; @Tag('method') list() {} }
      return [Object.assign(Admin, Open), Open, Object.assign(Users, Paged), Paged].map(members);`);
    expect(answers).toEqual([{ run: 'admin' }, { run: 'public' }, { id: 'users', list: 'method' }, { id: 'paged' }]);
  });

  test.skipIf(isLegacy)("a static accessor's function is not taken for an instance method of its name", () => {
    const body = `
      class Users { @Tag('admin') static accessor find = function find() {}; @Tag('public') find() {} }
      return resolveMethod(Users, Users.find);`;
    expect(() => run(body)).toThrow(expect.objectContaining({ code: 'UNRESOLVED_METHOD' }));
  });
});
