// Annotation sources: what other libraries recorded, read as uses.
import { untilCleared } from '../cache/until-cleared.js';
import type { UseOrAnnotation } from '../model/annotation-type.js';
import type { Class, ClassLike } from '../model/class.js';
import type { UseRecord } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import type { Handle } from '../model/handle.js';
import { isObject, NONE } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { requireUse } from '../model/uses.js';
import { isRoot } from '../ownership/which-class.js';
import { describeNode } from '../store/describe.js';
import { classOf, type ClassRecord, type ElementNode } from '../store/records.js';
import { store, touch, type Source } from '../store/store.js';
import { nodeToAnnotate } from './annotate.js';
import { checkRepeats, checkTargets } from './placement.js';

/**
 * Gives, for one class, what another library recorded on that class itself: each item is the class or a handle of it,
 * then the uses.
 * @category Other libraries
 */
export type AnnotationSource = (cls: Class) => Iterable<readonly [ClassLike | Handle, ...UseOrAnnotation[]]>;

export type SourcedUses = (node: ElementNode) => readonly UseRecord[] | undefined;

const nothing: SourcedUses = () => undefined;

function setSources(sources: readonly Source[]): void {
  store.sources = sources.length ? sources : undefined;
  store.sourcesChangedAt = ++store.epoch;
}

/** Has `read` run once for each class, and again after `clearCache`. Returns the function that undoes this. */
export function addSource(read: (record: ClassRecord) => SourcedUses): () => void {
  const results = untilCleared<ClassRecord, SourcedUses>();
  const source: Source = (record) => {
    const done = results();
    let result = done.get(record);
    if (result) return result;
    if (!record.original || isRoot(record.prototype) || record.unknown?.failIdentity) return nothing;
    // While it runs, it may ask about the class itself.
    done.set(record, nothing);
    try {
      result = read(record);
      done.set(record, result);
      return result;
    } finally {
      if (!result) done.delete(record);
      // What it was told meanwhile must not stay cached.
      touch(record);
    }
  };
  setSources([...(store.sources ?? NONE), source]);
  return () => {
    if (store.sources?.includes(source)) setSources(store.sources.filter((each) => each !== source));
  };
}

function run(source: AnnotationSource, record: ClassRecord): SourcedUses {
  const refuse = (problem: string): TypeError =>
    invalidArgument(`The annotation source ${showClass(source)}, asked about ${describeNode(record.node)}, ${problem}`);
  const items: unknown = source(classOf(record));
  if (!isObject(items) || !(Symbol.iterator in items))
    throw refuse(`must return a list, or yield, but gave ${brief(items)}. It cannot be async.`);
  const usesByNode = new Map<ElementNode, readonly UseRecord[]>();
  for (const item of items as Iterable<unknown>) {
    if (!Array.isArray(item)) throw refuse(`must give [element, ...uses], but gave ${brief(item)}.`);
    const [element, ...given] = item as unknown[];
    const node = nodeToAnnotate(element);
    if (node.owner !== record)
      throw refuse(
        `gave ${describeNode(node)}. Give the class's own elements: getDeclaredMethods, declareField or declareMethod has them.`,
      );
    const [before, uses] = [usesByNode.get(node) ?? NONE, given.map((use) => requireUse(use, refuse))];
    checkTargets(node, uses);
    checkRepeats(before, uses, node);
    usesByNode.set(node, [...before, ...uses]);
  }
  return usesByNode.size ? (node) => usesByNode.get(node) : nothing;
}

/**
 * Makes another library's records count as annotations, and returns a function that removes the source again. It runs
 * once for each class, before the first question that reaches the class, and again after {@link clearCache}: call that
 * if the library records more afterwards. What it throws reaches the one who asked.
 *
 * Its uses follow the written ones, and a written use of a type that is not repeatable wins over one of them. Their
 * `decorators` are not applied.
 *
 * @example
 * ```ts
 * const Table = defineAnnotation('Table', { attributes: { value: attr.string() } });
 * class User {}
 * const tables = new Map<object, string>([[User, 'users']]); // Another library's registry.
 * addAnnotationSource(function* (cls) {
 *   const table = tables.get(cls);
 *   if (table) yield [cls, Table(table)];
 * });
 * console.log(findMergedAnnotation(User, Table)); // { value: 'users' }
 * ```
 * @category Other libraries
 */
export function addAnnotationSource(source: AnnotationSource): () => void {
  if (typeof source !== 'function')
    throw invalidArgument(`addAnnotationSource takes a function of a class, but got ${brief(source)}.`);
  return addSource((record) => run(source, record));
}
