import { fromJson } from './from-json.js';
import { Invoice } from './invoice.js';
import { toJson } from './to-json.js';

const input = JSON.stringify({
  number: 'A-17',
  approved: true,
  note: 'second floor',
  lines: [
    { product: 'lamp', price: { cents: 4000, currency: 'eur' } },
    { item: 'bulb', price: { cents: 250 } },
  ],
});
const invoice = fromJson(Invoice, input);

console.log(`Read ${input}\n`);
console.dir(invoice, { depth: null });
console.log(`\nWritten ${toJson(invoice)}`);
