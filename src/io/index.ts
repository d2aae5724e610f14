/**
 * Helpers for files and streams, after Spring's `FileSystemUtils` and `StreamUtils`.
 * @module annolens/io
 */
export type { FindOptions, Locations } from '../scan/find-options.js';
export { copyToByteArray, copyToString } from './collect.js';
export { copy, copyRange, drain } from './copy.js';
export { copyRecursively, type CopyRecursivelyOptions, copyRecursivelySync } from './copy-recursively.js';
export { deleteRecursively, deleteRecursivelySync } from './delete-recursively.js';
export { emptyInput } from './empty-input.js';
export type { IoErrorCode } from './errors.js';
export { findResources } from './find-resources.js';
export { nonClosing } from './non-closing.js';
export type { ByteInput, ByteOutput, CollectOptions, CopyToStringOptions, StreamOptions } from './stream-types.js';
