// The one place that reads source text. A function or `Symbol.metadata` on a class may have been copied there, and the
// class's own text cannot have been. But text is often compiled, minified or absent, so it only ever says "not this class".
import { nameOf } from '../model/print.js';
import { writtenClass, type ClassRecord, type MemberName } from '../store/records.js';

/** Only `No` is falsy. */
export const enum Verdict {
  No,
  Unreadable,
  Yes,
}

/** The names that a class's text declares. `]` stands for every name that only running would tell. */
interface Outline {
  readonly text: string;
  /** Whether it has `class` syntax. An ES5 class has its methods outside its text, which may also be a wrapper's. */
  readonly isClass: boolean;
  /** Its methods and accessors, each with whether it is an instance method. */
  readonly methods: Map<MemberName, boolean>;
  /** The names that it gives a value for each new instance, as it must for a decorated field. */
  readonly fields: Set<MemberName>;
  /** Whether it hands each new instance to a function, as it must to the initializers of its decorators. */
  readonly passesInstance: boolean;
}

/** A string; comments and spaces; a regular expression, which follows no value or is run at once; or any other token. */
const TOKEN =
  /(["'])((?:\\[^]|[^\\\n])*?)\1|((?:\s|\/\/.*|\/\*[^]*?\*\/)+|\/(?:(?<=(?:[(,=:?|&![{};>]|return|typeof)\s*\/)|(?=(?:\\.|[^/\n])+\/\w*\.(?:test|exec)\())(?:\\.|\[(?:\\.|.)*?]|.)+?\/)|\w+|[^]/y;

/** A template's text, up to its end or its next substitution. */
const TEMPLATE = /.(?:\\[^]|[^\\])*?(`|\${)/y;

/** Modifiers, key, parameters and body, where each pair of brackets in the class's body has a line of its own. */
const METHOD = /(?<=[;{\n])([^;{\n]*?)("[^"]*"]?|[^\s;{*"]+) ?\n\(.*\n ?\n{.*\n/g;

/** `key = value` or a compiler's `define(this, key, value)`, and any call with `this` in the value. */
const FIELD =
  /(?:this, ?(?:("[^"]*")|[^\s,.()]+),|(\[?"[^"]*"]?|]|[^\s;,.{(]+?) ?=)(?=(\s*{|[^;=]*\([^()]*\bthis\b)|)/g;

// `this` as an argument, but not of the language's own functions, nor of the helper that defines a plain field; or
// `super()`; or the variable in which ES5 code keeps `this`.
const PASSES =
  /(?<!(\.(apply|bind|call)|Object\.\w+)\n?\()\bthis ?(\)|,(?! ?"))|\(super\(|([\w$]+) ?=[^;]*\|\| ?this[^]*\(\4[,)]/;

const textOf = (fn: object): string => Function.prototype.toString.call(fn);

const nameIn = (key: string): string => /^\[?"(.+)"]?$/.exec(key)?.[1] ?? (/["\]\\]|^\d.*\D/.test(key) ? ']' : key);

/** The code alone, with every string emptied that cannot be a name. It has an `@` if it was not understood. */
function codeOf(text: string): string {
  const open: string[] = [];
  let code = '';
  for (let at = 0; at < text.length;) {
    const char = text[at]!;
    const pattern = char === '`' || (char === '}' && open.at(-1) === '${') ? TEMPLATE : TOKEN;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return '@';
    const [token, quote, inside, noise] = match;
    at += token.length;
    const isClosing = ')}'.includes(char) && open.pop();
    const edge = open.length === 1 ? '\n' : '';
    const isOpening = ('({'.includes(char) || quote === '${') && open.push(quote ?? char);
    if (quote) code += `"${/[\s"\\(){};@]/.test(inside ?? ' ') ? '' : inside}"`;
    else if (noise) code += ' ';
    else if ('"\''.includes(char)) code += '@';
    else code += isOpening ? edge + token : isClosing ? token + edge : token;
  }
  return open.length ? '@' : code;
}

function read(text: string): Outline {
  const methods = new Map<MemberName, boolean>();
  const fields = new Set<MemberName>();
  const code = codeOf(text);
  // Bytecode shows no code, and a decorator that is not compiled leaves no trace but its `@`.
  const isReadable = /^(class|function)\b(?![^{]*{ ?\[bytecode])[^@]*$/.test(code);
  const takeMethod = (all: string, modifiers: string, key: string): string => {
    const name = nameIn(key);
    // The plugin's method must sway no answer.
    if (!/annolens:end[^}]*}\n$/.test(all)) methods.set(name, methods.get(name) || !/static|et|=/.test(modifiers));
    return name === 'constructor' ? all : ';';
  };
  // What is left runs for each new instance. A function has statements, such as `for (...) { ... }`, and no methods.
  const rest = text[0] === 'c' ? code.replace(METHOD, takeMethod) : code;
  // Tools rewrite the call that gives a field its value, so only a computed key needs to show one.
  for (const [, defined = ']', key = defined, call] of rest.matchAll(FIELD))
    if (call || nameIn(key) !== ']') fields.add(nameIn(key));
  const passesInstance = !isReadable || PASSES.test(rest);
  return { text, isClass: isReadable && text[0] === 'c', methods, fields, passesInstance };
}

/** Key and lifetime: a class. Never invalidated. */
const outlines = new WeakMap<object, Outline>();

export function outlineOf(record: ClassRecord): Outline {
  const cls = writtenClass(record);
  if (!outlines.has(cls)) outlines.set(cls, read(textOf(cls)));
  return outlines.get(cls)!;
}

/** Whether a function is a method as it was written, whose text then stands in its class's. A wrapper's need not. */
export const isWrittenMethod = (fn: object): boolean =>
  textOf(fn)
    .replace(/^(async ?)?\* ?|^async /, '')
    .startsWith(`${nameOf(fn) || ' '}(`);

/** Whether a class's text has a function's. It searches from the end, as a compiler puts its own long code first. */
export function hasFunction(record: ClassRecord, fn: object): Verdict {
  const text = textOf(fn).trim(); // Bytecode shows blanks, which any text has.
  if (text && outlineOf(record).text.lastIndexOf(text) >= 0) return Verdict.Yes;
  return isWrittenMethod(fn) ? Verdict.No : Verdict.Unreadable;
}

/** Whether a class's text leaves room for a method or accessor, or for a decorated field, of this name. */
export function mayDeclare(record: ClassRecord, list: 'methods' | 'fields', name: MemberName): boolean {
  const { isClass, [list]: names } = outlineOf(record);
  return !isClass || names.has(name) || names.has(']');
}
