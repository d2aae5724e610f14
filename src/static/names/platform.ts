// The language's and Node's own names, which are there with no module of the project run.
import { isClass } from '../../classes/is-class.js';
import type { Class } from '../../model/class.js';
import type { Target } from './follow.js';

const STATE = new Set(['globalThis', 'global', 'process']);

/** Whether a name leads to the state of the process, or to a global that the platform does not define. */
export function isAmbient(target: Target): boolean {
  if (target.kind === 'builtin') return /^(node:)?process$/.test(target.request.specifier);
  return target.kind === 'global' && (STATE.has(target.path[0]!) || !(target.path[0]! in globalThis));
}

/** The platform's class or symbol that a name leads to. */
export function platformValue(target: Target): Class | symbol | undefined {
  if (target.kind !== 'builtin' && !(target.kind === 'global' && /^[A-Z]/.test(target.path[0]!))) return undefined;
  const root: unknown = target.kind === 'builtin' ? process.getBuiltinModule(target.request.specifier) : globalThis;
  const value = target.path.reduce((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], root);
  return isClass(value) || typeof value === 'symbol' ? value : undefined;
}
