// Whose draft is this? "Whose annotation is it" in docs/architecture.md explains the rules. Nothing here reads or writes.

/** What speaks for a class. Its rank is the sum, so each sign outweighs all those after it together. */
export const enum Sign {
  /** It, or a subclass that may have replaced it, was seen with the metadata while it was being defined. */
  Proof = 1024,
  /** It holds a function that the decorators saw. */
  Function = 512,
  /** It has the metadata as its own. */
  Metadata = 256,
  /** It has no metadata, and a subclass has this draft's, so a decorator may have replaced it. */
  Replaced = 128,
  /** The first instance has it among its classes, and has just shown a draft of its that a replaced superclass may own. */
  InstanceOfReplacement = 64,
  /** The first instance has it among its classes, and it has no other draft. */
  Instance = 32,
  /** The same, but it has a draft that no instance has shown, and that may have come with copied statics. */
  InstanceOfTaken = 16,
  /** It holds the function of every member, so copies would give it the same annotations. */
  AllFunctions = 8,
  /** Its superclass has the metadata that the draft's inherits from. */
  Parent = 4,
  /** It has some metadata of its own, which may have overwritten this draft's. */
  AnyMetadata = 2,
  /** It has `class` syntax. Statics are often copied to a plain function, such as a component. */
  ClassSyntax = 1,
}

export const SHOWN = Sign.InstanceOfReplacement | Sign.Instance | Sign.InstanceOfTaken;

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
  if (!left.length) left = ranked.filter((each) => has(each, Sign.Metadata) && has(each, Sign.Proof | SHOWN));
  // Members never move up past a subclass that is possible, so superclasses do not tie.
  return left.filter(
    (each, i) => !i || (has(each, Sign.Metadata | Sign.Instance) && ranks.get(each) === ranks.get(left[0]!)),
  );
}
