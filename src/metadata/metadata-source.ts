// The one annotation source behind every type of `fromMetadata`.
import { untilCleared } from '../cache/until-cleared.js';
import { declareMember } from '../declare/placement.js';
import { keepReplacement, withReplacements } from '../declare/replacements.js';
import { areSame, onceForEachClass } from '../declare/sources.js';
import { ownMembers } from '../members/declarations.js';
import { requireName } from '../members/handles.js';
import type { Class } from '../model/class.js';
import { definitionOfType, type UseRecord } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { isObject } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { declares } from '../ownership/method-or-field.js';
import { walkLineage } from '../ownership/identity.js';
import { afterJob } from '../store/job.js';
import {
  counterpartNode,
  findCounterpart,
  memberNode,
  type ClassRecord,
  type ElementNode,
  type MemberKey,
} from '../store/records.js';
import { store, touch, type Source } from '../store/store.js';
import { unknownsOf } from '../store/unknowns.js';
import { hasMetadata, readMetadata } from './own-metadata.js';

type TypesByKey = ReadonlyMap<unknown, object>;
export type FieldList = (cls: Class) => unknown;

const WRITTEN = ['value'];

/** Metadata under a name may be all that shows that a class has a member, or has redeclared one that it inherits. */
function declareIfWritten(types: TypesByKey, record: ClassRecord, { kind, name, isStatic }: MemberKey): void {
  const holders = isStatic ? withReplacements(record) : [record.prototype];
  if (!holders.some((holder) => hasMetadata(types.keys(), holder, name))) return;
  if (!declares(record, 'method', name, isStatic) && !declares(record, 'field', name, isStatic))
    declareMember(memberNode(record, kind, name, isStatic), record);
}

function listedFields(list: FieldList, cls: Class): MemberKey[] {
  const names = list(cls) ?? [];
  if (!isObject(names) || !(Symbol.iterator in names))
    throw invalidArgument(
      `The option 'fields' must give a list of names, but gave ${brief(names)} for ${showClass(cls)}.`,
    );
  return Array.from(names as Iterable<unknown>, (name) => ({
    kind: 'field',
    name: requireName(name),
    isStatic: false,
    isPrivate: false,
  }));
}

/** Gives a class's inherited members anew whenever its supertypes have changed, and otherwise none. */
function watchInheritedMembers(): (record: ClassRecord) => MemberKey[] {
  const seen = untilCleared<ClassRecord, { epoch: number; dates: string }>();
  return (record) => {
    const last = seen().get(record);
    if (last?.epoch === store.epoch) return [];
    // A class that was read and not run has no metadata, and may refuse to list its members.
    const supertypes = walkLineage(record).filter((each) => each !== record && !unknownsOf(each));
    const dates = supertypes.map(({ changedAt }) => changedAt).join();
    const kinds = dates === last?.dates ? [] : (['method', 'field'] as const);
    const members = kinds.flatMap((kind) => supertypes.flatMap((each) => ownMembers(each, kind)));
    seen().set(record, { epoch: store.epoch, dates });
    return members;
  };
}

/** An element is read at its first lookup, since only an instance may show that a field is there. */
function readLazily(types: TypesByKey, record: ClassRecord, classes: Class[]): ReturnType<Source> {
  const read = (element: ElementNode): UseRecord[] =>
    [...types].flatMap(([key, type]) => {
      const value = readMetadata(record, element, key, classes);
      return value === undefined
        ? []
        : { definition: definitionOfType(type)!, values: [value], written: WRITTEN, annotation: undefined };
    });
  let known = new WeakMap<ElementNode, UseRecord[]>();
  // A class decorator may be the one that asks, and those above it have yet to write.
  let early: Map<ElementNode, UseRecord[]> | undefined = new Map();
  afterJob(() => {
    const isOutdated = [...early!].some(([element, uses]) => !areSame(uses, read(element)));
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
    uses = read(element);
    if (early && !early.has(element)) early.set(element, uses);
    // A dictionary's names are endless, so a member with nothing gets no node.
    if (node || uses.length) known.set(node ?? counterpartNode(record, element), uses);
    return uses;
  };
}

/** Gives the class, its latest replacement, and for each key the last other one that has it. No more can be read. */
function watchReplacements(types: TypesByKey): (record: ClassRecord) => Class[] {
  const seen = untilCleared<ClassRecord, Class[]>();
  return (record) => {
    if (!record.latest) return withReplacements(record);
    const all = seen().get(record) ?? withReplacements(record);
    const last = Array.from(types.keys(), (key) => all.findLast((cls) => hasMetadata([key], cls)));
    const classes = withReplacements(
      record,
      all.filter((cls) => last.includes(cls)),
    );
    seen().set(record, classes);
    return classes;
  };
}

export function metadataSource(types: TypesByKey, fieldLists: Iterable<FieldList>): Source {
  const inheritedMembers = watchInheritedMembers();
  const replacements = watchReplacements(types);
  // It waits for no other source, so that any of them can ask for its types.
  const read = onceForEachClass((record) => {
    const { latest } = record;
    if (
      latest &&
      (hasMetadata(types.keys(), latest) || (Reflect as Partial<typeof Reflect>).getOwnMetadataKeys?.(latest).length)
    )
      keepReplacement(record, latest);
    const classes = replacements(record);
    for (const list of fieldLists)
      for (const cls of classes) for (const field of listedFields(list, cls)) declareIfWritten(types, record, field);
    return readLazily(types, record, classes);
  }, new Set());
  return (record) => {
    for (const member of inheritedMembers(record)) declareIfWritten(types, record, member);
    return read(record);
  };
}
