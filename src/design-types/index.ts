/**
 * The types that `emitDecoratorMetadata` records. The emitted code needs a `Reflect` polyfill. Unless the program has
 * one, importing this installs reflect-metadata's, so import it before the classes are defined.
 * @module annolens/design-types
 */
// Programs get the types of the functions on `Reflect` through this entry.
/// <reference types="reflect-metadata" preserve="true" />
import { ensurePolyfill } from './polyfill.js';

ensurePolyfill();

export { getConstructorIfAvailable, hasConstructor } from './constructors.js';
export { getFieldType, getParameterTypes, getReturnType } from './emitted.js';
