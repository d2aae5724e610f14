// The one annotation source behind every type of `fromMetadata`. It runs on a route's first request, before the engine
// has optimised anything, so it avoids spreading and `for...of` on its common path.
import { untilCleared } from '../cache/until-cleared.js';
import { keepReplacement, withReplacements } from '../declare/replacements.js';
import { nothing, onceForEachClass } from '../declare/sources.js';
import type { Class, ClassLike } from '../model/class.js';
import { definitionOfType, type Definition, type UseRecord } from '../model/definition.js';
import { equal } from '../model/equality.js';
import { NONE } from '../model/objects.js';
import { findParent, walkLineage } from '../ownership/identity.js';
import { afterJob } from '../store/job.js';
import { counterpartNode, findCounterpart, type ClassRecord, type ElementNode } from '../store/records.js';
import { store, touch, type Source } from '../store/store.js';
import { unknownsOf } from '../store/unknowns.js';
import { declareInherited, declareListed, type FieldList } from './metadata-members.js';
import { hasMetadata, readMetadata } from './own-metadata.js';

/** The metadata keys, and the annotation type of each. */
interface Types {
  readonly keys: readonly unknown[];
  readonly definitions: readonly Definition[];
}

/** What has been read of one class. A new proxy of the class starts a new one. */
interface Reading {
  readonly latest: ClassLike | undefined;
  /** The class and those of its replacements that may have its metadata. */
  readonly classes: Class[];
  readonly usesOf: ReturnType<Source>;
  /** When its supertypes were last looked at, and when each of them had changed. */
  epoch: number;
  dates: string | undefined;
}

const WRITTEN = ['value'];

function readUses(
  { keys, definitions }: Types,
  record: ClassRecord,
  classes: Class[],
  element: ElementNode,
): readonly UseRecord[] {
  let uses: readonly UseRecord[] = NONE;
  for (let i = 0; i < keys.length; i++) {
    const value = readMetadata(record, element, keys[i], classes);
    if (value === undefined) continue;
    const use = { definition: definitions[i]!, values: [value], written: WRITTEN, annotation: undefined };
    uses = uses === NONE ? [use] : [...uses, use];
  }
  return uses;
}

const areSame = (a: readonly UseRecord[], b: readonly UseRecord[]): boolean =>
  a === b ||
  (a.length === b.length &&
    a.every((use, i) => use.definition === b[i]!.definition && equal(use.values[0], b[i]!.values[0])));

/** An element is read at its first lookup, since only an instance may show that a field is there. */
function readLazily(types: Types, record: ClassRecord, classes: Class[]): ReturnType<Source> {
  let known = new WeakMap<ElementNode, readonly UseRecord[]>();
  // A class decorator may be the one that asks, and those above it have yet to write.
  let early: Map<ElementNode, readonly UseRecord[]> | undefined = new Map();
  afterJob(() => {
    let isOutdated = false;
    early!.forEach((uses, element) => (isOutdated ||= !areSame(uses, readUses(types, record, classes, element))));
    early = undefined;
    if (!isOutdated) return;
    known = new WeakMap();
    touch(record);
  });
  return (element) => {
    const isWrapper = element.owner === record && element.details?.wrapper;
    const node = isWrapper ? element : element.kind === 'class' ? record.node : findCounterpart(record, element);
    let uses = node && known.get(node);
    if (uses) return uses;
    uses = readUses(types, record, classes, element);
    if (early && !early.has(element)) early.set(element, uses);
    // A dictionary's names are endless, so a member with nothing gets no node.
    if (node || uses.length) known.set(node ?? counterpartNode(record, element), uses);
    return uses;
  };
}

/** The class, its latest replacement, and for each key the last other one that has it. No more can be read. */
function classesToRead(keys: readonly unknown[], record: ClassRecord, before: Reading | undefined): Class[] {
  const { latest } = record;
  if (!latest) return withReplacements(record);
  if (hasMetadata(keys, latest) || (Reflect as Partial<typeof Reflect>).getOwnMetadataKeys?.(latest).length)
    keepReplacement(record, latest);
  const all = before?.latest ? before.classes : withReplacements(record);
  const last = keys.map((key) => all.findLast((cls) => hasMetadata([key], cls)));
  return withReplacements(
    record,
    all.filter((cls) => last.includes(cls)),
  );
}

/** Declares a class's inherited members anew whenever its supertypes have changed. */
function followSupertypes(keys: readonly unknown[], record: ClassRecord, reading: Reading): void {
  const { epoch } = store;
  if (record.interfaces.length || findParent(record)) {
    // A class that was read and not run has no metadata, and may refuse to list its members.
    const supertypes = walkLineage(record).filter((each) => each !== record && !unknownsOf(each));
    const dates = supertypes.map(({ changedAt }) => changedAt).join();
    if (dates !== reading.dates) declareInherited(keys, record, supertypes);
    reading.dates = dates;
  }
  reading.epoch = epoch;
}

export function metadataSource(byKey: ReadonlyMap<unknown, object>, fieldLists: ReadonlySet<FieldList>): Source {
  const keys = [...byKey.keys()];
  const types = { keys, definitions: Array.from(byKey.values(), (type) => definitionOfType(type)!) };
  const readings = untilCleared<ClassRecord, Reading>();
  // It waits for no other source, so that any of them can ask for its types.
  const declareFields = onceForEachClass((record) => {
    const { classes } = readings().get(record)!;
    for (const list of fieldLists) for (const cls of classes) declareListed(keys, record, list, cls);
    return nothing;
  }, new Set());
  return (record) => {
    let reading = readings().get(record);
    if (!reading || reading.latest !== record.latest) {
      // The first reading outdates nothing, and a new epoch would have every other class's cache checked again.
      if (reading) touch(record);
      const classes = classesToRead(keys, record, reading);
      const usesOf = readLazily(types, record, classes);
      reading = { latest: record.latest, classes, usesOf, epoch: 0, dates: undefined };
      readings().set(record, reading);
    }
    if (reading.epoch !== store.epoch) followSupertypes(keys, record, reading);
    if (fieldLists.size) declareFields(record);
    return reading.usesOf;
  };
}
