import { cacheOfClass } from '../cache/caches.js';
import { handleOf } from '../members/handles.js';
import { parameterCount } from '../members/parameters.js';
import type { ClassLike } from '../model/class.js';
import type { ConstructorHandle } from '../model/handle.js';
import { ReflectionError } from '../model/reflection-error.js';
import { requireClass } from '../ownership/identity.js';
import { describeNode } from '../store/describe.js';
import { constructorNode } from '../store/records.js';
import { getParameterTypes } from './emitted.js';

/**
 * The constructor that takes a class's arguments, if its parameters are of exactly these types. A class with no
 * constructor of its own takes its parent's, as at run time.
 * @throws ReflectionError `TYPES_NOT_EMITTED` where the answer depends on types that the compiler did not emit.
 * @category Design types
 */
export function getConstructorIfAvailable(
  cls: ClassLike,
  ...types: readonly ClassLike[]
): ConstructorHandle | undefined {
  const wanted = types.map((type) => requireClass(type, 'a class as a parameter type'));
  const nodes = cacheOfClass(cls).chain.map(constructorNode);
  const node =
    nodes.find((each) => getParameterTypes(handleOf<ConstructorHandle>(each)) ?? parameterCount(each)) ?? nodes[0]!;
  const handle = handleOf<ConstructorHandle>(node);
  const emitted = getParameterTypes(handle);

  // Without types, the count can still decide it.
  if (emitted ? emitted.length !== wanted.length : parameterCount(node) > wanted.length) return undefined;
  if (emitted?.some((type, i) => type && requireClass(type) !== wanted[i])) return undefined;
  if (!wanted.length || emitted?.every(Boolean)) return handle;
  throw new ReflectionError(
    'TYPES_NOT_EMITTED',
    `Cannot tell the parameter types of ${describeNode(node)}. ${
      emitted
        ? 'One was emitted as undefined; look for a circular import'
        : 'Decorate the class, and compile with experimentalDecorators and emitDecoratorMetadata'
    }.`,
  );
}

/**
 * Whether {@link getConstructorIfAvailable} finds one.
 * @throws ReflectionError `TYPES_NOT_EMITTED` where it cannot tell.
 * @category Design types
 */
export function hasConstructor(cls: ClassLike, ...types: readonly ClassLike[]): boolean {
  return getConstructorIfAvailable(cls, ...types) !== undefined;
}
