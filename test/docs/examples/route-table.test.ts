import { describe, expect, test } from 'vitest';
import type * as Controllers from '../../../docs/examples/route-table/controllers.js';
import type * as Table from '../../../docs/examples/route-table/route-table.js';
import { CONVENTIONS, loaderFor } from './load.js';

describe.each(CONVENTIONS)('%s decorators', async (convention) => {
  const load = loaderFor('route-table', convention);
  const { Orders, Products } = await load<typeof Controllers>('controllers.ts');
  const { routeTable } = await load<typeof Table>('route-table.ts');

  test('an undecorated override keeps its route and roles, and is listed once', () => {
    expect(routeTable(Products)).toEqual([
      { method: 'DELETE', path: '/products/:id', roles: ['admin'], handler: 'Products.remove' },
      { method: 'GET', path: '/products', roles: undefined, handler: 'Collection.list' },
    ]);
  });

  test("the class's roles apply where a method has none", () => {
    expect(routeTable(Orders)).toEqual([
      { method: 'POST', path: '/orders/:id', roles: ['customer', 'admin'], handler: 'Orders.place' },
      { method: 'GET', path: '/orders', roles: ['customer', 'admin'], handler: 'Collection.list' },
      { method: 'DELETE', path: '/orders/:id', roles: ['admin'], handler: 'Collection.remove' },
    ]);
  });
});
