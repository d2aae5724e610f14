// The fast path: every warm lookup is `cachedAnswer`, inlined into its caller.
//
// Cache: a node's answers. Key: a type's id and a lookup's column. Lifetime: the node's. Invalidated as lineage.ts
// describes. It is bounded by what the element carries, evicts nothing, and holds ids, never types, so a type that was
// only asked about can be collected. `null` is a cached "absent". It has three parts:
//
// 1. Four answers lie in the node itself, one load away. Most elements are asked no more.
// 2. `reach` has a bit set for each type that the element may have. Most misses end here, and need no storage.
// 3. The rest go in `table`: one flat array of columns, each `mask + 1` long. Column 0 is an open-addressed set of the
//    ids of all the types in reach, with 0 for a free slot, so here too a miss needs no storage. Each kind of lookup has
//    a further column, added on first use. Once there is a table, the node's first place holds its latest hit, so the
//    question that every request asks is not kept out by those that start-up asked.
import { TYPE_ID } from '../model/definition.js';
import { fresh } from './lineage.js';
import { ANY_TYPE, NODE, type ElementNode } from './records.js';
import { store } from './store.js';

const { elements } = store;

/** Any value can be asked for these keys. */
type Marked = { [NODE]?: ElementNode; [TYPE_ID]?: number } | undefined;

/** One kind of lookup, whose answers are `T`. */
export interface Query<T> {
  /** From 0 to 15. */
  readonly column: number;
  /** The slow path. It also refuses wrong arguments. */
  readonly workOut: (element: unknown, type: unknown) => T | null;
}

/** An element's node, if it has one yet. */
export function knownNode(element: unknown): ElementNode | undefined {
  return typeof element === 'function' ? elements.get(element) : (element as Marked)?.[NODE];
}

/** The cached answer, worked out first if need be. */
export function cachedAnswer<T>(element: unknown, type: unknown, query: Query<T>): T | null {
  const node = typeof element === 'function' ? elements.get(element) : (element as Marked)?.[NODE];
  const id = (type as Marked)?.[TYPE_ID];
  if (node !== undefined && id !== undefined && node.checkedAt === store.epoch) {
    // A column holds only what its own query worked out, hence the casts.
    if (node.key0 === ((id << 4) | query.column)) return node.answer0 as T;
    if ((node.reach & (1 << id)) === 0) return null;
    const answer = readAnswer(node, id, query.column);
    if (answer !== undefined) return answer as T;
  }
  return query.workOut(element, type);
}

/** `undefined` if it is not cached. `cachedAnswer` repeats the two commonest cases, to answer them with no call. */
export function readAnswer(node: ElementNode, id: number, column: number): unknown {
  const key = (id << 4) | column;
  if (node.key1 === key) return node.answer1;
  if (node.key2 === key) return node.answer2;
  if (node.key3 === key) return node.answer3;
  if (node.key0 === key) return node.answer0;
  if ((node.reach & (1 << id)) === 0) return null;
  const { table, mask } = node;
  if (table === undefined) return undefined;
  let slot = id & mask;
  for (let found; (found = table[slot]) !== id; slot = (slot + 1) & mask) if (found === 0) return null;
  const answer = table[column * (mask + 1) + slot];
  if (answer !== undefined) {
    node.key0 = key;
    node.answer0 = answer;
  }
  return answer;
}

/** Confirms what is cached on a node, or empties it. Every reader that finds the node behind the epoch calls this. */
export function freshNode(node: ElementNode): ElementNode {
  if (node.checkedAt === store.epoch) return node;
  const owner = node.owner && fresh(node.owner);
  if (Math.abs(node.checkedAt) < (owner?.builtAt ?? store.clearedAt)) {
    node.reach = ANY_TYPE;
    node.key0 = node.key1 = node.key2 = node.key3 = 0;
    node.answer0 = node.answer1 = node.answer2 = node.answer3 = node.table = node.lists = undefined;
  }
  node.checkedAt = owner?.checkedAt === 0 ? -store.epoch : store.epoch;
  return node;
}

/** The slot that holds `id`, or the free one where it would go. */
function slotOf(table: readonly unknown[], mask: number, id: number): number {
  let slot = id & mask;
  while (table[slot] !== id && table[slot] !== 0) slot = (slot + 1) & mask;
  return slot;
}

function filled(length: number, value: unknown): unknown[] {
  // oxlint-disable-next-line unicorn/no-new-array -- allocates the exact size, where pushing would add slack
  return new Array<unknown>(length).fill(value);
}

function writeToTable(node: ElementNode, key: number, answer: unknown): void {
  const [table, size, column] = [node.table!, node.mask + 1, key & 15];
  const slot = slotOf(table, node.mask, key >> 4);
  if (!column || !table[slot]) return;
  const missing = (column + 1) * size - table.length;
  if (missing > 0) node.table = table.concat(filled(missing, undefined));
  node.table![column * size + slot] = answer;
}

/** `idsInReach` is called at most once for a node, when its table is first needed. */
export function writeAnswer(
  node: ElementNode,
  id: number,
  column: number,
  answer: unknown,
  idsInReach: (node: ElementNode) => ReadonlySet<number>,
): void {
  const key = (id << 4) | column;
  if (!node.key0) {
    node.key0 = key;
    node.answer0 = answer;
  } else if (!node.key1) {
    node.key1 = key;
    node.answer1 = answer;
  } else if (!node.key2) {
    node.key2 = key;
    node.answer2 = answer;
  } else if (!node.key3) {
    node.key3 = key;
    node.answer3 = answer;
  } else {
    if (!node.table) {
      const ids = idsInReach(node);
      // At most half full, which keeps probes short and leaves a free slot to end them.
      for (node.mask = 0; node.mask < ids.size * 2 - 1;) node.mask = node.mask * 2 + 1;
      node.table = filled(node.mask + 1, 0);
      for (const each of ids) node.table[slotOf(node.table, node.mask, each)] = each;
      writeToTable(node, node.key0, node.answer0);
    }
    writeToTable(node, key, answer);
  }
}
