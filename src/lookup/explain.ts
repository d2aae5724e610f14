import { ownMember } from '../members/declarations.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Definition, TreeNode } from '../model/definition.js';
import { equal } from '../model/equality.js';
import { hide, NONE } from '../model/objects.js';
import { INSPECT } from '../model/print.js';
import { freshNode } from '../store/answers.js';
import { chainOf } from '../store/lineage.js';
import { nodesOf, parameterNode, type ClassRecord, type ElementNode } from '../store/records.js';
import { elementOf, requireElement, requireType, type AnnotatedElement } from './elements.js';
import { mergedAnnotations, type AnnotationEntry } from './entries.js';
import { printExplanation, type AttributeExplanation, type Explanation, type NearMiss } from './explanation.js';
import { classesOf, counterpart, levelsOf } from './levels.js';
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

/** The element as another class declares it, annotated or not. */
function declarationIn(record: ClassRecord, node: ElementNode): ElementNode | undefined {
  if (record === node.owner) return node;
  const { kind, name, isStatic } = node.details?.member ?? node;
  if (kind !== 'method' && kind !== 'field') return counterpart(node, record);
  const member = ownMember(record, kind, name, isStatic);
  return member && node.kind === 'parameter' ? parameterNode(member, node.details!.index!) : member;
}

/** Elements that are easily mistaken for this one: its class, its members or namesakes, and their parameters. */
function neighbours(node: ElementNode): ElementNode[] {
  return (node.owner?.lineage ?? []).flatMap((record) => {
    const members = nodesOf(record).filter((member) => node.kind === 'class' || member.name === node.name);
    return [record.node, ...members.flatMap((member) => [member, ...(member.details?.parameters?.values() ?? [])])];
  });
}

function findNearMisses(
  node: ElementNode,
  entries: readonly AnnotationEntry[],
  { type, name }: Definition,
): NearMiss[] {
  const above = new Set((node.owner ? chainOf(node.owner) : []).map((record) => counterpart(node, record)));
  const namesakes = entries
    .filter((entry) => entry.type.name === name)
    .map((entry): NearMiss => ({ reason: 'same-name', entry }));
  const elsewhere = neighbours(node).flatMap((other) =>
    (other.uses.length ? mergedAnnotations(elementOf(other)) : [])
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
 * console.log(explainAnnotation(getMethod(CachedUsers, 'list'), RequestMapping));
 * ```
 * @category Explaining
 */
export function explainAnnotation<A extends object>(element: AnnotatedElement, type: AnnotationType<A>): Explanation<A>;
export function explainAnnotation(element: AnnotatedElement, type: AnnotationType): Explanation {
  const node = freshNode(requireElement(element));
  const wanted = requireType(type);
  const levels = levelsOf(node, 'hierarchy');
  const entries = mergedAnnotations(element, 'hierarchy');
  const match = firstDeclared(levels, wanted);
  // Matches and entries are listed in the same order.
  const winner = entries[allMatches(levels).findIndex((each) => each.use === match?.use && each.node === match.node)];
  const searched = node.owner
    ? classesOf(node, 'hierarchy').flatMap((record) => declarationIn(record, node) ?? [])
    : [node];

  const explanation: Explanation = {
    element: elementOf(node),
    type,
    winner,
    attributes:
      match && winner ? Object.freeze(wanted.attributes.map((_, i) => explainAttribute(match, winner, i))) : NONE,
    hidden: Object.freeze(entries.filter((entry) => entry.type === type && entry !== winner)),
    searched: Object.freeze(searched.map(elementOf)),
    nearMisses: winner ? NONE : Object.freeze(findNearMisses(node, entries, wanted)),
  };
  const print = (): string => printExplanation(explanation);
  return Object.freeze(hide(hide(explanation, 'toString', print), INSPECT, print));
}
