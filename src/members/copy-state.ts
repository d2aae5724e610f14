import type { ClassCache } from '../cache/element-cache.js';
import { cacheOfClassOrInstance } from '../cache/instances.js';
import { cacheOfValue, isSubtype } from '../classes/hierarchy.js';
import { invalidArgument } from '../model/errors.js';
import type { FieldHandle } from '../model/handle.js';
import { isPlainObject, ownValue, prototypeOf } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import type { MemberName } from '../store/records.js';
import { explainFailedWrite, getField, notWritable, receiverOf, setField, whyReadOnly } from './access.js';
import { findDescriptor, isAccessor } from './declarations.js';
import { nodeOfHandle } from './handles.js';
import { allFieldsOf, shapeOf } from './instance-fields.js';
import { allFields } from './lists.js';

const ownDescriptor = Object.getOwnPropertyDescriptor;

const isInstance = (value: unknown): boolean => typeof value === 'object' && value !== null;

const isOnlyGetter = (descriptor: { get?: unknown; set?: unknown } | undefined): boolean =>
  !!descriptor?.get && !descriptor.set;

/** Whether a field is a getter's business, which each object settles for itself. A lazy one leaves its result behind. */
function isComputed(name: MemberName, from: object, to: object): boolean {
  if (isPlainObject(from)) return false;
  const [source, target] = [ownDescriptor(from, name), ownDescriptor(to, name)];
  if (isOnlyGetter(target)) return true;
  // A subclass's ordinary field may hide the getter too. Both objects then show it, and it can be written.
  const isField = source?.enumerable && target && (source.writable !== false || target.writable !== false);
  return !isField && isOnlyGetter(findDescriptor(prototypeOf(from)!, name));
}

/** Static fields, and accessors that lack a getter or a setter, are not an instance's state. */
function holdsState(field: FieldHandle, from: object, to: object): boolean {
  if (field.isStatic || (!field.isPrivate && isComputed(field.name, from, to))) return false;
  const source = field.isPrivate ? nodeOfHandle(field)!.details?.access : findDescriptor(from, field.name);
  return !!source && ('value' in source || !!(source.get && source.set));
}

/** Whether a class's instances, where they have these keys, have no other state. */
function holdsAllState(cache: ClassCache, keys: readonly MemberName[]): boolean {
  const isPlain = (field: FieldHandle): boolean =>
    !field.isPrivate && keys.includes(field.name) && !isAccessor(nodeOfHandle(field)!);
  return allFields(cache).open.every((field) => field.isStatic || isPlain(field));
}

/** The fast path, where all the fields are own data properties of both objects. False if it did nothing. */
function copyPlainFields(cache: ClassCache, from: object, to: object): boolean {
  const shape = shapeOf(cache, from);
  if (!shape || !(shape.holdsAllState ??= holdsAllState(cache, shape.keys))) return false;
  const { keys } = shape;
  // Instances with the same keys may differ in which of them are accessors.
  for (let i = 0; i < keys.length; i++)
    if (!ownDescriptor(to, keys[i]!)?.writable || ownDescriptor(from, keys[i]!)?.writable === undefined) return false;
  try {
    Object.assign(to, from);
  } catch (error) {
    // Only a proxy gets here. The field that it refused is the first that still differs.
    const fields = allFieldsOf(cache, from).open.filter(({ isStatic }) => !isStatic);
    const refused = fields.find(({ name }) => !Object.is(ownValue(to, name), ownValue(from, name))) ?? fields[0]!;
    throw explainFailedWrite(nodeOfHandle(refused)!, to, error);
  }
  return true;
}

/**
 * Copies an object's instance fields to another of the same class or a subclass; a plain object fits any target.
 * Plain fields go first, annotated `#private` ones among them. Then each accessor with a getter and a setter is set, if
 * it still differs. Everything is read, and checked to be writable, before anything is written.
 *
 * Two things stay with their own object: what a getter with no setter gives, also where a lazy one has stored its
 * result; and a non-enumerable property that no class declares, such as an ORM's record of an entity.
 * @throws ReflectionError `FIELD_NOT_WRITABLE`
 * @category Reading, writing and invoking
 */
export function shallowCopyFieldState(from: object, to: object): void {
  if (!isInstance(from) || !isInstance(to))
    throw invalidArgument(`Expected two instances to copy between, but got ${brief(isInstance(from) ? to : from)}.`);
  const cache = cacheOfClassOrInstance(from);
  if (prototypeOf(to) !== cache.record.prototype) {
    const { record } = cacheOfValue(from);
    if (!isSubtype(record, cacheOfValue(to)))
      throw invalidArgument(
        `Cannot copy the fields of ${showClass(record.value)} to ${brief(to)}; the target must be of that class or a subclass.`,
      );
  }

  if (copyPlainFields(cache, from, to)) return;
  const plain: [FieldHandle, unknown][] = [];
  const derived: [FieldHandle, unknown][] = [];
  for (const field of allFieldsOf(cache, from).open) {
    if (!holdsState(field, from, to)) continue;
    const node = nodeOfHandle(field)!;
    // A target that only implements the class has none of its private members.
    if (field.isPrivate) receiverOf(node, to);
    const reason = whyReadOnly(node, to);
    if (reason) throw notWritable(node, reason);
    const value = getField(field, from);
    // A lazy accessor has now turned into a property. Reading the target's first would make it settle on its own value.
    const isStored = !field.isPrivate && ownDescriptor(from, field.name)?.writable !== undefined;
    (isAccessor(node) && !isStored ? derived : plain).push([field, value]);
  }
  for (const [field, value] of plain) setField(field, to, value);
  for (const [field, value] of derived) if (!Object.is(getField(field, to), value)) setField(field, to, value);
}
