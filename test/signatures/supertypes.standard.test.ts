import { declareInterfaces } from 'annolens';
import { getAllFieldSignatures, isAssignableType, resolveTypeArguments } from 'annolens/signatures';
import { describe, expect, test } from 'vitest';
import { evaluate, expectError, run, shopWith, show, sign, transpile, typesOf } from './helpers.js';

/** True, false, or the code of the error. */
function fits(type, cls) {
  try {
    return isAssignableType(type, cls);
  } catch (error: any) {
    return error.code ?? error;
  }
}

/** For each field of `wants`, whether each class fits it. */
const table = (wants, ...classes) =>
  getAllFieldSignatures(wants).map(({ type }) => classes.map((cls) => fits(type, cls)));

describe('isAssignableType', () => {
  const DECLARED = `import { EventEmitter } from 'node:events'; import { Readable } from 'node:stream';
    class Order {} class Rush extends Order {} class User {}
    interface Reader<T, K = string> {} interface Cache<T> extends Reader<T> {}
    interface OfOrders extends Reader<Order> {} interface OfUsers extends Reader<User> {}
    class Repo<T> implements Cache<T> {} class Lists<T> extends Repo<T[]> {}
    type Alias<T> = Reader<T>; type Both = OfOrders & OfUsers; type Shape = { a?: 1 };
    interface Frozen extends Readonly<Shape> {} interface Less extends Omit<Shape, 'a'> {} type Whole = Required<Shape>;
    declare global { interface Everywhere extends Shape {} }
    const Mix = (Base) => class extends Base implements OfUsers {};`;

  test.each([
    ['extends Order', 'Order', true],
    ['extends Rush', 'Order', true],
    ['extends Order', 'Rush', false],
    ['implements Rush', 'Order', true],
    ['', 'A', true],
    ['', 'Order', false],
    ['', 'Reader<Order>', false],
    ['implements Shape', 'Shape', true],
    ['implements Reader<Order>', 'Reader<Order>', true],
    ['implements Reader<Order>', 'Reader<Order, string>', true],
    ['implements Reader<Order>', 'Reader<Order, number>', false],
    ['implements Reader<Rush>', 'Reader<Order>', false],
    ['implements Reader<Order>', 'Reader<any>', true],
    ['implements Reader<Order>', 'Cache<Order>', false],
    ['implements Cache<Order>', 'Reader<Order>', true],
    ['implements Alias<Order>', 'Reader<Order>', true],
    ['extends Repo<Order>', 'Reader<Order>', true],
    ['extends Repo<Order>', 'Repo<User>', false],
    ['extends Lists<Order>', 'Reader<Array<Order>>', true],
    ['extends Lists<Order>', 'Reader<Order>', false],
    ['implements OfOrders, OfUsers', 'Reader<Order>', true],
    ['implements OfOrders, OfUsers', 'Reader<User>', true],
    ['implements OfOrders, OfUsers', 'Reader<Rush>', false],
    ['extends Repo<Order> implements Cache<User>', 'Reader<User>', true],
    ['extends Mix(Order)', 'Reader<User>', true],
    ['extends Mix(Order)', 'Order', true],
    ['extends Mix(Order)', 'User', false],
    ["implements Reader<'a' | boolean>", "Reader<true | 'a' | false>", true],
    ["implements Reader<'a' | 'b'>", "Reader<'a'>", false],
    ['extends Order', 'User | Order | undefined', true],
    ['extends Order', 'User | undefined', false],
    ['extends Order', 'Order | Partial<User>', true],
    ['extends Order', 'string', false],
    ['extends Order', 'Order[]', false],
    ['extends TypeError', 'Error', true],
    ['extends Map<string, Order>', 'Map<string, Order>', true],
    ['extends Map<string, Order>', 'Map<string, User>', false],
    ['extends Readable', 'EventEmitter', true],
    ['implements Iterable<Order>', 'Reader<Order>', false],
    ['implements Reader<{ a: 1 }, 1>', 'Reader<Order, 2>', false],
    ['', 'Partial<Order>', 'UNKNOWN_TYPE'],
    ['', 'User | Partial<Order>', 'UNKNOWN_TYPE'],
    ['', 'T', 'UNKNOWN_TYPE'],
    ['', 'unknown', 'UNKNOWN_TYPE'],
    ['implements Readonly<Shape>', 'Shape', 'UNKNOWN_TYPE'],
    ['implements Frozen', 'Shape', 'UNKNOWN_TYPE'],
    ['implements Less', 'Shape', 'UNKNOWN_TYPE'],
    ['implements Whole', 'Shape', 'UNKNOWN_TYPE'],
    ['implements Everywhere', 'Shape', 'UNKNOWN_TYPE'],
    ['implements InstanceType<typeof Order>', 'Order', 'UNKNOWN_TYPE'],
    ['implements Frozen, Shape', 'Shape', true],
    ['implements Frozen', 'Frozen', true],
    ['implements Disposable, ReadonlyMap<1, Shape>, EventListenerObject, Error', 'Shape', false],
    ['implements Both', 'Reader<Order>', 'UNKNOWN_TYPE'],
    ['implements Reader<Order>, Both', 'Reader<User>', 'UNKNOWN_TYPE'],
    ['implements Reader<Order>, Reader<Partial<User>>', 'Reader<User>', 'UNKNOWN_TYPE'],
    ['implements Reader<{ a: 1 }>', 'Reader<Order>', 'UNKNOWN_TYPE'],
    ['<U> implements Reader<U>', 'Reader<Order>', 'UNKNOWN_TYPE'],
  ])('class A %s, as %s: %s', (heritage, wanted, expected) => {
    const { A, Wants } = run(`${DECLARED} export class A ${heritage} {} export class Wants<T> { a!: ${wanted} }`);
    expect(table(Wants, A)).toEqual([[expected]]);
  });

  test('needs no signature for a yes by identity, and does for a no', () => {
    const { Wants, Order, Rush, User, Child } = run(
      `export class Order {} export class Rush extends Order {} export class User {} interface Port {}
      @Marker export class Child extends User {}
      @Marker export class Wants { a!: Order; b!: Port | Order }`,
      { all: undefined },
    );
    expect(table(Wants, Order, Rush, User, Child)).toEqual([
      [true, true, 'NO_SIGNATURE', false],
      [true, true, 'NO_SIGNATURE', false],
    ]);
  });

  test('names an import that does not resolve, and the remedy', () => {
    const { Wants, A } = run(`import type { Store } from '@/ports';
      export class A implements Store {} export class Wants { a!: Store; b!: Wants }`);
    for (const type of Object.values(typesOf(Wants)))
      expect(() => isAssignableType(type, A)).toThrow(/Store through the import of '@\/ports'.*"paths"/);
  });

  // No import leads to the file that adds it, and one file is recorded at a time.
  test.fails('knows a supertype that another file adds by `declare module`', () => {
    const { Wants, A } = run({
      'ports.ts': 'export interface Reader {} export interface Cache {}',
      'more.ts':
        "import type { Reader } from './ports.js'; declare module './ports.js' { interface Cache extends Reader {} }",
      'main.ts': `import type { Cache, Reader } from './ports.js';
        export class A implements Cache {} export class Wants { a!: Reader }`,
    });
    expect(table(Wants, A)).not.toEqual([[false]]);
  });

  test('ends on supertypes that are a circle, or that double at each level', () => {
    const levels = Array.from({ length: 30 }, (_, i) => `interface I${i + 1}<T> extends I${i}<T[]>, I${i}<Set<T>> {}`);
    const { Wants, A, B } = run(`interface X<T> extends Y<T[]> {} interface Y<T> extends X<T> {}
      interface I0<T> {} ${levels.join('')}
      export class A implements X<1> {} export class B implements I30<1> {}
      export class Wants { a!: Y<1[]>; b!: I0<1> }`);
    expect(table(Wants, A, B)).toEqual([
      [true, 'UNKNOWN_TYPE'],
      [false, 'UNKNOWN_TYPE'],
    ]);
  });
});

describe('@Implements', () => {
  test('counts, with all that the added class is, and with no signature for a yes by identity', () => {
    const { Wants, A, Sub, Bare, Late, Repo } = run(
      `import { declareInterfaces, Implements } from 'annolens';
      interface Port {} interface Other {} @Marker export abstract class Repo implements Port {}
      @Implements(Repo) export class A {} @Marker export class Sub extends A {} @Marker export class Late {}
      export class Bare {} declareInterfaces(Bare, Repo);
      @Marker export class Wants { a!: Repo; b!: Port; c!: Other; d!: Other | Repo }`,
      { all: undefined },
    );
    expect(table(Wants, A, Sub, Bare, Late)).toEqual([
      [true, true, true, false],
      [true, true, true, false],
      [false, false, 'NO_SIGNATURE', false],
      [true, true, true, false],
    ]);
    declareInterfaces(Late, Repo);
    expect(table(Wants, Late).flat()).toEqual([true, true, false, true]);
    expect(resolveTypeArguments(A, Repo)).toEqual([]);
  });

  test('gives no type arguments, so they come from `implements` or are unknown', () => {
    const { Wants, A, B, Repo } = run({
      'repo.ts': 'export abstract class Repo<T> {}',
      'wants.ts':
        "import type { Repo } from './repo.js'; export class Wants { a!: Repo<1>; b!: Repo<2>; c!: Repo<any> }",
      'main.ts': `import { Implements } from 'annolens'; import { Repo } from './repo.js';
        export { Wants } from './wants.js'; export { Repo };
        @Implements(Repo) export class A {} @Implements(Repo) export class B implements Repo<1> {}`,
    });
    expect(table(Wants, A, B)).toEqual([
      ['UNKNOWN_TYPE', true],
      ['UNKNOWN_TYPE', false],
      [true, true],
    ]);
    expect([A, B].map((cls) => show(resolveTypeArguments(cls, Repo)![0]))).toEqual(['variable T', 'literal 1']);
  });

  test('of a class with no signature leaves a no open, unless `implements` names it too', () => {
    const { Wants, A, B } = run(
      `import { Implements } from 'annolens'; interface Port {} abstract class Repo {}
      @Implements(Repo) export class A {} @Implements(Repo) export class B implements Repo {}
      @Marker export class Wants { a!: Repo; b!: Port }`,
      { all: undefined },
    );
    expect(table(Wants, A, B)).toEqual([
      [true, true],
      ['NO_SIGNATURE', false],
    ]);
  });
});

describe('resolveTypeArguments', () => {
  const SOURCE = `export class Order {} interface Reader<T, K = string> {} interface Writer<T> {}
    export class Repo<T> implements Reader<T> {} export class Lists<U> extends Repo<U[]> {}
    export class Orders extends Lists<Order> {} export class Index extends Map<string, Order> {}
    const Mix = (Base) => class extends Base {}; export class Mixed extends Mix(Repo<Order>) {}
    export class Wants { reader!: Reader<1>; writer!: Writer<1>; other!: Partial<Order> }`;

  test('gives them at any depth, for a class or a type', () => {
    const { Orders, Lists, Repo, Index, Wants } = run(SOURCE);
    const found = [
      resolveTypeArguments(Orders, Lists),
      resolveTypeArguments(Orders, Repo),
      resolveTypeArguments(Orders, typesOf(Wants).reader),
      resolveTypeArguments(Lists, Repo),
      resolveTypeArguments(Index, Map),
      resolveTypeArguments(Orders, Orders),
    ];
    expect(found.map((each) => each!.map(show))).toEqual([
      ['class Order'],
      ['array(class Order)'],
      ['array(class Order)', 'string'],
      ['array(variable U)'],
      ['string', 'class Order'],
      [],
    ]);
    expect(found.every(Object.isFrozen)).toBe(true);
  });

  test('is absent for what is no supertype', () => {
    const { Orders, Order, Wants } = run(SOURCE);
    for (const each of [Order, Map, typesOf(Wants).writer]) expect(resolveTypeArguments(Orders, each)).toBeUndefined();
  });

  test('says where it cannot tell', () => {
    const { Orders, Mixed, Repo, Wants } = run(SOURCE);
    expectError(() => resolveTypeArguments(Orders, typesOf(Wants).other), 'UNKNOWN_TYPE', 'Partial<Order>');
    expectError(() => resolveTypeArguments(class extends Repo {}, Repo), 'NO_SIGNATURE');
    expect(resolveTypeArguments(Mixed, Repo)!.map(show)).toEqual(['other T']);
  });
});

describe('identity', () => {
  test('is the same through renames and barrels, and two of one name are two', () => {
    const { Wants, A, B, C, local } = run({
      'a/store.ts': 'export interface Store {} export class A implements Store {}',
      'b/store.ts': 'export interface Store {} export class B implements Store {}',
      'barrel.ts': "export type { Store as First } from './a/store.js'; export * from './b/store.js';",
      'main.ts': `import type { First, Store } from './barrel.js';
        export { A } from './a/store.js'; export { B } from './b/store.js';
        namespace N { export interface Store {} } export class C implements N.Store {}
        export function local() { interface Store {} return class implements Store {} }
        export class Wants { a!: First; b!: Store; c!: N.Store }`,
    });
    expect(table(Wants, A, B, C, local())).toEqual([
      [true, false, false, false],
      [false, true, false, false],
      [false, false, true, false],
    ]);
  });

  /** The package `mail`, which was recorded from its sources and is installed with these declaration files. */
  function installed(declarations) {
    const library = shopWith({
      'package.json': '{ "name": "mail" }',
      'src/cache/store.ts': 'export interface Store { hit(): void }',
      'src/disk/store.ts': 'export interface Store { save(): void }',
      'src/sender.ts': 'export interface Sender<T> { send(item: T): void }',
      'src/index.ts': `import type { Sender } from './sender.js'; import type { Store } from './disk/store.js';
        export class Post implements Sender<string> {} export class Disk implements Store {}
        export class Outbox { sender!: Sender<string> }`,
    });
    const files = {
      'package.json': '{ "name": "mail", "main": "dist/index.js", "types": "dist/index.d.ts" }',
      'dist/package.json': '{ "type": "commonjs" }',
      'dist/index.js': transpile(sign(library, 'src/index.ts').code),
      ...declarations,
    };
    return Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/mail/${name}`, text]));
  }

  test.each([
    ['bundled', { 'dist/index.d.ts': 'export interface Sender<T> { send(item: T): void }' }],
    [
      'bundled and renamed',
      { 'dist/index.d.ts': 'interface Sender$1<T> { send(item: T): void } export type { Sender$1 as Sender };' },
    ],
    [
      'one for each source',
      {
        'dist/index.d.ts': "export * from './sender.js';",
        'dist/sender.d.ts': 'export interface Sender<T> { send(item: T): void }',
      },
    ],
  ])("is the same in a package's sources and in its declaration files: %s", (_name, declarations) => {
    const { Wants, Outbox, Post, Courier, Own } = run({
      ...installed(declarations),
      'main.ts': `import type * as mail from 'mail'; export { Outbox, Post } from 'mail';
        interface Sender<T> { send(item: T): void }
        export class Courier implements mail.Sender<string> {} export class Own implements Sender<string> {}
        export class Wants { a!: mail.Sender<string> }`,
    });
    for (const each of [Wants, Outbox]) expect(table(each, Post, Courier, Own)).toEqual([[true, true, false]]);
  });

  test('is unknown where bundled declarations have two of one name', () => {
    const { Wants, Disk, Cloud } = run({
      ...installed({
        'dist/index.d.ts': `interface Store$1 { hit(): void } interface Store { save(): void }
          export type { Store$1 as CacheStore, Store };`,
      }),
      'main.ts': `import type { CacheStore, Store } from 'mail'; export { Disk } from 'mail';
        export class Cloud implements Store {} export class Wants { a!: Store; b!: CacheStore }`,
    });
    expect(table(Wants, Cloud, Disk)).toEqual([
      [true, 'UNKNOWN_TYPE'],
      [false, 'UNKNOWN_TYPE'],
    ]);
    expect(() => isAssignableType(typesOf(Wants).a, Disk)).toThrow('mail declares more than one Store');
  });

  test('is followed through the declaration files of a package that has no signatures', () => {
    const { Wants, Orders } = run({
      'node_modules/orm/package.json': '{ "name": "orm" }',
      'node_modules/orm/index.js': 'exports.Repo = class Repo {};',
      'node_modules/orm/index.d.ts': `export interface Reader<T, K = number> {}
        export declare class Repo<T> implements Reader<T> {}`,
      'main.ts': `import { type Reader, Repo } from 'orm'; export class Orders extends Repo<Date> {}
        export class Wants { a!: Reader<Date, number>; b!: Repo<Date>; c!: Repo<string> }`,
    });
    expect(table(Wants, Orders).flat()).toEqual([true, true, false]);
  });

  test('tells apart the files of one name in two packages', () => {
    const [first, second] = ['one', 'two'].map((name) => {
      const root = shopWith({
        'package.json': JSON.stringify({ name }),
        'main.ts': 'interface Port {} export class A implements Port { a!: Port }',
      });
      return evaluate(transpile(sign(root).code)).A;
    });
    expect(table(first, first, second)).toEqual([[true, false]]);
  });
});
