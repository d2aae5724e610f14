// The fast path. Every warm lookup is `cachedAnswer`, inlined into its caller.
//
// Cache: a node's `table`. Lifetime: the node's. Invalidated as lineage.ts describes.
//
// The table is one flat array of columns, each `mask + 1` long. Column 0 is an open-addressed set of the ids of *all*
// the types in the element's reach, with 0 for a free slot. So a miss needs no storage: the table is bounded by what the
// element carries, evicts nothing, and holds no trace of a type that was only asked about. Each kind of lookup has a
// further column, added on first use, with `undefined` for "not asked yet" and `null` for "absent".
import { TYPE_ID } from '../model/definition.js';
import { EMPTY_TABLE, NODE, type ElementNode } from './records.js';
import { store } from './store.js';

const { elements } = store;

/** An element's node, if it has one yet. */
export function knownNode(element: unknown): ElementNode | undefined {
  return typeof element === 'function'
    ? elements.get(element)
    : (element as { [NODE]?: ElementNode } | undefined)?.[NODE];
}

/** The slot that holds `id`, or the free one where it would go. There is always a free slot. */
export function slotOf(table: readonly unknown[], mask: number, id: number): number {
  let slot = id & mask;
  while (table[slot] !== id && table[slot] !== 0) slot = (slot + 1) & mask;
  return slot;
}

/** The cached answer: `null` for absent, and `undefined` if it must be worked out, or an argument is wrong. */
export function cachedAnswer(element: unknown, type: unknown, column: number): unknown {
  const node = knownNode(element);
  const id = (type as { [TYPE_ID]?: number } | undefined)?.[TYPE_ID];
  if (node === undefined || id === undefined || node.checkedAt !== store.epoch) return undefined;
  const { table, mask } = node;
  for (let slot = id & mask; ; slot = (slot + 1) & mask) {
    const key = table[slot];
    if (key === id) return table[column * (mask + 1) + slot];
    if (key === 0) return null;
  }
}

/** Starts a node's answers over, for the types with these ids. */
export function resetAnswers(node: ElementNode, ids: ReadonlySet<number>): void {
  // At most half full, which keeps probes short.
  let size = 1;
  while (size < ids.size * 2) size *= 2;
  const table = ids.size ? blank(size * 2).fill(0, 0, size) : EMPTY_TABLE;
  for (const id of ids) table[slotOf(table, size - 1, id)] = id;
  node.mask = size - 1;
  node.table = table;
  node.listings = undefined;
}

function blank(length: number): unknown[] {
  // oxlint-disable-next-line unicorn/no-new-array -- allocates the exact size, where pushing would add slack
  return new Array<unknown>(length).fill(undefined);
}

export function storeAnswer(node: ElementNode, slot: number, column: number, answer: unknown): void {
  const size = node.mask + 1;
  const missing = (column + 1) * size - node.table.length;
  if (missing > 0) node.table = node.table.concat(blank(missing));
  node.table[column * size + slot] = answer;
}
