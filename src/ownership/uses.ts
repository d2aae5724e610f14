import { NONE } from '../model/objects.js';
import type { ElementNode, PlacedUse } from '../store/records.js';
import { store } from '../store/store.js';

/** Those of `more` that add something to `own`: not the same use again, nor a type that cannot be repeated. */
export function newTo(own: readonly PlacedUse[], more: readonly PlacedUse[]): PlacedUse[] {
  return more.filter(
    (use) =>
      !own.some(
        (first) =>
          first === use || (!first.level && !use.definition.repeatable && first.definition.first.has(use.definition)),
      ),
  );
}

export function followedBy(own: readonly PlacedUse[], more: readonly PlacedUse[] = NONE): readonly PlacedUse[] {
  return !more.length ? own : !own.length ? more : [...own, ...newTo(own, more)];
}

/** The uses of an element, which may be both a field and a method: those recorded here, then those of sources. */
export function usesOn(node: ElementNode | undefined, other?: ElementNode): readonly PlacedUse[] {
  let uses = followedBy(node?.uses ?? NONE, other?.uses);
  if (store.sources)
    for (const source of store.sources)
      for (const each of [node, other]) if (each?.owner) uses = followedBy(uses, source(each.owner)(each));
  return uses;
}
