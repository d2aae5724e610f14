/** Returning its argument makes a subclass's private fields go on that object, where nothing else can see them. */
// oxlint-disable-next-line typescript/no-extraneous-class -- the constructor is the point
export class Onto {
  constructor(target: object) {
    return target;
  }
}

export interface Stamps<V> {
  get(key: object): V | undefined;
  set(key: object, value: V): void;
}

/** A `WeakMap` that keeps each value in its key. That is ten times as fast to fill, for as many keys as methods. */
export function createStamps<V>(): Stamps<V> {
  // A later engine may refuse a private field to a frozen object.
  const frozen = new WeakMap<object, V>();
  return class Stamp extends Onto {
    #value: V | undefined;

    static get(key: object): V | undefined {
      return #value in key ? key.#value : frozen.get(key);
    }

    static set(key: object, value: V): void {
      if (#value in key) key.#value = value;
      else if (Object.isExtensible(key)) new Stamp(key).#value = value;
      else frozen.set(key, value);
    }
  };
}
