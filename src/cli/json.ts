import { isClass } from '../classes/is-class.js';
import { isAnnotationType } from '../lookup/describe-type.js';
import { isPlainObject } from '../model/objects.js';
import { show } from '../model/print.js';

/** As `show`, but a function such as `() => User` is its text, since its name says nothing. */
export function showValue(value: unknown): string {
  const isPlainFunction = typeof value === 'function' && !isClass(value) && !isAnnotationType(value);
  return isPlainFunction ? String(value).replaceAll(/\s+/g, ' ') : show(value);
}

/** An attribute's value as JSON can hold it. Anything else is `{ $expression }`, as in an entry's `source`. */
export function toJson(value: unknown, holders: readonly unknown[] = []): unknown {
  if (value === undefined || value === null) return null;
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  const inner = (part: unknown): unknown => toJson(part, [...holders, value]);
  if (holders.includes(value)) return { $expression: '...' };
  if (Array.isArray(value)) return Array.from(value, inner);
  if (isPlainObject(value)) return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part)]));
  return { $expression: showValue(value) };
}

export const jsonLines = (data: unknown): string[] => JSON.stringify(data, undefined, 2).split('\n');
