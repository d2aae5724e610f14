// The rules for evaluated data. A list or object may hold an `Unknown`, so that its other parts stay readable.
import { isPlainObject, ownValue } from '../../model/objects.js';
import { Unknown } from '../unknown.js';

/** In items and characters, with a shared part counted each time that it is reached. */
export const MAX_SIZE = 1_000_000;

interface Facts {
  readonly size: number;
  readonly unknown: Unknown | undefined;
}

// Of the lists and objects that were evaluated, so that neither is found by a walk: one may be reached along very many paths.
const facts = new WeakMap<object, Facts>();

export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length + 1;
  return (typeof value === 'object' && value && facts.get(value)?.size) || 1;
}

/** The value if it is unknown, or else the first unknown in it. */
export function unknownIn(value: unknown): Unknown | undefined {
  if (typeof value !== 'object' || !value) return undefined;
  return value instanceof Unknown ? value : facts.get(value)?.unknown;
}

/** Notes the facts of a new list or object, and returns its size. */
export function measure(container: object, parts: readonly unknown[]): number {
  let size = 1;
  let unknown: Unknown | undefined;
  for (const part of parts) {
    size += sizeOf(part);
    unknown ??= unknownIn(part);
  }
  facts.set(container, { size, unknown });
  return size;
}

export const isData = (value: unknown): value is Record<PropertyKey, unknown> =>
  Array.isArray(value) || isPlainObject(value);

/** A value that converts to text or a number with no code run. */
export const isPrimitive = (value: unknown): boolean => value === null || !/object|function|symbol/.test(typeof value);

/** Whether handing this over lets the receiver change it. */
export function isMutable(value: unknown): boolean {
  if (typeof value !== 'object' || !value || value instanceof Unknown || value instanceof RegExp) return false;
  return !Object.isFrozen(value) || Object.keys(value).some((key) => typeof ownValue(value, key) === 'object');
}

// The casts are for the compiler: each operator does to any two primitives what it does in the source.
export const BINARY: Readonly<Record<string, (left: never, right: never) => unknown>> = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  '/': (a: number, b: number) => a / b,
  '%': (a: number, b: number) => a % b,
  '**': (a: number, b: number) => a ** b,
  '|': (a: number, b: number) => a | b,
  '&': (a: number, b: number) => a & b,
  '^': (a: number, b: number) => a ^ b,
  '<<': (a: number, b: number) => a << b,
  '>>': (a: number, b: number) => a >> b,
  '>>>': (a: number, b: number) => a >>> b,
  '<': (a: number, b: number) => a < b,
  '>': (a: number, b: number) => a > b,
  '<=': (a: number, b: number) => a <= b,
  '>=': (a: number, b: number) => a >= b,
  '===': (a: unknown, b: unknown) => a === b,
  '!==': (a: unknown, b: unknown) => a !== b,
};

export const UNARY: Readonly<Record<string, (value: never) => unknown>> = {
  '-': (value: number) => -value,
  '+': (value: string) => +value,
  '~': (value: number) => ~value,
  '!': (value: unknown) => !value,
  void: () => undefined,
};
