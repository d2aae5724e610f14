import { followNode, isAssigned } from '../names/follow.js';
import type { Project } from '../names/project.js';
import { type Binding, lookUp, type Scope } from '../syntax/module.js';
import { keyOf, unwrap } from '../syntax/nodes.js';
import type { Node } from 'oxc-parser';

/**
 * Stand-ins for the symbols that `const key = Symbol('name')` makes. They serve as members' names alone: as the value of
 * an attribute, one would pass for the real symbol and equal nothing.
 */
export class StandInSymbols {
  readonly #symbols = new Map<Binding, symbol>();

  constructor(readonly project: Project) {}

  at(node: Node, scope: Scope): symbol | undefined {
    const target = followNode(this.project, scope, node, 'all');
    if (target?.kind !== 'binding' || target.path.length) return undefined;
    const { binding } = target;
    const call = binding.kind === 'value' && !binding.path.length && binding.init && unwrap(binding.init);
    if (!call || call.type !== 'CallExpression' || keyOf(call.callee, false) !== 'Symbol') return undefined;
    const description = call.arguments[0] && keyOf(call.arguments[0], true);
    if (
      lookUp(binding.scope, 'Symbol') ||
      isAssigned(binding, []) ||
      (call.arguments.length && description === undefined)
    )
      return undefined;
    if (!this.#symbols.has(binding)) this.#symbols.set(binding, Symbol(description));
    return this.#symbols.get(binding);
  }
}
