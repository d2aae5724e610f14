import { getConstructor } from 'annolens';
import { getAllFieldSignatures, getSignature, hasSignature, isAssignableType } from 'annolens/signatures';
import { resolveTypeArguments } from 'annolens/signatures';
import { expect, test } from 'vitest';
import { IMPORTS, read, tagsOf, TYPES } from '../static/helpers.js';
import { expectError, run, shopWith, show, shownFields, sign, transpile, typesOf } from './helpers.js';

const PACKAGE = { 'package.json': '{ "name": "shop" }' };
const SHOP = {
  ...PACKAGE,
  'parts.ts': `${IMPORTS} export interface Store<T> {} export enum Status { Open = 'open' }
    @Tag('money') export class Money { cents = 0 }`,
  'main.ts': `${IMPORTS} import { Money, Status, type Store } from './parts.js';
    const key = Symbol('key');
    @Marker export class Order { total!: Money; status?: Status; [key] = 1; [Symbol.iterator]() {} }
    export abstract class Repo<T> implements Store<T> { constructor(protected items: T[]) {} }
    @Marker export class Orders extends Repo<Order> { static limit = 1 }
    export default @Marker class { store!: Store<Order> }
    export const Counter = class { count = 0 };
    export const Named = class Inner { name = '' };`,
};

test('stand-ins answer as the recorded classes do, with no plugin and nothing run', async () => {
  const answers = ({ Order, Repo, Orders, default: Page, Counter, Named }) => ({
    fields: [Order, Orders, Page, Counter, Named].map((cls) =>
      getAllFieldSignatures(cls).map(({ name, type }) => `${String(name)}: ${show(type)}`),
    ),
    methods: getSignature(Order).methods.map(({ name }) => name),
    parameters: getSignature(getConstructor(Orders)).parameters.map(({ name, type }) => [name, show(type)]),
    fits: [Orders, Order].map((cls) => isAssignableType(typesOf(Page).store, cls)),
    isOrder: (resolveTypeArguments(Orders, Repo)![0] as any).value === Order,
  });
  const standIns = await read(SHOP, {}, 'main.ts');
  const main = SHOP['main.ts'].replace('export default @Marker', '@Marker export default');
  expect(answers(standIns)).toEqual(answers(run({ ...SHOP, 'main.ts': main, 'types.ts': TYPES })));
  expect(answers(standIns)).toMatchObject({ fits: [true, false], isOrder: true });
  expect(standIns.project.ran()).toEqual(['types.ts']);
});

test("a type's value is a stand-in or an enum, also from a file that was not asked for", async () => {
  const { total, status } = typesOf((await read(SHOP, {}, 'main.ts')).Order);
  expect([tagsOf(total.value), shownFields(total.value), status.value]).toEqual([
    ['money'],
    { cents: 'number' },
    { Open: 'open' },
  ]);
});

test('a value that only running would tell throws', async () => {
  const { A } = await read({ ...PACKAGE, 'a.ts': 'enum Dice { Roll = Math.random() } export class A { a!: Dice }' });
  expectError(() => typesOf(A).a.value, 'UNKNOWN_TYPE', 'cannot read Dice');
});

test('what is behind a mixin is not known', async () => {
  const { A } = await read({
    ...PACKAGE,
    'a.ts': `interface Port {} const Mix = (Base) => class extends Base implements Port { id = 1 };
      export class A extends Mix(Object) { port!: Port }`,
  });
  expectError(() => getAllFieldSignatures(A), 'NOT_STATIC');
  expectError(() => isAssignableType(getSignature(A).fields[0]!.type!, A), 'NOT_STATIC');
});

test('a class that a decorator may replace is not known', async () => {
  const { A } = await read({
    ...PACKAGE,
    'a.ts': 'const Swap = () => class { other = 1 }; @Swap export class A { id = 1 }',
  });
  for (const ask of [hasSignature, getSignature, getAllFieldSignatures]) expectError(() => ask(A), 'NOT_STATIC');
});

test('a class whose module had to run has one too', async () => {
  const { A } = await read(
    { ...PACKAGE, 'a.ts': `${IMPORTS} @Tag(String(Date.now())) export class A { id!: string }` },
    { unknown: 'load' },
  );
  expect([new A() instanceof A, shownFields(A)]).toEqual([true, { id: 'string' }]);
});

test('compiled output has a signature only if it was recorded first', async () => {
  const source = (name) => `export class ${name} { id!: string }`;
  const { Signed, Bare } = await read({
    ...PACKAGE,
    'signed.js': transpile(sign(shopWith(source('Signed'))).code, { module: 'esnext' }),
    'bare.js': transpile(source('Bare'), { module: 'esnext' }),
  });
  expect([shownFields(Signed), hasSignature(Bare)]).toEqual([{ id: 'string' }, false]);
});
