import type { ClassCache, ElementCache } from '../cache/element-cache.js';
import { cacheOfRecord } from '../cache/refresh.js';
import { originalsOf } from '../members/originals.js';
import type { Definition } from '../model/definition.js';
import { NONE } from '../model/objects.js';
import { followedBy, newTo, usesIn } from '../ownership/uses.js';
import {
  counterpartNode,
  memberOf,
  type ClassRecord,
  type ElementNode,
  type MemberTable,
  type PlacedUse,
  type Level,
} from '../store/records.js';
import { unknownsOf } from '../store/unknowns.js';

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

export const STRATEGIES: readonly SearchStrategy[] = ['direct', 'inherited', 'superclass', 'hierarchy'];

/** The classes that a search visits. `start` is the element's own class, or a subtype that it is asked through. */
export function classesOf(node: ElementNode, strategy: SearchStrategy, start: ClassCache): readonly ClassRecord[] {
  const climbs = !node.isPrivate && memberOf(node).kind !== 'constructor';
  if (!climbs || strategy === 'direct' || (strategy === 'inherited' && node.kind !== 'class')) return [node.owner!];
  return strategy === 'hierarchy' ? start.lineage : start.chain;
}

/** The same element in another class. */
export const nodeIn = (record: ClassRecord, node: ElementNode): ElementNode =>
  node.kind === 'class' ? record.node : record === node.owner ? node : counterpartNode(record, node);

const isCopy = (use: PlacedUse): unknown => use.level;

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

/** `levels`, and a class's uses of the element if it has or may have some. */
function withLevel(
  levels: readonly Level[],
  record: ClassRecord,
  node: ElementNode,
  uses: readonly PlacedUse[],
  unknown?: Level['unknown'],
): readonly Level[] {
  if (!uses.length && !unknown) return levels;
  const level = { node: nodeIn(record, node), uses, unknown };
  const added = uses.some(isCopy) ? splitCopies(level) : [level];
  return levels.length ? [...levels, ...added] : added;
}

/** Of several mixins that are declared as interfaces, the one whose function the class has follows only its overrides. */
function authorFirst(levels: readonly Level[], node: ElementNode, start: ClassCache): readonly Level[] {
  for (const [i, record] of start.chain.entries()) {
    // A draft is in no lineage.
    const author = originalsOf(record, memberOf(node), start)?.[0] as ClassRecord;
    if (!start.lineage.includes(author) || start.chain.includes(author)) continue;
    const overrides = (owner: ClassRecord): boolean =>
      start.chain.lastIndexOf(owner, i) >= 0 || cacheOfRecord(owner).lineage.includes(author);
    const rank = ({ node: { owner } }: Level): number => (owner === author ? 1 : overrides(owner!) ? 0 : 2);
    return levels.toSorted((a, b) => rank(a) - rank(b));
  }
  return levels;
}

/** The levels of a class or member, as the class `start` has it. */
export function levelsThrough(start: ClassCache, node: ElementNode, strategy: SearchStrategy): readonly Level[] {
  let levels: readonly Level[] = NONE;
  // The classes whose uses came with a copy of their function, and must not count again as supertypes.
  let seen: Set<MemberTable> | undefined;
  for (const record of classesOf(node, strategy, start)) {
    if (seen?.has(record)) continue;
    const own = usesIn(record, node);
    const unknown = unknownsOf(record)?.usesOf(node);
    const originals = node.kind === 'class' ? undefined : originalsOf(record, memberOf(node), start);
    const author = originals?.[0];
    if (!author || seen?.has(author)) {
      levels = withLevel(levels, record, node, own, unknown);
      continue;
    }
    const holder = own.length || !('node' in author) ? record : author;
    levels = withLevel(levels, holder, node, followedBy(own, usesIn(author, node)), unknown);
    (seen ??= new Set()).add(author);
    // Only a class has supertypes.
    for (const each of strategy === 'hierarchy' ? (originals as readonly ClassRecord[]) : [])
      if (!start.lineage.includes(each) && !seen.has(each) && seen.add(each))
        levels = withLevel(levels, each, node, usesIn(each, node));
  }
  if (node.kind === 'class') return strategy === 'inherited' ? keepInherited(levels, node) : levels;
  return levels.length > 1 && start.lineage !== start.chain ? authorFirst(levels, node, start) : levels;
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
