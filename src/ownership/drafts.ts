// A standard member decorator is not told its class. It records into a draft, keyed by `context.metadata`. This file
// asks decide.ts whose a draft is whenever more is known, and alone applies the answer.
import { inherits, NONE, prototypeOf } from '../model/objects.js';
import { showClass } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import { createDraft, hasDraft, indexDrafts, membersOf, setOwner } from '../store/formats.js';
import { hasAnyDraft, needsInspection, setInspected } from '../store/formats.js';
import { afterJob } from '../store/job.js';
import { copyNode, moveNodes, removeUses } from '../store/move-uses.js';
import { isDeclared, type ClassRecord, type Draft, type ElementNode } from '../store/records.js';
import { store, touch } from '../store/store.js';
import type { Unknowns } from '../store/unknowns.js';
import { candidatesFor, draftOf, draftsByFunction, draftsByMetadata, metadataOf } from './candidates.js';
import { mayHaveWritten, provenCandidates, type Ranks } from './candidates.js';
import { claimNewMembers, noteMember } from './copies.js';
import { decide, SHOWN, Sign } from './decide.js';
import { recordOfClass, recordOfValue, walkChain } from './identity.js';
import { heldBy } from './properties.js';
import { outlineOf } from './source.js';

/** Gives a class a draft's members. Only where they are sure to stay does it take the nodes themselves. */
function give(record: ClassRecord, draft: Draft, isFinal: unknown): void {
  if (isFinal && !record.members) moveNodes(draft, record).forEach(noteMember);
  else for (const node of membersOf(draft)) if (isDeclared(node)) noteMember(copyNode(node, record));
  record.count += draft.count;
  record.draft = draft;
  record.tied = true;
  touch(record);
}

/** Leaves a class without a draft's members, and has it look for its own again. */
function takeBack(record: ClassRecord, draft: Draft): void {
  if (draft.record === record) {
    const members = membersOf(draft);
    setOwner(draft, undefined);
    draft.nodes = members.map((node) => copyNode(node, draft));
  }
  record.draft = undefined;
  if (!hasDraft(record)) return;
  for (const node of membersOf(draft)) removeUses(node, record);
  record.tied = record.inspected = false;
  touch(record);
}

/** Has lookups throw for the members that a class may or may not have. A copied function keeps its annotations anyway. */
function tieFor(record: ClassRecord, draft: Draft): Unknowns<ElementNode> {
  const fail = (): never => {
    const names = draft.rivals!.map(({ value }) => `${showClass(value)}'s`).join(' or ');
    throw new ReflectionError(
      'UNKNOWN_CLASS',
      `Annotated members may be ${names}; put @linkClass on each class, below its other decorators.`,
    );
  };
  const doubted = membersOf(draft).filter((node) => !draft.functions.includes(heldBy(record, node)!));
  return {
    usesOf: ({ name }) => (doubted.some((node) => node.name === name) ? { fail, decide: fail } : undefined),
    failMembers(kind, name) {
      if (kind === 'field' && doubted.some((node) => node.kind === kind && node.name === (name ?? node.name))) fail();
    },
  };
}

function setTie(record: ClassRecord, tie: Unknowns<ElementNode> | undefined): void {
  record.unknown = tie;
  touch(record);
}

/** Decides on a draft, and brings every candidate into line. */
function settle(draft: Draft, ranks: Ranks): void {
  const chosen = decide(ranks, (record) => mayHaveWritten(record, draft, ranks.get(record)!));
  const owner = chosen[1] ? undefined : chosen[0];
  for (const record of draft.rivals ?? NONE) setTie(record, undefined);
  draft.rivals = chosen[1] && chosen;
  draft.isShown = !!(ranks.get(chosen[0]!)! & SHOWN);
  draft.isReplaced ||= !!(ranks.get(owner!)! & Sign.Replaced);
  // A class that took the owner's place without extending it, as a mixin library's may, gets the members too.
  const standsIn = (record: ClassRecord): unknown =>
    ranks.get(record)! & Sign.Metadata &&
    !draft.isReplaced &&
    !draftsByMetadata(owner!).length &&
    mayHaveWritten(record, draft, Sign.Metadata);
  const holders = owner ? [...ranks.keys()].filter((record) => record === owner || standsIn(record)) : [];
  for (const record of ranks.keys())
    if (!holders.includes(record) && (draftOf(record) === draft || draft.record === record)) takeBack(record, draft);
  for (const record of draft.rivals ?? NONE) {
    setTie(record, tieFor(record, draft));
    record.draft ??= draft;
  }
  for (const record of holders) {
    const previous = draftOf(record);
    const isProven = ranks.get(record)! & Sign.Proof;
    if (draft.record === record || (previous === draft && hasDraft(record))) continue;
    // What it had on weaker grounds gives way, and may go to another class.
    const loses = previous && !isProven && !previous.isProven;
    if (loses) takeBack(record, previous);
    give(record, draft, isProven && !draft.record);
    if (loses && previous !== draft) settle(previous, candidatesFor(previous, record));
  }
  if (owner && draft.record !== owner) setOwner(draft, owner);
}

/** Weighs each draft that a class's metadata or functions point to. */
function inspect(record: ClassRecord): void {
  indexDrafts();
  const byFunction = store.looseDrafts && !hasDraft(record) ? draftsByFunction(record) : NONE;
  // The first that fits stays. A class is defined after those that it copies from, so its own draft is the newest.
  for (const draft of new Set([...draftsByMetadata(record), ...byFunction].sort((a, b) => b.serial! - a.serial!))) {
    const owner = draft.record;
    // A subclass inherits the members.
    if (owner && ((owner === record && record.draft) || inherits(owner.prototype, record.prototype))) continue;
    settle(draft, candidatesFor(draft, record));
  }
}

/** A class under definition may hold a copied method. Its own draft exists already, and is newer than that method's. */
function inspectAfterJob(record: ClassRecord): void {
  const { lastSerial } = store;
  afterJob(() => {
    const serial = draftsByMetadata(record)[0]?.serial as number;
    if (record.draft && record.draft.serial! < serial && serial <= lastSerial) takeBack(record, record.draft);
    inspect(record);
  });
}

/**
 * Finds the drafts of some classes, parents first. Returns false while one of them may still be under definition: they
 * must then be inspected again at each question.
 */
export function inspectClasses(lineage: readonly ClassRecord[]): boolean {
  const waiting = lineage.filter(needsInspection).reverse();
  if (hasAnyDraft()) waiting.forEach(inspect);
  if (store.openDrafts) {
    const bare = waiting.filter((record) => !record.draft?.isProven && !metadataOf(record));
    bare.forEach(inspectAfterJob);
    if (bare.some((record) => !hasDraft(record) && outlineOf(record).passesInstance)) return false;
  }
  waiting.forEach(setInspected);
  return true;
}

/** A class decorator or a static initializer has seen a class together with the metadata. */
export function prove(record: ClassRecord, metadata: object | undefined, writtenName?: unknown): void {
  // A replacement's own metadata is about to be overwritten. Parents find their drafts first, or they could take its.
  if (!hasDraft(record) && (metadataOf(record) ?? metadata) !== metadata) walkChain(record).reverse().forEach(inspect);
  const draft = store.drafts.get(metadata!);
  if (draft && !draft.record) settle(draft, provenCandidates(record, draft, writtenName));
  if (draft) draft.isProven = true;
}

/** An instance is being initialized with a draft's members, so the draft is for one of the instance's classes. */
function show(instance: object, draft: Draft): void {
  const chain = walkChain(recordOfValue(instance));
  inspectClasses(chain);
  if (chain.includes(draft.record!)) draft.isShown = true;
  else settle(draft, candidatesFor(draft, chain));
  // A class with a copy of one of its methods may have been asked about already.
  claimNewMembers();
}

/** Starts the draft for some metadata. Returns an initializer, which shows it its class and hands a field's value on. */
export function startDraft(metadata: object, isStatic: boolean): (this: unknown, value?: unknown) => unknown {
  const draft = createDraft(metadata);
  let isDone = false;
  return function (value) {
    if (isDone || draft.isProven) return value;
    isDone = true;
    // A static member's gets the class, and under Deno an instance member's may. An instance may be callable too.
    if (!isStatic && typeof prototypeOf(this!) !== 'function') show(this!, draft);
    else {
      const record = recordOfClass(this);
      prove(record, metadata);
      // Marked already, so by a decorator: the compiler gives it the static fields that the user wrote.
      if (record.generated && hasDraft(record)) record.replacesUserClass = true;
    }
    return value;
  };
}
