import { Bean } from './marks.js';
import type { Key, Store } from './ports.js';

export enum Status {
  Open = 'open',
}

@Bean
export abstract class Entity<Id> {
  id!: Id;
  protected readonly created = new Date(0);
}

@Bean
export class Order extends Entity<Key> {
  status: Status = Status.Open;
  parts?: Order[];
}

@Bean
export class Orders implements Store<Order> {
  find(): undefined {}
}

@Bean
export class Labels implements Store<string> {
  find(): undefined {}
}
