// Plain names for the stored fields whose own names are older, and all that is kept up only for releases 0.1 and 0.2.
import type { ClassLike } from '../model/class.js';
import { NONE, prototypeOf } from '../model/objects.js';
import { afterJob } from './job.js';
import { isDeclared, nodesOf, type ClassRecord, type Draft, type ElementNode } from './records.js';
import { store, touch } from './store.js';

/** Whether a class has been given a draft's members. */
export const hasDraft = (record: ClassRecord): boolean => record.tied;

/** A program with legacy decorators alone never has one. The job's count rises only after a draft was made. */
export const hasAnyDraft = (): unknown => store.recent ?? store.job > 1;

/** The classes with this prototype that have yet to be inspected for a draft. */
export const uninspected = (record: ClassRecord): readonly ClassLike[] => record.untied ?? NONE;

/** Release 0.1 empties the list with less care, so only a later release's word counts. */
export const needsInspection = (record: ClassRecord): unknown => !record.inspected || record.untied;

export function setInspected(record: ClassRecord): void {
  record.inspected = true;
  record.untied = undefined;
}

/** The members that decorators recorded in a draft. Release 0.1 adds to a draft's table, and not to its list. */
export const membersOf = (draft: Draft): readonly ElementNode[] =>
  (draft.record && draft.nodes) ?? nodesOf(draft.record ?? draft).filter(isDeclared);

/** Lets the functions of this job's unattached drafts lead to them. Most drafts are attached before that is needed. */
export function indexDrafts(): void {
  for (const draft of store.recent?.splice(0) ?? NONE)
    if (!draft.record)
      for (const fn of draft.functions) if (store.authors.get(fn) !== null) store.drafts.set(fn, draft);
}

function endJob(): void {
  indexDrafts();
  store.recent = undefined;
  store.openDrafts = store.newDrafts.length = 0;
  store.job++;
}

/** Every release tells from these counts whether a class may still be under definition. */
function countUnattached(draft: Draft, change: number): void {
  store.looseDrafts += change;
  if (draft.job === store.job) store.openDrafts += change;
}

export function createDraft(metadata: object): Draft {
  const draft: Draft = {
    members: undefined,
    count: 0,
    functions: [],
    job: store.job,
    record: undefined,
    nodes: [],
    serial: ++store.lastSerial,
    inherited: prototypeOf(metadata),
    isProven: false,
    isShown: false,
    isReplaced: false,
    rivals: undefined,
  };
  store.drafts.set(metadata, draft);
  if (!store.recent) afterJob(endJob);
  (store.recent ??= []).push(draft);
  // Release 0.2 looks there for the draft of a class under definition.
  store.newDrafts.push(draft);
  countUnattached(draft, 1);
  return draft;
}

/** Notes the class that holds a draft's members. The draft's own table is emptied, as every release expects. */
export function setOwner(draft: Draft, owner: ClassRecord | undefined): void {
  draft.nodes = [...membersOf(draft)];
  countUnattached(draft, +!owner - +!draft.record);
  draft.record = owner;
  draft.members = undefined;
  touch(draft);
}
