// Whose draft is this? "Whose annotation is it" in docs/architecture.md explains the rules. Nothing here reads or writes.

/** What speaks for a class. Its rank is the sum, so each sign outweighs all those after it together. */
export const enum Sign {
  /** It, or a subclass that may have replaced it, was seen with the metadata while it was being defined. */
  Proof = 128,
  /** It holds a function that the decorators saw. */
  Function = 64,
  /** It has the metadata as its own. */
  Metadata = 32,
  /** It has no metadata, and a subclass has this draft's, so a decorator may have replaced it. */
  Replaced = 16,
  /** The first instance is of this class, which has no other draft and could have lost sight of its own. */
  Instance = 8,
  /** The first instance is of this class, which would have to give up another draft. */
  InstanceOfTaken = 4,
  /** The first instance is of a subclass, and this class has no metadata. */
  InstanceOfSubclass = 2,
  /** It holds the function of every member, and no other draft's, so copies would give it the same annotations. */
  AllFunctions = 1,
}

const SHOWN = Sign.Instance | Sign.InstanceOfTaken;

/**
 * The classes that a draft may belong to: its owner; none, for "not yet"; or several, for "ambiguous". Subclasses come
 * before their superclasses in `ranks`. `isPossible` reads a class's text, and is not called where identity is enough.
 */
export function decide<C>(ranks: ReadonlyMap<C, number>, isPossible: (candidate: C) => unknown): C[] {
  const has = (candidate: C | undefined, signs: number): number => ranks.get(candidate!)! & signs;
  const ranked = [...ranks.keys()].sort((a, b) => ranks.get(b)! - ranks.get(a)!);
  const [best, next] = ranked;
  const isEnough = has(best, Sign.Proof)
    ? !next || has(best, Sign.Function)
    : has(best, Sign.Metadata) && has(best, Sign.AllFunctions);
  if (isEnough && !has(next, Sign.Function)) return [best!];
  let left = ranked.filter(isPossible);
  // Where text rejects them all, it was not the text of the class that was written.
  if (!left.length)
    left = ranked.filter((each) => has(each, Sign.Metadata) && has(each, Sign.Proof | SHOWN | Sign.InstanceOfSubclass));
  // Members never move up past a subclass that is possible, so superclasses do not tie.
  return left.filter((each, i) => !i || (has(each, Sign.Metadata | SHOWN) && ranks.get(each) === ranks.get(left[0]!)));
}
