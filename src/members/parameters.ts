import { cacheOfClass, cacheOfElement } from '../cache/caches.js';
import type { ClassCache } from '../cache/element-cache.js';
import { classListsOf, listsOf } from '../cache/lists.js';
import { cacheOfRecord } from '../cache/refresh.js';
import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import type { ConstructorHandle, MethodHandle, ParameterHandle } from '../model/handle.js';
import { ownValue } from '../model/objects.js';
import { brief } from '../model/print.js';
import { usesIn, originalsOf } from './order-of-uses.js';
import {
  constructorNode,
  findCounterpart,
  parameterNode,
  writtenClass,
  type ClassRecord,
  type ElementNode,
} from '../store/records.js';
import { requireKnown } from '../store/unknowns.js';
import { functionOf } from './declarations.js';
import { handleOf, requireHandle } from './handles.js';

function lengthOf(fn: unknown): number {
  const length = typeof fn === 'function' ? ownValue(fn, 'length') : 0;
  return typeof length === 'number' ? length : 0;
}

/** The greater of the function's `length` and the count up to the last annotated parameter. */
export function parameterCount(node: ElementNode): number {
  const cache = cacheOfRecord(node.owner!);
  const { value, original } = cache.record;
  const { kind, isPrivate, details } = node;
  let count = kind === 'constructor' ? Math.max(lengthOf(value), lengthOf(original)) : lengthOf(functionOf(node));
  count = Math.max(count, details?.length ?? 0);
  // An override's parameters inherit annotations, even those that its own `length` leaves out.
  for (const record of kind === 'method' && !isPrivate ? cache.lineage : [cache.record])
    for (const table of [record, ...(originalsOf(record, node, cache) ?? [])])
      for (const [index, parameter] of findCounterpart(table, node)?.details?.parameters ?? [])
        if (index >= count && usesIn(table, parameter).length) count = index + 1;
  return count;
}

/** What `emitDecoratorMetadata` recorded for a class's constructor, if reflect-metadata was loaded to take it. */
function emittedTypes(record: ClassRecord): unknown {
  const reflect = Reflect as { getOwnMetadata?: (key: string, target: object) => unknown };
  return [writtenClass(record), record.value]
    .map((cls) => reflect.getOwnMetadata?.('design:paramtypes', cls))
    .find(Boolean);
}

function nearestConstructor({ chain }: ClassCache): ConstructorHandle | null {
  const types = chain.map(emittedTypes);
  const owner = chain.find(
    (record, i) =>
      parameterCount(constructorNode(record)) ||
      // A decorator that replaced the class may have copied the original's list.
      (types[i] && !types.includes(types[i], i + 1)) ||
      requireKnown(record, 'failMembers', 'constructor'),
  );
  return owner ? handleOf<ConstructorHandle>(constructorNode(owner)) : null;
}

/**
 * The class's own constructor, whether or not it declares one. For the one that takes the arguments, see
 * {@link findConstructor}.
 * @category Handles
 */
export function getConstructor(cls: ClassLike): ConstructorHandle {
  const cache = cacheOfClass(cls);
  return (classListsOf(cache).ownConstructor ??= handleOf<ConstructorHandle>(constructorNode(cache.record)));
}

/**
 * The nearest constructor that has annotated parameters, a `length` over 0, or emitted `design:paramtypes`; absent if
 * there is none. Any other own constructor cannot be told from none, and is passed over.
 * @category Handles
 */
export function findConstructor(cls: ClassLike): ConstructorHandle | undefined {
  const cache = cacheOfClass(cls);
  const lists = classListsOf(cache);
  if (lists.nearestConstructor === undefined) lists.nearestConstructor = nearestConstructor(cache);
  return lists.nearestConstructor ?? undefined;
}

/**
 * A parameter by position. Any index is accepted, since `length` counts neither default nor rest parameters.
 * @category Handles
 */
export function getParameter(owner: MethodHandle | ConstructorHandle, index: number): ParameterHandle {
  const node = requireHandle(owner, 'method', 'constructor');
  if (!Number.isSafeInteger(index) || index < 0)
    throw invalidArgument(`Expected a parameter's index, a whole number from 0, but got ${brief(index)}.`);
  return handleOf(parameterNode(node, index + 0));
}

/**
 * The parameters, up to the greater of the function's `length` and the last annotated one. For a method, an
 * annotation on a declaration that it overrides counts.
 * @category Handles
 */
export function getParameters(owner: MethodHandle | ConstructorHandle): readonly ParameterHandle[] {
  const node = requireHandle(owner, 'method', 'constructor');
  return (listsOf(cacheOfElement(owner)).parameters ??= listParameters(node));
}

function listParameters(node: ElementNode): readonly ParameterHandle[] {
  const { lineage, record } = cacheOfRecord(node.owner!);
  for (const each of node.kind === 'method' ? lineage : [record]) requireKnown(each, 'failParameters', node);
  return Object.freeze(
    Array.from({ length: parameterCount(node) }, (_, i) => handleOf<ParameterHandle>(parameterNode(node, i))),
  );
}
