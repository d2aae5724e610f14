// A handle or a `memberOrClass` element of this copy carries its first answer itself, and its cache, which most never
// need. Private fields are invisible, cheap to add, one load to read, and stay writable in a frozen object.
import { addReach, answerIn, keyOf } from '../cache/answers.js';
import { cacheByIdentity, createCacheFor, useCarriers } from '../cache/caches.js';
import { ANY_TYPE, type ElementCache, type Query } from '../cache/element-cache.js';
import { knownId } from '../cache/type-ids.js';
import { definitionOfType } from '../model/definition.js';
import { NONE } from '../model/objects.js';
import { NODE, type ElementNode } from '../store/records.js';
import { Onto } from '../store/stamps.js';
import { store } from '../store/store.js';
import { standsAlone } from './order-of-uses.js';

/** The fields mean what those of a cache do. */
class Carrying extends Onto {
  #key0 = 0;
  #cache: ElementCache | undefined;
  #checkedAt = 0;
  #answer0: unknown;
  #reach = ANY_TYPE;

  static answer(element: unknown, id: number, key: number): unknown {
    if (typeof element !== 'object' || element === null || !(#cache in element))
      return answerIn(cacheByIdentity(element), id, key);
    if (element.#key0 === key && element.#checkedAt === store.epoch) return element.#answer0;
    if (element.#cache !== undefined) return answerIn(element.#cache, id, key);
    return (element.#reach & (1 << id)) === 0 && element.#checkedAt === store.epoch ? null : undefined;
  }

  static cacheOf(element: unknown): ElementCache | undefined {
    if (typeof element !== 'object' || element === null || !(#cache in element)) return undefined;
    if (element.#cache) return element.#cache;
    const cache = createCacheFor(element)!;
    cache.checkedAt = element.#checkedAt;
    cache.key0 = element.#key0;
    cache.answer0 = element.#answer0;
    cache.reach = element.#reach;
    return (element.#cache ??= cache);
  }

  static workOut<T>(element: unknown, type: unknown, query: Query<T>): T | null {
    const id = knownId(type);
    if (!id || typeof element !== 'object' || element === null || !(#cache in element))
      return query.workOut(element, type);
    const node = !element.#key0 && !element.#cache && (element as { [NODE]?: ElementNode })[NODE];
    // The short cut: most handles' first answer needs no search and no cache.
    if (node && standsAlone(node)) {
      const levels = node.uses.length ? [{ node, uses: node.uses, unknown: undefined }] : NONE;
      const answer = query.select(levels, definitionOfType(type)!, node);
      element.#checkedAt = store.epoch;
      element.#key0 = keyOf(id, query.column);
      element.#reach = addReach(0, node);
      return (element.#answer0 = answer);
    }
    const answer = query.workOut(element, type);
    const cache = element.#cache!;
    element.#checkedAt = cache.checkedAt;
    element.#key0 = cache.key0;
    element.#answer0 = cache.answer0;
    return answer;
  }
}

/** `new Carrier(element)` adds the fields to an element that is not frozen yet. */
export const Carrier: new (element: object) => object = /* @__PURE__ */ useCarriers(Carrying);
