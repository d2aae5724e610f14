import { cacheOfElement } from '../cache/caches.js';
import type { ElementCache } from '../cache/element-cache.js';
import { listsOf } from '../cache/lists.js';
import { mergedAnnotation, unmergedAnnotation } from '../model/annotation.js';
import type { AnnotationType } from '../model/annotation-type.js';
import type { Class } from '../model/class.js';
import type { TreeNode } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import type { Handle, MemberOrClass } from '../model/handle.js';
import { brief } from '../model/print.js';
import type { Level } from '../store/records.js';
import { elementOf, requireType, type AnnotatedElement } from './elements.js';
import { allKnown, levelsOf, STRATEGIES, type SearchStrategy } from './levels.js';

/**
 * One annotation in an element's reach: a use, or a meta-annotation of one.
 * @category Finding annotations
 */
export interface AnnotationEntry<A extends object = object> {
  /** Its annotation type. */
  readonly type: AnnotationType<A>;
  /** Its attributes, with the aliases of the annotations above it applied. */
  readonly annotation: A;
  /** Its attributes as they were written. */
  readonly unmerged: A;
  /** 0 for a use on the element, 1 for that use's meta-annotation, and so on. */
  readonly distance: number;
  /** The element that holds the use. */
  readonly source: Class | Handle | AnnotationType;
  /** The types from the written one down to this one. */
  readonly metaTypes: readonly AnnotationType[];
  /** The entry that this is a meta-annotation of; absent at distance 0. */
  readonly metaSource: AnnotationEntry | undefined;
  /** The entry at distance 0 that this comes from; at distance 0, itself. */
  readonly root: AnnotationEntry;
}

function entriesOf({ node: element, uses }: Level): AnnotationEntry[] {
  const source = elementOf(element);
  const entries = uses.flatMap((use) => {
    const byNode = new Map<TreeNode | undefined, AnnotationEntry>();
    return use.definition.tree.map((node) => {
      const { type } = node.definition;
      const metaSource = byNode.get(node.parent);
      const entry = {
        type,
        annotation: mergedAnnotation(use, node),
        unmerged: unmergedAnnotation(use, node),
        distance: node.distance,
        source,
        metaTypes: Object.freeze([...(metaSource?.metaTypes ?? []), type]),
        metaSource,
        // For the root, set on the next line.
        root: metaSource?.root as AnnotationEntry,
      };
      entry.root ??= entry;
      byNode.set(node, entry);
      return Object.freeze(entry);
    });
  });
  return entries.sort((a, b) => a.distance - b.distance);
}

function listEntries(cache: ElementCache, strategy: SearchStrategy): readonly AnnotationEntry[] {
  if (!STRATEGIES.includes(strategy))
    throw invalidArgument(`Expected a strategy (${STRATEGIES.join(', ')}), but got ${brief(strategy)}.`);
  return (listsOf(cache)[strategy] = Object.freeze(allKnown(levelsOf(cache, strategy)).flatMap(entriesOf)));
}

/**
 * Every annotation in an element's reach, meta-annotations included: the nearest class first, and within a class by
 * distance, then in source order. Use array methods on it, and {@link isEntryOf} to narrow.
 *
 * @example
 * ```ts
 * const Component = defineAnnotation('Component');
 * const Repository = defineAnnotation('Repository', { meta: [Component()] });
 * @Repository
 * class Users {}
 * const [entry] = mergedAnnotations(Users, 'hierarchy').filter(isEntryOf(Component));
 * console.log(entry?.distance, entry?.root.type.name); // 1 Repository
 * ```
 * @category Finding annotations
 */
export function mergedAnnotations(
  element: AnnotatedElement | MemberOrClass,
  strategy: SearchStrategy = 'direct',
): readonly AnnotationEntry[] {
  const cache = cacheOfElement(element);
  const lists = listsOf(cache);
  // Spelled out: a read by a varying key is slower, and a wrong strategy must find nothing.
  const cached =
    strategy === 'hierarchy'
      ? lists.hierarchy
      : strategy === 'direct'
        ? lists.direct
        : strategy === 'inherited'
          ? lists.inherited
          : strategy === 'superclass'
            ? lists.superclass
            : undefined;
  // The lists are held untyped, since their folder cannot import the entry type.
  return (cached as readonly AnnotationEntry[] | undefined) ?? listEntries(cache, strategy);
}

/**
 * A type guard for `filter` and `find` that keeps the entries of one type, and types their attributes.
 * @category Finding annotations
 */
export function isEntryOf<A extends object>(
  type: AnnotationType<A>,
): (entry: AnnotationEntry) => entry is AnnotationEntry<A> {
  const wanted = requireType(type).type;
  return (entry): entry is AnnotationEntry<A> => entry.type === wanted;
}
