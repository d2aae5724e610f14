import { annotatedWith, scanClasses } from 'annolens/scan';
import { Component } from './annotations.js';
import { Cart, Checkout } from './app/checkout.js';
import { Pool, Table } from './app/storage.js';
import { Container } from './container.js';
import { Billing, Shipping } from './cycle.js';

const scanned = await scanClasses(new URL('app', import.meta.url), { include: annotatedWith(Component) });
const properties = new Map(Object.entries({ 'database.url': 'memory:shop', 'sms.enabled': true }));
const container = new Container(
  scanned.map(({ value }) => value),
  { profiles: [], properties },
);

console.log('\nStarted. Lazy and prototype beans come on demand:');
const [checkout, cart] = [container.get(Checkout), container.get(Cart)];
cart.items.push('lamp');
console.log('a new cart each time:', container.get(Cart) !== cart);

console.log('\nordered:', checkout.place(cart));
console.log('all channels:', checkout.channels.map(({ label }) => label).join(', '));
console.log('the one named audit:', checkout.audit.label);
console.log('one pool:', container.get(Table).pool === container.get(Pool));
container.close();

try {
  new Container([Billing, Shipping], { profiles: [], properties }).close();
} catch (error) {
  console.log(`\n${String(error)}`);
}
