import { requireHandle } from '../members/handles.js';
import type { Class } from '../model/class.js';
import type { ConstructorHandle, FieldHandle, MethodHandle } from '../model/handle.js';
import type { ElementNode } from '../store/records.js';
import { requireKnown } from '../store/unknowns.js';
import { readOwnMetadata } from './polyfill.js';

/** Own metadata only: an override has a signature of its own, even where none was emitted. */
function emitted(key: string, { kind, name, owner, isStatic, isPrivate }: ElementNode): unknown {
  if (isPrivate) return undefined;
  requireKnown(owner!, 'failMetadata');
  const { prototype, value, original = value } = owner!;
  // A decorator may have replaced the class before or after the compiler's metadata was written.
  if (kind === 'constructor') return readOwnMetadata(key, original) ?? readOwnMetadata(key, value);
  return isStatic
    ? (readOwnMetadata(key, original, name) ?? readOwnMetadata(key, value, name))
    : readOwnMetadata(key, prototype, name);
}

const asClass = (type: unknown): Class | undefined => (typeof type === 'function' ? (type as Class) : undefined);

/**
 * A field's declared type. Absent if the compiler emitted none. Interfaces and unions are emitted as `Object`.
 * @category Design types
 */
export function getFieldType(field: FieldHandle): Class | undefined {
  return asClass(emitted('design:type', requireHandle(field, 'field')));
}

/**
 * The declared parameter types of this very declaration. Absent if the compiler emitted none: `[]` always means no
 * parameters. One type is `undefined` where it is `void` or `null`, or its class was not yet loaded.
 *
 * A decorated class with `constructor(...args)` has types of its own, such as `[Object]`, which hide its base class's.
 *
 * @example
 * ```ts legacy
 * const Injectable = defineAnnotation('Injectable');
 * class Clock {}
 * @Injectable
 * class Timer {
 *   constructor(clock: Clock) {}
 * }
 * console.log(getParameterTypes(getConstructor(Timer))); // [ [class Clock] ]
 * ```
 * @category Design types
 */
export function getParameterTypes(owner: MethodHandle | ConstructorHandle): readonly (Class | undefined)[] | undefined {
  const types = emitted('design:paramtypes', requireHandle(owner, 'method', 'constructor'));
  return Array.isArray(types) ? Object.freeze(types.map(asClass)) : undefined;
}

/**
 * A method's declared return type. Absent if the compiler emitted none, as for `void` and for an inferred type.
 * @category Design types
 */
export function getReturnType(method: MethodHandle): Class | undefined {
  return asClass(emitted('design:returntype', requireHandle(method, 'method')));
}
