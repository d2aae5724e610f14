// What is known about a class and a draft, gathered for decide.ts. Nothing here writes.
import { isClassSyntax } from '../model/constructors.js';
import { NONE, ownValue, prototypeOf } from '../model/objects.js';
import { nameOf } from '../model/print.js';
import { hasDraft, membersOf, uninspected } from '../store/formats.js';
import { writtenClass, type ClassRecord, type Draft } from '../store/records.js';
import { METADATA, store } from '../store/store.js';
import { Sign } from './decide.js';
import { walkChain } from './identity.js';
import { functionIn, heldBy, ownDescriptor } from './properties.js';
import { hasFunction, mayDeclare, outlineOf } from './source.js';

/** The classes that a draft may belong to, each with the sum of the signs that speak for it. */
export type Ranks = Map<ClassRecord, number>;

/** An undecorated subclass inherits its parent's metadata, so only an own property counts. */
const ownMetadata = (cls: object): object => ownValue(cls, METADATA) as object;

/** The compiler gives a class its metadata last of all, and none to one that a decorator replaced with another. */
export const metadataOf = (record: ClassRecord): object | undefined =>
  ownMetadata(record.value) ?? ownMetadata(writtenClass(record));

/** The drafts that the metadata of a class, its proxies and its wrappers points to, rightly or not. */
export const draftsByMetadata = (record: ClassRecord): Draft[] =>
  [...new Set([record.value, writtenClass(record), record.latest ?? record.value, ...uninspected(record)])].flatMap(
    (cls) => store.drafts.get(ownMetadata(cls)) ?? NONE,
  );

/** The unattached drafts whose functions a class holds. Its own metadata may be absent or overwritten. */
export const draftsByFunction = (record: ClassRecord): Draft[] =>
  [record.prototype, writtenClass(record)].flatMap((holder) =>
    Reflect.ownKeys(holder).flatMap((key) => {
      const draft = store.drafts.get(functionIn(Object.getOwnPropertyDescriptor(holder, key))!);
      return draft && !draft.record ? draft : NONE;
    }),
  );

/** The draft that a class has. An earlier release does not note which. */
export const draftOf = (record: ClassRecord): Draft | undefined =>
  record.draft ?? (hasDraft(record) ? draftsByMetadata(record)[0] : undefined);

/** A class is written once, so it has one draft. */
export const isTaken = (record: ClassRecord, draft: Draft): boolean =>
  hasDraft(record) && draft.record !== record && draftOf(record) !== draft;

/** Whether a class may have written a draft's members: its text does not say otherwise, and it has their methods. */
export function mayHaveWritten(record: ClassRecord, draft: Draft, rank: number): boolean {
  const { isClass, passesInstance } = outlineOf(record);
  const members = membersOf(draft);
  const names = new Set(members.map(({ name }) => name));
  // A plain function may be a wrapper that stands in the class's place, and whose text is its own.
  const mayBeWrapper =
    !isClass && !record.generated && rank & (Sign.Metadata | (draft.functions.length && Sign.Replaced));
  return (
    draft.functions.every((fn) => mayBeWrapper || !names.has(nameOf(fn)) || hasFunction(record, fn)) &&
    // Release 0.1 mixes a draft's members with those that were declared later.
    members[draft.serial ? 'every' : 'some'](({ kind, name, isStatic, isPrivate }) => {
      if (!isStatic && !passesInstance && !mayBeWrapper) return false;
      // A compiler may rename private members, and move static fields out of the class.
      if (isPrivate || (kind === 'field' && (isStatic || mayDeclare(record, 'fields', name)))) return true;
      return mayDeclare(record, 'methods', name) && ownDescriptor(record, name, isStatic);
    })
  );
}

/** The superclasses that a class may have replaced, and got a draft's metadata from. */
const mayHaveReplaced = (record: ClassRecord, draft: Draft): ClassRecord[] =>
  walkChain(record).filter((each, i) => i && !metadataOf(each) && !isTaken(each, draft));

/** Adds the signs that each class bears itself. */
function withOwnSigns(ranks: Ranks, draft: Draft): Ranks {
  const members = membersOf(draft);
  const functions = new Set(draft.functions);
  for (const [record, rank] of ranks) {
    const cls = writtenClass(record);
    const held = members.filter((node) => functions.has(heldBy(record, node)!)).length;
    const signs =
      (held && Sign.Function) |
      (draftsByMetadata(record).includes(draft) ? Sign.Metadata : 0) |
      (held === members.length ? Sign.AllFunctions : 0) |
      (draft.inherited && (prototypeOf(cls) as Record<symbol, unknown> | null)?.[METADATA] === draft.inherited
        ? Sign.Parent
        : 0) |
      (metadataOf(record) ? Sign.AnyMetadata : 0) |
      (isClassSyntax(cls) ? Sign.ClassSyntax : 0);
    ranks.set(record, rank | signs);
  }
  return ranks;
}

/** The candidates for a draft that a class decorator or a static initializer saw with a class. */
export function provenCandidates(record: ClassRecord, draft: Draft, writtenName: unknown): Ranks {
  const above = mayHaveReplaced(record, draft);
  // A class decorator is told the name of the class that was written, so it shows whether it got a replacement.
  const isNamed = (each: ClassRecord): boolean => nameOf(writtenClass(each)) === writtenName;
  const ranks: Ranks = new Map([[record, Sign.Proof | Sign.Metadata]]);
  if (!above.length || (isNamed(record) && !above.some(isNamed))) return ranks;
  // One that has a draft already is the last resort.
  if (hasDraft(record)) ranks.set(record, Sign.Metadata);
  for (const each of above) ranks.set(each, Sign.Proof | Sign.Replaced);
  return withOwnSigns(ranks, draft);
}

/** How a first instance speaks for one of its classes, given the classes above that one. */
function signOfInstance(record: ClassRecord, above: ClassRecord[], draft: Draft): number {
  const { text, passesInstance } = outlineOf(record);
  // Superclasses initialize first, so of the classes that one mixin made, the farthest is due.
  if (!passesInstance || above.some((each) => !hasDraft(each) && outlineOf(each).text === text)) return 0;
  if (!isTaken(record, draft)) return Sign.Instance;
  const other = draftOf(record);
  if (!other?.isShown) return Sign.InstanceOfTaken;
  return mayHaveReplaced(record, other).some((each) => mayHaveWritten(each, other, 0)) ? Sign.InstanceOfReplacement : 0;
}

/** What speaks for a class that has a draft already, or ties for it. */
function signOfHolder(record: ClassRecord, draft: Draft): number {
  if (draft.isProven) return Sign.Proof;
  // Its metadata went to the class that replaced it, and still speaks for it.
  const wasReplaced = record === draft.record && !draftsByMetadata(record).length;
  return (wasReplaced ? Sign.Metadata | Sign.AnyMetadata : 0) | (draft.isShown ? Sign.Instance : 0);
}

/** The candidates for a draft: those that it has, and a class that is met or the classes of its first instance. */
export function candidatesFor(draft: Draft, met: ClassRecord | ClassRecord[]): Ranks {
  const ranks: Ranks = new Map();
  const add = (record: ClassRecord, sign: number): unknown => ranks.set(record, ranks.get(record)! | sign);
  const holders = draft.rivals ?? (draft.record ? [draft.record] : []);
  for (const record of [met, holders].flat()) {
    const hasMetadata = draftsByMetadata(record).includes(draft);
    if (!isTaken(record, draft)) {
      if (holders.includes(record)) add(record, signOfHolder(record, draft));
      else if (record === met || hasMetadata) add(record, 0);
    }
    if (hasMetadata) for (const each of mayHaveReplaced(record, draft)) add(each, Sign.Replaced);
  }
  if (Array.isArray(met))
    met.forEach((record, i) => {
      const sign = signOfInstance(record, met.slice(i + 1), draft);
      if (sign) add(record, sign);
    });
  return withOwnSigns(ranks, draft);
}
