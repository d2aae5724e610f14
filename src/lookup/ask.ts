import type { Definition } from '../model/definition.js';
import { cachedAnswer, resetAnswers, slotOf, storeAnswer } from '../store/answers.js';
import { fresh } from '../store/lineage.js';
import type { ElementNode } from '../store/records.js';
import { store } from '../store/store.js';
import { requireElement, requireType } from './elements.js';
import { levelsOf, type Level, type SearchStrategy } from './levels.js';

/** Picks the answer from a search's levels; `null` for absent. */
export type Selection = (levels: readonly Level[], wanted: Definition, element: ElementNode) => unknown;

/** The column of each lookup in an answer table. The most used come first, since a table grows to the last one used. */
export const Column = {
  has: 0,
  findMerged: 1,
  getMerged: 2,
  find: 3,
  get: 4,
  findAll: 5,
  getAll: 6,
  isAnnotated: 7,
  order: 8,
  local: 9,
  declaringClass: 10,
  isInherited: 11,
  metaTypes: 12,
} as const;

/** An element's node, with its cached answers either confirmed or started over. */
export function freshNode(element: unknown): ElementNode {
  const node = requireElement(element);
  if (node.checkedAt === store.epoch) return node;
  const owner = node.owner && fresh(node.owner);
  if (Math.abs(node.checkedAt) < (owner?.builtAt ?? store.clearedAt)) {
    const ids = new Set<number>();
    for (const { uses } of levelsOf(node, 'hierarchy'))
      for (const use of uses) for (const { id } of use.definition.first.keys()) ids.add(id);
    resetAnswers(node, ids);
  }
  node.checkedAt = owner?.checkedAt === 0 ? -store.epoch : store.epoch;
  return node;
}

function workOut(
  element: unknown,
  type: unknown,
  column: number,
  strategy: SearchStrategy,
  select: Selection,
): unknown {
  const node = freshNode(element);
  const wanted = requireType(type);
  const slot = slotOf(node.table, node.mask, wanted.id);
  if (!node.table[slot]) return null;
  let answer = node.table[column * (node.mask + 1) + slot];
  if (answer === undefined) storeAnswer(node, slot, column, (answer = select(levelsOf(node, strategy), wanted, node)));
  return answer;
}

/** Every lookup is a strategy and a selection behind one cached read. The caller knows `T` from its selection. */
export function ask<T>(
  element: unknown,
  type: unknown,
  column: number,
  strategy: SearchStrategy,
  select: Selection,
): T | null {
  const cached = cachedAnswer(element, type, column);
  return (cached !== undefined ? cached : workOut(element, type, column, strategy, select)) as T | null;
}
