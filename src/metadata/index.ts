/**
 * Reads what other libraries' decorators wrote with reflect-metadata, which importing this loads.
 * @module annolens/metadata
 */
import 'reflect-metadata';

export { fromMetadata, type MetadataOptions, type MetadataType } from './from-metadata.js';
export { getOwnMetadata } from './own-metadata.js';
