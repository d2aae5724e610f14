import { defineAnnotation } from '../declare/define.js';
import { addSource } from '../declare/sources.js';
import type { AnnotationDecorator, Target } from '../model/annotation-type.js';
import { attr } from '../model/attr.js';
import type { Class } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { isPlainObject } from '../model/objects.js';
import { brief, showClass } from '../model/print.js';
import { store } from '../store/store.js';
import type { FieldList } from './metadata-members.js';
import { metadataSource } from './metadata-source.js';
import { requireKey } from './own-metadata.js';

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
  readonly fieldLists: Set<FieldList>;
  removeSource: () => void;
}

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

function nameFor(key: unknown): string {
  if (typeof key === 'function') return showClass(key);
  return typeof key === 'string' ? key : typeof key === 'symbol' ? key.description || 'Metadata' : brief(key);
}

/**
 * An annotation type for what another library's decorators wrote under a key, read as by {@link getOwnMetadata}. Every
 * lookup takes it, and one key always gives the same type. Metadata that is written after the first lookup on its class
 * needs `clearCache()`, unless the same synchronous job wrote it: that shows when the job ends. `null` is a
 * value, and `undefined` counts as no metadata.
 *
 * Applying the type, directly or through `meta`, writes no metadata, so Nest's `Reflector` does not see it. To write
 * that too, define an annotation with `decorators: { legacy: () => [SetMetadata('roles', ['admin'])] }`.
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
    shared.removeSource = addSource(metadataSource(byKey, fieldLists));
  }
  return byKey.get(key) as MetadataType<T>;
}
