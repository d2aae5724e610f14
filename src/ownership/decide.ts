// Whose draft is this? "Whose annotation is it" in docs/architecture.md explains the rules. Nothing here reads or writes.
import type { Verdict } from './source.js';

/** What speaks for a class. A candidate's rank is the sum, so each sign outweighs all those after it together. */
export const enum Sign {
  /** It, or a subclass that may have replaced it, was seen with the metadata while it was being defined. */
  Proof = 64,
  /** It holds a function that the decorators saw. */
  Function = 32,
  /** It has the metadata as its own. */
  Metadata = 16,
  /** It has no metadata, and a subclass has this draft's, so a decorator may have replaced it. */
  Replaced = 8,
  /** The first instance is of this class, which has no other draft and could have lost sight of its own. */
  Instance = 4,
  /** The first instance is of this class, which would have to give up another draft. */
  InstanceOfTaken = 2,
  /** The first instance is of a subclass, and this class has no metadata. */
  InstanceOfSubclass = 1,
}

export interface Candidate {
  readonly rank: number;
  /** It is a plain function with all the draft's methods, so its text may be a wrapper's and say nothing of the class. */
  readonly mayBeWrapper?: boolean;
  /** It holds the function of every member, so it would have the same annotations if it only had copies. */
  readonly holdsAll?: boolean;
  /** It has another draft's metadata, which may have overwritten this one's. */
  readonly hasOtherMetadata?: boolean;
}

const SHOWN = Sign.Instance | Sign.InstanceOfTaken | Sign.InstanceOfSubclass;

/** Whether identity leaves no doubt about the best candidate, so that no text need be read. */
function isCertain([best, next]: readonly Candidate[]): boolean {
  if (!best || (best.rank & (next?.rank ?? 0) & Sign.Function) !== 0) return false;
  if (best.rank & Sign.Proof) return !next || (best.rank & Sign.Function) !== 0;
  return !!best.holdsAll && (best.rank & Sign.Metadata) !== 0;
}

/**
 * The candidates that a draft may belong to: its owner; none, for "not yet"; or several, for "ambiguous". Subclasses
 * come before their superclasses. `read` says whether a candidate's text has the draft's members.
 */
export function decide<C extends Candidate>(candidates: readonly C[], read: (candidate: C) => Verdict): readonly C[] {
  const ranked = candidates.toSorted((a, b) => b.rank - a.rank);
  if (isCertain(ranked)) return [ranked[0]!];
  let left = ranked.filter((each) => {
    const verdict = read(each);
    // A function alone may well be a copy, which keeps its annotations anyway.
    return verdict === 'yes' || (verdict !== 'no' && (each.rank !== Sign.Function || each.hasOtherMetadata));
  });
  // Where text rejects them all, it was not the text of the class that was written.
  if (!left.length)
    left = ranked.filter(
      ({ rank, mayBeWrapper }) => rank & Sign.Metadata && (mayBeWrapper || rank & (Sign.Proof | SHOWN)),
    );
  const equals = left.filter(({ rank }) => rank === left[0]!.rank);
  // Members never move up past a subclass that is possible.
  return equals[0]?.rank! & (Sign.Metadata | Sign.Instance | Sign.InstanceOfTaken) ? equals : equals.slice(0, 1);
}
