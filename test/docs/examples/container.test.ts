import { fileURLToPath } from 'node:url';
import { getUserClass, isGeneratedClass } from 'annolens';
import { annotatedWith, scanClasses } from 'annolens/scan';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import type * as Annotations from '../../../docs/examples/container/annotations.js';
import type * as Channels from '../../../docs/examples/container/app/channels.js';
import type * as Shop from '../../../docs/examples/container/app/checkout.js';
import type * as Storages from '../../../docs/examples/container/app/storage.js';
import type * as Containers from '../../../docs/examples/container/container.js';
import type * as Cycle from '../../../docs/examples/container/cycle.js';
import { CONVENTIONS, EXAMPLES, loaderFor } from './load.js';

let lines: string[];
beforeEach(() => {
  lines = [];
  const log = vi.spyOn(console, 'log').mockImplementation((line: string) => void lines.push(line));
  return () => log.mockRestore();
});

const created = () => lines.flatMap((line) => /^created (\w+)/.exec(line)?.[1] ?? []);

describe.each(CONVENTIONS)('%s decorators', async (convention) => {
  const load = loaderFor('container', convention);
  const { Bean, Component, Configuration } = await load<typeof Annotations>('annotations.ts');
  const { Container } = await load<typeof Containers>('container.ts');
  const { Billing, Shipping } = await load<typeof Cycle>('cycle.ts');
  const { AuditService, Channel } = await load<typeof Channels>('app/channels.ts');
  const { Cart, Checkout, Discount } = await load<typeof Shop>('app/checkout.ts');
  const { OrderRepository, Pool, Storage, Table } = await load<typeof Storages>('app/storage.ts');

  const cwd = fileURLToPath(new URL('container/app', EXAMPLES));
  const classes = (await scanClasses('.', { cwd, load, include: annotatedWith(Component) })).map(({ value }) => value);
  const start = (profiles: string[] = [], properties: object = {}, all = classes) =>
    new Container(all, {
      profiles,
      properties: new Map(Object.entries({ 'database.url': 'memory:test', ...properties })),
    });

  test('the scan finds the classes with any composition of @Component, and no others', () => {
    expect(classes.map(({ name }) => name).toSorted()).toEqual([
      'Announcer',
      'AuditService',
      'Cart',
      'Channels',
      'Checkout',
      'OrderRepository',
      'Sealer',
      'Storage',
    ]);
  });

  test('names beans by class, annotation or method, and starts with all but the lazy and prototype ones', () => {
    start();
    expect(created().toSorted()).toEqual(['audit', 'channels', 'email', 'orders', 'ordersTable', 'pool', 'storage']);
  });

  test('a lazy bean is made once, and a prototype each time', () => {
    const container = start();
    lines = [];
    expect(container.get(Checkout)).toBe(container.get(Checkout));
    expect(container.get(Cart)).not.toBe(container.get(Cart));
    expect(created()).toEqual(['checkout', 'cart', 'cart']);
  });

  test('a @Bean method that calls another gets the singleton, through a generated subclass', () => {
    const container = start();
    const storage = container.get(Storage);
    expect(container.get(Table).pool).toBe(container.get(Pool));
    expect(storage.pool()).toBe(container.get(Pool));
    expect(isGeneratedClass(storage.constructor)).toBe(true);
    expect(getUserClass(storage)).toBe(Storage);
  });

  test('injects constructor parameters, values, and the primary or the qualified bean', () => {
    const container = start();
    const { orders, preferred, audit } = container.get(Checkout);
    expect(orders).toBe(container.get(OrderRepository));
    expect(orders.table.pool.url).toBe('memory:test');
    expect([preferred.label, audit.label]).toEqual(['email', 'local log']);
  });

  test('an optional dependency is injected only if there is one', () => {
    class Sale extends Discount {
      percent = 10;
    }
    expect(start().get(Checkout).discount).toBeUndefined();
    expect(start([], {}, [...classes, Sale]).get(Checkout).discount).toBeInstanceOf(Sale);
  });

  test('a list has the beans whose conditions hold, in @Order', () => {
    const labels = (properties: object) =>
      start([], properties)
        .get(Checkout)
        .channels.map(({ label }) => label);
    expect(labels({})).toEqual(['email', 'local log']);
    expect(labels({ 'sms.enabled': false })).toEqual(['email', 'local log']);
    expect(labels({ 'sms.enabled': true })).toEqual(['text message', 'email', 'local log']);
  });

  test('a profile brings in a bean, and its fallback steps aside', () => {
    expect(start(['production']).get(Channel, 'audit')).toBeInstanceOf(AuditService);
    expect(start(['staging']).get(Channel, 'audit')).not.toBeInstanceOf(AuditService);
  });

  test('runs @PostConstruct, then the post-processors in @Order, and @PreDestroy on closing, each once', () => {
    const container = start();
    const ofPool = () => lines.filter((line) => /memory:test|created pool/.test(line));
    expect(ofPool()).toEqual(['opened memory:test', 'created pool: Pool, sealed']);
    container.close();
    container.close();
    expect(ofPool().slice(2)).toEqual(['closed memory:test']);
  });

  test('reports a @Bean method that returns something else', () => {
    @Configuration
    class Mistaken {
      // @ts-expect-error -- the compiler refuses it too
      @Bean(Pool)
      pool() {
        return new Cart();
      }
    }
    expect(() => start([], {}, [Mistaken])).toThrow("The bean 'pool' is no Pool");
  });

  test('reports a cycle by its path', () => {
    expect(() => start([], {}, [Shipping, Billing])).toThrow('Dependency cycle: shipping -> billing -> shipping');
  });

  test('reports a missing bean, an ambiguous one, a missing property and a name used twice', () => {
    class SmallCart extends Cart {}
    expect(() => start([], {}, [OrderRepository])).toThrow('Expected one Table, but found none');
    expect(() => start([], {}, [Cart, SmallCart]).get(Cart)).toThrow('Expected one Cart, but found cart, smallCart');
    expect(() => new Container([Storage], { profiles: [], properties: new Map() })).toThrow(
      "storage needs the property 'database.url'",
    );
    expect(() => start([], {}, [Cart, Cart])).toThrow("Two beans are named 'cart'");
  });
});
