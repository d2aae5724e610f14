import { Bean } from './marks.js';
import { Order } from './model.js';
import type { Store } from './ports.js';

export class Shop {
  constructor(
    private readonly orders: Store<Order>,
    ..._labels: Store<string>[]
  ) {}

  @Bean async place(count: number, note?: string): Promise<Order> {
    return this.orders.find(note ?? count) ?? new Order();
  }

  // A method, since a minifier moves a function's body to its caller.
  static fail(): Error {
    return new Error('On line 17');
  }
}
