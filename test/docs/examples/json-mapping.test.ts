import { describe, expect, test } from 'vitest';
import type * as Annotations from '../../../docs/examples/json-mapping/annotations.js';
import type * as Reader from '../../../docs/examples/json-mapping/from-json.js';
import type * as Model from '../../../docs/examples/json-mapping/invoice.js';
import type * as Writer from '../../../docs/examples/json-mapping/to-json.js';
import { CONVENTIONS, loaderFor } from './load.js';

describe.each(CONVENTIONS)('%s decorators', async (convention) => {
  const load = loaderFor('json-mapping', convention);
  const { JsonCreator } = await load<typeof Annotations>('annotations.ts');
  const { fromJson } = await load<typeof Reader>('from-json.ts');
  const { Invoice, Line, Money } = await load<typeof Model>('invoice.ts');
  const { toJson } = await load<typeof Writer>('to-json.ts');

  const invoice = () =>
    Object.assign(new Invoice(), { id: 'A-1', note: 'fragile', lines: [new Line('lamp', Money.of(4000))] });

  test('writes renamed, undecorated and computed properties, and no ignored one', () => {
    expect(JSON.parse(toJson(invoice()))).toEqual({
      invoice_id: 'A-1',
      lines: [{ item: 'lamp', price: { cents: 4000, currency: 'EUR' } }],
      note: 'fragile',
      total_cents: 4000,
    });
  });

  test('reads back what it wrote, as instances of the classes', () => {
    expect(fromJson(Invoice, toJson(invoice()))).toStrictEqual(invoice());
  });

  test('accepts an alias, and prefers the proper key', () => {
    expect(fromJson(Invoice, '{ "number": "B" }').id).toBe('B');
    expect(fromJson(Invoice, '{ "number": "B", "invoice_id": "A" }').id).toBe('A');
  });

  test('reads no ignored, computed or unknown key', () => {
    const json = '{ "approved": true, "total_cents": 1, "extra": 1, "__proto__": { "note": "x" } }';
    expect(fromJson(Invoice, json)).toStrictEqual(new Invoice());
  });

  test('creates through a static factory, and leaves what it made alone', () => {
    expect(fromJson(Money, '{ "currency": "usd", "cents": 0 }')).toStrictEqual(new Money(0, 'USD'));
    expect(fromJson(Money, '{ "cents": 5 }')).toStrictEqual(new Money(5, 'EUR'));
  });

  test('creates through a constructor, an inherited one too', () => {
    class GiftLine extends Line {}
    const json = '{ "product": "bulb", "price": { "cents": 250 } }';
    expect(fromJson(Line, json)).toStrictEqual(new Line('bulb', Money.of(250)));
    expect(fromJson(GiftLine, json)).toStrictEqual(new GiftLine('bulb', Money.of(250)));
  });

  test('reports data of the wrong shape, and a parameter without a key', () => {
    @JsonCreator
    class Unnamed {
      constructor(readonly size: number) {}
    }
    expect(() => fromJson(Invoice, '{ "lines": [3] }')).toThrow('Expected an object for Line, but got 3');
    expect(() => fromJson(Unnamed, '{}')).toThrow("Parameter 0 of Unnamed's creator needs @JsonProperty(key)");
  });
});
