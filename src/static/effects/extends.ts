import { followNode } from '../names/follow.js';
import { packageOf } from '../names/packages.js';
import { Effect } from '../syntax/effect.js';
import { type ClassBinding, codeOfCall } from '../syntax/module.js';
import { pathOf, unwrap } from '../syntax/nodes.js';
import { ANNOTATES } from './effects.js';
import type { Reading } from './reading.js';

/** Whether a superclass is the result of a call that can bring no annotation but those of the classes that it has in hand. */
export function isHarmlessCall(
  { project, graph, finders, packageCalls }: Reading,
  heritage: NonNullable<ClassBinding['heritage']>,
): boolean {
  const target = followNode(project, heritage.scope, heritage.expression, 'library');
  const variable =
    target?.kind === 'binding' && target.binding.kind === 'value' && !target.path.length ? target.binding : undefined;
  const [{ scope, mentions }, node] = variable?.init
    ? [variable, unwrap(variable.init)]
    : [heritage, unwrap(heritage.expression)];
  // Code that is given the variable may annotate the class in it.
  if (node.type !== 'CallExpression' || variable?.touches) return false;
  // Nothing says what a global is, be it the function or an argument.
  const isGlobal = [node.callee, ...node.arguments].some(
    (each) =>
      pathOf(each) &&
      pathOf(each)!.join() !== 'undefined' &&
      followNode(project, scope, each, 'library')?.kind === 'global',
  );
  for (const mention of mentions) {
    const named = graph.targetOf(scope, mention);
    if (named.kind !== 'package' || mention.how !== 'call') continue;
    project.searchPackage(named.file);
    // It may extend a class that it was given earlier.
    const given = packageCalls.get(packageOf(named.file)) ?? [];
    if (given.some((call) => finders.held.of(codeOfCall(call, 'arguments')).size)) return false;
  }
  // A function with state may give the same class to other code.
  const harmful = ANNOTATES | Effect.unreadable | Effect.loads | Effect.scans | Effect.readsState | Effect.keepsState;
  return !isGlobal && !(finders.effects.of(heritage).bits & harmful);
}
