// What a decorator in the project's own code does to the class that it is on, besides annotating it.
import type { Node } from 'oxc-parser';
import { followNode } from '../names/follow.js';
import { parametersOf } from '../syntax/classes.js';
import type { Scope } from '../syntax/module.js';
import { type AnyFunction, isFunction, keyOf, namesIn, pathOf, returnsOf, unwrap } from '../syntax/nodes.js';
import type { Graph } from './graph.js';
import { type FunctionAt, functionAt } from './parameters.js';

const MAX_DEPTH = 20;

/** A function's parameters and the names that its body declares, each with its value if that is written there. */
function localsOf({ params, body }: AnyFunction): Map<string, Node | undefined> {
  const locals = new Map<string, Node | undefined>(
    params.flatMap((each) => namesIn(each).map(([name]) => [name, undefined] as const)),
  );
  for (const each of body?.type === 'BlockStatement' ? body.body : [])
    if (each.type === 'FunctionDeclaration' || each.type === 'ClassDeclaration') locals.set(each.id!.name, each);
    else if (each.type === 'VariableDeclaration')
      for (const { id, init } of each.declarations)
        for (const [name] of namesIn(id))
          locals.set(name, (each.kind === 'const' && id.type === 'Identifier' && init) || undefined);
  return locals;
}

/**
 * The functions of the project that may be called with the class when `expression` is applied. A package's decorator has
 * none. Absent if they cannot be told.
 */
export function functionsOf(graph: Graph, expression: Node, home: Scope): FunctionAt[] | undefined {
  let budget = 50 * MAX_DEPTH;
  /** `calls` counts how often the value is called before it is applied. */
  const search = (
    start: Node,
    scope: Scope,
    locals: Map<string, Node | undefined>,
    calls: number,
    depth: number,
  ): FunctionAt[] | undefined => {
    const node = unwrap(start);
    if (depth > MAX_DEPTH || budget-- < 0) return undefined;
    const all = (nodes: readonly Node[], names = locals, left = calls): FunctionAt[] | undefined => {
      const found = nodes.map((each) => search(each, scope, names, left, depth + 1));
      return found.every((each) => !!each) ? found.flat() : undefined;
    };
    if (isFunction(node))
      return calls ? all(returnsOf(node), new Map([...locals, ...localsOf(node)]), calls - 1) : [{ node, scope }];
    if (node.type === 'ConditionalExpression') return all([node.consequent, node.alternate]);
    if (node.type === 'CallExpression') {
      const own = all([node.callee], locals, calls + 1);
      // A package may apply the decorators that it is given.
      const given = own?.length === 0 ? node.arguments.flatMap((each) => all([each], locals, 0) ?? []) : [];
      return own && [...own, ...given];
    }
    const [name, ...rest] = pathOf(node) ?? [];
    if (name === undefined) return undefined;
    if (locals.has(name)) return locals.get(name) && !rest.length ? all([locals.get(name)!]) : undefined;
    const target = followNode(graph.project, scope, node, 'library');
    if (target?.kind !== 'binding' || graph.roles.holdsType(target.binding))
      return target?.kind === 'global' ? undefined : [];
    const { binding, path } = target;
    const isWhole =
      binding.kind === 'value' &&
      !path.length &&
      !binding.path.length &&
      !binding.touches?.some(({ fate }) => fate.kind === 'assign');
    const value = functionAt(target)?.node ?? (isWhole ? binding.init : undefined);
    return value && search(value, binding.scope, new Map(), calls, depth + 1);
  };
  return search(expression, home, new Map(), 0, 0);
}

/** Whether a field's decorator may return a descriptor, which puts a member on the prototype. A function is an initializer. */
export const returnsDescriptor = ({ node }: FunctionAt): boolean =>
  returnsOf(node).some((each) => unwrap(each).type === 'ObjectExpression');

/** Whether a class decorator returns nothing, the class or a proxy of it, or what a call gives, which is judged apart. */
export function keepsClass({ node: fn }: FunctionAt): boolean {
  const [first] = parametersOf(fn);
  const own = first && keyOf(first, false);
  const locals = localsOf(fn);
  const keeps = (start: Node, depth = 0): boolean => {
    const node = unwrap(start);
    if (node.type === 'ConditionalExpression') return keeps(node.consequent) && keeps(node.alternate);
    if (node.type === 'SequenceExpression') return keeps(node.expressions.at(-1)!);
    if (node.type === 'NewExpression')
      return keyOf(node.callee, false) === 'Proxy' && !!node.arguments[0] && keeps(node.arguments[0]);
    if (node.type !== 'Identifier') return /^(Call|Unary|Assignment|Chain)Expression$|^Literal$/.test(node.type);
    const value = locals.get(node.name);
    return node.name === own || node.name === 'undefined' || (!!value && depth < MAX_DEPTH && keeps(value, depth + 1));
  };
  return returnsOf(fn).every((each) => keeps(each));
}
