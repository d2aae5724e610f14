import { annotate, clearCache, findMergedAnnotation, getConstructor, getDeclaredFields, getField } from 'annolens';
import { getParameter, setField } from 'annolens';
import { getAllFieldSignatures, getSignature, hasSignature } from 'annolens/signatures';
import { describe, expect, test } from 'vitest';
import { AsFunction, AsProxy, isLegacy, Tag } from '../support/index.js';
import { expectError, run, show, shownFields } from './helpers.js';

const namesOf = (list) => list.map(({ name }) => name);
const flagsOf = (member) => Object.keys(member).filter((key) => member[key] === true);
const parametersOf = ({ parameters }) => parameters.map((each) => [each.name, show(each.type), ...flagsOf(each)]);

describe('hasSignature', () => {
  test('is true for a class with a decorator on it or in it, and for no other', () => {
    const classes = run(
      `@Tag('a') export class On {} export class Field { @Tag('a') a = 1 } export class Method { @Tag('a') a() {} }
      export class Bare {} export class Sub extends On {}
      export class Around { make() { @Tag('a') class Inner {} return Inner } }`,
      { all: undefined },
    );
    expect(
      Object.keys(classes)
        .filter((name) => hasSignature(classes[name]))
        .sort(),
    ).toEqual(['Field', 'Method', 'On']);
    expect(hasSignature(new classes.Around().make())).toBe(true);
  });

  test.runIf(isLegacy)('is true for a class with a decorator on a parameter alone', () => {
    const source = `export class A { constructor(@Tag('a') a: 1) {} } export class B { constructor(@Tag('a') readonly a = 1) {} }`;
    expect(Object.values(run(source, { all: undefined })).map(hasSignature)).toEqual([true, true]);
  });

  test.each([AsProxy, AsFunction])("a replacement by %o has its class's", (replace) => {
    const { make } = run(`export function make(replace) { @replace @Tag('a') class A { id!: string } return A }`);
    expect(shownFields(make(replace))).toEqual({ id: 'string' });
  });

  test('is false for a class that statics were copied to', () => {
    const { A } = run('export class A { id!: string }');
    const copy = (target) =>
      Object.defineProperty(target, 'annolens:signature', Object.getOwnPropertyDescriptor(A, 'annolens:signature')!);
    expect([A, copy(class {}), copy(class extends A {})].map(hasSignature)).toEqual([true, false, false]);
  });

  test('is true for classes in every position, in a style with no semicolons', () => {
    const {
      default: Page,
      Counter,
      Note,
      Space,
    } = run(`export default class { title = 'home' }
      export const Counter = class { count = 0 // a comment
      }
      const Stamped = (Base) => class extends Base { at = new Date() }
      class Row { id!: string }
      export class Note extends Stamped(Row) { text?: string }
      export namespace Space { export class Inner { *[Symbol.iterator]() {}; deep = 1 } }`);
    expect([Page, Counter, Note, Space.Inner].map((cls) => Object.keys(shownFields(cls)))).toEqual([
      ['title'],
      ['count'],
      ['id', 'at', 'text'],
      ['deep'],
    ]);
    expect(Counter.name).toBe('Counter');
  });
});

describe("a class's signature", () => {
  const SOURCE = `interface Port<T> {} class Base<T> { inherited = 1 }
    export abstract class A<K, V> extends Base<K> implements Port<V>, Iterable<K> {
      static readonly limit: number = 1;
      private a?: string;
      protected abstract b: K;
      constructor(public readonly c: V, plain: 1, private d = 2) { super() }
      get e(): Date { return new Date() }
      set f(value: bigint) {}
      get g() { return 1 } set g(value: number) {}
      accessor h: boolean = true;
      declare i: symbol;
      'j-k' = 1;
      #hidden = 1;
      [key: string]: unknown;
      static {}
      run(): void {}
      protected abstract stop(): Promise<void>;
      private static make() {}
      #secret() {}
    }`;

  test('has its head', () => {
    const { isAbstract, typeParameters, superclass, interfaces } = getSignature(run(SOURCE).A);
    expect([isAbstract, typeParameters, show(superclass), interfaces.map(show)]).toEqual([
      true,
      ['K', 'V'],
      'class Base<variable K>',
      ['interface Port<variable V>', 'interface Iterable<variable K>'],
    ]);
    expect(getSignature(run('export class A {}').A)).toEqual({
      isAbstract: false,
      typeParameters: [],
      superclass: undefined,
      interfaces: [],
      fields: [],
      methods: [],
    });
  });

  test('has its own fields and methods in source order, without undecorated #private ones', () => {
    const { fields, methods } = getSignature(run(SOURCE).A);
    expect(fields.map((each) => [each.name, each.visibility, show(each.type), ...flagsOf(each).sort()])).toEqual([
      ['limit', 'public', 'number', 'isReadonly', 'isStatic'],
      ['a', 'private', 'string', 'isOptional'],
      ['b', 'protected', 'variable K', 'isAbstract'],
      ['c', 'public', 'variable V', 'isReadonly'],
      ['d', 'private', 'number'],
      ['e', 'public', 'class Date', 'isReadonly'],
      ['f', 'public', 'bigint'],
      ['g', 'public', 'number'],
      ['h', 'public', 'boolean'],
      ['i', 'public', 'symbol'],
      ['j-k', 'public', 'number'],
    ]);
    expect(methods.map((each) => [each.name, each.visibility, show(each.returnType), ...flagsOf(each)])).toEqual([
      ['run', 'public', 'void'],
      ['stop', 'protected', 'class Promise<void>', 'isAbstract'],
      ['make', 'private', 'none', 'isStatic'],
    ]);
  });

  test.skipIf(isLegacy)('has a decorated #private member', () => {
    const { A } = run(`export class A { @Tag('a') #id: string = 'x'; id = 1 }`);
    const [hidden, open] = getAllFieldSignatures(A);
    expect([hidden!.visibility, show(hidden!.type), getField(hidden!.handle, new A())]).toEqual([
      'private',
      'string',
      'x',
    ]);
    expect(getSignature(hidden!.handle)).toBe(hidden);
    expect(show(open!.type)).toBe('number');
  });

  test('is frozen all through, and cached until clearCache', () => {
    const { A } = run(SOURCE);
    const isFrozen = (value) =>
      typeof value !== 'object' ||
      (Object.isFrozen(value) && Object.entries(value).every(([key, each]) => key === 'handle' || isFrozen(each)));
    const ask = () => [getSignature(A), getAllFieldSignatures(A), getSignature(getConstructor(A))];
    const first = ask();
    expect(first.map(isFrozen)).toEqual([true, true, true]);
    expect(ask().map((each, i) => each === first[i])).toEqual([true, true, true]);
    clearCache();
    expect(getSignature(A)).not.toBe(first[0]);
  });
});

describe('parameters', () => {
  test('have names, types and flags; `this` is none, and a destructured one has no name', () => {
    const { A } = run(`export class A { run(this: A, a: string, { b }: Date, c = 1, d?: A, ...e: number[]) {} }`);
    const [method] = getSignature(A).methods;
    expect(parametersOf(method!)).toEqual([
      ['a', 'string'],
      [undefined, 'class Date'],
      ['c', 'number', 'isOptional'],
      ['d', 'class A', 'isOptional'],
      ['e', 'array(number)', 'isRest'],
    ]);
    for (const each of [method!, ...method!.parameters]) expect(getSignature(each.handle)).toBe(each);
  });

  test("of overloads are the implementation's, and unknown where there is none", () => {
    const { A } = run(`export abstract class A {
      constructor(a: 1); constructor(a: 2); constructor(b: number) {}
      run(a: 1): 1; run(a: 2): 2; run(c: number): number { return c }
      abstract stop(a: 1): 1; abstract stop(): 2;
    }`);
    expect([getSignature(getConstructor(A)), ...getSignature(A).methods].map(parametersOf)).toEqual([
      [['b', 'number']],
      [['c', 'number']],
      [[undefined, 'other overloaded', 'isRest']],
    ]);
  });

  test("of a class with no constructor are the nearest declared one's, bound, or none", () => {
    const { Plain, Inherits, Fixes, Failure } = run(`class Socket {} export class Plain {}
      class Consumer<T> { constructor(source: T) {} } class Middle<U> extends Consumer<U[]> {}
      export class Inherits extends Middle<Socket> {}
      export class Fixes extends Consumer<Socket> { constructor() { super(new Socket()) } }
      export class Failure extends Error {}`);
    expect([Plain, Inherits, Fixes, Failure].map((cls) => parametersOf(getSignature(getConstructor(cls))))).toEqual([
      [],
      [['source', 'array(class Socket)']],
      [],
      [],
    ]);
  });

  test('that are inherited have the handles of the nearest class that annotates them', () => {
    const { Sub, Below, Plain } = run(`import { Params } from 'annolens';
      @Params(Tag('x')) class Svc { constructor(a: string) {} }
      @Params(Tag('y')) export class Sub extends Svc {}
      export class Below extends Sub {} export class Plain extends Svc {}`);
    const tagOf = (cls) => findMergedAnnotation(getSignature(getConstructor(cls)).parameters[0]!.handle, Tag)?.value;
    expect([Sub, Below, Plain].map(tagOf)).toEqual(['y', 'y', 'x']);
    expect(getSignature(getConstructor(Sub)).handle).toBe(getConstructor(Sub));
    const parameter = getParameter(getConstructor(Plain), 0);
    annotate(parameter, Tag('z'));
    expect(tagOf(Plain)).toBe('z');
    expect(getSignature(parameter).handle).toBe(parameter);
  });

  test("are unknown behind a mixin's class with no signature, and the error says where that is", () => {
    const { A } = run(
      `class Base {} const Mix = (B) => class extends B {}; @Tag('a') export class A extends Mix(Base) {}`,
      {
        all: undefined,
      },
    );
    expectError(() => getSignature(getConstructor(A)), 'NO_SIGNATURE', 'extends class Base. If a mixin returns it');
  });

  test('are unknown if the constructor may be that of a superclass with no signature', () => {
    const { A } = run(`class Base { constructor(a: 1) {} } @Tag('a') export class A extends Base {}`, {
      all: undefined,
    });
    expectError(() => getSignature(getConstructor(A)), 'NO_SIGNATURE', 'Base, a superclass of');
  });
});

describe('through a subclass', () => {
  const SOURCE = `export class Repo<T> { last?: T; save(item: T): T[] { return [] } map<T>(item: T) {} }
    export class Names extends Repo<string> {} export class Other {}`;

  test("type variables are bound, but for a method's own", () => {
    const { Repo, Names } = run(SOURCE);
    const { fields, methods } = getSignature(Repo);
    const [save, map] = methods;
    const types = (through?) => [
      getSignature(fields[0]!.handle, through).type,
      getSignature(save!.handle, through).returnType,
      getSignature(save!.parameters[0]!.handle, through).type,
      getSignature(map!.parameters[0]!.handle, through).type,
    ];
    expect(types(Names).map(show)).toEqual(['string', 'array(string)', 'string', 'variable T']);
    expect(types().map(show)).toEqual(['variable T', 'array(variable T)', 'variable T', 'variable T']);
  });

  test('another class is refused', () => {
    const { Repo, Names, Other } = run(SOURCE);
    expectError(() => getSignature(getSignature(Repo).fields[0]!.handle, Other), 'INVALID_ARGUMENT', 'subclass');
    expectError(() => getSignature(Repo, Names), 'INVALID_ARGUMENT', 'a handle');
  });
});

describe('getAllFieldSignatures', () => {
  test('lists instance fields base first, and a redeclared one in its first place with its nearest type', () => {
    const { C } = run(`class A<T> { static s = 1; id!: unknown; value!: T }
      class B<U> extends A<U[]> { constructor(readonly b: U) { super() } }
      export class C extends B<Date> { c = 1; declare id: string }`);
    expect(Object.entries(shownFields(C))).toEqual([
      ['id', 'string'],
      ['value', 'array(class Date)'],
      ['b', 'class Date'],
      ['c', 'number'],
    ]);
  });

  test.each([
    'Error',
    'Map<string, 1>',
    'EventTarget',
    'EventEmitter',
    'Readable',
    'AsyncResource',
    'Mix(EventEmitter)',
  ])('has nothing from %s', (parent) => {
    const { A } = run(`import { EventEmitter } from 'node:events'; import { Readable } from 'stream';
        import { AsyncResource } from 'node:async_hooks'; const Mix = (Base) => class extends Base {};
        export class A extends ${parent} { own = 1 }`);
    expect(namesOf(getAllFieldSignatures(A))).toEqual(['own']);
  });

  test('throws for a superclass with no signature', () => {
    const { A } = run(`class Base { id = 1 } @Tag('a') export class A extends Base {}`, { all: undefined });
    expectError(() => getAllFieldSignatures(A), 'NO_SIGNATURE', 'Base, a superclass of', '"all"');
  });

  test('does not guess the type arguments that a mixin passes on', () => {
    const { A } = run(`class Base<T> { value!: T } const Mix = (Parent) => class extends Parent {};
      export class A extends Mix(Base<string>) {}`);
    expect(shownFields(A)).toEqual({ value: 'other T' });
  });

  test('gives handles that work with the main entry, which does not come to know them', () => {
    const { A } = run(`export class A { @Tag('a') tagged = 1; plain = 2 }`);
    const [tagged, plain] = getAllFieldSignatures(A).map(({ handle }) => handle);
    const instance = new A();
    setField(plain!, instance, 3);
    expect([getField(plain!, instance), instance.plain]).toEqual([3, 3]);
    expect([tagged, plain].map((each) => findMergedAnnotation(each!, Tag)?.value)).toEqual(['a', undefined]);
    expect(getDeclaredFields(A)).toEqual([tagged]);
  });
});

describe('a computed key', () => {
  test('is recorded if it is a name or a.b', () => {
    const { A, key } = run(`export const key = Symbol(); const keys = { id: 'id' } as const;
      export class A { [key] = 1; [keys.id] = 1; ['text'] = 1; 7 = 1; [Symbol.iterator]() {} }`);
    const { fields, methods } = getSignature(A);
    expect([namesOf(fields), namesOf(methods)]).toEqual([[key, 'id', 'text', '7'], [Symbol.iterator]]);
  });

  test('is otherwise never evaluated again, and spoils only its own list', () => {
    const { A, calls } = run(`export const calls = []; const next = () => String(calls.push(1));
      export class A { [next()] = 1; run() {} }`);
    expectError(() => getSignature(A).fields, 'UNKNOWN_TYPE', '[next()]');
    expectError(() => getAllFieldSignatures(A), 'UNKNOWN_TYPE', '[next()]');
    expect([namesOf(getSignature(A).methods), calls]).toEqual([['run'], [1]]);
  });

  test.each([
    ["let key = 'a';", 'key', "key = 'b';"],
    ["const keys = { id: 'a' };", 'keys.id', "keys.id = 'b';"],
    ["var key = 'a';", 'key', "var key = 'b';"],
  ])('is not read again after `%s` has changed', (before, key, after) => {
    const { A } = run(`${before} export class A { [${key}] = 1 } ${after}`);
    expectError(() => getAllFieldSignatures(A), 'UNKNOWN_TYPE', `[${key}]`);
  });
});
