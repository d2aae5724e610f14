// What is known about a class and a draft, gathered for decide.ts. Nothing here writes.
import { isClassSyntax } from '../model/constructors.js';
import { inherits, NONE, ownValue } from '../model/objects.js';
import { nameOf } from '../model/print.js';
import { hasDraft, membersOf, uninspected } from '../store/formats.js';
import { writtenClass, type ClassRecord, type Draft, type ElementNode } from '../store/records.js';
import { METADATA, store } from '../store/store.js';
import { Sign, type Candidate } from './decide.js';
import { walkChain } from './identity.js';
import { functionIn, heldBy, ownDescriptor } from './properties.js';
import { hasFunction, hasName, haveOneText, passesInstance, showsMethods, type Verdict } from './source.js';

export interface ClassCandidate extends Candidate {
  readonly record: ClassRecord;
}

/** An undecorated subclass inherits its parent's metadata, so only an own property counts. */
const ownMetadata = (cls: object): object => ownValue(cls, METADATA) as object;

/** The compiler gives a class its metadata last of all, and none to one that a decorator replaced with another. */
export const metadataOf = (record: ClassRecord): object | undefined =>
  ownMetadata(record.value) ?? ownMetadata(writtenClass(record));

/** The drafts that the metadata of a class, its proxies and its wrappers points to, rightly or not. */
export const draftsByMetadata = (record: ClassRecord): Draft[] =>
  [record.value, writtenClass(record), record.latest ?? record.value, ...uninspected(record)].flatMap(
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

const isThere = (record: ClassRecord, { kind, name, isStatic, isPrivate }: ElementNode): boolean =>
  kind !== 'method' || isPrivate || !!ownDescriptor(record, name, isStatic);

/** Whether a class's text has a draft's members. */
export function readFor(record: ClassRecord, draft: Draft): Verdict {
  const isWhole = showsMethods(record);
  const names = new Set(membersOf(draft).map(({ name }) => name));
  const isWritten = (fn: object): boolean => !names.has(nameOf(fn)) || hasFunction(record, fn) !== 'no';
  if (isWhole && !draft.functions.every(isWritten)) return 'no';
  // Without its methods, a text confirms nothing but fields.
  const verdicts = membersOf(draft).flatMap((node): Verdict[] => {
    const { kind, name, isStatic, isPrivate } = node;
    const passes = isStatic ? 'yes' : passesInstance(record);
    // A compiler may move static fields out of the class, and rename private members.
    if (isPrivate || (isStatic && kind === 'field')) return isWhole || passes === 'no' ? [passes] : [];
    const asMember = hasName(record, 'members', name);
    if (asMember === 'yes' || (asMember !== 'no' && draft.functions.length && heldBy(record, node)))
      return isWhole || passes === 'no' ? [passes] : [];
    return [
      passes,
      kind === 'field'
        ? hasName(record, 'fields', name)
        : asMember !== 'no' && isThere(record, node)
          ? 'unreadable'
          : 'no',
    ];
  });
  return verdicts.includes('no') ? 'no' : !verdicts.length || verdicts.includes('unreadable') ? 'unreadable' : 'yes';
}

function candidate(record: ClassRecord, draft: Draft, rank: number, isContested?: boolean): ClassCandidate {
  const [members, functions, drafts] = [membersOf(draft), new Set(draft.functions), draftsByMetadata(record)];
  const held = members.filter((node) => functions.has(heldBy(record, node)!)).length;
  return {
    record,
    rank: rank | (held && Sign.Function) | (drafts.includes(draft) ? Sign.Metadata : 0),
    mayBeWrapper: !isClassSyntax(writtenClass(record)) && members.every((node) => isThere(record, node)),
    holdsAll: held === members.length && !isContested,
    hasOtherMetadata: drafts.length > 0,
  };
}

/** The superclasses that a class may have replaced, and got its metadata from. */
export const mayHaveReplaced = (record: ClassRecord): ClassRecord[] =>
  walkChain(record).filter((each, i) => i && !metadataOf(each));

/** The candidates for a draft that a class decorator or a static initializer saw with a class. */
export function provenCandidates(record: ClassRecord, draft: Draft, writtenName: unknown): ClassCandidate[] {
  let above = mayHaveReplaced(record).filter((each) => !isTaken(each, draft));
  // A class decorator is told the name of the class that was written, so it shows whether it got a replacement.
  const isNamed = (each: ClassRecord): boolean => nameOf(writtenClass(each)) === writtenName;
  if (isNamed(record) && !above.some(isNamed)) above = [];
  if (!above.length) return [{ record, rank: Sign.Proof | Sign.Metadata }];
  const replaced = above.map((each) => candidate(each, draft, Sign.Proof | Sign.Replaced));
  // One that has a draft already is the last resort.
  return [candidate(record, draft, hasDraft(record) ? Sign.Metadata : Sign.Proof | Sign.Metadata), ...replaced];
}

/** How a first instance speaks for one of its classes. */
function signOfInstance(chain: readonly ClassRecord[], i: number, draft: Draft): number {
  const [record, parent] = [chain[i]!, chain[i + 1]];
  // Superclasses initialize first, so of the classes that one mixin made, the farthest is due.
  if (chain.slice(i + 1).some((each) => !hasDraft(each) && haveOneText(each, record))) return 0;
  if (!isTaken(record, draft)) return !i || metadataOf(record) ? Sign.Instance : Sign.InstanceOfSubclass;
  if (draftOf(record)?.isProven) return 0;
  // With no text to tell, the draft that it has may be that of a class that it replaced.
  return parent && !metadataOf(parent) && passesInstance(record) === 'unreadable'
    ? Sign.Instance
    : Sign.InstanceOfTaken;
}

/** The candidates for a draft: those that it has, the class that is met, and the classes of its first instance. */
export function candidatesFor(
  draft: Draft,
  met: ClassRecord,
  instanceChain: readonly ClassRecord[] = NONE,
  isContested?: boolean,
): ClassCandidate[] {
  const ranks = new Map<ClassRecord, number>();
  const add = (record: ClassRecord, sign: number): unknown => ranks.set(record, ranks.get(record)! | sign);
  const holders = draft.rivals ?? (draft.record ? [draft.record] : NONE);
  for (const record of [met, ...holders]) {
    if (!isTaken(record, draft) && (record !== met || !instanceChain.length)) add(record, 0);
    if (draftsByMetadata(record).includes(draft))
      for (const each of mayHaveReplaced(record)) if (!isTaken(each, draft)) add(each, Sign.Replaced);
  }
  for (const record of holders)
    if (!isTaken(record, draft)) add(record, draft.isProven ? Sign.Proof : draft.isShown ? Sign.Instance : 0);
  instanceChain.forEach((record, i) => {
    const sign = signOfInstance(instanceChain, i, draft);
    if (sign) add(record, sign);
  });
  return [...ranks].map(([record, rank]) => candidate(record, draft, rank, isContested));
}

/** Whether a class took the owner's place without extending it, as a mixin library's may. It then gets the members too. */
export function standsInFor(owner: ClassRecord, { record, rank, mayBeWrapper }: ClassCandidate, draft: Draft): boolean {
  if (!(rank & Sign.Metadata) || metadataOf(owner) || inherits(owner.prototype, record.prototype)) return false;
  return mayBeWrapper || readFor(record, draft) !== 'no';
}
