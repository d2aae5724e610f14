import { describe, expect, test } from 'vitest';
import type * as Advices from '../../../docs/examples/aspects/advice.js';
import type * as Caches from '../../../docs/examples/aspects/caching.js';
import type * as Prices from '../../../docs/examples/aspects/price-repository.js';
import type * as Traces from '../../../docs/examples/aspects/tracing.js';
import type * as Weavers from '../../../docs/examples/aspects/weaver.js';
import { CONVENTIONS, loaderFor } from './load.js';

describe.each(CONVENTIONS)('%s decorators', async (convention) => {
  const load = loaderFor('aspects', convention);
  const { Around } = await load<typeof Advices>('advice.ts');
  const { CacheEvict, Caching } = await load<typeof Caches>('caching.ts');
  const { PriceRepository } = await load<typeof Prices>('price-repository.ts');
  const { Tracing } = await load<typeof Traces>('tracing.ts');
  const { weaver } = await load<typeof Weavers>('weaver.ts');

  function woven(target = new PriceRepository()) {
    const lines: string[] = [];
    target.save('lamp', 40);
    target.save('desk', 90);
    const prices = weaver([new Caching(), new Tracing((line) => lines.push(line.trim()))])(target);
    return { prices, lines, target };
  }

  test('a synchronous method stays synchronous, and its error reaches the caller', () => {
    const { prices, lines } = woven();
    expect(prices.save('lamp', 35)).toBe(35);
    expect(() => prices.save('lamp', -1)).toThrow(RangeError);
    expect(lines).toEqual([
      'PriceRepository.save(lamp, 35)',
      'returned 35',
      'PriceRepository.save(lamp, -1)',
      'threw RangeError: A price cannot be negative',
    ]);
  });

  test('advice after an asynchronous method waits for its outcome', async () => {
    const { prices, lines } = woven();
    const pending = prices.find('lamp');
    expect(lines).toEqual(['PriceRepository.find(lamp)']);
    expect(await pending).toBe(40);
    await expect(prices.find('sofa')).rejects.toThrow('No price for sofa');
    expect(lines.slice(1)).toEqual(['returned 40', 'PriceRepository.find(sofa)', 'threw Error: No price for sofa']);
  });

  test('around advice can change the result of a synchronous method', () => {
    class Doubling {
      @Around(CacheEvict)
      double(_: Advices.Call, proceed: () => unknown) {
        return Number(proceed()) * 2;
      }
    }
    expect(weaver([new Doubling()])(new PriceRepository()).save('lamp', 4)).toBe(8);
  });

  test('reads each key once, while the aspect with the lower @Order sees every call', async () => {
    const { prices, lines } = woven();
    expect(await Promise.all(['lamp', 'lamp', 'desk'].map((item) => prices.find(item)))).toEqual([40, 40, 90]);
    expect(prices.reads).toBe(2);
    expect(lines.filter((line) => line.startsWith('returned'))).toHaveLength(3);
  });

  test('a save evicts its own key, unless it fails', async () => {
    const { prices } = woven();
    await Promise.all([prices.find('lamp'), prices.find('desk')]);
    prices.save('lamp', 35);
    expect(() => prices.save('desk', -1)).toThrow(RangeError);
    expect([await prices.find('lamp'), await prices.find('desk'), prices.reads]).toEqual([35, 90, 3]);
  });

  test('a failure is not cached', async () => {
    const { prices, target } = woven();
    await expect(prices.find('sofa')).rejects.toThrow('No price');
    target.save('sofa', 300);
    expect(await prices.find('sofa')).toBe(300);
  });

  test('an undecorated override is advised', async () => {
    class TaxedPrices extends PriceRepository {
      override async find(item: string) {
        return (await super.find(item)) + 8;
      }
    }
    const { prices } = woven(new TaxedPrices());
    expect([await prices.find('lamp'), await prices.find('lamp'), prices.reads]).toEqual([48, 48, 1]);
  });

  test('an object with nothing to advise gets no proxy', () => {
    const plain = new Map();
    expect(weaver([new Caching()])(plain)).toBe(plain);
  });
});
