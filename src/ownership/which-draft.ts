// Whose draft is this? "Standard decorators" in docs/architecture.md has the states and what moves between them.
import { inherits } from '../model/objects.js';
import { afterJob } from '../store/job.js';
import { writtenClass, type ClassRecord, type Draft } from '../store/records.js';
import { store } from '../store/store.js';
import { draftOf, Evidence, evidenceFor, metadataOf, ownMetadata } from './draft-evidence.js';
import { attach, detach, indexDrafts, weighed } from './drafts.js';
import { functionIn } from './properties.js';
import { classText, passesInstance } from './source.js';
import { walkChain } from './identity.js';

/** A class under definition has one of the latest drafts: only classes that its decorators define come after. */
const LATEST_DRAFTS = 8;

/** The drafts that were seen with their class while it was being defined, and so stay with it. */
const proven = new WeakSet<Draft>();

/** The superclass that a class may have replaced, and got a draft's metadata from. */
function replacedBy(record: ClassRecord, draft: Draft, least: Evidence): ClassRecord | undefined {
  return walkChain(record).find((each, i) => i && !each.tied && !metadataOf(each) && evidenceFor(each, draft) >= least);
}

/** The class that an unattached draft is for, given one that has its metadata. A class is written once, so has one. */
function writerOf(record: ClassRecord, draft: Draft): ClassRecord | undefined {
  const evidence = record.tied ? Evidence.None : evidenceFor(record, draft);
  if (evidence >= Evidence.Named) return record;
  // A mere guess must not reach the superclass's other subclasses.
  const least = record.generated && evidence < Evidence.HasMethods ? Evidence.Possible : Evidence.Named;
  return (
    replacedBy(record, draft, least) ?? (evidence || replacedBy(record, draft, Evidence.Possible) ? record : undefined)
  );
}

/** Finds the draft of a class by the functions that it holds, since its metadata may be absent or overwritten. */
function searchByFunction(record: ClassRecord): void {
  if (record.tied || !store.looseDrafts) return;
  for (const holder of [record.prototype, writtenClass(record)])
    for (const key of Reflect.ownKeys(holder)) {
      const draft = store.drafts.get(functionIn(Object.getOwnPropertyDescriptor(holder, key))!);
      if (!draft || draft.record || evidenceFor(record, draft) < Evidence.Named) continue;
      // Where another draft's metadata fits this class alone, that or the function was copied: the older, as a rule.
      const rival = draftOf(record) ?? draft;
      const isCopy =
        rival !== draft &&
        !(rival.serial! < draft.serial!) &&
        !rival.record &&
        evidenceFor(record, rival) >= Evidence.Named &&
        !replacedBy(record, rival, Evidence.Named);
      if (!isCopy) return attach(record, draft);
    }
}

/** A class has a draft's metadata. It may be the draft's class, its replacement, or a class with a copy. */
function weighMetadata(record: ClassRecord, draft: Draft | undefined): void {
  const holder = draft?.record;
  // A replacement inherits the members.
  if (!draft || weighed.get(draft) === record || (holder && inherits(holder.prototype, record.prototype))) return;
  if (holder) {
    const [mine, theirs] = [evidenceFor(record, draft), evidenceFor(holder, draft)];
    // A holder with no metadata was replaced, maybe by this class, which then stands in for it.
    const isRival = metadataOf(holder);
    if (!mine || (isRival && (mine < theirs || proven.has(draft)))) detach(record, draft);
    else if (record.tied) return;
    else if (isRival && (mine > theirs || draftOf(holder) !== draft)) detach(holder, draft);
    else attach(record, draft);
  }
  const writer = !draft.record && writerOf(record, draft);
  if (writer) attach(writer, draft);
  // A class that lost this draft may have one of its own.
  if (holder) [record, holder].forEach(searchByFunction);
}

function attachDrafts(record: ClassRecord): void {
  indexDrafts();
  searchByFunction(record);
  for (const cls of [record.value, writtenClass(record), ...(record.untied ?? [])])
    weighMetadata(record, store.drafts.get(ownMetadata(cls)));
}

function mayBeUnderDefinition(record: ClassRecord): boolean {
  if (!store.openDrafts || record.tied || metadataOf(record)) return false;
  // The two tests below can miss, and then this mends it.
  afterJob(() => attachDrafts(record));
  return (
    passesInstance(classText(record)) &&
    store.newDrafts.slice(-LATEST_DRAFTS).some((draft) => !draft.record && evidenceFor(record, draft))
  );
}

/**
 * Attaches what drafts can be found for some classes, parents first. Returns false while one of them may still be under
 * definition: they must then be inspected again at each question.
 */
export function inspectClasses(lineage: readonly ClassRecord[]): boolean {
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
  if (!record.tied && metadataOf(record)) attachDrafts(record);
  const draft = store.drafts.get(metadata!);
  if (!draft) return;
  proven.add(draft);
  // Another copy may have attached it, and must not pass for its own rival.
  if (draft.record) weighed.set(draft, draft.record);
  // Only a superclass can have a better claim, so most classes' text need not be read.
  else attach((replacedBy(record, draft, Evidence.Possible) && writerOf(record, draft)) ?? record, draft);
}
