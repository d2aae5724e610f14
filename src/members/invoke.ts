import type { Class, ClassLike } from '../model/class.js';
import { brief } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import { requireClass } from '../store/class-records.js';
import { describeNode } from '../store/describe.js';
import type { ElementNode } from '../store/records.js';
import { read, receiverOf } from './access.js';
import { holderOf } from './declarations.js';
import { requireHandle, type MethodHandle } from './handles.js';

function call(node: ElementNode, fn: unknown, receiver: object, args: readonly unknown[]): unknown {
  if (typeof fn === 'function') return Reflect.apply(fn, receiver, args);
  throw new ReflectionError(
    'NOT_CALLABLE',
    `Cannot call ${describeNode(node)}: on ${brief(receiver)} it is ${brief(fn)}; pass a target that has the method.`,
  );
}

/**
 * Calls a method through the live property, so overrides and spies run; what it throws passes through. A static
 * method needs no target; given a subclass, it is called on that.
 * @throws ReflectionError `NOT_CALLABLE` if the target has no function of that name.
 * @category Reading, writing and invoking
 */
export function invokeMethod(method: MethodHandle, target?: object, ...args: readonly unknown[]): unknown {
  const node = requireHandle(method, 'method');
  const receiver = receiverOf(node, target);
  return call(node, read(node, receiver), receiver, args);
}

/**
 * As {@link invokeMethod}, but runs this very declaration, as `super.method()` does. It is how a generated subclass
 * reaches the method that it overrides.
 * @category Reading, writing and invoking
 */
export function invokeDeclaredMethod(method: MethodHandle, target?: object, ...args: readonly unknown[]): unknown {
  const node = requireHandle(method, 'method');
  const { owner, name, isStatic, isPrivate } = node;
  const receiver = receiverOf(node, target);
  const fn: unknown = isPrivate ? read(node, receiver) : Reflect.get(holderOf(owner!, name, isStatic), name, receiver);
  return call(node, fn, receiver, args);
}

/**
 * `new cls(...args)`, for a class whose parameters the types do not know, such as a scanned one. The arguments are not
 * checked, and what the constructor throws passes through.
 * @category Reading, writing and invoking
 */
export function instantiateClass<T>(cls: Class<T>, ...args: readonly unknown[]): T;
/** The same, for a class whose constructor is private or untyped. */
export function instantiateClass(cls: ClassLike, ...args: readonly unknown[]): object;
export function instantiateClass(cls: ClassLike, ...args: readonly unknown[]): unknown {
  requireClass(cls);
  return Reflect.construct(cls, args);
}
