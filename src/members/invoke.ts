import { isClass } from '../classes/is-class.js';
import type { Class, ClassLike } from '../model/class.js';
import { brief } from '../model/print.js';
import { ReflectionError } from '../model/reflection-error.js';
import type { MethodHandle } from '../model/handle.js';
import { holderOf } from '../ownership/properties.js';
import { notAClass } from '../ownership/identity.js';
import { describeNode } from '../store/describe.js';
import type { ElementNode } from '../store/records.js';
import { isPlainAccess, read, receiverOf } from './access.js';
import { requireHandle } from './handles.js';

function notCallable(method: MethodHandle, fn: unknown, receiver: object): never {
  throw new ReflectionError(
    'NOT_CALLABLE',
    `Cannot call ${describeNode(requireHandle(method, 'method'))}: on ${brief(receiver)} it is ${brief(fn)}; pass a target that has the method.`,
  );
}

/**
 * Calls a method through the live property, so overrides and spies run; what it throws passes through. A static
 * method needs no target; given a subclass, it is called on that.
 *
 * @example
 * ```ts
 * class Greeter {
 *   greet(name: string) {
 *     return `Hello, ${name}`;
 *   }
 * }
 * console.log(invokeMethod(getMethod(Greeter, 'greet'), new Greeter(), 'world')); // Hello, world
 * ```
 * @throws ReflectionError `NOT_CALLABLE` if the target has no function of that name.
 * @category Reading, writing and invoking
 */
export function invokeMethod(method: MethodHandle, target?: object, ...args: readonly unknown[]): unknown {
  const isPlain = isPlainAccess(method, 'method', target);
  const receiver = isPlain ? target : receiverOf(requireHandle(method, 'method'), target);
  const fn = isPlain ? target[method.name] : read(requireHandle(method, 'method'), receiver);
  return typeof fn === 'function' ? Reflect.apply(fn, receiver, args) : notCallable(method, fn, receiver);
}

/**
 * As {@link invokeMethod}, but runs this very declaration, as `super.method()` does. It is how a generated subclass
 * reaches the method that it overrides.
 * @category Reading, writing and invoking
 */
export function invokeDeclaredMethod(method: MethodHandle, target?: object, ...args: readonly unknown[]): unknown {
  const node = requireHandle(method, 'method');
  const receiver = receiverOf(node, target);
  const fn = node.isPrivate ? read(node, receiver) : declaredFunction(node, receiver);
  return typeof fn === 'function' ? Reflect.apply(fn, receiver, args) : notCallable(method, fn, receiver);
}

function declaredFunction({ owner, name, isStatic }: ElementNode, receiver: object): unknown {
  const holder = holderOf(owner!, name, isStatic);
  // A field that overrides a method has its function on the instance.
  const isField = !isStatic && !Object.hasOwn(holder, name) && Object.hasOwn(receiver, name);
  return Reflect.get(isField ? receiver : holder, name, receiver);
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
  if (!isClass(cls)) throw notAClass(cls);
  return Reflect.construct(cls, args);
}
