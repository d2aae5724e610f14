import { Params } from 'annolens';
import { Command, GetMapping, PathVariable, RequestParam, RestController } from './annotations.js';
import { HttpError } from './http-error.js';

@RestController('/orders')
export class Orders {
  readonly #orders: { id: string; item: string; status: string }[] = [];

  // With legacy decorators, `list(@RequestParam('status') status?: string)` says the same.
  @GetMapping({ description: 'Lists the orders, or those with one ?status' })
  @Params(RequestParam('status'))
  list(status?: string) {
    return this.#orders.filter((order) => !status || order.status === status);
  }

  @GetMapping({ value: '/:id', description: 'Shows one order' })
  @Params(PathVariable('id'))
  find(id: unknown) {
    const order = this.#orders.find((each) => each.id === id);
    if (!order) throw new HttpError(404, 'No such order');
    return order;
  }

  @Command('order.place')
  place(item: unknown) {
    if (typeof item !== 'string') throw new HttpError(400, 'Expected the name of an item');
    const order = { id: String(this.#orders.length + 1), item, status: 'placed' };
    this.#orders.push(order);
    return order;
  }

  @Command('order.cancel')
  cancel(id: unknown) {
    return Object.assign(this.find(id), { status: 'cancelled' });
  }

  /** Not annotated, so no request can reach it. */
  purge() {
    this.#orders.length = 0;
  }
}
