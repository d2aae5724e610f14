import { cacheOfClass } from '../cache/caches.js';
import type { ClassCache } from '../cache/element-cache.js';
import { watchForLateMembers, watchForOverrides } from '../cache/late-members.js';
import { classListsOf } from '../cache/lists.js';
import { recall, remember } from '../cache/memo.js';
import { outOfLine } from '../cache/out-of-line.js';
import type { ClassLike } from '../model/class.js';
import type { FieldHandle, Handle, MemberOptions, MethodHandle } from '../model/handle.js';
import { brief, showClass } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import {
  findNode,
  isDeclared,
  memberNode,
  type ClassRecord,
  type ElementNode,
  type MemberKind,
  type MemberName,
} from '../store/records.js';
import { unknownsOf } from '../store/unknowns.js';
import { ownMember, ownMemberOrPrivate } from './declarations.js';
import { handleOf, requireName, wantsStatic } from './handles.js';

/** The quick way to most misses, which are not cached. */
const lacksName = (record: ClassRecord, name: MemberName): boolean =>
  !record.members?.has(name) && !Object.hasOwn(record.prototype, name) && !unknownsOf(record);

/** Along the superclasses, and only then among the interfaces, which supply their public instance members. */
export function nearestMember(
  { chain, lineage }: ClassCache,
  kind: MemberKind,
  name: MemberName,
  isStatic: boolean,
): ElementNode | undefined {
  for (let i = 0; i < chain.length; i++) {
    const record = chain[i]!;
    if (!isStatic && lacksName(record, name)) continue;
    const known = findNode(record, kind, name, isStatic);
    if (isDeclared(known)) return known;
    const node = ownMemberOrPrivate(record, kind, name, isStatic);
    if (node) return node;
    // It may be under definition, and have yet to get its static fields.
    if (isStatic) watchForLateMembers(record);
  }
  if (isStatic || chain === lineage) return undefined;
  for (const record of lineage) {
    const node = !chain.includes(record) && !lacksName(record, name) && ownMember(record, kind, name, false);
    // An inherited field implements the method, and only a search from this class meets both.
    if (node)
      return kind === 'method' && chain.some((each) => ownMember(each, 'field', name, false))
        ? memberNode(chain[0]!, kind, name)
        : node;
  }
  return undefined;
}

/** A miss is not kept: names may come from outside, and a mixin may yet add the member. */
const search = /* @__PURE__ */ outOfLine(
  (cache: ClassCache, kind: MemberKind, name: PropertyKey, isStatic: boolean): Handle | undefined => {
    const node = nearestMember(cache, kind, requireName(name), isStatic);
    if (!node) return undefined;
    // Start-up asks for most names once, and a class's own annotated member is quickly found again.
    if (!node.handle && node.owner === cache.record && isDeclared(node)) return handleOf(node);
    const handle = handleOf(node);
    // Any assignment through a subclass hides an inherited static field, so that is not kept either.
    if (isStatic && kind === 'field' && node.owner !== cache.record) return handle;
    watchForOverrides(cache.chain, node.owner!);
    if (isStatic) {
      const [lists, memo] = [classListsOf(cache), kind === 'method' ? 'staticMethods' : 'staticFields'] as const;
      lists[memo] = remember(lists[memo], name, handle);
    } else if (kind === 'method') cache.methods = remember(cache.methods, name, handle);
    else cache.fields = remember(cache.fields, name, handle);
    return handle;
  },
);

export function memberOfClass(
  cache: ClassCache,
  kind: MemberKind,
  name: PropertyKey,
  isStatic: boolean,
): Handle | undefined {
  const isMethod = kind === 'method';
  const memo = !isStatic
    ? isMethod
      ? cache.methods
      : cache.fields
    : isMethod
      ? cache.classLists?.staticMethods
      : cache.classLists?.staticFields;
  return recall(memo, name) ?? search(cache, kind, name, isStatic);
}

function find(
  cls: ClassLike,
  kind: MemberKind,
  name: PropertyKey,
  options: MemberOptions | undefined,
): Handle | undefined {
  return memberOfClass(cacheOfClass(cls), kind, name, options !== undefined && wantsStatic(options));
}

export function missing(
  cls: ClassLike,
  kind: MemberKind,
  name: PropertyKey,
  options: MemberOptions | undefined,
): never {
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
  return find(cls, 'method', name, options) as MethodHandle | undefined;
}

/**
 * {@link findMethod}, for a method that must exist.
 *
 * @example
 * ```ts
 * class Users {
 *   list() {}
 * }
 * class CachedUsers extends Users {}
 * console.log(getMethod(CachedUsers, 'list').declaringClass === Users); // true
 * ```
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
  return find(cls, 'field', name, options) as FieldHandle | undefined;
}

/**
 * {@link findField}, for a field that must exist.
 *
 * @example
 * ```ts
 * const Column = defineAnnotation('Column', { attributes: { value: attr.string() } });
 * class User {
 *   @Column('user_name') name = '';
 * }
 * console.log(findMergedAnnotation(requireField(User, 'name'), Column)); // { value: 'user_name' }
 * ```
 * @throws ReflectionError `FIELD_NOT_FOUND`
 * @category Handles
 */
export function requireField(cls: ClassLike, name: PropertyKey, options?: MemberOptions): FieldHandle {
  return findField(cls, name, options) ?? missing(cls, 'field', name, options);
}
