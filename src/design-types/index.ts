/**
 * The types that `emitDecoratorMetadata` records. Importing this loads reflect-metadata, which the emitted code needs,
 * so import it before the classes are defined.
 * @module annolens/design-types
 */
import 'reflect-metadata';

export { getConstructorIfAvailable, hasConstructor } from './constructors.js';
export { getFieldType, getParameterTypes, getReturnType } from './emitted.js';
