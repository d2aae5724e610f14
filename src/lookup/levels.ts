import type { Definition, UseRecord } from '../model/definition.js';
import { NONE } from '../model/objects.js';
import { chainOf } from '../store/lineage.js';
import { findNode, type ClassRecord, type ElementNode } from '../store/records.js';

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

/** One annotated element along a search, with those of its uses that count. */
export interface Level {
  readonly node: ElementNode;
  readonly uses: readonly UseRecord[];
}

/** The classes that a search visits. The element's owner must be fresh. */
export function classesOf(
  { kind, owner, isPrivate, details }: ElementNode,
  strategy: SearchStrategy,
): readonly ClassRecord[] {
  if (!owner) return [];
  const climbs = !isPrivate && (details?.member?.kind ?? kind) !== 'constructor';
  if (!climbs || strategy === 'direct' || (strategy === 'inherited' && kind !== 'class')) return [owner];
  return strategy === 'hierarchy' ? owner.lineage : chainOf(owner);
}

/** The same element in another class, if anything was ever recorded or asked of it. */
export function counterpart(node: ElementNode, record: ClassRecord): ElementNode | undefined {
  if (node.kind === 'class') return record.node;
  const { kind, name, isStatic, isPrivate } = node.details?.member ?? node;
  const member = findNode(record, kind, name, isStatic, isPrivate);
  return node.kind === 'parameter' ? member?.details?.parameters?.get(node.details!.index!) : member;
}

/** A superclass contributes only its uses of `inherited` types that no nearer class declares. */
function keepInherited(levels: readonly Level[], element: ElementNode): Level[] {
  const declared = new Set<Definition>();
  return levels.map((level) => {
    const { node } = level;
    const uses = level.uses.filter(
      ({ definition }) => node === element || (definition.inherited && !declared.has(definition)),
    );
    for (const { definition } of uses) declared.add(definition);
    return { node, uses };
  });
}

export function levelsOf(element: ElementNode, strategy: SearchStrategy): readonly Level[] {
  if (!element.owner) return [{ node: element, uses: element.uses }];
  let levels: Level[] | undefined;
  for (const record of classesOf(element, strategy)) {
    const node = counterpart(element, record);
    if (!node?.uses.length) continue;
    // Most searches have one level, and a push onto an empty array would reserve room for 17.
    if (levels) levels.push({ node, uses: node.uses });
    else levels = [{ node, uses: node.uses }];
  }
  if (!levels) return NONE;
  return strategy === 'inherited' && element.kind === 'class' ? keepInherited(levels, element) : levels;
}
