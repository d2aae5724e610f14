import { ClassesInHand } from './classes-in-hand.js';
import { EffectFinder, type Extent } from './effects.js';
import type { Graph } from './graph.js';
import type { Parameters } from './parameters.js';

/** What is known of the code, by all the modules that have been taken in. */
export interface Finders extends Readonly<Record<Extent, EffectFinder>> {
  readonly classes: ClassesInHand;
  /** Without those that only the methods of a class name. */
  readonly held: ClassesInHand;
}

/** They cache, so they are made anew once more may have been put into a variable. */
export function newFinders(graph: Graph, parameters: Parameters): Finders {
  const finder = (extent: Extent): EffectFinder => new EffectFinder(graph, parameters, extent);
  return {
    effects: finder('effects'),
    direct: finder('direct'),
    deep: finder('deep'),
    whole: finder('whole'),
    classes: new ClassesInHand(graph, true),
    held: new ClassesInHand(graph, false),
  };
}
