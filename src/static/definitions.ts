// Where the classes of a reading are written, for the command.
import type { Class } from '../model/class.js';
import type { ClassBinding } from './syntax/module.js';
import { returnsOf } from './syntax/nodes.js';

export interface ClassDefinition {
  /** The absolute path of the file that defines it. An entry's may be a barrel. */
  readonly file: string;
  readonly line: number;
  /** Those whose names are written out, and not computed. A private name keeps its `#`. */
  readonly members: readonly { readonly name: string; readonly isStatic: boolean; readonly line: number }[];
  /** Whether it is a function that returns a value, such as a decorator factory, and so is a class by its capital alone. */
  readonly isPlainFunction: boolean;
  /** Whether it is the result of a call, so that only its export is written. */
  readonly isMade: boolean;
}

// Key and lifetime: a stand-in or a real class. Lines are counted on demand, and no syntax tree is held.
const definitions = new WeakMap<Class, () => ClassDefinition>();

/** Absent for a class that no reading has met. */
export const definitionOf = (cls: Class): ClassDefinition | undefined => definitions.get(cls)?.();

export function noteDefinition(cls: Class, binding: ClassBinding): void {
  const { start, init, touches, isMade } = binding;
  const { source } = binding.scope.module;
  const isPlainFunction = !!init && returnsOf(init).length > 0 && !touches?.some(({ path }) => path[0] === 'prototype');
  const members = binding.body.flatMap(({ key, isStatic, start: at }) =>
    typeof key === 'string' ? { name: key, isStatic, at } : [],
  );
  definitions.set(cls, () => ({
    file: source.path,
    line: source.positionOf(start).line,
    members: members.map(({ name, isStatic, at }) => ({ name, isStatic, line: source.positionOf(at).line })),
    isPlainFunction,
    isMade,
  }));
}
