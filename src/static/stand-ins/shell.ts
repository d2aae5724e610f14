// The JavaScript of a stand-in: a class whose properties look like the real one's, and whose code only throws.
import type { Class } from '../../model/class.js';
import type { SourceFile } from '../syntax/source-file.js';
import { Unknown } from '../unknown.js';
import type { Failure } from './gaps.js';

type Key = string | symbol;

const REMEDY = "Import the real class with its entry's load().";

/** Redefining a function's `length` or `name` is slow and makes it large, so the common ones are written out. */
function methodOf(key: Key, length: number, run: () => never): unknown {
  if (length === 1) return { [key]: (_a: never) => run() }[key as string];
  if (length === 2) return { [key]: (_a: never, _b: never) => run() }[key as string];
  const method = { [key]: () => run() }[key as string];
  return length ? Object.defineProperty(method, 'length', { value: length }) : method;
}

export class Shell {
  readonly value: Class;
  /** The static properties whose values are not known. */
  #unknown: Map<Key, Failure> | undefined;
  /** If it may have static properties besides those that are written. */
  further: Failure | undefined;

  /** It outlives the reading, so it holds the text of its file and no syntax tree. */
  constructor(
    readonly source: SourceFile,
    readonly start: number,
    readonly name: string,
    parent: Class | undefined,
  ) {
    const refuse = (): never => this.#refuse(`construct ${name}`, start);
    const cls = parent
      ? class extends (parent as new () => object) {
          constructor() {
            super(...(refuse() as []));
          }
        }
      : class {
          constructor() {
            refuse();
          }
        };
    Object.defineProperty(cls, 'name', { value: name });
    // A getter would throw as well, but would make an accessor of the field.
    this.value = cls.prototype.constructor = new Proxy<typeof cls>(cls, this);
  }

  /** A trap of the proxy, as `has` is. */
  get(target: object, key: Key, receiver: unknown): unknown {
    this.#unknown?.get(key)?.fail();
    if (this.further && !(key in target)) this.#failAbsent(key);
    const value: unknown = Reflect.get(target, key, receiver);
    const isSource = key === 'toString' && value === Reflect.get(Function.prototype, key);
    return isSource ? () => this.#refuse(`give the source of ${this.name}`, this.start) : value;
  }

  has(target: object, key: Key): boolean {
    return key in target || !!(this.#unknown?.get(key)?.fail() ?? this.#failAbsent(key));
  }

  #failAbsent(key: Key): undefined {
    // `await` asks any value for `then`.
    return typeof key === 'string' && key !== 'then' ? this.further?.fail() : undefined;
  }

  hide(key: Key, why: Failure): void {
    (this.#unknown ??= new Map()).set(key, why);
  }

  setLength(length: number): void {
    if (length) Object.defineProperty(this.value, 'length', { value: length });
  }

  addMethod(key: Key, isStatic: boolean, length: number, start: number): void {
    const value = methodOf(key, length, () => this.#refuse(`call ${this.name}.${String(key)}`, start));
    Object.defineProperty(this.#holder(isStatic), key, { value, writable: true, configurable: true });
  }

  /** The other half of the property, if it has one, stays. */
  addAccessor(key: Key, isStatic: boolean, half: 'get' | 'set', start: number): void {
    const fn = (): never => this.#refuse(`${half} ${this.name}.${String(key)}`, start);
    Object.defineProperty(this.#holder(isStatic), key, { [half]: fn, configurable: true });
  }

  setStaticField(key: Key, value: unknown): void {
    if (value instanceof Unknown) this.hide(key, value);
    else this.#unknown?.delete(key);
    const known = value instanceof Unknown ? undefined : value;
    Object.defineProperty(this.value, key, { value: known, writable: true, enumerable: true, configurable: true });
  }

  #holder(isStatic: boolean): object {
    return isStatic ? this.value : (this.value.prototype as object);
  }

  #refuse(action: string, start: number): never {
    throw this.source.errorAt(start, 'NOT_STATIC', `cannot ${action}: this is a stand-in, read and not run. ${REMEDY}`);
  }
}
