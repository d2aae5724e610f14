// Reads a wrapper without running it, by putting its arguments in the place of its parameters.
import type { CallExpression, Expression, Node } from 'oxc-parser';
import { followNode, type Target } from '../names/follow.js';
import { attach, codeAt, type DecoratorSyntax, innerScope, lookUp, type Scope } from '../syntax/module.js';
import { type Touch, type ValueBinding, valueBinding } from '../syntax/module.js';
import { type AnyFunction, isFunction, keyOf, parametersOf, unwrap } from '../syntax/nodes.js';
import { HELD } from '../syntax/reads.js';
import { Walker } from '../syntax/walker.js';
import type { Graph } from './graph.js';
import { expressionAt } from './possible-values.js';

const MAX_DEPTH = 20;
const MAX_PARTS = 1000;

export interface Unfolded {
  /** The decorators that it stands for, from the top. */
  readonly parts: DecoratorSyntax[];
  /** The constants and defaults of the wrappers on the way. */
  readonly values: ValueBinding[];
  /** Of their parameters and constants. */
  readonly touches: Touch[];
}

const isApplyDecorators = (target: Target | undefined): boolean =>
  target?.kind === 'package' &&
  /^@nestjs\/common(\/|$)/.test(target.request.specifier) &&
  target.path.join() === 'applyDecorators';

class Unfolder implements Unfolded {
  readonly parts: DecoratorSyntax[] = [];
  readonly values: ValueBinding[] = [];
  readonly touches: Touch[] = [];

  constructor(
    readonly graph: Graph,
    /** Whether an expression needs no unfolding, since it is harmless or runs. */
    readonly isPlain: (part: DecoratorSyntax) => boolean,
  ) {}

  /** Whether the expression has a shape that is understood. */
  add(start: Node, scope: Scope, depth: number): boolean {
    const node = unwrap(start);
    const part = this.#read({ ...codeAt(scope, node), expression: node as Expression }, node);
    if (depth > MAX_DEPTH || this.parts.length > MAX_PARTS) return false;
    if (depth && this.isPlain(part)) return !!this.parts.push(part);
    const { project } = this.graph;
    if (node.type !== 'CallExpression') {
      const value = this.#constantAt(node, scope);
      return !!value && this.add(value.init!, value.scope, depth + 1);
    }
    const target = followNode(project, scope, node.callee, 'library');
    // It applies its arguments from the first, and a stack of decorators is applied from the bottom.
    if (isApplyDecorators(target)) return this.#addAll(node.arguments, scope, depth + 1);
    const fn = expressionAt(target);
    return (
      isFunction(fn) && target?.kind === 'binding' && this.#addResult(fn, target.binding.scope, node, scope, depth + 1)
    );
  }

  #addAll(nodes: readonly (Node | null)[], scope: Scope, depth: number): boolean {
    return nodes.toReversed().every((node) => {
      if (node?.type !== 'SpreadElement') return !!node && this.add(node, scope, depth);
      const value = this.#constantAt(node.argument, scope);
      const list = unwrap(value?.init ?? node.argument);
      return (
        list.type === 'ArrayExpression' &&
        depth <= MAX_DEPTH &&
        this.#addAll(list.elements, value?.scope ?? scope, depth + 1)
      );
    });
  }

  /** The variable that a name leads to, if nothing but a spread of it is done to it. */
  #constantAt(node: Node, scope: Scope): ValueBinding | undefined {
    const target = followNode(this.graph.project, scope, node, 'library');
    if (target?.kind !== 'binding' || target.binding.kind !== 'value') return undefined;
    const { binding } = target;
    const isChanged = binding.touches?.some(
      ({ fate }) =>
        fate.kind === 'assign' ||
        fate.method ||
        (fate.kind === 'escape' && unwrap(binding.init!).type === 'ArrayExpression'),
    );
    return binding.init && !target.path.length && !binding.path.length && !isChanged ? binding : undefined;
  }

  #addResult(fn: AnyFunction, home: Scope, call: CallExpression, caller: Scope, depth: number): boolean {
    const { body } = fn;
    if (!body || fn.async || fn.generator) return false;
    const scope = innerScope(home);
    const spread = call.arguments.findIndex(({ type }) => type === 'SpreadElement');
    const listFrom = (index: number): Expression => ({
      ...call,
      type: 'ArrayExpression',
      elements: call.arguments.slice(index),
    });
    for (const [index, pattern] of parametersOf(fn).entries()) {
      const isAfterSpread = spread >= 0 && spread <= index;
      const isRest = pattern.type === 'RestElement';
      const init = isRest
        ? isAfterSpread && spread < index
          ? sliceOf(listFrom(0), index)
          : listFrom(index)
        : isAfterSpread
          ? listFrom(0)
          : (call.arguments[index] as Expression | undefined);
      const given = this.#value(caller, init ?? nothingAt(call), !isRest && isAfterSpread ? [String(index)] : []);
      if (!this.#bind(isRest ? pattern.argument : pattern, given, scope)) return false;
    }
    const statements = body.type === 'BlockStatement' ? body.body : [];
    const last = statements.at(-1);
    for (const each of statements.slice(0, -1)) {
      if (each.type !== 'VariableDeclaration' || each.kind !== 'const') return false;
      for (const { id, init } of each.declarations) {
        const value = this.#value(scope, init!, []);
        this.values.push(value);
        if (!this.#bind(id, value, scope)) return false;
      }
    }
    const result = body.type !== 'BlockStatement' ? body : last?.type === 'ReturnStatement' && last.argument;
    return !!result && this.add(result, scope, depth);
  }

  #value(scope: Scope, init: Expression, path: readonly string[]): ValueBinding {
    return this.#read(valueBinding(scope, '', init.start, init, path), init);
  }

  #bind(pattern: Node | null, value: ValueBinding, scope: Scope): boolean {
    const partAt = (key: string): ValueBinding => ({ ...value, path: [...value.path, key] });
    switch (pattern?.type) {
      case undefined:
        return true;
      case 'Identifier':
        return !!scope.bindings.set(pattern.name, Object.assign(value, { name: pattern.name }));
      case 'AssignmentPattern': {
        // As `given === undefined ? fallback : given`.
        const { start, end, right: consequent } = pattern;
        const alternate = { type: 'Identifier', name: `given(${start})`, start, end } as const;
        const test = {
          type: 'BinaryExpression',
          operator: '===',
          left: alternate,
          right: nothingAt(pattern),
          start,
          end,
        } as const;
        scope.bindings.set(alternate.name, value);
        const chosen = this.#value(
          scope,
          { type: 'ConditionalExpression', test, consequent, alternate, start, end },
          [],
        );
        this.values.push(this.#value(scope, consequent, []));
        return this.#bind(pattern.left, chosen, scope);
      }
      case 'ArrayPattern':
        return pattern.elements.every((each, index) => this.#bind(each, partAt(String(index)), scope));
      case 'ObjectPattern':
        return pattern.properties.every((each) => {
          const key = each.type === 'Property' ? keyOf(each.key, each.computed) : undefined;
          return key !== undefined && this.#bind(each.value ?? null, partAt(key), scope);
        });
      default:
        return false;
    }
  }

  #read<T extends DecoratorSyntax | ValueBinding>(code: T, node: Node): T {
    const { scope } = code;
    const walker = new Walker(this.graph.project.shapes, { ...scope, bindings: scope.module.names });
    walker.read(code, node, 'decorator', HELD);
    for (const touch of walker.touches) {
      const name = touch.path[0]!;
      const binding = lookUp(scope, name)!;
      // What is done to the module's own names was noted when it was parsed.
      if (binding === scope.module.names.get(name)) continue;
      if (touch.fate.kind === 'assign') attach(touch, binding, touch.path.slice(1));
      this.touches.push(touch);
    }
    return code;
  }
}

function sliceOf(object: Expression, from: number): Expression {
  const { start, end } = object;
  const property = { type: 'Identifier', name: 'slice', start, end } as const;
  const callee = { type: 'MemberExpression', object, property, computed: false, optional: false, start, end } as const;
  const index = { type: 'Literal', value: from, raw: null, start, end } as const;
  return { type: 'CallExpression', callee, arguments: [index], optional: false, start, end };
}

function nothingAt({ start, end }: Node): Expression {
  const argument = { type: 'Literal', value: 0, raw: null, start, end } as const;
  return { type: 'UnaryExpression', operator: 'void', prefix: true, argument, start, end };
}

/** Absent unless the decorator is Nest's `applyDecorators`, or a wrapper whose body is constants and then one `return`. */
export function unfold(
  graph: Graph,
  { expression, scope }: DecoratorSyntax,
  isPlain: Unfolder['isPlain'],
): Unfolded | undefined {
  const unfolder = new Unfolder(graph, isPlain);
  return unfolder.add(expression, scope, 0) ? unfolder : undefined;
}
