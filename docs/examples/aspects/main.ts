import { Caching } from './caching.js';
import { PriceRepository } from './price-repository.js';
import { Tracing } from './tracing.js';
import { weaver } from './weaver.js';

const weave = weaver([new Caching(), new Tracing(console.log)]);
const prices = weave(new PriceRepository());

prices.save('lamp', 40);
await prices.find('lamp');
await prices.find('lamp');
console.log(`Reads after two finds: ${prices.reads}\n`);

prices.save('lamp', 35);
await prices.find('lamp');
console.log(`Reads after an eviction: ${prices.reads}\n`);

await prices.find('sofa').catch(() => console.log('The caller gets the rejection too'));
try {
  prices.save('lamp', -1);
} catch {
  console.log('The caller gets the exception too');
}
