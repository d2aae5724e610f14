// Metadata under a name may be all that shows that a class has a member, or has redeclared one that it inherits.
import { declareMember } from '../declare/placement.js';
import { withReplacements } from '../declare/replacements.js';
import { ownMembers, someOwnName } from '../members/declarations.js';
import { requireName } from '../members/handles.js';
import type { Class } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { isObject } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { declares } from '../ownership/method-or-field.js';
import { memberNode, type ClassRecord, type MemberKind, type MemberName } from '../store/records.js';
import { hasMetadata } from './own-metadata.js';

export type FieldList = (cls: Class) => unknown;

function isWritten(keys: readonly unknown[], record: ClassRecord, name: MemberName, isStatic: boolean): boolean {
  return isStatic
    ? withReplacements(record).some((cls) => hasMetadata(keys, cls, name))
    : hasMetadata(keys, record.prototype, name);
}

function declareIfWritten(
  keys: readonly unknown[],
  record: ClassRecord,
  kind: MemberKind,
  name: MemberName,
  isStatic: boolean,
): void {
  if (!isWritten(keys, record, name, isStatic)) return;
  if (!declares(record, 'method', name, isStatic) && !declares(record, 'field', name, isStatic))
    declareMember(memberNode(record, kind, name, isStatic), record);
}

/** Declares the members of its supertypes for which a class has metadata. */
export function declareInherited(
  keys: readonly unknown[],
  record: ClassRecord,
  supertypes: readonly ClassRecord[],
): void {
  // Listing members is slow, and few classes have such metadata.
  const isRedeclared = (name: MemberName, isStatic: boolean): boolean => isWritten(keys, record, name, isStatic);
  const listed = supertypes.filter((each) => someOwnName(each, isRedeclared));
  if (listed.length)
    for (const kind of ['method', 'field'] as const)
      for (const { name, isStatic } of listed.flatMap((each) => ownMembers(each, kind)))
        declareIfWritten(keys, record, kind, name, isStatic);
}

/** Declares the fields that a `fields` option names, and for which the class has metadata. */
export function declareListed(keys: readonly unknown[], record: ClassRecord, list: FieldList, cls: Class): void {
  const names = list(cls) ?? [];
  if (!isObject(names) || !(Symbol.iterator in names))
    throw invalidArgument(
      `The option 'fields' must give a list of names, but gave ${brief(names)} for ${showClass(cls)}.`,
    );
  for (const name of Array.from(names as Iterable<unknown>, requireName))
    declareIfWritten(keys, record, 'field', name, false);
}
