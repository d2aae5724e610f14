// A standard member decorator is not told its class. It records into a draft, keyed by `context.metadata`, which is
// attached to a class later. This file makes those changes; which-draft.ts decides on them.
import { afterJob } from '../store/job.js';
import {
  counterpartNode,
  DECLARED,
  findCounterpart,
  isDeclared,
  nodesOf,
  addNode,
  type ClassRecord,
  type Draft,
  type ElementNode,
} from '../store/records.js';
import { store, touch } from '../store/store.js';
import { noteMember } from './copies.js';
import { membersOf } from './draft-evidence.js';

/** Where this copy attached each draft. Release 0.1 attaches on no evidence, so what it did is weighed again. */
export const weighed: WeakMap<Draft, ClassRecord> = new WeakMap();

/** Put off until it is needed, since most drafts are attached first. */
export function indexDrafts(): void {
  for (const draft of store.recent?.splice(0) ?? []) {
    if (draft.record) continue;
    // Release 0.1 made it.
    if (!draft.nodes) noteDraft(draft);
    for (const fn of draft.functions) if (store.authors.get(fn) !== null) store.drafts.set(fn, draft);
  }
}

function noteDraft(draft: Draft): void {
  const { newDrafts } = store;
  if (newDrafts.push(draft) === 1) afterJob(() => (newDrafts.length = 0));
  // Attached ones would crowd out a class that is still under definition. The first stays, to show that the above ran.
  else if (newDrafts.length > 2 && newDrafts.at(-2)!.record) newDrafts.splice(-2, 1);
}

function endJob(): void {
  indexDrafts();
  store.recent = undefined;
  store.openDrafts = 0;
  store.job++;
}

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
  };
  store.drafts.set(metadata, draft);
  if (!store.recent) afterJob(endJob);
  (store.recent ??= []).push(draft);
  noteDraft(draft);
  countUnattached(draft, 1);
  return draft;
}

/** Decorators' uses come before any that were added early. */
function copyNode(from: ElementNode, record: ClassRecord): ElementNode {
  const to = counterpartNode(record, from);
  to.uses = [...from.uses, ...to.uses.filter((use) => !from.uses.includes(use))];
  const { parameters, member, ...details } = from.details ?? {};
  if (!member) to.details = { ...to.details, ...details };
  parameters?.forEach((parameter) => copyNode(parameter, record));
  return to;
}

/** Gives a class a draft's members. The first class takes the nodes themselves, if it has none yet. */
export function attach(record: ClassRecord, draft: Draft): void {
  const takesNodes = !draft.record && !record.members;
  if (takesNodes) record.members = draft.members;
  // With the table come the nodes that nothing was recorded on.
  for (let node of takesNodes ? nodesOf(draft) : membersOf(draft)) {
    if (takesNodes) {
      node.owner = record;
      node.details?.parameters?.forEach((parameter) => (parameter.owner = record));
    } else if (node.knownAt === DECLARED) {
      const { order } = node;
      node = copyNode(node, record);
      node.knownAt = DECLARED;
      node.order = order && order + record.count;
    }
    noteMember(node);
  }
  record.count += draft.count;
  record.tied = true;
  touch(record);
  if (draft.record) return;
  draft.record = record;
  weighed.set(draft, record);
  draft.members = undefined;
  touch(draft);
  countUnattached(draft, -1);
}

/** Takes a draft's members back from a class that only has a copy of its metadata or of a function. */
export function detach(record: ClassRecord, draft: Draft): void {
  const nodes = membersOf(draft);
  const taken = nodes.flatMap<ElementNode>((node) => {
    const mine = findCounterpart(record, node);
    return isDeclared(mine) && node.uses.every((use) => mine.uses.includes(use)) ? mine : [];
  });
  if (!taken.length) return;
  const kept = nodesOf(record).filter((node) => !taken.includes(node));
  record.members = undefined;
  record.tied = false;
  for (const node of kept) addNode(record, node);
  touch(record);
  if (draft.record !== record) return;
  for (const node of nodes) addNode(draft, node).handle = undefined;
  draft.record = undefined;
  weighed.delete(draft);
  countUnattached(draft, 1);
}
