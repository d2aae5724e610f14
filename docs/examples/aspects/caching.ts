import { attr, defineAnnotation, findMergedAnnotation, Order } from 'annolens';
import { After, Around, type Call } from './advice.js';

const cacheName = { value: attr.string() };

/** Keeps the method's result in the named cache, by its first argument. */
export const Cacheable = defineAnnotation('Cacheable', { targets: ['method'], attributes: cacheName });
/** Once the method has succeeded, drops the named cache's entry for its first argument. */
export const CacheEvict = defineAnnotation('CacheEvict', { targets: ['method'], attributes: cacheName });

@Order(2)
export class Caching {
  readonly #caches = new Map<string | undefined, Map<unknown, unknown>>();

  @Around(Cacheable)
  remember({ method, args: [key] }: Call, proceed: () => unknown) {
    const name = findMergedAnnotation(method, Cacheable)?.value;
    const cache = this.#caches.get(name) ?? new Map<unknown, unknown>();
    this.#caches.set(name, cache);
    if (!cache.has(key)) {
      const result = proceed();
      cache.set(key, result);
      // Callers share a pending promise, but a failure is not kept.
      if (result instanceof Promise) result.catch(() => cache.delete(key));
    }
    return cache.get(key);
  }

  @After(CacheEvict)
  evict({ method, args: [key] }: Call) {
    this.#caches.get(findMergedAnnotation(method, CacheEvict)?.value)?.delete(key);
  }
}
