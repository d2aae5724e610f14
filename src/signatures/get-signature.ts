import { cacheOfClass, cacheOfElement } from '../cache/caches.js';
import { untilCleared } from '../cache/until-cleared.js';
import { nodeOfHandle } from '../members/handles.js';
import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import type { ConstructorHandle, FieldHandle, Handle, MethodHandle, ParameterHandle } from '../model/handle.js';
import { ReflectionError } from '../model/reflection-error.js';
import { describeNode } from '../store/describe.js';
import { type ClassRecord, type ElementNode, memberOf } from '../store/records.js';
import { ancestryOf } from './ancestry.js';
import { Flag } from './format.js';
import {
  type AnyMember,
  defaultConstructor,
  type Entry,
  entriesOf,
  inheritedConstructor,
  requireKey,
} from './read-members.js';
import { readType, readTypes } from './read-type.js';
import { failUnrecorded, isRecorded, recordedOf } from './recorded.js';
import type { ClassSignature, ConstructorSignature, FieldSignature } from './signature.js';
import type { MethodSignature, ParameterSignature } from './signature.js';

// Caches. Key and lifetime: what the user passed. Invalidated: by `clearCache`.
const answers = /* @__PURE__ */ untilCleared<object, object>();
const answersThrough = /* @__PURE__ */ untilCleared<object, WeakMap<object, object>>();
const allFields = /* @__PURE__ */ untilCleared<object, readonly FieldSignature[]>();

/**
 * Whether a signature was recorded for this very class. A proxy or wrapper has its class's. A subclass has not, nor
 * has a class that another's statics were copied to.
 * @category Signatures
 */
export function hasSignature(cls: ClassLike): boolean {
  return isRecorded(cacheOfClass(cls).record);
}

function classSignature(record: ClassRecord): ClassSignature {
  const recorded = recordedOf(record) ?? failUnrecorded(record);
  const [, flags, typeParameters, [superclass], interfaces] = recorded.data;
  const signature = {
    isAbstract: !!(flags & Flag.abstract),
    typeParameters: Object.freeze(typeParameters),
    superclass: superclass && readType(recorded, superclass, undefined),
    interfaces: readTypes(recorded, interfaces, undefined, true),
  };
  for (const kind of ['field', 'method']) {
    const entries = entriesOf(recorded).filter((entry) => entry.kind === kind);
    const get = (): readonly AnyMember[] => Object.freeze(entries.map((entry) => requireKey(entry, record)));
    // A key that is not known spoils only its own list.
    const isKnown = entries.every(({ member }) => typeof member !== 'string');
    Object.defineProperty(signature, `${kind}s`, isKnown ? { value: get(), enumerable: true } : { get });
  }
  return Object.freeze(signature) as ClassSignature;
}

/** The members of each class from `owner` up, as `through` binds them. It throws when it comes to one with no data. */
function* membersFrom(owner: ClassRecord, through: ClassRecord): Generator<[readonly Entry[], ClassRecord]> {
  const { links, unrecorded } = ancestryOf(through);
  const { chain } = cacheOfClass(through.value);
  const start = chain.indexOf(owner);
  if (start < 0)
    throw invalidArgument(`Expected a subclass of ${describeNode(owner.node)}, but got ${describeNode(through.node)}.`);
  const rest = links.filter(({ record }) => chain.indexOf(record) >= start);
  if (!rest.length) failUnrecorded(owner);
  for (const link of rest) {
    const { record, recorded } = link;
    if (!recorded) failUnrecorded(record, through);
    if (!link.arguments && unrecorded && chain.indexOf(unrecorded) < chain.indexOf(record))
      failUnrecorded(unrecorded, through);
    yield [entriesOf(recorded, link === links[0] ? undefined : link), record];
  }
}

function memberSignature(node: ElementNode, through: ClassRecord): AnyMember {
  const { kind, name, isStatic, isPrivate, owner } = node;
  const passed: ClassRecord[] = [];
  // The handle of a field that only an instance showed is the instance's class's, whichever class declares the field.
  for (const [entries, record] of membersFrom(owner!, through)) {
    const alike = entries.filter((entry) => entry.kind === kind && entry.isStatic === isStatic);
    const found =
      alike.find(
        ({ member }) => typeof member !== 'string' && member.name === name && member.handle.isPrivate === isPrivate,
      ) ?? alike.find(({ member }) => typeof member === 'string');
    if (found && kind === 'constructor' && passed.length)
      return inheritedConstructor(found.member as ConstructorSignature, passed);
    if (found) return requireKey(found, record);
    if (kind === 'method') break;
    passed.push(record);
  }
  if (kind === 'constructor') return defaultConstructor(owner!);
  throw new ReflectionError(
    'NO_SIGNATURE',
    `No signature was recorded for ${describeNode(node)}: its class's source does not declare such a ${kind}. For one that was copied there, ask the class that declares it.`,
  );
}

function findSignature(element: object, through: ClassLike | undefined): object {
  const node = nodeOfHandle(element);
  if (!node) {
    const { record } = cacheOfClass(element, 'a class or a handle');
    if (through === undefined) return classSignature(record);
    throw invalidArgument(`Expected a handle before a subclass, but got ${describeNode(record.node)}.`);
  }
  // It refuses a handle of another realm.
  cacheOfElement(element);
  const member = memberSignature(memberOf(node), through === undefined ? node.owner! : cacheOfClass(through).record);
  if (node.kind !== 'parameter') return member;
  const { parameters } = member as MethodSignature;
  const parameter = parameters[(element as ParameterHandle).index] ?? parameters.find(({ isRest }) => isRest);
  if (parameter) return parameter;
  throw new ReflectionError(
    'NO_SIGNATURE',
    `No signature was recorded for ${describeNode(node)}: the source declares ${parameters.length}.`,
  );
}

/**
 * What a class declares, without what it inherits. For all its fields, see {@link getAllFieldSignatures}.
 * @throws ReflectionError `NO_SIGNATURE` if none was recorded, or `SIGNATURE_VERSION` if a later release recorded it.
 * @category Signatures
 */
export function getSignature(cls: ClassLike): ClassSignature;
/** A field's signature. With `through`, a subclass, type variables are those that it binds. */
export function getSignature(field: FieldHandle, through?: ClassLike): FieldSignature;
/** A method's signature. With `through`, a subclass, type variables are those that it binds. */
export function getSignature(method: MethodHandle, through?: ClassLike): MethodSignature;
/** A constructor's signature. For a class that declares none, it is the nearest declared one's, with variables bound. */
export function getSignature(constructor: ConstructorHandle, through?: ClassLike): ConstructorSignature;
/** A parameter's signature. With `through`, a subclass, type variables are those that it binds. */
export function getSignature(parameter: ParameterHandle, through?: ClassLike): ParameterSignature;
/** The signature of a parameter's `owner`. */
export function getSignature(
  owner: MethodHandle | ConstructorHandle,
  through?: ClassLike,
): MethodSignature | ConstructorSignature;
/** The signature of any handle. */
export function getSignature(
  handle: Handle,
  through?: ClassLike,
): FieldSignature | MethodSignature | ConstructorSignature | ParameterSignature;
export function getSignature(element: ClassLike | Handle, through?: ClassLike): object {
  const known = through === undefined ? answers() : answersThrough().get(through);
  return known?.get(element) ?? keep(element, through, findSignature(element, through));
}

function keep(element: object, through: ClassLike | undefined, signature: object): object {
  if (through && !answersThrough().has(through)) answersThrough().set(through, new WeakMap());
  (through ? answersThrough().get(through)! : answers()).set(element, signature);
  return signature;
}

function listAllFields(cls: ClassLike): readonly FieldSignature[] {
  const { record } = cacheOfClass(cls);
  const fields = new Map<unknown, FieldSignature>();
  for (const [entries, owner] of [...membersFrom(record, record)].reverse())
    for (const entry of entries) {
      if (entry.kind !== 'field' || entry.isStatic) continue;
      const field = requireKey(entry, owner) as FieldSignature;
      // A subclass's `#id` is another field than its parent's.
      fields.set(field.handle.isPrivate ? field : field.name, field);
    }
  const list = Object.freeze([...fields.values()]);
  allFields().set(cls, list);
  return list;
}

/**
 * The instance fields of a class and its superclasses, base first and in source order, with accessors and parameter
 * properties. A redeclared field keeps its first place and has its nearest declaration. Type variables are bound. A
 * built-in superclass adds nothing.
 * @throws ReflectionError `NO_SIGNATURE` if the class or a superclass has no signature.
 * @category Signatures
 */
export function getAllFieldSignatures(cls: ClassLike): readonly FieldSignature[] {
  return allFields().get(cls) ?? listAllFields(cls);
}
