import { store } from '../store/store.js';

/** A cache that a change to a class does not reach. Key and lifetime: an object. Invalidated: by `clearCache`. */
export function untilCleared<K extends object, V>(): () => WeakMap<K, V> {
  let [map, clearedAt] = [new WeakMap<K, V>(), store.clearedAt];
  return () => {
    if (clearedAt !== store.clearedAt) [map, clearedAt] = [new WeakMap(), store.clearedAt];
    return map;
  };
}
