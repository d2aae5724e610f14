/** A small cache that holds its keys: a flat list of keys and values while short, since that is faster than a `Map`. */
export type Memo<V> = unknown[] | Map<unknown, V>;

const LONGEST_LIST = 24;

export function recall<V>(memo: Memo<V> | undefined, key: unknown): V | undefined {
  if (!Array.isArray(memo)) return memo?.get(key);
  // The loop stands twice, so that the engine sees one kind of key in each, and compares without a call.
  if (typeof key === 'string') {
    for (let i = 0; i < memo.length; i += 2) if (memo[i] === key) return memo[i + 1] as V;
  } else for (let i = 0; i < memo.length; i += 2) if (memo[i] === key) return memo[i + 1] as V;
  return undefined;
}

/** Returns the memo to keep. */
export function remember<V>(memo: Memo<V> | undefined, key: unknown, value: V): Memo<V> {
  if (!memo) return [key, value];
  if (!Array.isArray(memo)) return memo.set(key, value);
  // Unlike `push`, this leaves no slack.
  if (memo.length < LONGEST_LIST) return memo.toSpliced(memo.length, 0, key, value);
  const map = new Map([[key, value]]);
  for (let i = 0; i < memo.length; i += 2) map.set(memo[i], memo[i + 1] as V);
  return map;
}

/** Whether some key has this value. The value must be of a kind that is never a key. */
export function hasValue<V>(memo: Memo<V> | undefined, value: V): boolean {
  return !!memo && (Array.isArray(memo) ? memo : [...memo.values()]).includes(value);
}
