// Cache: a class's `parent` and `lineage`, and the answers and lists of its nodes.
// Key and lifetime: the class's record. Invalidated by: a change to any class in the lineage, or `clearCache`.
//
// Parents do not know their children. A change raises the store's epoch instead, and each reader that then finds
// itself behind compares dates along its own lineage: it starts over only if one of those classes changed.
import { isObject, prototypeProperty } from '../model/objects.js';
import { findParent } from './class-records.js';
import { settle } from './drafts.js';
import { writtenClass, type ClassRecord } from './records.js';
import { store } from './store.js';

/** The class, each interface by this same rule, then the superclass by this same rule; each class once. */
export function walkLineage(start: ClassRecord): ClassRecord[] {
  const lineage: ClassRecord[] = [];
  // Only through interfaces can a class be reached twice.
  let seen: Set<ClassRecord> | undefined;
  const stack = [start];
  for (let record; (record = stack.pop());) {
    if (seen?.has(record)) continue;
    if (record.interfaces.length) seen ??= new Set(lineage);
    seen?.add(record);
    lineage.push(record);
    // ES5 code may assign a new prototype to a class that is already annotated.
    const prototype = prototypeProperty(writtenClass(record));
    if (prototype !== record.prototype && isObject(prototype))
      store.classes.set((record.prototype = prototype), record);
    if ((record.parent = findParent(record))) stack.push(record.parent);
    for (let i = record.interfaces.length; i--;) stack.push(record.interfaces[i]!);
  }
  // The copy drops the slack that pushing left.
  return lineage.slice();
}

/** Parents first: where a decorator returned a subclass, the class that holds the methods gets their annotations. */
export function settleAll(lineage: readonly ClassRecord[]): boolean {
  let provisional = false;
  for (let i = lineage.length; i--;) if (settle(lineage[i]!)) provisional = true;
  return provisional;
}

function isChanged({ lineage, builtAt }: ClassRecord): boolean {
  for (let i = 0; i < lineage.length; i++) if (lineage[i]!.changedAt > builtAt) return true;
  return builtAt < store.clearedAt;
}

function revalidate(record: ClassRecord): void {
  let provisional = settleAll(record.lineage);
  if (isChanged(record)) {
    record.lineage = walkLineage(record);
    provisional = settleAll(record.lineage);
    record.builtAt = store.epoch;
    for (const each of record.lineage) each.observed = true;
  }
  // A provisional class is never marked as checked, so each read comes back here until it is settled.
  record.checkedAt = provisional ? 0 : store.epoch;
}

/** Brings a record's cached part up to date. Every reader calls this first. */
export function fresh(record: ClassRecord): ClassRecord {
  if (record.checkedAt !== store.epoch) revalidate(record);
  return record;
}

/** The class and its superclasses. The record must be fresh. */
export function chainOf(start: ClassRecord): ClassRecord[] {
  const chain = [];
  for (let record: ClassRecord | undefined = start; record; record = record.parent) chain.push(record);
  return chain;
}
