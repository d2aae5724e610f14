import { cacheOfRecord } from '../cache/refresh.js';
import { defineAnnotation } from '../declare/define.js';
import { declareMember } from '../declare/placement.js';
import { addSource, type SourcedUses } from '../declare/sources.js';
import { requireName } from '../members/handles.js';
import { allFields, uniqueMethods } from '../members/lists.js';
import type { AnnotationDecorator, Target } from '../model/annotation-type.js';
import { attr } from '../model/attr.js';
import type { Class } from '../model/class.js';
import { definitionOfType, type UseRecord } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { isObject, isPlainObject } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { declares } from '../ownership/method-or-field.js';
import { classOf, memberNode, type ClassRecord, type ElementNode, type MemberKey } from '../store/records.js';
import { store } from '../store/store.js';
import { readMetadata, requireKey } from './own-metadata.js';

/**
 * The options of {@link fromMetadata}.
 * @category Other libraries
 */
export interface MetadataOptions {
  /** The names of the instance fields that may have the key in this very class. reflect-metadata cannot list them. */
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
  readonly byKey: Map<unknown, object>;
  readonly fieldLists: Set<NonNullable<MetadataOptions['fields']>>;
  removeSource: () => void;
}

const WRITTEN = ['value'];

function declareIfNew(record: ClassRecord, { kind, name, isStatic }: MemberKey): void {
  if (!declares(record, 'method', name, isStatic) && !declares(record, 'field', name, isStatic))
    declareMember(memberNode(record, kind, name, isStatic), record);
}

/** Metadata under a name may be all that shows that a class has a member, or has redeclared one that it inherits. */
function declareMembers({ byKey, fieldLists }: MetadataTypes, record: ClassRecord): void {
  for (const list of fieldLists) {
    const names: unknown = list(classOf(record)) ?? [];
    if (!isObject(names) || !(Symbol.iterator in names))
      throw invalidArgument(
        `The option 'fields' must give a list of names, but gave ${brief(names)} for ${showClass(record.value)}.`,
      );
    for (const name of names as Iterable<unknown>)
      declareIfNew(record, { kind: 'field', name: requireName(name), isStatic: false, isPrivate: false });
  }
  const cache = cacheOfRecord(record);
  if (cache.lineage.length === 1) return;
  for (const member of [...uniqueMethods(cache).open, ...allFields(cache).open]) {
    const holder = member.isStatic ? record.value : record.prototype;
    if (Reflect.getOwnMetadataKeys(holder, member.name).some((key) => byKey.has(key))) declareIfNew(record, member);
  }
}

function read(types: MetadataTypes, record: ClassRecord): SourcedUses {
  declareMembers(types, record);
  // An element is read at its first lookup, since only an instance may show that a field is there.
  const known = new WeakMap<ElementNode, UseRecord[]>();
  const usesOf = (node: ElementNode): UseRecord[] =>
    [...types.byKey].flatMap(([key, type]) => {
      const value = readMetadata(node, key);
      return value === undefined
        ? []
        : { definition: definitionOfType(type)!, values: [value], written: WRITTEN, annotation: undefined };
    });
  return (node) => known.get(node) ?? known.set(node, usesOf(node)).get(node);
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
 * @category Other libraries
 */
export function fromMetadata<T = unknown>(key: unknown, options: MetadataOptions = {}): MetadataType<T> {
  requireKey(key);
  const isOption = ([name, value]: [string, unknown]): boolean =>
    name === 'fields' && (value === undefined || typeof value === 'function');
  if (!isPlainObject(options) || !Object.entries(options).every(isOption))
    throw invalidArgument(`Expected options such as { fields: (Class) => names }, but got ${brief(options)}.`);
  const { fields } = options as MetadataOptions;
  // The store holds it untyped.
  const types = (store.metadataTypes ??= {
    byKey: new Map(),
    fieldLists: new Set(),
    removeSource() {},
  }) as MetadataTypes;
  const { byKey, fieldLists } = types;
  if (!byKey.has(key) || (fields && !fieldLists.has(fields))) {
    if (!byKey.has(key)) byKey.set(key, defineAnnotation(nameFor(key), { attributes: { value: attr.custom() } }));
    if (fields) fieldLists.add(fields);
    // A new source, so that the classes that were read already are read again.
    types.removeSource();
    types.removeSource = addSource((record) => read(types, record));
  }
  return byKey.get(key) as MetadataType<T>;
}
