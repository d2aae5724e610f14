import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { invalidArgument } from '../model/errors.js';
import { resolvePath } from './paths.js';

/** A value as a message shows it: short, and on one line. */
export function show(value: unknown): string {
  return inspect(value, { depth: -1, maxStringLength: 200, breakLength: Infinity });
}

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** Tests by shape, since `instanceof` fails across Jest's realms and for look-alikes from packages. */
export function hasMethods(value: unknown, ...names: PropertyKey[]): boolean {
  return isObject(value) && names.every((name) => typeof value[name] === 'function');
}

/** The `code` of whatever was thrown. */
export function codeOf(error: unknown): unknown {
  return isObject(error) ? error.code : undefined;
}

/** Whether a file-system error says only that nothing is at the path. */
export function isAbsence(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}

/** What an option must be: the words for a message, and the test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

export const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const SIGNAL: Rule = ['an AbortSignal', (value) => hasMethods(value, 'addEventListener', 'throwIfAborted')];

/** Refuses unknown options too: a misspelt `ignore` or `close` would otherwise pass unnoticed. */
export function checkOptions(caller: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  const known = Object.keys(rules).join(', ');
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw invalidArgument(`${caller} takes its options as an object { ${known} }, but got ${show(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) throw invalidArgument(`${caller} has no option "${name}". Its options are ${known}.`);
    if (value !== undefined && !rule[1](value))
      throw invalidArgument(`The option "${name}" of ${caller} must be ${rule[0]}, but is ${show(value)}.`);
  }
}

/** The text of a `URL`, or of a string that spells one out, as `import.meta.url` does. */
export function urlOf(value: unknown): string | undefined {
  if (typeof value === 'string') return /^(file:\/|[a-z][a-z\d+.-]+:\/\/)/i.test(value) ? value : undefined;
  return isObject(value) && typeof value.href === 'string' ? value.href : undefined;
}

/** A path or file URL as a path, spelt as it was given. */
export function pathText(value: unknown, what: string): string {
  const url = urlOf(value);
  if (url !== undefined && /^file:/i.test(url)) return fileURLToPath(url);
  if (url === undefined && typeof value === 'string' && value !== '') return value;
  throw invalidArgument(`${what} must be a non-empty path or a file URL, but is ${show(url ?? value)}.`);
}

/** The absolute form of a path or file URL. It has no trailing separator, which would make a link be followed. */
export function toPath(value: unknown, what: string): string {
  return resolvePath(pathText(value, what));
}
