// A function or `Symbol.metadata` on a class may have been copied there. The class's own text cannot have been.
import { nameOf } from '../model/print.js';
import type { MemberName } from '../store/records.js';

export const textOf = (fn: object): string => Function.prototype.toString.call(fn);

/** Whether a function is a method as written, whose text is then part of its class's. A wrapper's need not be. */
export function isWrittenMethod(fn: object): boolean {
  return textOf(fn)
    .replace(/^async /, '')
    .startsWith(`${nameOf(fn) || '?'}(`);
}

/** Whether a class's text has a name other than after a dot, and before the pattern `next`. */
export function mentions(text: string, name: MemberName, next = '(?![\\w$])'): boolean {
  return typeof name === 'string' && new RegExp(`[^\\w$.]${name.replace(/\W/g, '\\$&')}${next}`).test(text);
}

/** Compilers pass each new instance to the initializers of its class's decorators, so such a class's text does. */
export const passesInstance = (text: string): boolean => /this\s*[,)]|\(super\(/.test(text);
