import { attr, defineAnnotation } from 'annolens';
import { shuffled } from './timing.js';

const KINDS = 25;

/** 50 annotation types: 25 plain ones, and one composed from each. */
export const plain = Array.from({ length: KINDS }, (_, i) =>
  defineAnnotation(`Plain${i}`, {
    inherited: true,
    attributes: { weight: attr.number().default(0), label: attr.string().default('') },
  }),
);
const composed = plain.map((Meta, i) =>
  defineAnnotation(`Composed${i}`, {
    inherited: true,
    meta: [Meta({ label: 'meta' })],
    attributes: { value: attr.number().aliasFor(Meta, 'weight') },
  }),
);

export const ours = {
  keys: plain,
  onClass: (kind, weight, isComposed) => (isComposed ? composed[kind](weight) : plain[kind]({ weight })),
  onMethod: (kind, weight) => composed[kind](weight),
};

/** A peer, with the calls of {@link ours}. */
export function adapt({ key, onClass, onMethod }) {
  const keys = plain.map(({ name }) => key(name));
  return {
    keys,
    onClass: (kind, weight) => onClass(keys[kind], { weight, label: 'meta' }),
    onMethod: (kind, weight) => onMethod(keys[kind], { weight, label: 'meta' }),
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
        handle() {}
      }
      class Middle extends Base {}
      class Leaf extends Middle {
        handle() {}
      }
      const [own, above, absent, ...onMethod] = [0, 3, 7, 10, 12, 17, 21].map((offset) => (i + offset) % KINDS);
      const weight = i + 1;
      for (const kind of onMethod) decorateMethod(library.onMethod(kind, weight), Base, 'handle');
      library.onClass(above, weight, true)(Base);
      library.onClass(own, weight, false)(Leaf);
      return { Base, Leaf, own, above, absent, onMethod, weight };
    }),
  );
}
