import { prototypeOf } from '../model/objects.js';
import { isRoot } from '../ownership/identity.js';
import { recordOfInstance } from '../ownership/identity.js';
import { store } from '../store/store.js';
import { cacheOfClass } from './caches.js';
import type { ClassCache } from './element-cache.js';
import { outOfLine } from './out-of-line.js';
import { cacheOfRecord } from './refresh.js';

/** By the prototype of instances that have been asked about, where it tells their class beyond doubt. */
const byPrototype = new WeakMap<object, ClassCache>();

const slowCacheOfInstance = /* @__PURE__ */ outOfLine((value: object): ClassCache => {
  const record = recordOfInstance(value);
  const cache = cacheOfRecord(record);
  // A handle is a plain object, and must be refused each time.
  if (record.original && !isRoot(record.prototype)) byPrototype.set(record.prototype, cache);
  return cache;
});

/** Up to date, if an instance of the same class has been asked about. */
export function knownCacheOfInstance(value: NonNullable<unknown>): ClassCache | undefined {
  // A WeakMap has no entry for `null`.
  const cache = byPrototype.get(prototypeOf(value)!);
  return cache !== undefined && cache.checkedAt === store.epoch ? cache : undefined;
}

/** The cache of a user's `classOrInstance` argument, up to date. */
export function cacheOfClassOrInstance(value: unknown): ClassCache {
  if (typeof value !== 'object' || value === null) return cacheOfClass(value, 'a class or an instance');
  const cache = knownCacheOfInstance(value);
  // With a `constructor` of its own, it may be a subclass's prototype.
  return cache !== undefined && !Object.prototype.hasOwnProperty.call(value, 'constructor')
    ? cache
    : slowCacheOfInstance(value);
}
