import { mergedAnnotation, unmergedAnnotation } from '../model/annotation.js';
import type { Definition, TreeNode, UseRecord } from '../model/definition.js';
import { equal } from '../model/equality.js';
import { isPlainObject, ownValue } from '../model/objects.js';
import { nameOf } from '../model/print.js';
import type { ElementNode, Level } from '../store/records.js';

/** One entry: a node of the tree of a use on an element. */
export interface Match {
  readonly source: ElementNode;
  readonly use: UseRecord;
  readonly node: TreeNode;
}

/** In the first level with a match, the first one that no later one `beats`. */
function best(
  levels: readonly Level[],
  wanted: Definition,
  beats: (later: number, earlier: number) => boolean,
): Match | undefined {
  for (let i = 0; i < levels.length; i++) {
    const { node: source, uses } = levels[i]!;
    let match: Match | undefined;
    for (let k = 0; k < uses.length; k++) {
      const use = uses[k]!;
      const node = use.definition.first.get(wanted);
      if (node && (!match || beats(node.distance, match.node.distance))) match = { source, use, node };
    }
    if (match) return match;
  }
  return undefined;
}

const isDirectInstead = (later: number, earlier: number): boolean => later === 0 && earlier > 0;
const isNearer = (later: number, earlier: number): boolean => later < earlier;

/** In the first level with a match: the first at distance 0, else the first entry. */
export function firstDeclared(levels: readonly Level[], wanted: Definition): Match | undefined {
  return best(levels, wanted, isDirectInstead);
}

export function nearest(levels: readonly Level[], wanted: Definition): Match | undefined {
  return best(levels, wanted, isNearer);
}

export function isPresent(levels: readonly Level[], wanted: Definition): true | null {
  return nearest(levels, wanted) ? true : null;
}

export function firstMerged(levels: readonly Level[], wanted: Definition): object | null {
  return merged(firstDeclared(levels, wanted));
}

/** The first level that has a use of the type at distance 0. */
export function declaringLevel(levels: readonly Level[], wanted: Definition): Level | undefined {
  return levels.find(({ uses }) => uses.some((use) => use.definition === wanted));
}

/** Levels in order and nearest first within each; of one type, or of all. */
export function allMatches(levels: readonly Level[], wanted?: Definition): Match[] {
  return levels.flatMap(({ node: source, uses }) =>
    uses
      .flatMap((use) =>
        use.definition.tree.flatMap((node) => (!wanted || node.definition === wanted ? [{ source, use, node }] : [])),
      )
      .sort((a, b) => a.node.distance - b.node.distance),
  );
}

export function merged(match: Match | undefined): object | null {
  return match ? mergedAnnotation(match.use, match.node) : null;
}

export function unmerged(match: Match | undefined): object | null {
  return match ? unmergedAnnotation(match.use, match.node) : null;
}

/** The same for equal values, and mostly different for others. It keeps a long list from being compared pair by pair. */
function fingerprint(value: unknown, depth: number): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  if (!depth || !(Array.isArray(value) || isPlainObject(value)))
    return typeof value === 'function' ? nameOf(value) : '';
  return Object.keys(value)
    .map((key) => fingerprint(ownValue(value, key), depth - 1))
    .sort()
    .join();
}

/** The merged annotations of every match, equal ones once. */
export function distinctMerged(levels: readonly Level[], wanted: Definition): readonly object[] | null {
  const seen = new Map<string, object[]>();
  const distinct = allMatches(levels, wanted)
    .map(({ use, node }) => mergedAnnotation(use, node))
    .filter((annotation) => {
      const key = fingerprint(annotation, 3);
      const alike = seen.get(key) ?? [];
      return !alike.some((other) => equal(other, annotation)) && seen.set(key, [...alike, annotation]);
    });
  return distinct.length ? Object.freeze(distinct) : null;
}
