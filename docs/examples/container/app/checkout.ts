import { Autowired, Component, Lazy, Qualifier, Scope, Service } from '../annotations.js';
import { Channel } from './channels.js';
import { OrderRepository } from './storage.js';

/** No bean provides this. */
export abstract class Discount {
  abstract readonly percent: number;
}

@Component
@Scope('prototype')
export class Cart {
  readonly items: string[] = [];
}

@Service
@Lazy
export class Checkout {
  @Autowired(() => OrderRepository) orders!: OrderRepository;
  @Autowired(() => Channel) preferred!: Channel;
  @Autowired(() => Channel) @Qualifier('audit') audit!: Channel;
  @Autowired(() => Channel, { list: true }) channels!: Channel[];
  @Autowired(() => Discount, { optional: true }) discount?: Discount;

  place({ items }: Cart) {
    this.orders.table.rows.push(...items);
    return `${items.join(', ')} at ${this.discount?.percent ?? 0}% off, confirmed by ${this.preferred.label}`;
  }
}
