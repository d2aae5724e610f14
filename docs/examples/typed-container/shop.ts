import { Component, Primary } from './container.js';
import type { Audit, Channel, Customer, Order, Store } from './ports.js';

// The container asks for the constructor that a subclass inherits, so this class needs a signature too.
@Component
abstract class MemoryStore<T> implements Store<T> {
  readonly #rows: T[] = [];

  add(row: T): void {
    this.#rows.push(row);
  }

  all(): readonly T[] {
    return this.#rows;
  }
}

@Component
export class Orders extends MemoryStore<Order> {}

@Component
export class Customers extends MemoryStore<Customer> {}

@Component
export class Mail implements Channel {
  send(to: Customer, text: string): string {
    return `mail to ${to.email}: ${text}`;
  }
}

@Component
export class Push implements Channel {
  send(to: Customer, text: string): string {
    return `push to ${to.email}: ${text}`;
  }
}

@Component
@Primary
export class Letter implements Channel {
  send(to: Customer, text: string): string {
    return `letter to ${to.email}: ${text}`;
  }
}

@Component
export class Checkout {
  constructor(
    readonly orders: Store<Order>,
    readonly customers: Store<Customer>,
    readonly channel: Channel,
    readonly audit?: Audit,
  ) {}

  place(customer: Customer, order: Order): string {
    this.customers.add(customer);
    this.orders.add(order);
    this.audit?.record(order.item);
    return this.channel.send(customer, `your ${order.item} is on its way`);
  }
}

@Component
export class Newsletter {
  constructor(
    readonly checkout: Checkout,
    readonly channels: Channel[],
  ) {}

  send(text: string): string[] {
    return this.checkout.customers.all().flatMap((to) => this.channels.map((channel) => channel.send(to, text)));
  }
}
