import { isSubtype } from '../classes/hierarchy.js';
import { recordOfValue } from '../classes/instances.js';
import { invalidArgument } from '../model/errors.js';
import { brief, showClass } from '../model/print.js';
import { getField, notWritable, receiverOf, setField, whyReadOnly } from './access.js';
import { findDescriptor, isAccessor } from './declarations.js';
import { nodeOfHandle, type FieldHandle } from './handles.js';
import { getAllFields } from './walkers.js';

/** Static fields and half accessors are not an instance's state. */
function holdsState(field: FieldHandle, from: object): boolean {
  if (field.isStatic) return false;
  const source = field.isPrivate ? nodeOfHandle(field)!.details?.access : findDescriptor(from, field.name);
  return !!source && ('value' in source || !!(source.get && source.set));
}

/**
 * Copies an object's instance fields to another of the same class or a subclass; a plain object fits any target.
 * Plain fields go first, annotated `#private` ones among them. Then each accessor with a getter and a setter is set, if
 * it still differs. Everything is read, and checked to be writable, before anything is written.
 * @throws ReflectionError `FIELD_NOT_WRITABLE`
 * @category Reading, writing and invoking
 */
export function shallowCopyFieldState(from: object, to: object): void {
  for (const each of [from, to])
    if (typeof each !== 'object' || each === null)
      throw invalidArgument(`Expected two instances to copy between, but got ${brief(each)}.`);
  const source = recordOfValue(from);
  if (!isSubtype(source, recordOfValue(to)))
    throw invalidArgument(
      `Cannot copy the fields of ${showClass(source.value)} to ${brief(to)}; the target must be of that class or a subclass.`,
    );

  const copies = getAllFields(from)
    .filter((field) => holdsState(field, from))
    .map((field) => {
      const node = nodeOfHandle(field)!;
      // A target that only implements the class has none of its private members.
      if (field.isPrivate) receiverOf(node, to);
      const reason = whyReadOnly(node, to);
      if (reason) throw notWritable(node, reason);
      return { field, value: getField(field, from), derived: isAccessor(node) };
    });
  for (const { field, value, derived } of copies) if (!derived) setField(field, to, value);
  for (const { field, value, derived } of copies)
    if (derived && !Object.is(getField(field, to), value)) setField(field, to, value);
}
