// The audit's claims, held against what Nest and class-validator really do with the same classes.
import { Controller, Delete, Module } from '@nestjs/common';
import { validateSync } from 'class-validator';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { EXAMPLES, loaderFor } from './load.js';

const load = loaderFor('nest-audit', 'legacy');
// The loader has its own copy of Nest, and the application's guard asks for that copy's Reflector.
const { APP_GUARD, NestFactory } = await load('../../../node_modules/@nestjs/core/index.js');
const { OrdersController, ProductsController } = await load('app/controllers.ts');
const dtos = await load('app/dtos.ts');
const { routesOf } = await load('routes.ts');
const { rulesOf } = await load('rules.ts');
const { MetadataGuard } = await load('../nestjs/roles-guard.ts');

async function start(...guards) {
  class App {}
  const providers = guards.map((useClass) => ({ provide: APP_GUARD, useClass }));
  Module({ controllers: [OrdersController, ProductsController], providers })(App);
  const app = await NestFactory.create(App, { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  return app;
}

const [unchanged, guarded] = [await start(), await start(MetadataGuard)];
afterAll(() => Promise.all([unchanged.close(), guarded.close()]));

async function status(app, method, path, role?) {
  const response = await fetch((await app.getUrl()) + path, { method, headers: role ? { 'x-role': role } : {} });
  await response.text();
  return response.status;
}

const routes = [OrdersController, ProductsController].flatMap(routesOf);

test('the application does not import annolens', () => {
  const folder = new URL('nest-audit/app/', EXAMPLES);
  for (const name of readdirSync(folder)) expect(readFileSync(new URL(name, folder), 'utf8')).not.toContain('annolens');
});

test('lists each route with its guards and roles', () => {
  const both = ['RolesGuard', 'SignedInGuard'];
  expect(routes.map(({ verb, paths, guards, roles }) => [verb, ...paths, guards, roles])).toEqual([
    ['DELETE', '/orders/:id', both, ['customer', 'admin']],
    ['GET', '/orders', both, ['customer', 'admin']],
    ['POST', '/products', both, ['clerk', 'admin']],
    ['GET', '/products', ['RolesGuard'], undefined],
    ['DELETE', '/products/:id', ['RolesGuard'], ['admin']],
  ]);
});

test.each(routes)('Nest admits to $verb $paths just those that the audit names', async ({ verb, paths, roles }) => {
  for (const role of [undefined, 'customer', 'clerk', 'admin']) {
    const admitted = !roles || roles.includes(role);
    expect(await status(unchanged, verb, paths[0], role)).toBe(admitted ? (verb === 'POST' ? 201 : 200) : 403);
  }
});

test('shows the role that an override lost, and where it was written', () => {
  expect(routes.flatMap(({ lost }) => lost)).toMatchObject([
    {
      element: { declaringClass: OrdersController, name: 'remove' },
      winner: { annotation: { value: ['admin'] }, source: { declaringClass: Object.getPrototypeOf(OrdersController) } },
    },
  ]);
});

test('shows a route and a guard that an override lost', () => {
  class Bare extends ProductsController {
    add() {}
  }
  class Rerouted extends ProductsController {
    add() {}
  }
  Controller(['a', 'b'])(Rerouted);
  Delete()(Rerouted.prototype, 'add', Object.getOwnPropertyDescriptor(Rerouted.prototype, 'add'));
  const [[bare], [rerouted]] = [Bare, Rerouted].map(routesOf);
  expect([bare.paths, bare.lost.length]).toEqual([[], 3]);
  expect([rerouted.paths, rerouted.guards, rerouted.lost.length]).toEqual([['/a', '/b'], ['RolesGuard'], 2]);
});

test("the other example's guard restores the role, with no decorator changed", async () => {
  expect(await status(unchanged, 'DELETE', '/orders/1', 'customer')).toBe(200);
  expect(await status(guarded, 'DELETE', '/orders/1', 'customer')).toBe(403);
  expect(await status(guarded, 'DELETE', '/orders/1', 'admin')).toBe(200);
  expect(await status(guarded, 'GET', '/orders', 'customer')).toBe(200);
});

test("lists each DTO's rules, those of a mapped type too", () => {
  expect(rulesOf(dtos.NewProduct)).toEqual([
    { field: 'name', rules: ['isLength(3, 40)'], lost: [] },
    { field: 'cents', rules: ['isInt', 'min(1)'], lost: [] },
  ]);
  expect(rulesOf(dtos.ProductChange).map(({ rules }) => rules)).toEqual([
    ['isLength(3, 40)', 'isOptional'],
    ['isInt', 'min(1)', 'isOptional'],
  ]);
});

test('shows a rule that a redeclared field lost, as class-validator confirms', () => {
  expect(rulesOf(dtos.GiftOrder)).toEqual([
    { field: 'email', rules: ['maxLength(60)'], lost: ['isEmail'] },
    { field: 'note', rules: ['isOptional', 'maxLength(200)'], lost: [] },
  ]);
  const problems = (Dto) => validateSync(Object.assign(new Dto(), { email: 'no address' })).length;
  expect([problems(dtos.NewOrder), problems(dtos.GiftOrder)]).toEqual([1, 0]);
});
