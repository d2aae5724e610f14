import type { ElementCache } from '../cache/element-cache.js';
import { cacheOfRecord } from '../cache/refresh.js';
import { levelsThrough, type SearchStrategy } from '../members/order-of-uses.js';
import type { Definition } from '../model/definition.js';
import type { Level } from '../store/records.js';

export type { SearchStrategy };

export const STRATEGIES: readonly SearchStrategy[] = ['direct', 'inherited', 'superclass', 'hierarchy'];

/** The levels that a search visits, for any element whose cache is up to date. */
export function visitedLevels({ node, through }: ElementCache, strategy: SearchStrategy): readonly Level[] {
  if (!node.owner) return [{ node, uses: node.uses }];
  const levels = levelsThrough(through ?? cacheOfRecord(node.owner), node, strategy);
  return through ? levels.concat(levelsThrough(through, through.node, strategy)) : levels;
}

export const hierarchyLevels = (cache: ElementCache): readonly Level[] => visitedLevels(cache, 'hierarchy');

/** A superclass contributes only its uses of `inherited` types that no nearer class declares. */
export function inheritedLevels(cache: ElementCache): readonly Level[] {
  const element = (cache.through ?? cache).node;
  const declared = new Set<Definition>();
  return visitedLevels(cache, 'inherited').map((level) => {
    if (level.node.kind !== 'class') return level;
    const uses = level.uses.filter(
      ({ definition }) => level.node === element || (definition.inherited && !declared.has(definition)),
    );
    for (const { definition } of uses) declared.add(definition);
    return { ...level, uses };
  });
}

/** The levels of an element, with the uses that count under a strategy. */
export const levelsOf = (cache: ElementCache, strategy: SearchStrategy): readonly Level[] =>
  strategy === 'inherited' ? inheritedLevels(cache) : visitedLevels(cache, strategy);

/** For an answer that every use counts in: throws if some could not be read. */
export function allKnown(levels: readonly Level[]): readonly Level[] {
  for (const { unknown } of levels) unknown?.fail();
  return levels;
}
