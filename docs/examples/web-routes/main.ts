import { Commands } from './commands.js';
import { Orders } from './orders.js';
import { catalogue, routesOf } from './routes.js';
import { serve } from './server.js';

const orders = new Orders();
const routes = [orders, new Commands([orders])].flatMap(routesOf);
console.log(catalogue(routes).join('\n'), '\n');

const server = await serve(routes);

async function call(method: string, path: string, payload?: string) {
  const response = await fetch(server.url + path, { method, body: JSON.stringify(payload) });
  console.log(method, path, '->', response.status, await response.text());
}

await call('POST', '/commands/order.place', 'lamp');
await call('POST', '/commands/order.place', 'desk');
await call('POST', '/commands/order.cancel', '1');
await call('POST', '/commands/order.purge');
await call('GET', '/orders?status=placed');
await call('GET', '/orders/1');
await server.close();
