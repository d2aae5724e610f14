import { Container } from './container.js';
import { Checkout, Customers, Letter, Mail, Newsletter, Orders, Push } from './shop.js';

const container = new Container([Orders, Customers, Mail, Push, Letter, Checkout, Newsletter]);
const checkout = container.get(Checkout);
console.log(`Store<Order> is ${checkout.orders.constructor.name}`);
console.log(`Store<Customer> is ${checkout.customers.constructor.name}`);
console.log(checkout.place({ email: 'ada@example.com' }, { item: 'lamp' }));
console.log(container.get(Newsletter).send('bulbs are back').join('\n'));

console.log('\nWith a bean too few, and a bean too many:');
for (const classes of [
  [Orders, Mail, Checkout],
  [Orders, Customers, Mail, Push, Checkout],
])
  try {
    new Container(classes).get(Checkout);
  } catch (error) {
    console.log((error as Error).message);
  }
