// What is not known of a class: it was read and not run, or it ties with another for some annotated members.
// `Node` is `ElementNode`, whose file imports this one.
import type { Definition, UseRecord } from '../model/definition.js';

/** One annotated element along a search, with those of its uses that count. */
export interface LevelOf<Node> {
  readonly node: Node;
  readonly uses: readonly UseRecord[];
  /** Present if it may have more uses than these. */
  readonly unknown?: UnknownUses<Node> | undefined;
}

/** Picks an answer from a search's levels; `null` for absent. */
export type SelectionOf<Node, T> = (levels: readonly LevelOf<Node>[], wanted: Definition, element: Node) => T | null;

export interface UnknownUses<Node> {
  /** Throws if a list of all uses would be incomplete. */
  readonly fail: () => void;
  /** The selection's answer if no further use could change it; otherwise it fails. */
  readonly decide: <T>(select: SelectionOf<Node, T>, ...search: Parameters<SelectionOf<Node, T>>) => T | null;
}

/** What could not be read of a class. The core asks before it relies on an absence. */
export interface Unknowns<Node> {
  /** For the class's counterpart of an element. */
  readonly usesOf: (element: Node) => UnknownUses<Node> | undefined;
  /** Throws if the class may have more members of the kind, or of that name. */
  failMembers?: (kind: 'method' | 'field' | 'constructor', name?: string | symbol) => undefined;
  /** Throws if the class's counterpart of a method or constructor may have more annotated parameters. */
  failParameters?: (member: Node) => void;
  /** Throws if running the class may have left something in reflect-metadata. */
  failMetadata?: () => void;
  /** Throws if `real`, a class's node, may be the very class that this one stands in for. */
  failNamesake?: (real: Node) => void;
  /** Throws, and is present only if this is a placeholder for supertypes that could be any. */
  failIdentity?: () => never;
}

/** A class's record, as far as this file needs it. */
interface PartlyKnown<Node> {
  readonly unknown?: Unknowns<Node> | undefined;
}

/** Absent where all is known. The walks over levels and members ask, so a query that is built on those need not. */
export const unknownsOf = <Node>(record: PartlyKnown<Node>): Unknowns<Node> | undefined => record.unknown;

/** Throws if what is not known of a class could change the answer to this question. */
export function requireKnown<Node, Question extends Exclude<keyof Unknowns<Node>, 'usesOf'>>(
  record: PartlyKnown<Node>,
  question: Question,
  ...about: Parameters<NonNullable<Unknowns<Node>[Question]>>
): undefined {
  // The compiler cannot pair a question with its own arguments.
  (record.unknown?.[question] as ((...args: unknown[]) => void) | undefined)?.(...about);
}
