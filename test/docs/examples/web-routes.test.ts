import { describe, expect, onTestFinished, test } from 'vitest';
import type * as CommandModule from '../../../docs/examples/web-routes/commands.js';
import type * as OrderModule from '../../../docs/examples/web-routes/orders.js';
import type * as Routes from '../../../docs/examples/web-routes/routes.js';
import type * as Server from '../../../docs/examples/web-routes/server.js';
import { CONVENTIONS, loaderFor } from './load.js';

describe.each(CONVENTIONS)('%s decorators', async (convention) => {
  const load = loaderFor('web-routes', convention);
  const { Commands } = await load<typeof CommandModule>('commands.ts');
  const { Orders } = await load<typeof OrderModule>('orders.ts');
  const { catalogue, routesOf } = await load<typeof Routes>('routes.ts');
  const { serve } = await load<typeof Server>('server.ts');

  async function start(orders = new Orders()) {
    orders.place('lamp');
    const server = await serve([orders, new Commands([orders])].flatMap(routesOf));
    onTestFinished(() => server.close());
    return async (method: string, path: string, body?: string): Promise<[number, unknown]> => {
      const response = await fetch(server.url + path, { method, body });
      return [response.status, await response.json()];
    };
  }

  const lamp = { id: '1', item: 'lamp', status: 'placed' };

  test('the catalogue joins class and method paths, and has the descriptions', () => {
    expect(catalogue([new Orders(), new Commands([])].flatMap(routesOf))).toEqual([
      'GET  /orders          Lists the orders, or those with one ?status',
      'GET  /orders/:id      Shows one order',
      'POST /commands/:code  Runs the command with this code',
    ]);
  });

  test('binds path variables and query parameters', async () => {
    const call = await start();
    expect(await call('GET', '/orders/1')).toEqual([200, lamp]);
    expect(await call('GET', '/orders/%31')).toEqual([200, lamp]);
    expect(await call('GET', '/orders/%')).toEqual([404, { error: 'No such order' }]);
    expect(await call('GET', '/orders')).toEqual([200, [lamp]]);
    expect(await call('GET', '/orders?status=cancelled')).toEqual([200, []]);
  });

  test("an undecorated override is served, with its parent's parameter annotations", async () => {
    class PaddedOrders extends Orders {
      // With a default, the function's `length` is 0.
      override find(id: unknown = '0') {
        return super.find(String(Number(id)));
      }
    }
    const call = await start(new PaddedOrders());
    expect(await call('GET', '/orders/001')).toEqual([200, lamp]);
  });

  test('dispatches by code, with the body as the payload', async () => {
    const call = await start();
    expect(await call('POST', '/commands/order.place', '"desk"')).toEqual([200, { ...lamp, id: '2', item: 'desk' }]);
    expect(await call('POST', '/commands/order.cancel', '"1"')).toEqual([200, { ...lamp, status: 'cancelled' }]);
  });

  test('no code reaches a method without @Command', async () => {
    const call = await start();
    for (const code of ['order.purge', 'purge', 'place', 'list', 'constructor', '__proto__'])
      expect(await call('POST', `/commands/${code}`)).toEqual([404, { error: `No command '${code}'` }]);
    expect(await call('GET', '/orders')).toEqual([200, [lamp]]);
  });

  test('refuses a code used twice', () => {
    expect(() => new Commands([new Orders(), new Orders()])).toThrow("Two methods handle 'order.place'");
  });

  test('answers a wrong method with 404, and a bad body with 400', async () => {
    const call = await start();
    expect(await call('POST', '/orders')).toEqual([404, { error: 'No route for POST /orders' }]);
    for (const body of ['{', '7', JSON.stringify('x'.repeat(70_000))])
      expect((await call('POST', '/commands/order.place', body))[0]).toBe(400);
  });
});
