// Elements by name, both ways: `Users`, `Users.list`, and for a parameter `Users.list[0]`.
import { findField, findMethod } from '../members/find.js';
import type { Handle } from '../model/handle.js';
import { getConstructor, getParameter } from '../members/parameters.js';
import type { Class } from '../model/class.js';
import { showClass } from '../model/print.js';

export type Element = Class | Handle;

/** What an element is, for JSON. A static member is told from an instance's by `isStatic` alone. */
export interface ElementData {
  readonly kind: 'class' | Handle['kind'];
  readonly member?: string;
  readonly isStatic?: boolean;
  readonly index?: number;
}

export function dataOf(element: Element): ElementData {
  if (typeof element === 'function') return { kind: 'class' };
  if (element.kind === 'parameter') return { ...dataOf(element.owner), kind: 'parameter', index: element.index };
  if (element.kind === 'constructor') return { kind: 'constructor', member: 'constructor', isStatic: false };
  return { kind: element.kind, member: String(element.name), isStatic: element.isStatic };
}

/** `className` is the class that it is seen through, where that is not the one that declares it. */
export function labelOf(
  element: Element,
  className = showClass(typeof element === 'function' ? element : element.declaringClass),
): string {
  const { member, isStatic, index } = dataOf(element);
  return `${isStatic ? 'static ' : ''}${className}${member === undefined ? '' : `.${member}`}${index === undefined ? '' : `[${index}]`}`;
}

/** `path` is what follows the class's name and a dot. An instance's member comes before a static one. */
export function memberAt(cls: Class, path: string): Handle | undefined {
  const [, name = path, index] = /^(.+)\[(\d+)\]$/s.exec(path) ?? [];
  const member =
    name === 'constructor'
      ? getConstructor(cls)
      : (findMethod(cls, name) ??
        findField(cls, name) ??
        findMethod(cls, name, { static: true }) ??
        findField(cls, name, { static: true }));
  if (index === undefined) return member;
  return member && member.kind !== 'field' ? getParameter(member, Number(index)) : undefined;
}
