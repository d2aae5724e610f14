import type { Node } from 'oxc-parser';
import type { Reading } from '../effects/reading.js';
import { classAt, followNode, type Target } from '../names/follow.js';
import { type Binding, lookUp, type Scope } from '../syntax/module.js';
import { pathOf } from '../syntax/nodes.js';
import { excerpt, Unknown } from '../unknown.js';

/** The import that a name is, or that it takes its value from as `const { A } = require('./a')` does. */
function importOf(binding: Binding | undefined): Binding | undefined {
  const name = binding?.kind === 'value' && binding.init && pathOf(binding.init)?.[0];
  return name ? lookUp(binding.scope, name) : binding;
}

/** Whether a name is read above the place that gives it its value, or a part of that, where this does not throw. */
export function isReadAbove(target: Target, node: Node, scope: Scope): boolean {
  if (target.kind !== 'binding' || target.binding.scope.module !== scope.module) return false;
  const { binding } = target;
  if (binding.kind === 'enum') return [...binding.members.values()].some(({ start }) => start > node.start);
  const isField = binding.scope === scope && scope.bindings.has('this');
  return binding.kind === 'value' && binding.start > node.start && (isField || (!!binding.isHoisted && !scope.parent));
}

/** Why an imported name may still be `undefined` where it is read, though reading it does not throw. A class counts only `withClasses`. */
export function tooEarly(
  { project, cycles, roles }: Reading,
  node: Node,
  scope: Scope,
  withClasses: boolean,
): Unknown | undefined {
  const { module } = scope;
  const name = pathOf(node)?.[0];
  const target = name === undefined ? undefined : followNode(project, scope, node, 'imports');
  if (target?.kind !== 'binding' || roles.mustRun(target)) return undefined;
  if (!withClasses && classAt(followNode(project, scope, node, 'library'))) return undefined;
  const { binding } = target;
  const isHoisted = binding.kind === 'enum' || (binding.kind === 'value' && !!binding.isHoisted);
  const refuse = (problem: string, remedy: string): Unknown =>
    new Unknown(module.source, node.start, `${excerpt(module.source, node)} ${problem}`, remedy);
  const imported = importOf(lookUp(scope, name!));
  if (imported?.kind !== 'import') return undefined;
  // Reading a property of `undefined` throws, so a member of a class or an enum is right wherever the program runs.
  const isOptional = module.source.text.slice(node.start, node.end).includes('?.');
  const isMember = !isOptional && (binding.scope.parent !== undefined || target.path.length > 0);
  const mayBeUnset = isHoisted || isOptional || imported.request.isRequire || project.usesRequire(module);
  return mayBeUnset && !isMember && cycles.closes(imported.request)
    ? refuse(
        'comes from a module that imports this one in turn, so it may have no value yet',
        'Move it out of the import cycle',
      )
    : undefined;
}
