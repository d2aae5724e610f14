import type { ClassCache } from '../cache/element-cache.js';
import { cacheOfClassOrInstance, knownCacheOfInstance } from '../cache/instances.js';
import { cacheOfValue, isSubtype } from '../classes/hierarchy.js';
import { invalidArgument } from '../model/errors.js';
import type { FieldHandle } from '../model/handle.js';
import { prototypeOf } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { ElementNode, type MemberName } from '../store/records.js';
import { explainFailedWrite, getField, notWritable, receiverOf, setField, Strict, whyReadOnly } from './access.js';
import { findDescriptor, isAccessor } from './declarations.js';
import { nodeOfHandle } from './handles.js';
import { allFieldsOf, shapeOf } from './instance-fields.js';
import { allFields } from './lists.js';

const isInstance = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** Static fields, and accessors that lack a getter or a setter, are not an instance's state. */
function holdsState(field: FieldHandle, from: object): boolean {
  if (field.isStatic) return false;
  const source = field.isPrivate ? nodeOfHandle(field)!.details?.access : findDescriptor(from, field.name);
  return !!source && ('value' in source || !!(source.get && source.set));
}

/** Whether a class's instances, where they have these keys, have no other state. */
function holdsAllState(cache: ClassCache, keys: readonly MemberName[]): boolean {
  const isPlain = (field: FieldHandle): boolean =>
    !field.isPrivate && keys.includes(field.name) && !isAccessor(nodeOfHandle(field)!);
  return (
    keys.every((key) => typeof key === 'string') &&
    allFields(cache).open.every((field) => field.isStatic || isPlain(field))
  );
}

/** The fast path, for two instances of one class whose fields are all own data properties. False if it did nothing. */
function copyPlainFields(cache: ClassCache, from: object, to: object): boolean {
  const shape = knownCacheOfInstance(to) === cache && shapeOf(cache, from);
  if (!shape || !(shape.holdsAllState ??= holdsAllState(cache, shape.keys))) return false;
  const { keys } = shape;
  // Instances with the same keys may differ in which of them are accessors.
  for (const key of keys)
    if (
      !Object.getOwnPropertyDescriptor(to, key)?.writable ||
      Object.getOwnPropertyDescriptor(from, key)?.writable === undefined
    )
      return false;
  const values: unknown[] = Object.values(from);
  let i = 0;
  try {
    for (; i < keys.length; i++) Strict.assign(to, keys[i]!, values[i]);
  } catch (error) {
    throw explainFailedWrite(new ElementNode('field', cache.record, keys[i]), to, error);
  }
  return true;
}

/**
 * Copies an object's instance fields to another of the same class or a subclass; a plain object fits any target.
 * Plain fields go first, annotated `#private` ones among them. Then each accessor with a getter and a setter is set, if
 * it still differs. Everything is read, and checked to be writable, before anything is written.
 * @throws ReflectionError `FIELD_NOT_WRITABLE`
 * @category Reading, writing and invoking
 */
export function shallowCopyFieldState(from: object, to: object): void {
  if (!isInstance(from) || !isInstance(to))
    throw invalidArgument(`Expected two instances to copy between, but got ${brief(isInstance(from) ? to : from)}.`);
  if (prototypeOf(from) !== prototypeOf(to)) {
    const { record } = cacheOfValue(from);
    if (!isSubtype(record, cacheOfValue(to)))
      throw invalidArgument(
        `Cannot copy the fields of ${showClass(record.value)} to ${brief(to)}; the target must be of that class or a subclass.`,
      );
  }

  const cache = cacheOfClassOrInstance(from);
  if (copyPlainFields(cache, from, to)) return;
  const plain: [FieldHandle, unknown][] = [];
  const derived: [FieldHandle, unknown][] = [];
  for (const field of allFieldsOf(cache, from).open) {
    if (!holdsState(field, from)) continue;
    const node = nodeOfHandle(field)!;
    // A target that only implements the class has none of its private members.
    if (field.isPrivate) receiverOf(node, to);
    const reason = whyReadOnly(node, to);
    if (reason) throw notWritable(node, reason);
    (isAccessor(node) ? derived : plain).push([field, getField(field, from)]);
  }
  for (const [field, value] of plain) setField(field, to, value);
  for (const [field, value] of derived) if (!Object.is(getField(field, to), value)) setField(field, to, value);
}
