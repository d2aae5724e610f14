// The names that the enclosing functions and blocks declare, and the little that is known of their values.
import type { Node } from 'oxc-parser';
import { calleeName, keyOf, namesIn, unwrap } from './nodes.js';

/**
 * An object that is `new` here, or a `class` or function that is; a `prototype` of a class from elsewhere; the first
 * `parameter` of a function that is no callback, or its class; a second parameter, which for a decorator is its member's `key`; or `any` value.
 */
export type Local = 'new' | 'class' | 'prototype' | 'parameter' | 'key' | 'any';

/** Whether an expression's value is sure to be no function. */
export const isData = (node: Node | undefined): boolean =>
  !!node && /^((Template)?Literal|(Array|Object|Binary|Unary|Update)Expression)$/.test(unwrap(node).type);

interface Entry {
  readonly name: string;
  kind: Local;
  readonly place: number;
  readonly hidden: Entry | undefined;
}

export class Locals {
  readonly #visible = new Map<string, Entry | undefined>();
  /** In the order of declaration. */
  readonly #entries: Entry[] = [];

  kindOf(name: string): Local | undefined {
    return this.#visible.get(name)?.kind;
  }

  /** Less than what `enter` gave, if it was declared before that. */
  placeOf(name: string): number | undefined {
    return this.#visible.get(name)?.place;
  }

  /** To be given to `leave`. */
  enter(): number {
    return this.#entries.length;
  }

  leave(mark: number): void {
    while (this.#entries.length > mark) {
      const { name, hidden } = this.#entries.pop()!;
      this.#visible.set(name, hidden);
    }
  }

  add(name: string, kind: Local): void {
    const entry = { name, kind, place: this.#entries.length, hidden: this.#visible.get(name) };
    this.#entries.push(entry);
    this.#visible.set(name, entry);
  }

  declare(pattern: Node | null, value?: Node | null): void {
    if (pattern?.type === 'Identifier') return this.add(pattern.name, value ? this.of(value) : 'any');
    for (const [name, path] of namesIn(pattern)) this.add(name, path?.at(-1) === 'prototype' ? 'prototype' : 'any');
  }

  /** A name that has held a prototype counts as one from then on. */
  reassign(name: string, value: Node): void {
    const [before, after] = [this.kindOf(name), this.of(value)];
    if (before !== after)
      this.#visible.get(name)!.kind = before === 'prototype' || after === 'prototype' ? 'prototype' : 'any';
  }

  of(start: Node): Local {
    const node = unwrap(start);
    switch (node.type) {
      case 'Identifier':
        return this.kindOf(node.name) ?? 'any';
      case 'ObjectExpression':
      case 'ArrayExpression':
      case 'NewExpression':
      case 'ArrowFunctionExpression':
      case 'ThisExpression':
        return 'new';
      case 'ClassExpression':
      case 'ClassDeclaration':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return 'class';
      case 'MemberExpression': {
        const key = keyOf(node.property, node.computed);
        if (key === 'constructor' && this.of(node.object) === 'parameter') return 'parameter';
        if (key !== 'prototype' && key !== '__proto__') return 'any';
        return key === 'prototype' && this.of(node.object) === 'class' ? 'new' : 'prototype';
      }
      case 'ConditionalExpression':
        return this.#either(node.consequent, node.alternate);
      case 'LogicalExpression':
        return this.#either(node.left, node.right);
      case 'CallExpression':
        return calleeName(node.callee) === 'getPrototypeOf' ||
          (node.arguments[1] && keyOf(node.arguments[1], true) === 'prototype')
          ? 'prototype'
          : 'any';
      default:
        return 'any';
    }
  }

  #either(first: Node, second: Node): Local {
    const [a, b] = [this.of(first), this.of(second)];
    return a === b ? a : a === 'prototype' || b === 'prototype' ? 'prototype' : 'any';
  }
}
