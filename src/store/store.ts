import { ReflectionError } from '../model/reflection-error.js';
import type { ClassRecord, Draft, ElementNode } from './records.js';

/**
 * All mutable state, shared by every copy of the package in the realm. It and all that it reaches are plain data, and
 * a format: docs/architecture.md says how it may change.
 */
export interface Store {
  readonly version: number;
  /** Rises whenever a cached answer may be out of date. */
  epoch: number;
  /** The epoch of the last `clearCache`. */
  clearedAt: number;
  lastTypeId: number;
  /** By class or annotation type, once it has been asked about; a class's proxies and wrappers from first sight. */
  readonly elements: WeakMap<object, ElementNode>;
  /** By prototype. */
  readonly classes: WeakMap<object, ClassRecord>;
  /** By `context.metadata`, and by decorated function once a draft has been indexed. */
  readonly drafts: WeakMap<object, Draft>;
  /** Counts the synchronous jobs that made drafts. */
  job: number;
  /** This job's drafts that are yet to be indexed. Absent between jobs, so nothing is held past a microtask. */
  recent: Draft[] | undefined;
  /** How many drafts have no class yet: of this job, and of all time. */
  openDrafts: number;
  looseDrafts: number;
  /** The one `Order` type. */
  order: unknown;
}

const VERSION = 1;
const KEY = Symbol.for('annolens.store.v1');

function openStore(): Store {
  const shared = (globalThis as { [KEY]?: Store })[KEY];
  if (shared && shared.version !== VERSION)
    throw new ReflectionError(
      'STORE_VERSION',
      `Another copy of annolens made a store of version ${shared.version}, and this copy reads version ${VERSION}; install one release of annolens.`,
    );
  if (shared) return shared;
  const created: Store = {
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
  Object.defineProperty(globalThis, KEY, { value: created, configurable: true, writable: true });
  return created;
}

export const store: Store = openStore();

// On import, because tsc reads the symbol before it evaluates a class's first decorator. Other compilers fall back on
// this same registered symbol.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** Outdates what was cached from a class. Until something has been, as while it is being defined, this costs nothing. */
export function touch(record: ClassRecord | undefined): void {
  if (!record?.observed) return;
  record.observed = false;
  record.changedAt = ++store.epoch;
}

/**
 * Forgets every cached answer, and no annotation. Changes made through this library show at once; call this after one
 * made behind its back, such as `Object.setPrototypeOf` or a method added to a prototype.
 * @category Finding annotations
 */
export function clearCache(): void {
  store.clearedAt = ++store.epoch;
}
