import { describe, expect, test } from 'vitest';
import type * as Mapper from '../../../docs/examples/typed-json/mapper.js';
import type * as Model from '../../../docs/examples/typed-json/order.js';
import type * as Reports from '../../../docs/examples/typed-json/report.js';
import { CONVENTIONS, loaderFor } from './load.js';

const GOOD = { id: 1, created: '2024-05-01', status: 'paid', lines: [{ item: 'lamp' }] };

describe.each(CONVENTIONS)('%s decorators', async (convention) => {
  const load = loaderFor('typed-json', convention);
  const { fromJson } = await load<typeof Mapper>('mapper.ts');
  const { Line, Order } = await load<typeof Model>('order.ts');
  const { Page, Report } = await load<typeof Reports>('report.ts');
  const report = (input: object) => fromJson(Report, JSON.stringify(input));
  const read = (changes: object) => fromJson(Order, JSON.stringify({ ...GOOD, ...changes }));

  test('reads undecorated fields, nested classes, arrays, dates and enums', () => {
    const order = read({ speed: 1, shipped: '2024-05-03T02:00:00+02:00' });
    expect(order).toBeInstanceOf(Order);
    expect(order.lines).toStrictEqual([Object.assign(new Line(), { item: 'lamp', count: 1 })]);
    expect(order).toMatchObject({ id: 1, created: new Date('2024-05-01'), speed: 1, shipped: new Date('2024-05-03') });
  });

  test("binds the type arguments of a field's class, at any depth", () => {
    const { weeks } = report({ weeks: { items: [{ items: ['2024-05-01'] }] } });
    expect(weeks!.items[0]).toBeInstanceOf(Page);
    expect(weeks!.items[0]!.items).toEqual([new Date('2024-05-01')]);
    expect(() => report({ totals: { items: [1], next: { items: ['2'] } } })).toThrow(
      '$.totals.next.items[0] must be number, but is "2"',
    );
  });

  test('takes anything for `any`, no null for `object`, and says that it reads no Map', () => {
    expect(report({ extra: 1, filter: { a: 1 } })).toMatchObject({ extra: 1, filter: { a: 1 } });
    expect(() => report({ filter: null })).toThrow('$.filter must be object, but is null');
    expect(() => report({ byItem: {} })).toThrow('this mapper does not read the type Map<string, number>');
  });

  test.each([
    [{ id: '1' }, '$.id must be number, but is "1"'],
    [{ created: undefined }, '$.created is missing'],
    [{ created: '2024-02-30' }, '$.created must be Date, but is "2024-02-30"'],
    [{ created: '2024-05-01T10:00' }, '$.created must be Date, but is "2024-05-01T10:00"'],
    [{ shipped: 'soon' }, '$.shipped must be Date | null, but is "soon"'],
    [{ status: 'Paid' }, '$.status must be Status, but is "Paid"'],
    [{ speed: 'Express' }, '$.speed must be Speed, but is "Express"'],
    [{ lines: {} }, '$.lines must be Line[], but is {}'],
    [{ lines: [{ item: 'lamp', count: '2' }] }, '$.lines[0].count must be number, but is "2"'],
    [{ approved: true }, '$.approved is no field of Order'],
  ])('refuses %j', (changes, problem) => {
    expect(() => read(changes)).toThrow(expect.objectContaining({ problems: [problem] }));
  });
});
