import { setImmediate } from 'node:timers/promises';
import { Cacheable, CacheEvict } from './caching.js';
import { Traced } from './tracing.js';

@Traced
export class PriceRepository {
  readonly #prices = new Map<string, number>();
  #reads = 0;

  get reads() {
    return this.#reads;
  }

  @Cacheable('prices')
  async find(item: string) {
    this.#reads++;
    await setImmediate();
    const price = this.#prices.get(item);
    if (price === undefined) throw new Error(`No price for ${item}`);
    return price;
  }

  @CacheEvict('prices')
  save(item: string, price: number) {
    if (price < 0) throw new RangeError('A price cannot be negative');
    this.#prices.set(item, price);
    return price;
  }
}
