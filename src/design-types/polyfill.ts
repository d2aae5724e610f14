// The metadata functions on `Reflect`, whoever provides them. Small polyfills such as @abraham/reflection cannot list
// keys, and reflect-metadata breaks them when it loads on top. So nothing here replaces one, or asks one for keys.
import * as reflectMetadata from 'reflect-metadata/no-conflict';
import { AnnotationConfigurationError } from '../model/errors.js';

type Read = (key: unknown, target: object, name?: string | symbol) => unknown;

/** Its signatures are reflect-metadata's, but any function may be missing. */
const provided = Reflect as { getOwnMetadata?: Read; getMetadata?: Read };

/** What `Reflect` had at our import. A polyfill that loads later replaces it, and does not see what it holds. */
let earlier: Read | undefined;

/** Gives `Reflect` the functions of reflect-metadata, unless the application has brought a polyfill. */
export function ensurePolyfill(): void {
  if (!provided.getOwnMetadata && !provided.getMetadata) {
    const define = reflectMetadata.defineMetadata;
    const functions = {
      decorate: reflectMetadata.decorate,
      defineMetadata: define,
      deleteMetadata: reflectMetadata.deleteMetadata,
      getMetadata: reflectMetadata.getMetadata,
      getMetadataKeys: reflectMetadata.getMetadataKeys,
      getOwnMetadata: reflectMetadata.getOwnMetadata,
      getOwnMetadataKeys: reflectMetadata.getOwnMetadataKeys,
      hasMetadata: reflectMetadata.hasMetadata,
      hasOwnMetadata: reflectMetadata.hasOwnMetadata,
      // The package's own calls `Reflect.metadata`, which would never end once a library had wrapped that.
      metadata: (key: unknown, value: unknown) => (target: object, name: string) => define(key, value, target, name),
    };
    for (const [name, value] of Object.entries(functions))
      Object.defineProperty(Reflect, name, { value, writable: true, configurable: true });
  }
  earlier ??= provided.getOwnMetadata;
}

/** `Reflect.getOwnMetadata`. */
export function readOwnMetadata(key: unknown, target: object, name?: string | symbol): unknown {
  const read = provided.getOwnMetadata;
  if (!read)
    throw new AnnotationConfigurationError(
      'UNSUPPORTED_POLYFILL',
      "This program's Reflect polyfill has no getOwnMetadata, so own metadata cannot be told from inherited; import reflect-metadata in its place.",
    );
  const value = read(key, target, name);
  return value === undefined && read !== earlier ? earlier?.(key, target, name) : value;
}
