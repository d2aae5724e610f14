import { describe, expect, test } from 'vitest';
import type * as Framework from '../../../docs/examples/typed-container/container.js';
import type * as Shop from '../../../docs/examples/typed-container/shop.js';
import { CONVENTIONS, loaderFor } from './load.js';

describe.each(CONVENTIONS)('%s decorators', async (convention) => {
  const load = loaderFor('typed-container', convention);
  const { Container } = await load<typeof Framework>('container.ts');
  const { Checkout, Customers, Letter, Mail, Newsletter, Orders, Push } = await load<typeof Shop>('shop.ts');

  test('injects by class, by interface and by generic argument', () => {
    const container = new Container([Customers, Orders, Mail, Letter, Checkout, Newsletter]);
    const { checkout, channels } = container.get(Newsletter);
    expect(checkout).toBe(container.get(Checkout));
    expect(checkout.orders).toBe(container.get(Orders));
    expect(checkout.customers).toBe(container.get(Customers));
    expect(checkout.channel).toBe(container.get(Letter));
    expect(checkout.audit).toBeUndefined();
    expect(channels.map((each) => each.constructor)).toEqual([Mail, Letter]);
  });

  test('names the parameter of a missing or an ambiguous bean', () => {
    expect(() => new Container([Orders, Mail, Checkout]).get(Checkout)).toThrow(
      "No bean fits the parameter 'customers' of Checkout, a Store<Customer>.",
    );
    expect(() => new Container([Orders, Customers, Mail, Push, Checkout]).get(Checkout)).toThrow(
      "Several beans fit the parameter 'channel' of Checkout, a Channel: Mail, Push.",
    );
  });
});
