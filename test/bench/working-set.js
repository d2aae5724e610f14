import { attr, defineAnnotation, findMergedAnnotation } from 'annolens';
import { contender, shuffled } from './timing.js';

const KINDS = 25;

let ids = 0;
/** Every annotation has an `id` of its own, so that no library can gain by sharing equal ones. */
export const nextId = () => ++ids;

/** 50 annotation types: 25 plain ones, and one composed from each. */
export const plain = Array.from({ length: KINDS }, (_, i) =>
  defineAnnotation(`Plain${i}`, {
    inherited: true,
    attributes: { weight: attr.number().default(0), label: attr.string().default(''), id: attr.number().default(0) },
  }),
);
const composed = plain.map((Meta, i) =>
  defineAnnotation(`Composed${i}`, {
    inherited: true,
    meta: [Meta({ label: 'meta' })],
    attributes: { value: attr.number().aliasFor(Meta, 'weight'), id: attr.number().aliasFor(Meta, 'id') },
  }),
);

export const ours = {
  keys: plain,
  composed,
  onClass: (kind, weight, isComposed) =>
    isComposed ? composed[kind]({ value: weight, id: nextId() }) : plain[kind]({ weight, id: nextId() }),
  onMethod: (kind, weight) => composed[kind]({ value: weight, id: nextId() }),
};

/** A peer, with the calls of {@link ours}. */
export function adapt({ key, onClass, onMethod }) {
  const keys = plain.map(({ name }) => key(name));
  return {
    keys,
    onClass: (kind, weight) => onClass(keys[kind], { weight, label: 'meta', id: nextId() }),
    onMethod: (kind, weight) => onMethod(keys[kind], { weight, label: 'meta', id: nextId() }),
  };
}

export function decorateMethod(decorator, cls, name) {
  decorator(cls.prototype, name, Object.getOwnPropertyDescriptor(cls.prototype, name));
}

/**
 * Three-level hierarchies, decorated by one library and shuffled. The leaf has one annotation; the base has a composed
 * one, and four composed ones on `handle`, which the leaf overrides. The kinds index `keys`.
 */
export function hierarchies(library, count) {
  return shuffled(
    Array.from({ length: count }, (_, i) => {
      class Base {
        a = 0;
        b = 0;
        c = 0;
        handle(_request) {}
      }
      class Middle extends Base {
        d = 0;
        e = 0;
        f = 0;
      }
      class Leaf extends Middle {
        g = 0;
        h = 0;
        static create() {}
        handle(_request) {
          return 'handled';
        }
      }
      const [own, above, absent, ...onMethod] = [0, 3, 7, 10, 12, 17, 21].map((offset) => (i + offset) % KINDS);
      const weight = i + 1;
      for (const kind of onMethod) decorateMethod(library.onMethod(kind, weight), Base, 'handle');
      library.onClass(above, weight, true)(Base);
      library.onClass(own, weight, false)(Leaf);
      return { Base, Middle, Leaf, own, above, absent, onMethod, weight };
    }),
  );
}

/** The annotated fields, one of each level. */
export const INJECTED = ['a', 'd', 'g'];

/**
 * {@link hierarchies}, each with an instance of 8 fields. Three of those have a composed annotation, `onField`, and the
 * leaf's `handle` has one of the kind `own`.
 */
export function services(library, count = 1000) {
  const all = hierarchies(library, count);
  // In the order of their making, so that neighbours in a pass are not neighbours in memory.
  for (const h of all.toSorted((a, b) => a.weight - b.weight)) {
    h.onField = h.onMethod[1];
    for (const [level, { prototype }] of [h.Base, h.Middle, h.Leaf].entries())
      library.onMethod(h.onField, h.weight)(prototype, INJECTED[level], undefined);
    decorateMethod(library.onMethod(h.own, h.weight), h.Leaf, 'handle');
    h.instance = new h.Leaf();
  }
  return all;
}

/** A guard's visits. Half of the requests find the annotation on the method, and half fall back on the class. */
export const requests = (all, keys) =>
  all.map((h, i) => [
    { cls: h.Base, handler: h.Base.prototype.handle },
    keys[i % 2 ? h.onMethod[0] : h.above],
    h.weight,
  ]);

/** One `WeakMap` read. It holds the very objects that the lookups return, so an attribute costs both the same. */
export function floorOf(all) {
  const map = new WeakMap(all.map((h) => [h.Leaf, findMergedAnnotation(h.Leaf, plain[h.own])]));
  return contender(
    (cls) => map.get(cls).weight,
    all.map((h) => [h.Leaf, undefined, h.weight]),
  );
}
