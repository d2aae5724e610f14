// The one place that reads source text. A function or `Symbol.metadata` on a class may have been copied there, and the
// class's own text cannot have been. But text is often compiled, minified or absent, so it only ever says "not this class".
import { nameOf } from '../model/print.js';
import { SIGNATURE, writtenClass, type ClassRecord, type MemberName } from '../store/records.js';
import { parse, type Part } from './syntax.js';

export type Verdict = 'yes' | 'no' | 'unreadable';

/** What a class's text declares. An ES5 class has only its fields there. */
interface Outline {
  text: string;
  readonly isClass: boolean;
  /** The names of its methods and accessors. */
  readonly members: Set<MemberName>;
  /** Of those, the instance methods. */
  readonly methods: Set<MemberName>;
  /** The text of each of those members, from its name on. */
  readonly bodies: Set<string>;
  /** The fields whose first value is made with the new instance, as a decorated field's always is. */
  readonly fields: Set<MemberName>;
  /** Whether it hands each new instance to a function, as it must to the initializers of its decorators. */
  passesInstance?: boolean;
}

/** Stands for every name that only running would tell. */
const COMPUTED = '';

const textOf = (fn: object): string => Function.prototype.toString.call(fn);

function keyOf({ text, parts }: Part): string {
  if (parts) return parts.length === 1 && /^["']/.test(parts[0]!.text) ? keyOf(parts[0]!) : COMPUTED;
  return text.includes('\\') ? COMPUTED : /^\d/.test(text) ? String(+text) : text.replace(/^["']|["']$/g, '');
}

/** Notes the fields among code that runs for each new instance, and returns whether that passes the instance on. */
function readFields(outline: Outline, parts: readonly Part[], isCall?: boolean): boolean {
  // ES5 code keeps the instance in a variable, which is noted like a field.
  const isInstance = ({ text }: Part): boolean => text === 'this' || (!outline.isClass && outline.fields.has(text));
  let [passes, key] = [false, undefined as string | undefined];
  parts.forEach((part, i) => {
    const [before, next] = [parts[i - 1]!, parts[i + 1]?.text ?? ','];
    // A compiler writes `key = value`, or `define(this, key, value)`.
    if (part.text === '=') key = keyOf(before);
    else if (part.text === ',' && i === 3 && isInstance(parts[0]!)) key = keyOf({ ...part, parts: [before] });
    else if (part.text === ',' || part.text === ';') key = undefined;
    // The language's own functions run no initializer, nor does the helper that defines a plain field.
    const isOther =
      /^(apply|bind|call)$/.test(before?.text) ||
      parts[i - 3]?.text === 'Object' ||
      (key === undefined && /^["']/.test(part.parts?.[2]?.text ?? ''));
    const isUsed = part.parts
      ? readFields(outline, part.parts, part.text === '(' && !isOther)
      : (isInstance(part) && /[,;]/.test(next)) || (part.text === 'super' && next === '(');
    if (isUsed && key !== undefined) outline.fields.add(key);
    passes ||= isUsed && !!(part.parts ?? isCall);
  });
  return passes;
}

/** Notes the methods of a class's body, and returns the rest of it that runs for each new instance. */
function readMethods(outline: Outline, body: readonly Part[]): Part[] {
  const { text, members, methods, bodies } = outline;
  return body.filter((part, i) => {
    if (part.text !== '{') return true;
    if (body[i - 1]?.text !== '(') return body[i - 1]?.text !== 'static';
    const key = body[i - 2]!;
    let [modifiers, first] = ['', i - 2];
    while (/^(static|async|\*|[gs]et|function)$/.test(body[--first]?.text ?? '')) modifiers += body[first]!.text;
    const name = keyOf(key);
    // It is a field's value.
    if (body[first]?.text === '=') return false;
    // The plugin's method must sway no answer.
    if (name === SIGNATURE) outline.text = text.slice(0, key.start) + text.slice(part.end);
    members.add(name);
    if (!/static|et/.test(modifiers)) methods.add(name);
    bodies.add(text.slice(key.start, part.end));
    return name === 'constructor';
  });
}

/** Key and lifetime: a class. Never invalidated. `null` for bytecode, a proxy, a built-in, or native decorators. */
const outlines = new WeakMap<object, Outline | null>();

function read(text: string): Outline | null {
  const body = /^(class|function)\b(?![^{]*{\s*\[(native |byte)code])/.test(text) && parse(text)?.at(-1)?.parts;
  if (!body || body.some((part) => part.text === '@')) return null;
  const isClass = text[0] === 'c';
  const outline: Outline = {
    text,
    isClass,
    members: new Set(),
    methods: new Set(),
    bodies: new Set(),
    fields: new Set(),
  };
  outline.passesInstance = readFields(outline, isClass ? readMethods(outline, body) : body);
  return outline;
}

function outlineOf(record: ClassRecord): Outline | null {
  const cls = writtenClass(record);
  if (!outlines.has(cls)) outlines.set(cls, read(textOf(cls)));
  return outlines.get(cls)!;
}

/** A method's text from its name on, if it was written under that name. It then stands in its class's text. */
function writtenText(fn: object): string | undefined {
  const text = textOf(fn).replace(/^(async ?)?\* ?|^(async|[gs]et) /, '');
  return text.startsWith(`${nameOf(fn).replace(/^[gs]et /, '') || ' '}(`) ? text : undefined;
}

export const isWrittenMethod = (fn: object): boolean => !!writtenText(fn);

/** Whether its methods can be read: it has `class` syntax, and its text is there. */
export const showsMethods = (record: ClassRecord): boolean => !!outlineOf(record)?.isClass;

/** Whether one mixin function made both classes. */
export const haveOneText = (a: ClassRecord, b: ClassRecord): boolean =>
  !!outlineOf(a) && outlineOf(a)!.text === outlineOf(b)?.text;

/** Whether a class's text has a function's. A wrapper may have been written anywhere. */
export function hasFunction(record: ClassRecord, fn: object): Verdict {
  const [outline, written] = [outlineOf(record), writtenText(fn)];
  if (written) return outline?.bodies.has(written) ? 'yes' : 'no';
  return outline?.text.includes(textOf(fn)) ? 'yes' : 'unreadable';
}

/** Whether a class's text has a name among its `list`. */
export function hasName(record: ClassRecord, list: 'members' | 'methods' | 'fields', name: MemberName): Verdict {
  const outline = outlineOf(record);
  if (outline?.[list].has(name)) return 'yes';
  return !outline || outline[list].has(COMPUTED) || (list !== 'fields' && !outline.isClass) ? 'unreadable' : 'no';
}

/** Whether a class's text does what one with decorated instance members must. */
export function passesInstance(record: ClassRecord): Verdict {
  const outline = outlineOf(record);
  return !outline ? 'unreadable' : outline.passesInstance ? 'yes' : 'no';
}
