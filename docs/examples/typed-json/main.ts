import { fromJson, MappingError } from './mapper.js';
import { Order } from './order.js';
import { Report } from './report.js';

const good = { id: 17, created: '2024-05-01', status: 'paid', lines: [{ item: 'lamp' }, { item: 'bulb', count: 4 }] };
console.dir(fromJson(Order, JSON.stringify(good)), { depth: null });
console.dir(fromJson(Report, '{ "totals": { "items": [17, 4] } }').totals);

const bad = { id: '17', created: 'May', status: 'lost', lines: [{ count: 'four' }], approved: true };
try {
  fromJson(Order, JSON.stringify(bad));
} catch (error) {
  if (!(error instanceof MappingError)) throw error;
  console.log(`\nRefused ${JSON.stringify(bad)}\n${error.message}`);
}
