import { accepted } from '../model/constructors.js';
import type { UseRecord } from '../model/definition.js';
import { ReflectionError } from '../model/reflection-error.js';
import type { ClassRecord, Draft, ElementNode, MemberTable, Watched } from './records.js';
import { createStamps, type Stamps } from './stamps.js';

/**
 * An annotation source. Given a class, it runs for it unless it has already. The result takes an element of any class,
 * and gives the uses of this class's counterpart.
 */
export type Source = (record: ClassRecord) => (node: ElementNode) => readonly UseRecord[] | undefined;

/** The facts that every copy of the package in the realm shares. It is a format: see docs/architecture.md. */
export interface Store {
  readonly version: number;
  /** Rises whenever a cached answer may be out of date. */
  epoch: number;
  /** The epoch of the last `clearCache`. */
  clearedAt: number;
  lastTypeId: number;
  /** By class, once it has been asked about; a class's proxies and wrappers from first sight. */
  readonly elements: WeakMap<object, ElementNode>;
  /** By prototype. */
  readonly classes: WeakMap<object, ClassRecord>;
  /** By `context.metadata`, and by decorated function where it was still unattached at a question or its job's end. */
  readonly drafts: WeakMap<object, Draft>;
  /** The one `Order` type. */
  order: unknown;
  /** Counts the synchronous jobs that made drafts. */
  job: number;
  /** The drafts of this job whose functions have yet to be put in `drafts`. Absent between jobs. */
  recent: Draft[] | undefined;
  /** How many drafts have no class yet: of this job, and of all time. */
  openDrafts: number;
  looseDrafts: number;

  // Release 0.1 has none of the rest.

  /** By a method's function: who wrote it, or `null` if several annotated methods share it. */
  readonly authors: Stamps<MemberTable | null>;
  /** The members that were annotated in this job, and the drafts that it made. Emptied when it ends. */
  readonly newMembers: ElementNode[];
  readonly newDrafts: Draft[];
  /** The last `serial` that a draft was given. */
  lastSerial: number;
  sources?: readonly Source[] | undefined;
  /** The epoch at which a source last came or went. */
  sourcesChangedAt?: number;
  /** The classes for which a source is running. */
  sourcesRunningFor?: Set<ClassRecord>;
  /** What `attr.class()` has taken. */
  acceptedClasses?: WeakSet<object>;
  /** What `fromMetadata` has made. */
  metadataTypes?: { readonly types: WeakSet<object> };
}

const VERSION = 1;
const KEY = Symbol.for('annolens.store.v1');

function openStore(): Store {
  let shared = (globalThis as { [KEY]?: Partial<Store> })[KEY];
  if (!shared) {
    shared = {
      version: VERSION,
      epoch: 1,
      clearedAt: 1,
      lastTypeId: 0,
      elements: new WeakMap(),
      classes: new WeakMap(),
      drafts: new WeakMap(),
      job: 1,
      recent: undefined,
      openDrafts: 0,
      looseDrafts: 0,
      order: undefined,
    };
    // A frozen global refuses it. Each copy then has a store of its own, as in another realm.
    Reflect.defineProperty(globalThis, KEY, { value: shared, configurable: true, writable: true });
  }
  if (shared.version !== VERSION)
    throw new ReflectionError(
      'STORE_VERSION',
      `Another copy of annolens made a store of version ${shared.version}, not ${VERSION}; install one release.`,
    );
  if (!shared.authors) Object.assign(shared, { authors: createStamps(), newMembers: [], newDrafts: [], lastSerial: 0 });
  // Complete by now.
  return shared as Store;
}

export const store: Store = openStore();
accepted.classes = store.acceptedClasses ??= accepted.classes;

/** Compilers other than tsc fall back on the registered symbol by themselves. */
export const METADATA: symbol = Symbol.metadata ?? Symbol.for('Symbol.metadata');

// On import, because tsc reads the symbol before it evaluates a class's first decorator. A frozen `Symbol` refuses it.
Reflect.set(Symbol, 'metadata', METADATA);

/**
 * Announces a change, to the caches of every release: each compares `changedAt` when it finds itself behind the epoch.
 * Until something has been cached from a class, as while it is being defined, this costs nothing.
 */
export function touch(changed: Watched | null | undefined): void {
  if (!changed?.observed) return;
  changed.observed = false;
  changed.changedAt = ++store.epoch;
}

/**
 * Forgets every cached answer, and no annotation. Changes made through this library show at once; call this after one
 * made behind its back, such as `Object.setPrototypeOf`, a method added to a prototype, or metadata that another
 * library wrote after the first lookup.
 * @category Finding annotations
 */
export function clearCache(): void {
  store.clearedAt = ++store.epoch;
}
