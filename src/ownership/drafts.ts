// A standard member decorator is not told its class. It records into a draft, keyed by `context.metadata`, which is
// attached to a class later. This file makes those changes; which-draft.ts decides on them.
import { afterJob } from '../store/job.js';
import {
  counterpartNode,
  DECLARED,
  findCounterpart,
  nodesOf,
  addNode,
  type ClassRecord,
  type Draft,
  type ElementNode,
} from '../store/records.js';
import { store, touch } from '../store/store.js';
import { noteMember } from './copied-methods.js';
import { membersOf } from './draft-evidence.js';

/** Release 0.1 puts off indexing its drafts' functions. */
export function adoptDraftsOf01(): void {
  for (const draft of store.recent?.splice(0) ?? []) {
    store.newDrafts.push(draft);
    for (const fn of draft.functions) store.drafts.set(fn, draft);
  }
  if (store.newDrafts.length) afterJob(() => (store.newDrafts.length = 0));
}

function endJob(): void {
  adoptDraftsOf01();
  store.recent = undefined;
  store.newDrafts.length = store.openDrafts = 0;
  store.job++;
}

export function createDraft(metadata: object): Draft {
  const draft: Draft = { members: undefined, count: 0, functions: [], job: store.job, record: undefined, nodes: [] };
  store.drafts.set(metadata, draft);
  if (!store.recent) afterJob(endJob);
  if (!store.newDrafts.length) afterJob(() => (store.newDrafts.length = 0));
  store.recent ??= [];
  store.newDrafts.push(draft);
  store.openDrafts++;
  store.looseDrafts++;
  return draft;
}

/** Decorators' uses come before any that were added early. */
function copyNode(from: ElementNode, record: ClassRecord): ElementNode {
  const to = counterpartNode(record, from);
  if (to === from) return to;
  to.uses = [...from.uses, ...to.uses.filter((use) => !from.uses.includes(use))];
  const { parameters, member, ...details } = from.details ?? {};
  if (from.details && !member) to.details = { ...to.details, ...details };
  parameters?.forEach((parameter) => copyNode(parameter, record));
  return to;
}

/** Gives a class a draft's members. The first class takes the nodes themselves, if it has none yet. */
export function attach(record: ClassRecord, draft: Draft): void {
  const isFirst = !draft.record;
  const takesNodes = isFirst && !record.members;
  if (takesNodes) record.members = draft.members;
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
  if (!isFirst) return;
  draft.record = record;
  draft.members = undefined;
  touch(draft);
  store.looseDrafts--;
  if (draft.job === store.job) store.openDrafts--;
  if (store.newDrafts.at(-1) === draft) store.newDrafts.pop();
}

/** Takes a draft's members back from a class that only has a copy of its metadata or of one of its functions. */
export function detach(record: ClassRecord, draft: Draft): void {
  const taken = new Set(draft.nodes?.map((node) => findCounterpart(record, node)));
  const kept = nodesOf(record).filter((node) => !taken.has(node));
  record.members = undefined;
  for (const node of kept) addNode(record, node);
  touch(record);
}
