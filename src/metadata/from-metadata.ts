import { defineAnnotation } from '../declare/define.js';
import { declareMember } from '../declare/placement.js';
import { addSource, type SourcedUses } from '../declare/sources.js';
import { ownMembers } from '../members/declarations.js';
import { requireName } from '../members/handles.js';
import type { AnnotationDecorator, Target } from '../model/annotation-type.js';
import { attr } from '../model/attr.js';
import type { Class } from '../model/class.js';
import { definitionOfType, type UseRecord } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { isObject, isPlainObject } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { declares } from '../ownership/method-or-field.js';
import { walkLineage } from '../ownership/which-class.js';
import {
  classOf,
  counterpartNode,
  findCounterpart,
  memberNode,
  type ClassRecord,
  type ElementNode,
  type MemberKey,
  type MemberKind,
} from '../store/records.js';
import { store } from '../store/store.js';
import { readMetadata, requireKey } from './own-metadata.js';

/**
 * The options of {@link fromMetadata}.
 * @category Other libraries
 */
export interface MetadataOptions {
  /**
   * The names of a class's instance fields, which reflect-metadata cannot list. Those under which the class has
   * metadata are declared. The function is kept for good, and a new one has every class read again: pass it once.
   */
  readonly fields?: ((cls: Class) => Iterable<PropertyKey> | undefined) | undefined;
}

/**
 * What {@link fromMetadata} returns: an annotation type whose one attribute, `value`, is the metadata.
 * @category Other libraries
 */
export type MetadataType<T> = AnnotationDecorator<
  {
    /** The metadata. */
    readonly value: T;
  },
  {
    /** The metadata. */
    readonly value: T;
  },
  Target,
  false
>;

/** In the store, so that every copy of the package gives one type for one key. One source reads all the keys. */
interface MetadataTypes {
  readonly types: WeakSet<object>;
  readonly byKey: Map<unknown, object>;
  readonly fieldLists: Set<NonNullable<MetadataOptions['fields']>>;
  removeSource: () => void;
}

const WRITTEN = ['value'];

function sharedTypes(): MetadataTypes {
  const create = (): MetadataTypes => ({
    types: new WeakSet(),
    byKey: new Map(),
    fieldLists: new Set(),
    removeSource() {},
  });
  // The store's type names only the part that the main entry reads.
  return (store.metadataTypes ??= create()) as MetadataTypes;
}

function listedFields({ fieldLists }: MetadataTypes, record: ClassRecord): MemberKey[] {
  return [...fieldLists].flatMap((list) => {
    const names: unknown = list(classOf(record)) ?? [];
    if (!isObject(names) || !(Symbol.iterator in names))
      throw invalidArgument(
        `The option 'fields' must give a list of names, but gave ${brief(names)} for ${showClass(record.value)}.`,
      );
    return Array.from(names as Iterable<unknown>, (name): MemberKey => ({
      kind: 'field',
      name: requireName(name),
      isStatic: false,
      isPrivate: false,
    }));
  });
}

/** Metadata under a name may be all that shows that a class has a member, or has redeclared one that it inherits. */
function declareMembers(types: MetadataTypes, record: ClassRecord): void {
  // A class that was read and not run has no metadata, and may refuse to list its members.
  const supertypes = walkLineage(record).filter((each) => each !== record && !each.unknown);
  const inherited = (kind: MemberKind): MemberKey[] => supertypes.flatMap((each) => ownMembers(each, kind));
  for (const { kind, name, isStatic } of [
    ...inherited('method'),
    ...listedFields(types, record),
    ...inherited('field'),
  ]) {
    const keys = Reflect.getOwnMetadataKeys(isStatic ? record.value : record.prototype, name);
    if (!keys.some((key) => types.byKey.has(key))) continue;
    if (!declares(record, 'method', name, isStatic) && !declares(record, 'field', name, isStatic))
      declareMember(memberNode(record, kind, name, isStatic), record);
  }
}

function read(types: MetadataTypes, record: ClassRecord): SourcedUses {
  declareMembers(types, record);
  const usesOf = (element: ElementNode): UseRecord[] =>
    [...types.byKey].flatMap(([key, type]) => {
      const value = readMetadata(record, element, key);
      return value === undefined
        ? []
        : { definition: definitionOfType(type)!, values: [value], written: WRITTEN, annotation: undefined };
    });
  // An element is read at its first lookup, since only an instance may show that a field is there.
  const known = new WeakMap<ElementNode, UseRecord[]>();
  return (element) => {
    const node = element.kind === 'class' ? record.node : findCounterpart(record, element);
    const uses = (node && known.get(node)) ?? usesOf(element);
    // A dictionary's names are endless, so a member with nothing gets no node.
    if (node || uses.length) known.set(node ?? counterpartNode(record, element), uses);
    return uses;
  };
}

function nameFor(key: unknown): string {
  if (typeof key === 'function') return showClass(key);
  return typeof key === 'string' ? key : typeof key === 'symbol' ? key.description || 'Metadata' : brief(key);
}

/**
 * An annotation type for what another library's decorators wrote under a key, read as by {@link getOwnMetadata}. Every
 * lookup takes it, and one key always gives the same type. Metadata that is written after the first lookup on its class
 * shows only after `clearCache()`.
 *
 * @example
 * ```ts
 * const Roles = fromMetadata<string[]>('roles'); // What Nest's SetMetadata('roles', ...) wrote.
 * const roles = findMergedAnnotation(memberOrClass(context.getClass(), context.getHandler()), Roles)?.value;
 * ```
 * @typeParam T - What the library stores. It is not checked.
 * @param key - A decorator from Nest's `Reflector.createDecorator` stands for its key.
 * @category Other libraries
 */
export function fromMetadata<T = unknown>(key: unknown, options: MetadataOptions = {}): MetadataType<T> {
  key = requireKey(key);
  const isOption = ([name, value]: [string, unknown]): boolean =>
    name === 'fields' && (value === undefined || typeof value === 'function');
  if (!isPlainObject(options) || !Object.entries(options).every(isOption))
    throw invalidArgument(`Expected options such as { fields: (Class) => names }, but got ${brief(options)}.`);
  const { fields } = options as MetadataOptions;
  const shared = sharedTypes();
  const { types, byKey, fieldLists } = shared;
  if (!byKey.has(key) || (fields && !fieldLists.has(fields))) {
    const type = byKey.get(key) ?? defineAnnotation(nameFor(key), { attributes: { value: attr.custom() } });
    types.add(type);
    byKey.set(key, type);
    if (fields) fieldLists.add(fields);
    // A new source, so that the classes that were read already are read again.
    shared.removeSource();
    shared.removeSource = addSource((record) => read(shared, record), true);
  }
  return byKey.get(key) as MetadataType<T>;
}
