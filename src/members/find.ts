import type { ClassLike } from '../model/class.js';
import { brief, showClass } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import { requireClass } from '../store/class-records.js';
import { fresh } from '../store/lineage.js';
import type { ClassRecord, ElementNode, MemberName } from '../store/records.js';
import { ownMember, ownMemberOrPrivate, type Kind } from './declarations.js';
import {
  handleOf,
  requireName,
  wantsStatic,
  type FieldHandle,
  type MemberOptions,
  type MethodHandle,
} from './handles.js';

/** Along the superclasses, and only then among the interfaces, which lend their public instance members. */
export function nearestMember(
  start: ClassRecord,
  kind: Kind,
  name: MemberName,
  isStatic: boolean,
): ElementNode | undefined {
  const { lineage } = fresh(start);
  let depth = 0;
  for (let record: ClassRecord | undefined = start; record; record = record.parent, depth++) {
    const node = ownMemberOrPrivate(record, kind, name, isStatic);
    if (node) return node;
  }
  if (isStatic || depth === lineage.length) return undefined;
  for (let i = 1; i < lineage.length; i++) {
    const node = ownMember(lineage[i]!, kind, name, false);
    if (node) return node;
  }
  return undefined;
}

function find(
  cls: ClassLike,
  kind: Kind,
  name: PropertyKey,
  options: MemberOptions | undefined,
): ElementNode | undefined {
  return nearestMember(requireClass(cls), kind, requireName(name), wantsStatic(options));
}

function missing(cls: ClassLike, kind: Kind, name: PropertyKey, options: MemberOptions | undefined): never {
  const isStatic = wantsStatic(options);
  const other = kind === 'method' ? 'field' : 'method';
  const remedy = find(cls, kind, name, { static: !isStatic })
    ? `It has ${isStatic ? 'an instance one: drop' : 'a static one: pass'} { static: true }`
    : find(cls, other, name, options)
      ? `It has a ${other} of that name: use ${other === 'field' ? 'requireField' : 'getMethod'}`
      : String(name).startsWith('#')
        ? 'A #private member is known only once it is annotated'
        : kind === 'field'
          ? 'An instance field is known only once it is annotated or given to declareField'
          : 'Check the name; a function in an instance field is not a method';
  throw new ReflectionError(
    kind === 'method' ? 'METHOD_NOT_FOUND' : 'FIELD_NOT_FOUND',
    `${showClass(cls)} has no ${isStatic ? 'static ' : ''}${kind} ${brief(name)}. ${remedy}.`,
  );
}

/**
 * The nearest declaration of a method: in the class, its superclasses, then its declared interfaces. It runs no getter
 * and stops before `Object.prototype`, so a name from outside cannot reach `constructor` or `__proto__`.
 * @category Handles
 */
export function findMethod(cls: ClassLike, name: PropertyKey, options?: MemberOptions): MethodHandle | undefined {
  const node = find(cls, 'method', name, options);
  return node && handleOf<MethodHandle>(node);
}

/**
 * {@link findMethod}, for a method that must exist.
 * @throws ReflectionError `METHOD_NOT_FOUND`
 * @category Handles
 */
export function getMethod(cls: ClassLike, name: PropertyKey, options?: MemberOptions): MethodHandle {
  return findMethod(cls, name, options) ?? missing(cls, 'method', name, options);
}

/**
 * The nearest declaration of a known field: an annotated or declared one, an accessor, a static, or an interface's. An
 * undecorated instance field cannot be seen without an instance; see {@link declareField} and {@link getAllFields}.
 * @category Handles
 */
export function findField(cls: ClassLike, name: PropertyKey, options?: MemberOptions): FieldHandle | undefined {
  const node = find(cls, 'field', name, options);
  return node && handleOf<FieldHandle>(node);
}

/**
 * {@link findField}, for a field that must exist.
 * @throws ReflectionError `FIELD_NOT_FOUND`
 * @category Handles
 */
export function requireField(cls: ClassLike, name: PropertyKey, options?: MemberOptions): FieldHandle {
  return findField(cls, name, options) ?? missing(cls, 'field', name, options);
}
