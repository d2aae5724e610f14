import { nameOf } from '../model/print.js';
import { isDeclared, nodesOf, writtenClass, type ClassRecord, type Draft, type ElementNode } from '../store/records.js';
import { ownDescriptor } from './properties.js';
import { isWrittenMethod, mentions, passesInstance, textOf } from './source-text.js';

/** How well a class fits a draft. */
export const enum Evidence {
  /** The members were not written in this class. */
  None,
  /** Nothing speaks against it. Computed names give no more than this. */
  Possible,
  /** Its text names each of them as well. */
  Named,
}

export function membersOf(draft: Draft): readonly ElementNode[] {
  return draft.nodes ?? nodesOf(draft.record ?? draft).filter(isDeclared);
}

export function evidenceFor(record: ClassRecord, draft: Draft): Evidence {
  const text = textOf(writtenClass(record));
  // An ES5 class has its methods outside its text.
  const isWhole = text.startsWith('class');
  const members = membersOf(draft).filter(({ isPrivate }) => !isPrivate);
  const methods = members.filter(({ kind }) => kind === 'method');
  const names = new Set(methods.map(({ name }) => name));
  const written = draft.functions.filter((fn) => isWhole && names.has(nameOf(fn)) && isWrittenMethod(fn));
  const hasMethods = written.length
    ? written.every((fn) => text.includes(textOf(fn)))
    : methods.every(({ name, isStatic }) => ownDescriptor(record, name, isStatic));
  if (!hasMethods) return Evidence.None;
  if (members.length && members.every(({ name }) => mentions(text, name))) return Evidence.Named;
  const isPossible = written.length || !isWhole || passesInstance(text) || members.every(({ isStatic }) => isStatic);
  return isPossible ? Evidence.Possible : Evidence.None;
}
