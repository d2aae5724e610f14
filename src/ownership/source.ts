// A function or `Symbol.metadata` on a class may have been copied there. The class's own text cannot have been.
import { showClass } from '../model/print.js';
import { writtenClass, type ClassRecord, type MemberName } from '../store/records.js';

export const textOf = (fn: object): string => Function.prototype.toString.call(fn);
export const classText = (record: ClassRecord): string => textOf(writtenClass(record));

/** Whether a function is a method as written, whose text is then part of its class's. A wrapper's need not be. */
export function isWrittenMethod(fn: object): boolean {
  return textOf(fn)
    .replace(/^(async ?)?\* ?|^async /, '')
    .startsWith(`${showClass(fn)}(`);
}

/** Whether a class's text has a name other than after a dot, and before the pattern `next`. */
export function mentions(text: string, name: string, next = '(?![\\w$])'): boolean {
  return new RegExp(`[^\\w$.]${name.replace(/\W/g, '\\$&')}${next}`).test(text);
}

/** Whether a class's text may have a method or an accessor of this name. Any computed key may be a symbol. */
export const mayDeclare = (text: string, name: MemberName): boolean =>
  typeof name === 'symbol' ? /]\s*\(/.test(text) : mentions(text, name, `['"]?\\s*\\(`);

/** Whether a class's text has a method of this name, and no accessor. */
export const declaresMethod = (text: string, name: MemberName): boolean =>
  typeof name === 'string' &&
  mentions(text, name, '\\s*\\(([^()]|\\([^()]*\\))*\\)\\s*{') &&
  !mentions(text, `get ${name}`) &&
  !mentions(text, `set ${name}`);

/** Whether a class that does not mention a member may have it still: assigned, escaped, or under a computed key. */
export const mayHide = (text: string, name: string): boolean =>
  text.includes(`.${name}`) || /\\|]\s*[=(]|this,\s*[\w$]+,\s*[\w$]*[({]/.test(text);

/** Whether a class's text assigns a field the result of its decorators' initializers, as it does for an older target. */
export const initializes = (text: string, name: string): boolean => mentions(text, `this.${name}`, '\\s*=[^;=]*this,');

/** Other calls that take `this`: the language's own functions, and a compiler's that name a class or define a field. */
const OTHER_CALLS = /(\.(apply|bind|call)|Object\.\w+)\(this|[{;]\s*[\w$]+\(this,\s*"/g;

/** Compilers pass each new instance to the initializers of its class's decorators, so such a class's text does, or has an `@`. */
export const passesInstance = (text: string): boolean => /this\s*[,)]|\(super\(|@/.test(text.replace(OTHER_CALLS, ''));
