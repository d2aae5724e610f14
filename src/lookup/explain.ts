import { cacheOfElement } from '../cache/caches.js';
import type { ClassCache } from '../cache/element-cache.js';
import { cacheOfRecord } from '../cache/refresh.js';
import { ownMember, ownMembers } from '../members/declarations.js';
import { originalsOf, usesIn, classesOf, nodeIn } from '../members/order-of-uses.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Definition, TreeNode } from '../model/definition.js';
import { equal } from '../model/equality.js';
import type { MemberOrClass } from '../model/handle.js';
import { hide, NONE } from '../model/objects.js';
import { INSPECT } from '../model/print.js';
import { findCounterpart, memberOf, nodesOf, type ClassRecord, type ElementNode } from '../store/records.js';
import { store } from '../store/store.js';
import { unknownsOf } from '../store/unknowns.js';
import { elementOf, requireType, type AnnotatedElement } from './elements.js';
import { mergedAnnotations, type AnnotationEntry } from './entries.js';
import { printExplanation, type AttributeExplanation, type Explanation, type NearMiss } from './explanation.js';
import { levelsOf } from './levels.js';
import { pick } from './query.js';
import { allMatches, firstDeclared, type Match } from './selections.js';

function explainAttribute({ use, node }: Match, entry: AnnotationEntry, index: number): AttributeExplanation {
  const { name } = node.definition.attributes[index]!;
  const value: unknown = Reflect.get(entry.annotation, name);
  const path: TreeNode[] = [];
  for (let step: TreeNode | undefined = node; step; step = step.parent) path.unshift(step);

  // The outermost use that has this value in the attribute's group. An unset optional attribute supplies none.
  const suppliers = (step: TreeNode): string[] =>
    step.definition.attributes.flatMap((attribute, i) => {
      const own = (step.use ?? use).values[i];
      const supplies =
        step.groups[i] === node.groups[index] && own !== undefined && (equal(own, value) || equal([own], value));
      return supplies ? [attribute.name] : [];
    });
  const outermost = path.find((step) => suppliers(step).length) ?? node;
  const overridden = outermost !== node;
  const candidates = overridden ? suppliers(outermost) : [name, ...suppliers(node)];
  const written = candidates.find((each) => (outermost.use ?? use).written.includes(each));
  const isMirror = !overridden && written !== name;
  return Object.freeze({
    name,
    value,
    origin: written !== undefined ? (isMirror ? 'mirror' : 'written') : value === undefined ? 'unset' : 'default',
    from: Object.freeze({ type: outermost.definition.type, attribute: written ?? candidates[0]! }),
    overridden,
    unmerged: Reflect.get(entry.unmerged, name) as unknown,
  });
}

/** The element as each class of its search declares it, annotated or not. A copied method is followed by its original. */
function declarations(node: ElementNode, start: ClassCache): ElementNode[] {
  const member = memberOf(node);
  const { kind, name, isStatic } = member;
  const declares = (record: ClassRecord): unknown =>
    record === node.owner || (kind !== 'method' && kind !== 'field') || ownMember(record, kind, name, isStatic);
  const records = classesOf(node, 'hierarchy', start).flatMap((record) => [
    record,
    ...((kind !== 'class' && originalsOf(record, member, start)) || []).filter((table) => 'node' in table),
  ]);
  return [...new Set(records)].filter(declares).map((record) => nodeIn(record, node));
}

/** Elements that are easily mistaken for this one: its class, its members or namesakes, and their parameters. */
function neighbours(node: ElementNode, start: ClassCache | undefined): ElementNode[] {
  return (start?.lineage ?? []).flatMap((record) => {
    // A source may have uses for a member of which nothing is recorded.
    const visible =
      store.sources && !unknownsOf(record) ? [ownMembers(record, 'method'), ownMembers(record, 'field')] : [];
    const members = [...new Set([...nodesOf(record), ...visible.flat()])].filter(
      (member) => node.kind === 'class' || member.name === node.name,
    );
    return [record.node, ...members.flatMap((member) => [member, ...(member.details?.parameters?.values() ?? [])])];
  });
}

function findNearMisses(
  node: ElementNode,
  start: ClassCache | undefined,
  entries: readonly AnnotationEntry[],
  { type, name }: Definition,
): NearMiss[] {
  const above = new Set(start?.chain.map((record) => findCounterpart(record, node)));
  const namesakes = entries
    .filter((entry) => entry.type.name === name)
    .map((entry): NearMiss => ({ reason: 'same-name', entry }));
  const elsewhere = neighbours(node, start).flatMap((other) =>
    (usesIn(other.owner!, other).length ? mergedAnnotations(elementOf(other)) : [])
      .filter((entry) => entry.type === type)
      .map((entry): NearMiss => ({ reason: above.has(other) ? 'not-inherited' : 'other-element', entry })),
  );
  return [...namesakes, ...elsewhere].map((miss) => Object.freeze(miss));
}

/**
 * Why {@link findMergedAnnotation} answers as it does: which use won, where each attribute's value came from, and what
 * it hid; for a miss, where it looked and what came close. It is for people, and is not cached.
 *
 * @example
 * ```ts
 * const Public = defineAnnotation('Public');
 * class Users {
 *   @Public list() {}
 * }
 * const explanation = explainAnnotation(Users, Public); // Log it to see the tree.
 * console.log(explanation.winner, explanation.nearMisses[0]?.reason); // undefined other-element
 * ```
 * @category Explaining
 */
export function explainAnnotation<A extends object>(element: AnnotatedElement, type: AnnotationType<A>): Explanation<A>;
/** The same for any element, among them what {@link memberOrClass} returns. */
export function explainAnnotation<A extends object, E extends AnnotatedElement | MemberOrClass>(
  element: E,
  type: AnnotationType<A>,
): Explanation<A, E extends MemberOrClass ? E : Explanation['element']>;
export function explainAnnotation(
  element: AnnotatedElement | MemberOrClass,
  type: AnnotationType,
): Explanation<object, unknown> {
  const cache = cacheOfElement(element);
  const { node, through } = cache;
  const start = through ?? (node.owner && cacheOfRecord(node.owner));
  const wanted = requireType(type);
  const levels = levelsOf(cache, 'hierarchy');
  const entries = mergedAnnotations(element, 'hierarchy');
  const match = pick(() => firstDeclared(levels, wanted) ?? null, levels, wanted, node);
  // Matches and entries are listed in the same order.
  const winner = entries[allMatches(levels).findIndex((each) => each.use === match?.use && each.node === match.node)];
  const searched = start
    ? [node, ...(through ? [through.node] : [])].flatMap((each) => declarations(each, start))
    : [node];

  const explanation: Explanation<object, unknown> = {
    element: through ? element : elementOf(node),
    type,
    winner,
    attributes:
      match && winner ? Object.freeze(wanted.attributes.map((_, i) => explainAttribute(match, winner, i))) : NONE,
    hidden: Object.freeze(entries.filter((entry) => entry.type === wanted.type && entry !== winner)),
    searched: Object.freeze(searched.map(elementOf)),
    nearMisses: winner ? NONE : Object.freeze(findNearMisses(node, start, entries, wanted)),
  };
  const print = (): string => printExplanation(explanation);
  return Object.freeze(hide(hide(explanation, 'toString', print), INSPECT, print));
}
