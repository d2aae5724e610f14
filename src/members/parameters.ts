import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { ownValue } from '../model/objects.js';
import { brief } from '../model/print.js';
import { requireClass } from '../store/class-records.js';
import { chainOf, fresh } from '../store/lineage.js';
import { findNode, memberNode, parameterNode, type ClassRecord, type ElementNode } from '../store/records.js';
import { functionOf } from './declarations.js';
import { handleOf, requireHandle, type ConstructorHandle, type MethodHandle, type ParameterHandle } from './handles.js';
import { listsOf } from './lists.js';

export function constructorNode(record: ClassRecord): ElementNode {
  return memberNode(record, 'constructor', 'constructor');
}

function lengthOf(fn: unknown): number {
  const length = typeof fn === 'function' ? ownValue(fn, 'length') : 0;
  return typeof length === 'number' ? length : 0;
}

/** The greater of the function's `length` and the count up to the last annotated parameter. */
export function parameterCount(node: ElementNode): number {
  const owner = fresh(node.owner!);
  const { value, original } = owner;
  const { kind, name, isStatic, isPrivate } = node;
  let count = kind === 'constructor' ? Math.max(lengthOf(value), lengthOf(original)) : lengthOf(functionOf(node));
  count = Math.max(count, node.details?.length ?? 0);
  // An override's parameters inherit annotations, even those that its own `length` leaves out.
  for (const record of kind === 'method' && !isPrivate ? owner.lineage : [owner])
    for (const [index, { uses }] of findNode(record, kind, name, isStatic, isPrivate)?.details?.parameters ?? [])
      if (uses.length && index >= count) count = index + 1;
  return count;
}

/**
 * The class's own constructor, whether or not it declares one. For the one that takes the arguments, see
 * {@link findConstructor}.
 * @category Handles
 */
export function getConstructor(cls: ClassLike): ConstructorHandle {
  return handleOf(constructorNode(fresh(requireClass(cls))));
}

/**
 * The nearest constructor that has annotated parameters or a `length` over 0; absent if there is none. An own
 * constructor with no parameters cannot be told from none, and is passed over.
 * @category Handles
 */
export function findConstructor(cls: ClassLike): ConstructorHandle | undefined {
  for (const record of chainOf(fresh(requireClass(cls)))) {
    const node = constructorNode(record);
    if (parameterCount(node)) return handleOf<ConstructorHandle>(node);
  }
  return undefined;
}

/**
 * A parameter by position. Any index is accepted, since `length` counts neither default nor rest parameters.
 * @category Handles
 */
export function getParameter(owner: MethodHandle | ConstructorHandle, index: number): ParameterHandle {
  const node = requireHandle(owner, 'method', 'constructor');
  if (!Number.isSafeInteger(index) || index < 0)
    throw invalidArgument(`Expected a parameter's index, a whole number from 0, but got ${brief(index)}.`);
  fresh(node.owner!);
  return handleOf(parameterNode(node, index + 0));
}

/**
 * The parameters, up to the greater of the function's `length` and the last annotated one. For a method, an
 * annotation on a declaration that it overrides counts.
 * @category Handles
 */
export function getParameters(owner: MethodHandle | ConstructorHandle): readonly ParameterHandle[] {
  const node = requireHandle(owner, 'method', 'constructor');
  return (listsOf(node).parameters ??= Object.freeze(
    Array.from({ length: parameterCount(node) }, (_, i) => getParameter(owner, i)),
  ));
}
