import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../io/helpers.js';
import { shopWith, tsconfigWith } from './helpers.js';
import { compareWithChecker } from './oracle.js';

const SHOP = {
  'tsconfig.json': tsconfigWith({ lib: ['es2022'], skipLibCheck: true }),
  'ports.ts': `export interface Reader<T, K = string> { read?(key: K): T }
    export interface Cache<T> extends Reader<T[]> {}
    export type Maybe<T> = T | null;
    export type Stamped = { at?: Date };
    export enum Status { Open, Paid }`,
  'twin.ts': 'export class Order { twin = true }',
  'main.ts': `import { BehaviorSubject, type Observable } from 'rxjs';
    import { type Cache, type Maybe, type Stamped, Status } from './ports.js';
    import { Order as Twin } from './twin.js';
    export class Order implements Stamped { id!: number; status?: Status; readonly kind = 'order'; twin = new Twin() }
    export abstract class Repo<T> implements Cache<T> {
      constructor(protected readonly items: T[], limit = 10) {}
      find(id: Order['id'], ...more: string[]): Promise<Maybe<T>> { throw 1 }
      get changes(): Observable<T> { throw 1 }
      patch(change: Partial<T>): void {}
    }
    export class Orders extends Repo<Order> {}
    export class Latest extends BehaviorSubject<Order | undefined> {}`,
};

function compare(spoil?) {
  const root = shopWith(SHOP);
  symlinkSync(join(packageRoot, 'node_modules'), join(root, 'node_modules'), 'junction');
  return compareWithChecker(join(root, 'tsconfig.json'), { spoil });
}

test("what is recorded is what TypeScript's checker says", () => {
  expect(compare()).toMatchObject({ classes: 5, types: 18, untyped: 0, others: ['Partial<T>'], differences: [] });
});

test.each([
  ['a keyword', '"number"', '"string"'],
  ["a declaration's file", '"twin.ts"', '"main.ts"'],
  ["a parameter's name", '"limit"', '"most"'],
  ['a default type argument of an inherited interface', ',"string"]]', ',"number"]]'],
  ['a supertype in a package', '"SubscriptionLike","rxjs"', '"Other","rxjs"'],
])('the comparison notices a fault in %s', (_what, right, wrong) => {
  expect(compare((data) => data.replaceAll(right, wrong)).differences).not.toEqual([]);
});
