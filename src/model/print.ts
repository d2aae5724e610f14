import { definitionOfAnnotation, definitionOfType, recordOfUse, type UseRecord } from './definition.js';
import { isPlainObject, ownValue, prototypeOf } from './objects.js';

/** Where Node, Deno and Bun look for a value's own way to print in `console.log`. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** A function's name, or `''`. It does not run a static `name` getter. */
export function nameOf(fn: object): string {
  const name = ownValue(fn, 'name');
  return typeof name === 'string' ? name : '';
}

// As a literal, it would have the engine load its Unicode tables on import.
export const isCapital = (name: string): boolean => RegExp('^\\p{Lu}', 'u').test(name);

export function showClass(fn: object): string {
  return nameOf(fn) || '(anonymous)';
}

export function showUse(
  { definition, values }: Pick<UseRecord, 'definition' | 'values'>,
  seen: unknown[] = [],
): string {
  const pairs = definition.attributes.map(({ name }, i) => `${name}: ${show(values[i], seen)}`);
  return `@${definition.name}(${pairs.length ? `{ ${pairs.join(', ')} }` : ''})`;
}

/** Any value as one would write it in source. `seen` holds the values that contain this one. */
export function show(value: unknown, seen: unknown[] = []): string {
  if (typeof value === 'string')
    return `'${JSON.stringify(value)
      .slice(1, -1)
      .replace(/\\"|'/g, (quote) => (quote === "'" ? "\\'" : '"'))}'`;
  if (typeof value === 'function') {
    const use = recordOfUse(value);
    return use ? showUse(use) : (definitionOfType(value) ? '@' : '') + showClass(value);
  }
  if (typeof value !== 'object' || value === null || value instanceof RegExp)
    return String(value as string) + (typeof value === 'bigint' ? 'n' : '');
  if (seen.includes(value) || seen.length > 8) return '...';
  const inner = [...seen, value];
  if (Array.isArray(value)) return `[${value.map((item) => show(item, inner)).join(', ')}]`;
  if (!isPlainObject(value)) {
    // Anything but a plain object has a prototype.
    const constructor = ownValue(prototypeOf(value)!, 'constructor');
    return typeof constructor === 'function' ? `an instance of ${showClass(constructor)}` : 'an object';
  }
  const definition = definitionOfAnnotation(value);
  if (definition) return showUse({ definition, values: definition.attributes.map(({ name }) => value[name]) }, inner);
  const pairs = Object.keys(value).map((key) => `${key}: ${show(ownValue(value, key), inner)}`);
  return pairs.length ? `{ ${pairs.join(', ')} }` : '{}';
}

/** {@link show}, cut to a length that suits an error message. */
export function brief(value: unknown): string {
  const text = show(value);
  return text.length > 120 ? `${text.slice(0, 117)}...` : text;
}
