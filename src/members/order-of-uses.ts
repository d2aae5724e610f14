// The order in which an element's annotations count. Nothing else knows it.
//
// One class's uses of an element make a level: those of a field of a method's name, those written on it, those of
// sources, and those that came with a copied function. What `copyAnnotations` brought follows in levels of its own. Then
// come the supertypes of a copied function's author, and last the class's own supertypes.
import type { ClassCache } from '../cache/element-cache.js';
import { cacheOfRecord, dependOn } from '../cache/refresh.js';
import { NONE } from '../model/objects.js';
import { authorOf, sharesAnnotations } from '../ownership/copies.js';
import { counterpartNode, findCounterpart, findNode, memberOf } from '../store/records.js';
import type { ClassRecord, ElementNode, Level, MemberTable, PlacedUse } from '../store/records.js';
import { store } from '../store/store.js';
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

/** Those of `more` that add something to `own`: not the same use again, nor a type that cannot be repeated. */
function newTo(own: readonly PlacedUse[], more: readonly PlacedUse[]): PlacedUse[] {
  return more.filter(
    (use) =>
      !own.some(
        (first) =>
          first === use || (!first.level && !use.definition.repeatable && first.definition.first.has(use.definition)),
      ),
  );
}

function followedBy(own: readonly PlacedUse[], more: readonly PlacedUse[] = NONE): readonly PlacedUse[] {
  return !more.length ? own : !own.length ? more : [...own, ...newTo(own, more)];
}

/**
 * A table's uses of its counterpart of an element: those recorded here, then those of sources. One name is one member,
 * so a method has the uses of a field of its name, first.
 */
export function usesIn(table: MemberTable, node: ElementNode): readonly PlacedUse[] {
  const field =
    node.kind === 'method' && !node.isPrivate ? findNode(table, 'field', node.name, node.isStatic) : undefined;
  // Only a class's record is searched for a class, and only a class has sources.
  const record = table as ClassRecord;
  let uses = followedBy(
    field?.uses ?? NONE,
    (node.kind === 'class' ? record.node : findCounterpart(table, node))?.uses,
  );
  const { sources } = store;
  for (let i = 0; sources && record.node && i < sources.length; i++) {
    if (field) uses = followedBy(uses, sources[i]!(record)(field));
    uses = followedBy(uses, sources[i]!(record)(node));
  }
  return uses;
}

/**
 * Where a class's member has annotations because its function is a copy: the class that wrote it, then that one's
 * supertypes. `asker` is the class in whose cache the answer will lie.
 */
export function originalsOf(
  record: ClassRecord,
  member: ElementNode,
  asker: ClassCache,
): readonly MemberTable[] | undefined {
  const author = member.kind === 'constructor' ? undefined : authorOf(record, member);
  if (!author) return undefined;
  const tables = 'node' in author ? cacheOfRecord(author).lineage : [author];
  for (const table of tables) dependOn(asker, table);
  return sharesAnnotations(author, member) ? tables : undefined;
}

/** The classes that a search visits. `start` is the element's own class, or a subtype that it is asked through. */
export function classesOf(node: ElementNode, strategy: SearchStrategy, start: ClassCache): readonly ClassRecord[] {
  const isAlone = node.isPrivate || memberOf(node).kind === 'constructor';
  if (isAlone || strategy === 'direct' || (strategy === 'inherited' && node.kind !== 'class')) return [node.owner!];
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

/** Whether a member's own uses are its one level, under every strategy. Most members are such, and need no search. */
export function standsAlone(node: ElementNode): boolean {
  const { owner, name } = node;
  const { lineage, checkedAt } = cacheOfRecord(owner!);
  if (checkedAt !== store.epoch || store.sources || node.next || node.kind === 'constructor') return false;
  for (let i = 0; i < lineage.length; i++) {
    const record = lineage[i]!;
    if (record.members?.get(name) !== (i ? undefined : node) || unknownsOf(record) || authorOf(record, node))
      return false;
  }
  return !node.uses.some(isCopy);
}

/** The levels of a class or member, as the class `start` has it. Under `inherited`, the caller drops what is not. */
export function levelsThrough(start: ClassCache, node: ElementNode, strategy: SearchStrategy): readonly Level[] {
  let levels: readonly Level[] = NONE;
  // The classes whose uses came with a copy of their function, and must not count again as supertypes.
  let seen: Set<MemberTable> | undefined;
  const classes = classesOf(node, strategy, start);
  for (let i = 0; i < classes.length; i++) {
    const record = classes[i]!;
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
  return node.kind !== 'class' && levels.length > 1 && start.lineage !== start.chain
    ? authorFirst(levels, node, start)
    : levels;
}
