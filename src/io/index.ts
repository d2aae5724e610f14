/**
 * Helpers for files and streams, after Spring's `FileSystemUtils` and `StreamUtils`.
 * @module annolens/io
 */
export type { FindOptions, Locations } from '../files/find-options.js';
export { copyToByteArray, copyToString } from './streams/collect.js';
export { copy, copyRange, drain } from './streams/copy.js';
export { copyRecursively, type CopyRecursivelyOptions, copyRecursivelySync } from './trees/copy-recursively.js';
export { deleteRecursively, deleteRecursivelySync } from './trees/delete-recursively.js';
export { emptyInput } from './streams/empty-input.js';
export type { IoErrorCode } from './errors.js';
export { findResources } from './trees/find-resources.js';
export { nonClosing } from './streams/non-closing.js';
export type {
  ByteInput,
  ByteOutput,
  CollectOptions,
  CopyToStringOptions,
  StreamOptions,
} from './streams/stream-types.js';
