import { ownValue } from '../model/objects.js';
import type { ClassRecord } from '../store/records.js';
import { builtinModule } from './read-type.js';
import { textOf } from './recorded.js';

/** Those whose classes are made to be extended, and so turn up behind a mixin. A signature names any other. */
const NODE_MODULES = ['node:events', 'node:stream'];

/** Whether a class is the language's or the runtime's. */
export function isBuiltIn({ original }: ClassRecord): boolean {
  const name = original && ownValue(original, 'name');
  if (typeof name !== 'string' || !name) return false;
  // A proxy's text has no name.
  if (textOf(original!).replace(/\s/g, '') === `function${name}(){[nativecode]}`) return true;
  const holds = (owner: unknown): boolean => (owner as Record<string, unknown> | undefined)?.[name] === original;
  // Node writes many of its globals in JavaScript. A global that a program assigns is enumerable.
  if (holds(globalThis)) return !Object.prototype.propertyIsEnumerable.call(globalThis, name);
  return NODE_MODULES.some((module) => holds(builtinModule(module)));
}
