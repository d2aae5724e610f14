// The JavaScript of a stand-in: a class whose properties look like the real one's, and whose code only throws.
import type { Class } from '../../model/class.js';
import type { SourceFile } from '../syntax/source-file.js';
import { Unknown } from '../unknown.js';

type Key = string | symbol;

const REMEDY = "Import the real class with its entry's load().";

/** Redefining a function's `length` is slow and makes it large, so the common ones are written out. */
function withLength(length: number, run: () => never): (...args: never[]) => never {
  if (length === 0) return run;
  if (length === 1) return (_a) => run();
  if (length === 2) return (_a, _b) => run();
  return Object.defineProperty(run, 'length', { value: length });
}

export class Shell {
  readonly value: Class;
  /** The static fields whose values are not known. */
  #unknown: Map<Key, Unknown> | undefined;

  /** It outlives the reading, so it holds the text of its file and no syntax tree. */
  constructor(
    readonly source: SourceFile,
    readonly start: number,
    readonly name: string,
    parent: Class | undefined,
    hasStaticFields: boolean,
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
    this.value = hasStaticFields
      ? (cls.prototype.constructor = new Proxy(cls, {
          get: (target, key, receiver): unknown =>
            this.#unknown?.get(key)?.fail() ?? Reflect.get(target, key, receiver),
        }))
      : cls;
  }

  setLength(length: number): void {
    if (length) Object.defineProperty(this.value, 'length', { value: length });
  }

  addMethod(key: Key, isStatic: boolean, length: number, start: number): void {
    const value = withLength(length, () => this.#refuse(`call ${this.name}.${String(key)}`, start));
    Object.defineProperty(this.#holder(isStatic), key, { value, writable: true, configurable: true });
  }

  /** The other half of the property, if it has one, stays. */
  addAccessor(key: Key, isStatic: boolean, half: 'get' | 'set', start: number): void {
    const fn = (): never => this.#refuse(`${half} ${this.name}.${String(key)}`, start);
    Object.defineProperty(this.#holder(isStatic), key, { [half]: fn, configurable: true });
  }

  setStaticField(key: Key, value: unknown): void {
    if (value instanceof Unknown) (this.#unknown ??= new Map()).set(key, value);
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
