// Whose draft is this? "Standard decorators" in docs/architecture.md has the states and what moves between them.
import { inherits, ownValue, prototypeOf } from '../model/objects.js';
import { showClass } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import { afterJob } from '../store/job.js';
import { writtenClass, type ClassRecord, type Draft } from '../store/records.js';
import { METADATA, store } from '../store/store.js';
import { Evidence, evidenceFor } from './draft-evidence.js';
import { indexDrafts, attach, detach } from './drafts.js';
import { functionIn } from './properties.js';
import { isWrittenMethod, passesInstance, textOf } from './source-text.js';
import { findParent, recordOfPrototype, walkChain } from './which-class.js';

/** A class under definition has one of the latest drafts: only classes that its decorators define come after. */
const LATEST_DRAFTS = 8;

/** An undecorated subclass inherits its parent's metadata, so only an own property counts. */
const ownMetadata = (cls: object): object => ownValue(cls, METADATA) as object;

/** The compiler gives a class its metadata last of all, and none to one that a decorator replaced with another. */
const metadataOf = (record: ClassRecord): object | undefined =>
  ownMetadata(record.value) ?? ownMetadata(writtenClass(record));

/** The class that an unattached draft is for, given one that has its metadata: that, or the superclass it replaced. */
function writerOf(record: ClassRecord, draft: Draft): ClassRecord | undefined {
  const evidence = evidenceFor(record, draft);
  if (evidence === Evidence.Named || (evidence && !record.generated)) return record;
  const replaced = walkChain(record).find(
    (each) => each !== record && !metadataOf(each) && evidenceFor(each, draft) === Evidence.Named,
  );
  return replaced ?? (evidence ? record : undefined);
}

/** A class has a draft's metadata. It may be the draft's class, its replacement, or a class with a copy. */
function weighMetadata(record: ClassRecord, draft: Draft | undefined): void {
  if (!draft) return;
  const holder = draft.record;
  if (!holder) {
    const writer = writerOf(record, draft);
    return writer && attach(writer, draft);
  }
  // A replacement inherits the members. With no functions left, the draft was attached by release 0.1, on no evidence.
  if (holder === record ? draft.functions.length : inherits(holder.prototype, record.prototype)) return;
  const [mine, theirs] = [evidenceFor(record, draft), evidenceFor(holder, draft)];
  const rivalMetadata = metadataOf(holder);
  if (!mine || (rivalMetadata && mine < theirs)) return record.tied ? detach(record, draft) : undefined;
  if (holder === record) return;
  attach(record, draft);
  if (rivalMetadata && (mine > theirs || store.drafts.get(rivalMetadata) !== draft)) {
    detach(holder, draft);
    draft.record = record;
  }
}

/** Finds the draft of a class whose own metadata is not there yet, or was overwritten. */
function searchByFunction(record: ClassRecord): void {
  const parent = findParent(record);
  // A wrapper may stand on any number of classes, so it counts only where the metadata may not be the class's own.
  const trustsWrappers = !metadataOf(record) || !!parent || !record.tied;
  for (const holder of [record.prototype, writtenClass(record)])
    for (const key of Reflect.ownKeys(holder)) {
      const fn = functionIn(Object.getOwnPropertyDescriptor(holder, key));
      const draft = fn && store.drafts.get(fn);
      if (!draft || draft.record || !(trustsWrappers || isWrittenMethod(fn))) continue;
      if (evidenceFor(record, draft) === Evidence.Named) attach(record, draft);
    }
}

function attachDrafts(record: ClassRecord): void {
  if (store.recent?.length) indexDrafts();
  for (const cls of new Set([record.value, writtenClass(record), ...(record.untied ?? [])]))
    weighMetadata(record, store.drafts.get(ownMetadata(cls)));
  if (store.looseDrafts) searchByFunction(record);
}

function mayBeUnderDefinition(record: ClassRecord): boolean {
  if (!store.openDrafts || record.tied || metadataOf(record)) return false;
  // The two tests below can miss, and then this mends it.
  afterJob(() => attachDrafts(record));
  return (
    passesInstance(textOf(writtenClass(record))) &&
    store.newDrafts.slice(-LATEST_DRAFTS).some((draft) => !draft.record && evidenceFor(record, draft))
  );
}

/**
 * Attaches what drafts can be found for some classes, parents first. Returns false while one of them may still be under
 * definition: they must then be inspected again at each question.
 */
export function inspectClasses(lineage: readonly ClassRecord[]): boolean {
  if (lineage.every((record) => record.inspected && !record.untied)) return true;
  const waiting = lineage.filter((record) => !record.inspected || record.untied).reverse();
  waiting.forEach(attachDrafts);
  if (waiting.some(mayBeUnderDefinition)) return false;
  for (const record of waiting) {
    record.inspected = true;
    record.untied = undefined;
  }
  return true;
}

/** A class decorator or a static initializer has seen the class together with the metadata, which is proof. */
export function attachByContext(record: ClassRecord, metadata: object | undefined): void {
  // A subclass that replaced the class may have members of its own, under metadata that is about to be overwritten.
  if (!record.tied) weighMetadata(record, store.drafts.get(metadataOf(record)!));
  const draft = store.drafts.get(metadata!);
  if (!draft || draft.record) return;
  attach((findParent(record) && writerOf(record, draft)) ?? record, draft);
}

/** An instance is being initialized with a draft's members, so the draft is for one of the instance's classes. */
export function attachByInstance(instance: object, draft: Draft): void {
  const chain = walkChain(recordOfPrototype(prototypeOf(instance) ?? Object.prototype));
  inspectClasses(chain);
  if (draft.record) return;
  const fits = chain.map((record) => {
    const evidence = evidenceFor(record, draft);
    // A class was written once, so one that has its draft comes second.
    return evidence && evidence * 4 + (passesInstance(textOf(writtenClass(record))) ? 2 : 0) + (record.tied ? 0 : 1);
  });
  const best = Math.max(...fits);
  // With none, the object was made by a constructor that is not its class's, as some mixins do.
  const [record, rival] = chain.filter((_, i) => best && fits[i] === best);
  if (rival)
    throw new ReflectionError(
      'UNKNOWN_CLASS',
      `Cannot tell whether some annotated fields are ${showClass(record!.value)}'s or ${showClass(rival.value)}'s; put @linkClass on their class, below its other decorators.`,
    );
  if (record) attach(record, draft);
}
