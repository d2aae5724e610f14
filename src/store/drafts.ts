// A standard member decorator is not told its class. It records into a draft, keyed by `context.metadata`, and the
// draft is tied to a class by the first of: a class decorator of ours, `linkClass`, the class's own `Symbol.metadata`,
// or a decorated function found on the class.
import { inherits, ownValue } from '../model/objects.js';
import { findParent } from './class-records.js';
import {
  DECLARED,
  memberNode,
  nodesOf,
  parameterNode,
  type ClassRecord,
  type Draft,
  type ElementNode,
} from './records.js';
import { store, touch } from './store.js';

/** Put off until it is needed, since most drafts are tied before then. */
function indexFunctions(): void {
  for (const draft of store.recent?.splice(0) ?? []) for (const fn of draft.functions) store.drafts.set(fn, draft);
}

/** A class is defined within one job, so by now every class that was asked about too early is complete. */
function endJob(): void {
  indexFunctions();
  store.recent = undefined;
  store.openDrafts = 0;
  store.job++;
}

export function draftOf(metadata: object): Draft {
  let draft = store.drafts.get(metadata);
  if (!draft) {
    draft = { members: undefined, count: 0, functions: [], job: store.job, record: undefined };
    store.drafts.set(metadata, draft);
    if (!store.recent) void Promise.resolve().then(endJob);
    (store.recent ??= []).push(draft);
    store.openDrafts++;
    store.looseDrafts++;
  }
  return draft;
}

/** A first draft's uses come before any that were added early; a second draft is the replaced parent's, and follows. */
function copyNode(from: ElementNode, to: ElementNode, follows: boolean): void {
  to.uses = follows ? [...to.uses, ...from.uses] : [...from.uses, ...to.uses];
  const { parameters, member, ...details } = from.details ?? {};
  if (from.details && !member) to.details = { ...to.details, ...details };
  parameters?.forEach((parameter, index) => copyNode(parameter, parameterNode(to, index), follows));
}

/** Gives a class the members that were recorded under a draft. */
export function tie(record: ClassRecord, draft: Draft | undefined): void {
  if (!draft) return;
  const holder = draft.record;
  // Where a decorator replaced the class with a subclass, that inherits the members.
  if (holder && (record.tied || inherits(holder.prototype, record.prototype))) return;
  if (!holder && !record.members) {
    record.members = draft.members;
    for (const node of nodesOf(record)) {
      node.owner = record;
      node.details?.parameters?.forEach((parameter) => (parameter.owner = record));
    }
  } else {
    // Also where an unrelated class claimed the draft first, by copying a function or the metadata: both then have it.
    for (const node of nodesOf(holder ?? draft)) {
      if (node.knownAt !== DECLARED) continue;
      const copy = memberNode(record, node.kind, node.name, node.isStatic, node.isPrivate);
      copy.knownAt = DECLARED;
      copy.order = node.order && node.order + record.count;
      copyNode(node, copy, record.tied);
    }
  }
  record.count += (holder ?? draft).count;
  record.tied = true;
  touch(record);
  if (holder) return;
  draft.record = record;
  draft.members = undefined;
  draft.functions = [];
  store.looseDrafts--;
  if (draft.job === store.job) store.openDrafts--;
  if (store.recent?.at(-1) === draft) store.recent.pop();
}

/** Whether a draft is this class's, and not that of a class from which it copied `fn`. */
function fits({ prototype }: ClassRecord, cls: object, draft: Draft, fn: object): boolean {
  const [outer, inner] = [cls, fn].map((each) => Function.prototype.toString.call(each)) as [string, string];
  return (
    // A method's text is in its own class's source. A wrapper's need not be.
    (outer.includes(inner) || !outer.startsWith('class') || /^(async\s*)?(function\b|\()/.test(inner)) &&
    nodesOf(draft).every(
      ({ kind, name, isStatic, isPrivate }) =>
        kind !== 'method' || isPrivate || Object.hasOwn(isStatic ? cls : prototype, name),
    )
  );
}

function tieByFunction(record: ClassRecord): void {
  const { prototype, value, original = value } = record;
  indexFunctions();
  for (const holder of [prototype, original])
    for (const key of Reflect.ownKeys(holder)) {
      // Read as data: the functions are compared, never called.
      const { value, get, set } = Object.getOwnPropertyDescriptor(holder, key) as Record<string, object>;
      for (const fn of [value, get, set]) {
        const draft = typeof fn === 'function' && store.drafts.get(fn);
        if (draft && !draft.record && fits(record, original, draft, fn)) return tie(record, draft);
      }
    }
}

/** An undecorated subclass inherits its parent's metadata, so only an own property counts. */
const hasMetadata = (cls: object): boolean => Object.hasOwn(cls, Symbol.metadata);

export function ownDraft(cls: object): Draft | undefined {
  // A WeakMap has no entry for `undefined`.
  return store.drafts.get(ownValue(cls, Symbol.metadata) as object);
}

/**
 * Ties a class to its drafts where they can be found. Returns true while the class is provisional: it may be under
 * definition now, with a draft of this job that will only show once the compiler gives it `Symbol.metadata`.
 */
export function settle(record: ClassRecord): boolean {
  const { untied } = record;
  if (!untied) return false;
  // A subclass that a class decorator returns gets the decorated class's metadata in place of its own, and that class
  // gets none. So under a parent without metadata, what a class has now may be neither its first nor its last.
  const parent = findParent(record);
  const mayReplace = !!parent && !hasMetadata(parent.value);
  const isComplete = untied.some(hasMetadata);
  if (!record.askedInJob) {
    record.askedInJob = store.job;
    if (store.looseDrafts && !record.tied && (mayReplace || !isComplete)) tieByFunction(record);
  }
  if (isComplete && (mayReplace || !record.tied)) for (const cls of untied) tie(record, ownDraft(cls));
  if (store.openDrafts && record.askedInJob === store.job && (mayReplace || !(isComplete || record.tied))) return true;
  record.untied = undefined;
  return false;
}
