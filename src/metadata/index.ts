/**
 * Reads what other libraries' decorators wrote with `Reflect.defineMetadata`. Unless the program has a polyfill for
 * that, importing this installs reflect-metadata's.
 * @module annolens/metadata
 */
// Programs get the types of the functions on `Reflect` through this entry.
/// <reference types="reflect-metadata" preserve="true" />
import { ensurePolyfill } from '../design-types/polyfill.js';

ensurePolyfill();

export { fromMetadata, type MetadataOptions, type MetadataType } from './from-metadata.js';
export { getOwnMetadata } from './own-metadata.js';
