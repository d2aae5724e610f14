import { follow } from '../names/follow.js';
import type { Reading } from '../names/reading.js';
import { ANY_KEY, type Binding, type Code } from '../syntax/module.js';
import { isFunction, unwrap } from '../syntax/nodes.js';
import { Unknown } from '../unknown.js';
import type { RealValues } from './real-values.js';

/** Whether code runs with its module, as a statement or a variable's value does, and not when it is called. */
function runsOnLoad(code: Code | Binding): boolean {
  return !('kind' in code) || (code.kind === 'value' && !!code.init && !isFunction(unwrap(code.init)));
}

/** A wrapper runs without the application, so it misses what that writes to the variables that it reads. */
export function unrunWriteFor(wrapper: Binding, { project, roles }: Reading, reals: RealValues): Unknown | undefined {
  const reached = new Set<Code>([wrapper]);
  const variables = new Set<Binding>();
  for (const { scope, mentions } of reached)
    for (const { path } of mentions) {
      const target = follow(project, scope, path, 'project');
      if (target.kind !== 'binding' || target.binding.kind !== 'value' || roles.holdsType(target.binding)) continue;
      reached.add(target.binding);
      variables.add(target.binding);
    }
  for (const { name, touches = [] } of variables)
    for (const { kind, path, code, start } of touches) {
      const { module } = code.scope;
      // A wrapper may note its calls in a list. A counter, though, depends on the order in which they run.
      const isOwnNote = reached.has(code) && path.at(-1) === ANY_KEY;
      if (kind !== 'assign' || isOwnNote || (reals.hasRun(module) && runsOnLoad(code))) continue;
      const reason = `'${name}', which the wrapper ${wrapper.name} reads, is written to when the application runs`;
      return new Unknown(module.source, start, reason, 'Make it a constant');
    }
  return undefined;
}
