import { ownValue } from '../model/objects.js';
import { nameOf } from '../model/print.js';
import { isDeclared, nodesOf, writtenClass, type ClassRecord, type Draft, type ElementNode } from '../store/records.js';
import { METADATA, store } from '../store/store.js';
import { functionIn, ownDescriptor } from './properties.js';
import { classText, initializes, isWrittenMethod, mayHide, mentions, passesInstance, textOf } from './source.js';

/** An undecorated subclass inherits its parent's metadata, so only an own property counts. */
export const ownMetadata = (cls: object): object => ownValue(cls, METADATA) as object;

/** The compiler gives a class its metadata last of all, and none to one that a decorator replaced with another. */
export const metadataOf = (record: ClassRecord): object | undefined =>
  ownMetadata(record.value) ?? ownMetadata(writtenClass(record));

/** The draft that a class's metadata points to, rightly or not. */
export const draftOf = (record: ClassRecord): Draft | undefined => store.drafts.get(metadataOf(record)!);

/** How well a class fits a draft. */
export const enum Evidence {
  /** The members were not written in this class. */
  None,
  /** Its text shows nothing either way: it is a wrapper function, or ES5 code. */
  Unreadable,
  /** Its text lacks some of their names, which may be computed. */
  Possible,
  /** Its text shows nothing, but it has each of the methods. */
  HasMethods,
  /** Its text names each of them. */
  Named,
  /** It also holds a function that the decorators saw. */
  Holds,
}

export function membersOf(draft: Draft): readonly ElementNode[] {
  // Release 0.1 adds to a draft's table, and not to its list.
  return (draft.record && draft.nodes) ?? nodesOf(draft.record ?? draft).filter(isDeclared);
}

export function evidenceFor(record: ClassRecord, draft: Draft): Evidence {
  const text = classText(record);
  // An ES5 class has its methods outside its text.
  const isWhole = text.startsWith('class');
  const members = membersOf(draft);
  const methods = members.filter((node) => node.kind === 'method' && !node.isPrivate);
  const names = new Set(methods.map((node) => node.name));
  const held = methods.map((node) => ownDescriptor(record, node.name, node.isStatic));
  const written = draft.functions.filter((fn) => isWhole && names.has(nameOf(fn)) && isWrittenMethod(fn));
  if (!(written.length ? written.every((fn) => text.includes(textOf(fn))) : held.every(Boolean))) return Evidence.None;
  if (!isWhole) return methods.length ? Evidence.HasMethods : Evidence.Unreadable;
  let evidence = held.some((each) => draft.functions.includes(functionIn(each)!)) ? Evidence.Holds : Evidence.Named;
  // A compiler may move static fields out of the class, and rename private ones.
  for (const { name, isStatic, isPrivate } of members) {
    if (isStatic) continue;
    if (!passesInstance(text)) return Evidence.None;
    if (isPrivate || typeof name !== 'string' || mentions(text, name) || initializes(text, name)) continue;
    const fn = functionIn(ownDescriptor(record, name, false));
    if (fn && draft.functions.includes(fn) && text.includes(textOf(fn))) continue;
    if (!mayHide(text, name)) return Evidence.None;
    evidence = Evidence.Possible;
  }
  return evidence;
}
