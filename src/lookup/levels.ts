import type { ClassCache, ElementCache } from '../cache/element-cache.js';
import { cacheOfRecord } from '../cache/refresh.js';
import { originalsOf } from '../members/originals.js';
import type { Definition } from '../model/definition.js';
import { NONE } from '../model/objects.js';
import { followedBy, newTo, usesOn } from '../ownership/uses.js';
import {
  counterpartNode,
  findCounterpart,
  findNode,
  memberOf,
  type ClassRecord,
  type ElementNode,
  type MemberTable,
  type PlacedUse,
  type Level,
} from '../store/records.js';
import { store } from '../store/store.js';

/**
 * How far a search goes.
 *
 * - `direct`: the element alone.
 * - `inherited`: for a class, also each superclass's uses of `inherited` types that no nearer class declares.
 * - `superclass`: also each superclass, or the same member there.
 * - `hierarchy`: the class, each interface by this same rule, then the superclass by this same rule; each class once.
 *
 * Constructors, their parameters, `#private` members and annotation types are searched alone under all four.
 * @category Finding annotations
 */
export type SearchStrategy = 'direct' | 'inherited' | 'superclass' | 'hierarchy';

/** The classes that a search visits. `start` is the element's own class, or a subtype that it is asked through. */
export function classesOf(node: ElementNode, strategy: SearchStrategy, start: ClassCache): readonly ClassRecord[] {
  const climbs = !node.isPrivate && memberOf(node).kind !== 'constructor';
  if (!climbs || strategy === 'direct' || (strategy === 'inherited' && node.kind !== 'class')) return [node.owner!];
  return strategy === 'hierarchy' ? start.lineage : start.chain;
}

/** The same element in another class. */
export const nodeIn = (record: ClassRecord, node: ElementNode): ElementNode =>
  node.kind === 'class' ? record.node : record === node.owner ? node : counterpartNode(record, node);

/** One name is one member: a method has the uses of a field of its name, first. */
function usesIn(table: MemberTable, node: ElementNode): readonly PlacedUse[] {
  // A source may have uses for an element of which nothing else is recorded.
  const isMade = 'node' in table && (node.kind === 'class' || store.sources);
  const own = isMade ? nodeIn(table, node) : findCounterpart(table, node);
  return usesOn(
    node.kind === 'method' && !node.isPrivate ? findNode(table, 'field', node.name, node.isStatic) : undefined,
    own,
  );
}

/** What `copyAnnotations` brought keeps the levels that it had, after the element's own. */
function splitCopies({ node, uses, unknown }: Level): Level[] {
  const groups: PlacedUse[][] = [[]];
  for (const use of uses as readonly PlacedUse[]) (groups[use.level ?? 0] ??= []).push(use);
  const own = groups[0]!;
  return groups.flatMap((group, i) => (i ? { node, uses: newTo(own, group) } : { node, uses: own, unknown }));
}

/** A superclass contributes only its uses of `inherited` types that no nearer class declares. */
function keepInherited(levels: readonly Level[], element: ElementNode): Level[] {
  const declared = new Set<Definition>();
  return levels.map((level) => {
    const uses = level.uses.filter(
      ({ definition }) => level.node === element || (definition.inherited && !declared.has(definition)),
    );
    for (const { definition } of uses) declared.add(definition);
    return { ...level, uses };
  });
}

/** The levels of a class or member, as the class `start` has it. */
export function levelsThrough(start: ClassCache, node: ElementNode, strategy: SearchStrategy): readonly Level[] {
  let levels: Level[] = [];
  const add = (record: ClassRecord, uses: readonly PlacedUse[], unknown?: Level['unknown']): void => {
    if (!uses.length && !unknown) return;
    const level = { node: nodeIn(record, node), uses, unknown };
    levels = levels.concat(uses.some((use) => use.level) ? splitCopies(level) : level);
  };
  // The classes whose uses came with a copy of their function, and must not count again as supertypes.
  let seen: readonly MemberTable[] = NONE;
  for (const record of classesOf(node, strategy, start)) {
    if (seen.includes(record)) continue;
    const [own, unknown] = [usesIn(record, node), record.unknown?.usesOf(node)];
    const originals = node.kind === 'class' ? NONE : originalsOf(record, memberOf(node), start);
    const author = originals[0];
    if (!author || seen.includes(author)) {
      add(record, own, unknown);
      continue;
    }
    add(own.length || !('node' in author) ? record : author, followedBy(own, usesIn(author, node)), unknown);
    const above =
      strategy === 'hierarchy'
        ? originals.slice(1).filter((each) => !start.lineage.includes(each as ClassRecord) && !seen.includes(each))
        : [];
    // Only a class has supertypes.
    for (const each of above as ClassRecord[]) add(each, usesIn(each, node));
    seen = [...seen, author, ...above];
  }
  return strategy === 'inherited' && node.kind === 'class' ? keepInherited(levels, node) : levels;
}

/** The levels of any element, whose cache is up to date. */
export function levelsOf({ node, through }: ElementCache, strategy: SearchStrategy): readonly Level[] {
  if (!node.owner) return [{ node, uses: node.uses }];
  const levels = levelsThrough(through ?? cacheOfRecord(node.owner), node, strategy);
  return through ? [...levels, ...levelsThrough(through, through.node, strategy)] : levels;
}

/** For an answer that every use counts in: throws if some could not be read. */
export function allKnown(levels: readonly Level[]): readonly Level[] {
  for (const { unknown } of levels) unknown?.fail();
  return levels;
}
