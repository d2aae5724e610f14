// Where a class or a member is written. Only reading tells, so a class that ran is matched with one that was read.
import { relativeName } from '../files/paths.js';
import type { Class } from '../model/class.js';
import { isClassSyntax } from '../model/constructors.js';
import { nameOf } from '../model/print.js';
import { type ClassDefinition, definitionOf } from '../static/definitions.js';
import { dataOf, type Element } from './elements.js';

// Key and lifetime: a class that ran.
const matched = new WeakMap<Class, ClassDefinition>();

/** Counting a class's lines takes a pass over its members, and each of those may be a row. */
function definitionFor(cls: Class): ClassDefinition | undefined {
  const definition = matched.get(cls) ?? definitionOf(cls);
  if (definition) matched.set(cls, definition);
  return definition;
}

/** `ran` and `read` are one export of one file. So are their superclasses, for as long as the names agree. */
export function matchClasses(ran: Class, read: Class): void {
  const definition = definitionOf(read);
  if (!definition) return;
  matched.set(ran, definition);
  const [ranParent, readParent] = [Object.getPrototypeOf(ran) as Class, Object.getPrototypeOf(read) as Class];
  if (nameOf(ranParent) === nameOf(readParent)) matchClasses(ranParent, readParent);
}

/** Like `src/users.ts:12`. An inherited member has its superclass's file. Absent if the class was not read. */
export function placeOf(element: Element): string | undefined {
  const definition = definitionFor(typeof element === 'function' ? element : element.declaringClass);
  if (!definition) return undefined;
  const { member, isStatic } = dataOf(element);
  const { line } = definition.members.find((each) => each.name === member && each.isStatic === isStatic) ?? definition;
  return `${relativeName(process.cwd(), definition.file)}:${line}`;
}

/** Whether a scan took a function for a class by its capital alone, as it does `function Public() { return ... }`. */
export function isFactory(cls: Class): boolean {
  const definition = definitionFor(cls);
  if (definition) return definition.isPlainFunction;
  // With no parser: a function that has no member, no parent and no `this` cannot make an instance of any use.
  const { prototype } = cls as { prototype: object };
  const isBare = Reflect.ownKeys(prototype).length === 1 && Object.getPrototypeOf(prototype) === Object.prototype;
  return !isClassSyntax(cls) && isBare && /\breturn\b/.test(String(cls)) && !/\bthis\b/.test(String(cls));
}
