// How `annolens/static` hands signatures to the reader, also to that of another copy of the package.
import type { ClassRecord } from '../store/records.js';
import { store } from '../store/store.js';
import type { Stored } from './format.js';

/** On a class's record, it makes the data on demand. On the store, it says that a reader has been loaded. */
export const OFFER: unique symbol = Symbol.for('annolens.signature');

/** A record that may have an {@link OFFER}. */
export type Offering = ClassRecord & { [OFFER]?: () => Stored | undefined };

/** Whether the program has loaded `annolens/signatures`. */
export const isReaderLoaded = (): boolean => OFFER in store;

/** Called as the reader loads. */
export function announceReader(): void {
  Object.assign(store, { [OFFER]: true });
}
