// What is known of global interfaces, whose declarations the build never reads.
import { GLOBAL, type Identity } from './read-type.js';

/** The language's interfaces that classes often implement. None of them extends a class. */
const PROTOCOLS = /^((Async)?(Iterable|Iterator|IterableIterator|Disposable)|PromiseLike|ArrayLike)$/;

/** More of the language's, the web's and Node's. They may extend each other, but never a program's own type. */
const STANDARD = new Set(
  `Generator AsyncGenerator IteratorObject AsyncIteratorObject ReadonlyArray ReadonlyMap ReadonlySet ReadonlySetLike
  ArrayBufferView Record ProxyHandler PropertyDescriptor TypedPropertyDescriptor ErrorOptions EventListenerObject Storage
  Transformer UnderlyingSource UnderlyingDefaultSource UnderlyingByteSource UnderlyingSink QueuingStrategy
  ReadableWritablePair GenericTransformStream RequestInit ResponseInit NodeJS.EventEmitter NodeJS.ErrnoException
  NodeJS.ReadableStream NodeJS.WritableStream NodeJS.ReadWriteStream`.split(/\s+/),
);

/** Whether it is one of the language's interfaces that extend no class. */
export const isProtocol = ({ declaration }: Identity): boolean => PROTOCOLS.test(declaration[1]);

/** Whether a global may stand for a program's own type, as `Readonly<Log>` does, or one of `declare global` may. */
export function mayBeAnyType(identity: Identity): boolean {
  const [kind, name, packageName] = identity.declaration;
  return packageName === GLOBAL && kind === 'interface' && !isProtocol(identity) && !STANDARD.has(name);
}
