// Annotation sources: what other libraries recorded, read as uses.
import { untilCleared } from '../cache/until-cleared.js';
import { ownMemberOrPrivate } from '../members/declarations.js';
import type { UseOrAnnotation } from '../model/annotation-type.js';
import type { Class, ClassLike } from '../model/class.js';
import type { UseRecord } from '../model/definition.js';
import { equal, isSameUse } from '../model/equality.js';
import { invalidArgument } from '../model/errors.js';
import type { Handle } from '../model/handle.js';
import { isObject, NONE } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { requireUse } from '../model/uses.js';
import { isRoot } from '../ownership/identity.js';
import { describeNode } from '../store/describe.js';
import { findCounterpart, type ClassRecord, type ElementNode } from '../store/records.js';
import { store, touch, type Source } from '../store/store.js';
import { unknownsOf } from '../store/unknowns.js';
import { nodeToAnnotate } from './annotate.js';
import { checkRepeats, checkTargets, declareMember } from './placement.js';
import { keepReplacement, withReplacements } from './replacements.js';

/**
 * Gives, for one class, what another library recorded on that class itself: each item is the class or a handle of it,
 * then the uses.
 * @category Other libraries
 */
export type AnnotationSource = (cls: Class) => Iterable<readonly [ClassLike | Handle, ...UseOrAnnotation[]]>;

type SourcedUses = ReturnType<Source>;
type UsesByNode = Map<ElementNode, readonly UseRecord[]>;

export const nothing: SourcedUses = () => undefined;

/** Not `Object`, nor a placeholder for a class that was never seen. */
const isReadable = (record: ClassRecord): boolean =>
  !!record.original && !isRoot(record.prototype) && !unknownsOf(record)?.failIdentity;

function setSources(sources: readonly Source[]): void {
  store.sources = sources.length ? sources : undefined;
  store.sourcesChangedAt = ++store.epoch;
}

/**
 * Has `read` run once for each class, and again after `clearCache` or when a proxy of the class has turned up. For a
 * class in `running`, it waits.
 */
export function onceForEachClass(read: Source, running: Set<ClassRecord>): Source {
  const results = untilCleared<ClassRecord, { uses: SourcedUses; latest: ClassLike | undefined }>();
  const runFor: Source = (record) => {
    const { clearedAt } = store;
    running.add(record);
    try {
      const uses = read(record);
      if (store.clearedAt !== clearedAt)
        throw invalidArgument(
          `An annotation source called clearCache when asked about ${describeNode(record.node)}, and so would run for ever; call it outside.`,
        );
      results().set(record, { uses, latest: record.latest });
      return uses;
    } finally {
      running.delete(record);
      // What it was told meanwhile must not stay cached.
      touch(record);
    }
  };
  return (record) => {
    const result = results().get(record);
    if (result && result.latest === record.latest) return result.uses;
    return running.has(record) ? nothing : runFor(record);
  };
}

/** Returns the function that undoes this. */
export function addSource(read: Source): () => void {
  let isAdded = true;
  const source: Source = (record) => (isAdded && isReadable(record) ? read(record) : nothing);
  setSources([...(store.sources ?? NONE), source]);
  return () => {
    if (isAdded) setSources(store.sources!.filter((each) => each !== source));
    isAdded = false;
  };
}

function collect(source: AnnotationSource, record: ClassRecord, cls: Class): UsesByNode {
  const refuse = (problem: string): TypeError =>
    invalidArgument(`The annotation source ${showClass(source)}, asked about ${describeNode(record.node)}, ${problem}`);
  const items: unknown = source(cls);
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
    if (!given.length) continue;
    const [before, uses] = [usesByNode.get(node) ?? NONE, given.map((use) => requireUse(use, refuse))];
    checkTargets(node, uses);
    checkRepeats(before, uses, node);
    usesByNode.set(node, [...before, ...uses]);
  }
  return usesByNode;
}

const areSame = (a: readonly UseRecord[], b: readonly UseRecord[]): boolean =>
  a.length === b.length && a.every((use, i) => isSameUse(use, b[i]!));

const replaces = (later: UseRecord, earlier: UseRecord): boolean =>
  later.definition === earlier.definition && (!later.definition.repeatable || equal(later.values, earlier.values));

/** What a source has given for a class, and which of its replacements it was asked about. */
interface Given {
  readonly usesByNode: UsesByNode;
  readonly asked: WeakSet<Class>;
}

/** It adds to what the source gave before, so that a new proxy is all that the source is asked about. */
function run(source: AnnotationSource, record: ClassRecord, given: WeakMap<ClassRecord, Given>): SourcedUses {
  const classes = withReplacements(record, given.has(record) ? NONE : undefined);
  const { usesByNode, asked }: Given = given.get(record) ?? { usesByNode: new Map(), asked: new WeakSet() };
  // A library knows what is below a proxying decorator by the original, and what is above it by the proxy.
  for (const cls of classes) {
    if (asked.has(cls)) continue;
    for (const [node, uses] of collect(source, record, cls)) {
      const below = usesByNode.get(node) ?? NONE;
      const all = [...uses, ...below.filter((earlier) => !uses.some((use) => replaces(use, earlier)))];
      if (!areSame(all, below)) keepReplacement(record, cls);
      usesByNode.set(node, all);
    }
    asked.add(cls);
  }
  given.set(record, { usesByNode, asked });
  // The handle of an instance's property does not make the field known, but a use on it must.
  for (const node of usesByNode.keys())
    if (node.kind === 'field' && !ownMemberOrPrivate(record, 'field', node.name, node.isStatic)) declareMember(node);
  return usesByNode.size
    ? (node) => usesByNode.get(node.kind === 'class' ? record.node : findCounterpart(record, node)!)
    : nothing;
}

/**
 * Makes another library's records count as annotations, and returns a function that removes the source again. It runs
 * once for each class, before the first question that reaches the class, and again after {@link clearCache}: call that
 * if the library records more afterwards. It is asked about a class's proxy too, once. What it throws reaches the one
 * who asked.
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
  // One that asks about its class must not start the later ones, which may ask for what it has yet to give.
  const running = (store.sourcesRunningFor ??= new Set());
  const given = untilCleared<ClassRecord, Given>();
  return addSource(onceForEachClass((record) => run(source, record, given()), running));
}
