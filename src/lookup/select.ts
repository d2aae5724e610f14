import { cacheOfElement } from '../cache/caches.js';
import type { ClassCache } from '../cache/element-cache.js';
import { cacheOfClassOrInstance } from '../cache/instances.js';
import { classListsOf, listsOf, type Selected } from '../cache/lists.js';
import { recall, remember } from '../cache/memo.js';
import { cacheOfRecord } from '../cache/refresh.js';
import { nodeOfHandle, requireHandle } from '../members/handles.js';
import { allFieldsOf } from '../members/instance-fields.js';
import { allFields, uniqueMethods } from '../members/lists.js';
import { getParameters } from '../members/parameters.js';
import type { AnnotationOf, AnnotationType } from '../model/annotation-type.js';
import type { ConstructorHandle, FieldHandle, Handle, MethodHandle, ParameterHandle } from '../model/handle.js';
import { NONE } from '../model/objects.js';
import { store } from '../store/store.js';
import { requireType } from './elements.js';
import { findMergedAnnotation } from './find.js';
import { levelsThrough } from '../members/order-of-uses.js';
import { pick } from './query.js';
import { firstMerged } from './selections.js';

/** The member's own cached annotation, unless the class adds an interface's, or puts one first. */
function annotationThrough(start: ClassCache, member: Handle, type: AnnotationType): object | null | undefined {
  const node = nodeOfHandle(member)!;
  const levels = levelsThrough(start, node, 'hierarchy');
  const { lineage } = cacheOfRecord(node.owner!);
  const ranks = levels.map((level) => lineage.indexOf(level.node.owner!));
  if (ranks.every((rank, i) => rank >= (ranks[i - 1] ?? 0))) return findMergedAnnotation(member, type);
  return pick(firstMerged, levels, requireType(type), node);
}

function select(
  selected: Selected,
  start: ClassCache,
  members: readonly Handle[],
  type: AnnotationType,
): readonly unknown[] {
  if (selected.absent?.has(type)) return NONE;
  requireType(type);
  const pairs = members.flatMap((member) => {
    const annotation = annotationThrough(start, member, type);
    return annotation ? [Object.freeze([member, annotation])] : [];
  });
  if (pairs.length) selected.found = remember(selected.found, type, Object.freeze(pairs));
  else (selected.absent ??= new WeakSet()).add(type);
  return pairs.length ? pairs : NONE;
}

const nothingSelected = (): Selected => ({ found: undefined, absent: undefined });

/** Key and lifetime: the list of some instances' fields, which goes when their class's cache is reset. */
const byFieldList = /* @__PURE__ */ new WeakMap<object, Selected>();

function selectOfInstance(cache: ClassCache, instance: object, type: AnnotationType): readonly unknown[] {
  const fields = allFieldsOf(cache, instance);
  let selected = byFieldList.get(fields);
  if (!selected) byFieldList.set(fields, (selected = nothingSelected()));
  return recall(selected.found, type) ?? select(selected, cache, fields.open, type);
}

/** Only `fromMetadata` can have an annotation for a property that no class declares. */
function readsMetadata(type: AnnotationType): boolean {
  return store.metadataTypes !== undefined && store.metadataTypes.types.has(requireType(type).type);
}

/**
 * The methods where {@link findMergedAnnotation} finds the type, each with that annotation, in the order of
 * {@link getUniqueDeclaredMethods}. An overridden method is listed once, at its nearest declaration. An inherited
 * one sees the interfaces of the class that is asked.
 *
 * @example
 * ```ts
 * const Command = defineAnnotation('Command', { attributes: { value: attr.string() } });
 * class Tool {
 *   @Command('greet') hello() {}
 * }
 * for (const [method, { value }] of selectMethods(Tool, Command)) console.log(value, method.name); // greet hello
 * ```
 * @category Walkers
 */
export function selectMethods<T extends AnnotationType>(
  classOrInstance: object,
  type: T,
): readonly (readonly [MethodHandle, AnnotationOf<T>])[];
export function selectMethods(classOrInstance: object, type: AnnotationType): readonly unknown[] {
  const cache = cacheOfClassOrInstance(classOrInstance);
  const selected = (classListsOf(cache).selectedMethods ??= nothingSelected());
  return recall(selected.found, type) ?? select(selected, cache, uniqueMethods(cache).open, type);
}

/**
 * As {@link selectMethods}, over {@link getAllFields}.
 *
 * @example
 * ```ts
 * const Column = defineAnnotation('Column', { attributes: { value: attr.string() } });
 * class User {
 *   @Column('user_name') name = '';
 * }
 * for (const [field, { value }] of selectFields(User, Column)) console.log(field.name, value); // name user_name
 * ```
 * @category Walkers
 */
export function selectFields<T extends AnnotationType>(
  classOrInstance: object,
  type: T,
): readonly (readonly [FieldHandle, AnnotationOf<T>])[];
export function selectFields(classOrInstance: object, type: AnnotationType): readonly unknown[] {
  const cache = cacheOfClassOrInstance(classOrInstance);
  if (typeof classOrInstance !== 'function' && readsMetadata(type))
    return selectOfInstance(cache, classOrInstance, type);
  const selected = (classListsOf(cache).selectedFields ??= nothingSelected());
  return recall(selected.found, type) ?? select(selected, cache, allFields(cache).open, type);
}

/**
 * As {@link selectMethods}, over {@link getParameters}.
 *
 * @example
 * ```ts
 * const Query = defineAnnotation('Query', { attributes: { value: attr.string() } });
 * class Users {
 *   @Params([], Query('page')) list(request: unknown, page: string) {}
 * }
 * const parameters = selectParameters(getMethod(Users, 'list'), Query);
 * for (const [{ index }, { value }] of parameters) console.log(index, value); // 1 page
 * ```
 * @category Walkers
 */
export function selectParameters<T extends AnnotationType>(
  methodOrConstructor: MethodHandle | ConstructorHandle,
  type: T,
): readonly (readonly [ParameterHandle, AnnotationOf<T>])[];
export function selectParameters(owner: MethodHandle | ConstructorHandle, type: AnnotationType): readonly unknown[] {
  const node = requireHandle(owner, 'method', 'constructor');
  const selected = (listsOf(cacheOfElement(owner)).selectedParameters ??= nothingSelected());
  return recall(selected.found, type) ?? select(selected, cacheOfRecord(node.owner!), getParameters(owner), type);
}
