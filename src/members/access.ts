import { invalidArgument } from '../model/errors.js';
import { inherits, isObject, prototypeOf } from '../model/objects.js';
import { brief } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import { describeNode } from '../store/describe.js';
import type { ElementNode } from '../store/records.js';
import type { FieldHandle, Handle } from '../model/handle.js';
import { holderOf } from '../ownership/properties.js';
import { findDescriptor } from './declarations.js';
import { nodeOfHandle, requireHandle } from './handles.js';

/** The fast path: whether a member is `target[name]` and no more. It reads the handle alone, and not its node. */
export function isPlainAccess(
  handle: Handle,
  kind: Handle['kind'],
  target: unknown,
): target is Record<PropertyKey, unknown> {
  return (
    typeof target === 'object' &&
    target !== null &&
    nodeOfHandle(handle) !== undefined &&
    handle.kind === kind &&
    !handle.isStatic &&
    !handle.isPrivate &&
    handle.name !== '__proto__'
  );
}

function staticReceiver({ owner, name, isPrivate, details }: ElementNode, target: unknown): object {
  const { value, original = value, prototype } = owner!;
  // Where a decorator replaced the class, compilers differ on which of the two has the private members.
  if (isPrivate)
    return [value, original, target].find((each) => isObject(each) && details?.access?.has?.(each)) ?? value;
  const isSubclass = typeof target === 'function' && inherits(prototype, target.prototype as object) && name in target;
  return isSubclass ? target : name in value ? value : holderOf(owner!, name, true);
}

/** The object to read, write or call on. */
export function receiverOf(node: ElementNode, target: unknown): object {
  if (node.isStatic) return staticReceiver(node, target);
  const fits =
    isObject(target) &&
    (node.isPrivate
      ? (node.details?.access?.has?.(target) ?? true)
      : // A class passed for its instance would otherwise read as `undefined`.
        typeof target !== 'function' || inherits(node.owner!.prototype, target));
  if (fits) return target;
  throw invalidArgument(
    `Expected an instance as the target of ${describeNode(node)}, but got ${brief(target)}${node.isPrivate ? '; a proxy or a copy has no #private members' : ''}.`,
  );
}

/** `__proto__` as a field is data, as `JSON.parse` makes it, and never the accessor that changes a prototype. */
function isBareProto({ name }: ElementNode, receiver: object): boolean {
  return name === '__proto__' && !Object.hasOwn(receiver, name);
}

export function read(node: ElementNode, receiver: object): unknown {
  if (!node.isPrivate) return isBareProto(node, receiver) ? undefined : Reflect.get(receiver, node.name);
  const get = node.details?.access?.get;
  // Deno's compiler follows an older draft of the standard, in which `get` and `set` take the object as `this`.
  if (get) return get.call(receiver, receiver);
  throw new ReflectionError(
    'FIELD_NOT_READABLE',
    `Cannot read ${describeNode(node)}: only its setter is annotated; annotate its getter too.`,
  );
}

/** Why a write would fail, where that shows beforehand. */
export function whyReadOnly(node: ElementNode, receiver: object): string | undefined {
  if (node.isPrivate) return node.details?.access?.set ? undefined : 'it has no annotated setter; add or annotate one';
  const descriptor = isBareProto(node, receiver) ? undefined : findDescriptor(receiver, node.name);
  if (descriptor && !('value' in descriptor)) return descriptor.set ? undefined : 'it has only a getter; add a setter';
  if (descriptor && !descriptor.writable) return 'it is frozen or read-only; write it before it becomes so';
  return Object.hasOwn(receiver, node.name) || Object.isExtensible(receiver)
    ? undefined
    : 'the object is frozen or sealed; write it before that';
}

export function notWritable(node: ElementNode, reason = 'the object refused the write'): ReflectionError {
  return new ReflectionError('FIELD_NOT_WRITABLE', `Cannot write ${describeNode(node)}: ${reason}.`);
}

/**
 * Reads a field through the live property, so getters and overrides run; what they throw passes through. The target
 * may be any object with that property. A static field needs none, and ignores one that is not a subclass.
 * @throws ReflectionError `FIELD_NOT_READABLE` for a `#private` accessor whose getter is not annotated.
 * @category Reading, writing and invoking
 */
export function getField(field: FieldHandle, target?: object): unknown {
  if (isPlainAccess(field, 'field', target)) return target[field.name];
  const node = requireHandle(field, 'field');
  return read(node, receiverOf(node, target));
}

/**
 * Writes a field through the live property. For a static field, pass `undefined` or anything else as the target.
 *
 * @example
 * ```ts
 * const Setting = defineAnnotation('Setting', { attributes: { value: attr.string() } });
 * class Mailer {
 *   @Setting('mail.host') host = '';
 * }
 * const mailer = new Mailer();
 * setField(requireField(Mailer, 'host'), mailer, 'localhost');
 * console.log(mailer.host); // localhost
 * ```
 * @throws ReflectionError `FIELD_NOT_WRITABLE` if it has only a getter, or is frozen.
 * @category Reading, writing and invoking
 */
export function setField(field: FieldHandle, target: object | undefined, value: unknown): void {
  if (arguments.length < 3)
    throw invalidArgument(
      `setField needs a target and a value for ${describeNode(requireHandle(field, 'field'))}; the target of a static field may be undefined.`,
    );
  if (!isPlainAccess(field, 'field', target)) return write(requireHandle(field, 'field'), target, value);
  try {
    Strict.assign(target, field.name, value);
  } catch (error) {
    throw explainFailedWrite(nodeOfHandle(field)!, target, error);
  }
}

/**
 * A refused assignment throws only in strict mode. Bundlers drop that when they turn modules into a script, but a class
 * keeps it. `Reflect.set` needs neither, and is several times slower.
 */
// oxlint-disable-next-line typescript/no-extraneous-class -- its strict mode is the point
export class Strict {
  static assign(target: object, name: PropertyKey, value: unknown): void {
    (target as Record<PropertyKey, unknown>)[name] = value;
  }
}

/** How engines word a refusal that no descriptor shows: a proxy's, or a module namespace's. */
const REFUSAL = /trap returned fals|handler returned false|^Cannot assign to |assign to readonly/;

export function explainFailedWrite(node: ElementNode, receiver: object, error: unknown): unknown {
  if (findDescriptor(receiver, node.name)?.set || (error as Error | undefined)?.name !== 'TypeError') return error;
  const reason = whyReadOnly(node, receiver);
  return reason || REFUSAL.test((error as Error).message) ? notWritable(node, reason) : error;
}

function write(node: ElementNode, target: unknown, value: unknown): void {
  let receiver = receiverOf(node, target);
  const set = node.details?.access?.set;
  // The older draft again: see `read`.
  if (set) return Reflect.apply(set, receiver, set.length === 1 ? [value] : [receiver, value]) as void;
  // Writing an inherited static through a subclass would shadow it, and leave the field itself unchanged.
  if (node.isStatic && findDescriptor(receiver, node.name)?.writable)
    while (!Object.hasOwn(receiver, node.name)) receiver = prototypeOf(receiver)!;
  const written =
    !node.isPrivate &&
    (isBareProto(node, receiver)
      ? Reflect.defineProperty(receiver, node.name, { value, writable: true, enumerable: true, configurable: true })
      : Reflect.set(receiver, node.name, value));
  if (!written) throw notWritable(node, whyReadOnly(node, receiver));
}

/**
 * Whether {@link setField} would go through, as far as shows without trying: false for a getter with no setter, and for
 * a frozen or read-only property.
 * @category Reading, writing and invoking
 */
export function isFieldWritable(field: FieldHandle, target?: object): boolean {
  const node = requireHandle(field, 'field');
  return whyReadOnly(node, receiverOf(node, target)) === undefined;
}
