// Evaluates the expressions that need no code run. What a name or a call gives is left to a subclass.
import type {
  ArrayExpression,
  BinaryExpression,
  CallExpression,
  Node,
  ObjectExpression,
  Span,
  TemplateLiteral,
} from 'oxc-parser';
import type { Scope } from '../syntax/module.js';
import { type AnyFunction, keyOf, pathOf, unwrap } from '../syntax/nodes.js';
import { excerpt, Unknown } from '../unknown.js';
import { BINARY, isData, isPrimitive, MAX_SIZE, measure, sizeOf, UNARY } from './data.js';

const MAX_DEPTH = 400;

export abstract class Expressions {
  #depth = 0;

  /** A name, a path from one, or a class expression. */
  protected abstract named(node: Node, scope: Scope): unknown;
  protected abstract call(node: CallExpression, scope: Scope): unknown;
  protected abstract function(node: AnyFunction, scope: Scope, name: string): unknown;

  /** The value, which is an `Unknown` or holds one where it cannot be told. A function there takes the `name`. */
  evaluate(node: Node, scope: Scope, name = ''): unknown {
    if (node.type === 'Literal' && !('regex' in node)) return node.value;
    if (this.#depth >= MAX_DEPTH)
      return this.unknown(node, scope, `is nested, or built from constants, more than ${MAX_DEPTH} deep`);
    this.#depth++;
    try {
      return this.#evaluate(unwrap(node), scope, name);
    } finally {
      this.#depth--;
    }
  }

  /** A list of arguments or elements. A spread of something unknown leaves none of them in a known place. */
  list(nodes: ArrayExpression['elements'], scope: Scope): unknown[] | Unknown {
    let list: unknown[] = [];
    for (const node of nodes) {
      if (node?.type !== 'SpreadElement') {
        if (node) list.push(this.evaluate(node, scope));
        else list.length++;
        continue;
      }
      const spread = this.evaluate(node.argument, scope);
      if (!Array.isArray(spread)) return spread instanceof Unknown ? spread : this.unknown(node, scope);
      if (list.length + spread.length > MAX_SIZE) return this.#tooLarge(node, scope);
      list = list.concat([...(spread as unknown[])]);
    }
    return list;
  }

  protected unknown(
    node: Span,
    { module: { source } }: Scope,
    problem = 'takes running code',
    remedy = 'Write a literal or a constant',
  ): Unknown {
    return new Unknown(source, node.start, `${excerpt(source, node)} ${problem}`, remedy);
  }

  /** A property of data. Anything that is inherited is a function, or may be one's result. */
  protected property(owner: unknown, key: unknown, node: Span, scope: Scope): unknown {
    if (owner instanceof Unknown || key instanceof Unknown) return owner instanceof Unknown ? owner : key;
    if ((!isData(owner) && typeof owner !== 'string') || !isPrimitive(key)) return this.unknown(node, scope);
    const [object, name] = [Object(owner) as Record<string, unknown>, String(key)];
    return Object.hasOwn(object, name) || !(name in object) ? object[name] : this.unknown(node, scope);
  }

  protected measured(container: object, node: Span, scope: Scope): unknown {
    return measure(container, Array.isArray(container) ? container : Object.values(container)) > MAX_SIZE
      ? this.#tooLarge(node, scope)
      : container;
  }

  #tooLarge(node: Span, scope: Scope): Unknown {
    return this.unknown(
      node,
      scope,
      `is too large: it has more than ${MAX_SIZE} items and characters`,
      'Make it smaller',
    );
  }

  #evaluate(node: Node, scope: Scope, name: string): unknown {
    switch (node.type) {
      case 'Literal':
        if (!('regex' in node)) return node.value;
        return node.value ? new RegExp(node.value) : this.unknown(node, scope);
      case 'TemplateLiteral':
        return this.#template(node, scope);
      case 'ArrayExpression': {
        const list = this.list(node.elements, scope);
        return list instanceof Unknown ? list : this.measured(list, node, scope);
      }
      case 'ObjectExpression':
        return this.#object(node, scope);
      case 'UnaryExpression':
        return this.#operate(node, scope, UNARY[node.operator], [node.argument]);
      case 'BinaryExpression':
        return this.#operate(node, scope, BINARY[node.operator], [(node as BinaryExpression).left, node.right]);
      case 'LogicalExpression': {
        const left = this.evaluate(node.left, scope);
        const isDecided = node.operator === '??' ? left != null : node.operator === '||' ? !!left : !left;
        return left instanceof Unknown || isDecided ? left : this.evaluate(node.right, scope);
      }
      case 'ConditionalExpression': {
        const test = this.evaluate(node.test, scope);
        return test instanceof Unknown ? test : this.evaluate(test ? node.consequent : node.alternate, scope);
      }
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.function(node, scope, name);
    }
    if (node.type === 'ClassExpression' || pathOf(node)) return this.named(node, scope);
    if (node.type === 'CallExpression') return this.call(node, scope);
    if (node.type !== 'MemberExpression') return this.unknown(node, scope);
    const key = keyOf(node.property, node.computed) ?? this.evaluate(node.property, scope);
    return this.property(this.evaluate(node.object, scope), key, node, scope);
  }

  #operate(
    node: Node,
    scope: Scope,
    operator: ((a: never, b: never) => unknown) | undefined,
    operands: readonly Node[],
  ): unknown {
    const values = operands.map((each) => this.evaluate(each, scope));
    const unknown = values.find((value) => value instanceof Unknown);
    if (unknown) return unknown;
    // An object is no primitive, whichever object it is.
    const isComparable = (operator === BINARY['==='] || operator === BINARY['!==']) && values.some(isPrimitive);
    if (isComparable) return operator!(values[0] as never, values[1] as never);
    // Arithmetic on a `bigint` has no bound on its time.
    if (
      !operator ||
      !values.every((value) => isPrimitive(value) && (typeof value !== 'bigint' || operator === UNARY['-']))
    )
      return this.unknown(node, scope);
    return sizeOf(values[0]) + sizeOf(values[1]) > MAX_SIZE
      ? this.#tooLarge(node, scope)
      : operator(values[0] as never, values[1] as never);
  }

  #template(node: TemplateLiteral, scope: Scope): unknown {
    let text = node.quasis[0]!.value.cooked!;
    for (const [index, expression] of node.expressions.entries()) {
      const value = this.evaluate(expression, scope);
      if (!isPrimitive(value)) return value instanceof Unknown ? value : this.unknown(expression, scope);
      text += String(value) + node.quasis[index + 1]!.value.cooked!;
      if (text.length > MAX_SIZE) return this.#tooLarge(node, scope);
    }
    return text;
  }

  #object(node: ObjectExpression, scope: Scope): unknown {
    let object: Record<PropertyKey, unknown> = {};
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        const spread = this.evaluate(property.argument, scope);
        if (!isData(spread) && !isPrimitive(spread))
          return spread instanceof Unknown ? spread : this.unknown(property, scope);
        object = { ...object, ...(spread as object) };
        continue;
      }
      const key = keyOf(property.key, property.computed) ?? this.evaluate(property.key, scope);
      if (key instanceof Unknown) return key;
      // `__proto__` would set the prototype.
      if (!isPrimitive(key) || key === '__proto__') return this.unknown(property, scope);
      object[key as string] =
        property.kind === 'init' ? this.evaluate(property.value, scope, String(key)) : this.unknown(property, scope);
    }
    return this.measured(object, node, scope);
  }
}
