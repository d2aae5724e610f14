// The names that the enclosing functions and blocks declare, and the little that is known of their values.
import type { Node } from 'oxc-parser';
import { ANY_KEY, type Path, REST } from './module.js';
import { calleeName, keyOf, unwrap } from './nodes.js';

/**
 * - `new`: an object that is made here; `class`: a class or function that is
 * - `parameter`: the first of a function that is no callback, or its class; `own prototype`: that class's prototype
 * - `key`: the second parameter, which for a decorator is the name of its member
 * - `prototype`: that of any other class
 */
export type Local = 'new' | 'class' | 'parameter' | 'own prototype' | 'key' | 'prototype' | 'any';

export const isPrototype = (kind: Local | undefined): boolean => kind === 'prototype' || kind === 'own prototype';

/** Whether an expression's value is sure to be no function. */
export const isData = (node: Node | undefined): boolean =>
  !!node && /^((Template)?Literal|(Array|Object|Binary|Unary|Update)Expression)$/.test(unwrap(node).type);

export interface Entry {
  readonly name: string;
  kind: Local;
  /** What it may be another name for, as a path from one of the module's names. */
  readonly alias: Path | undefined;
  /** The name from outside that the expression for its value starts with: `make` for `await make().start()`. */
  origin: string | undefined;
  /** Less than what `enter` gave, if it was declared before that. */
  readonly place: number;
  readonly hidden: Entry | undefined;
}

const either = (a: Local, b: Local): Local => (a === b ? a : isPrototype(a) || isPrototype(b) ? 'prototype' : 'any');

export class Locals {
  readonly #visible = new Map<string, Entry | undefined>();
  /** In the order of declaration. */
  readonly #entries: Entry[] = [];

  get(name: string): Entry | undefined {
    return this.#visible.get(name);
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

  /** Declares the names in a pattern, whose whole value is of this `kind` and may be what is at `alias`. */
  declare(pattern: Node | null, kind: Local, alias?: Path): void {
    const part = (inner: Node | null, key = ANY_KEY): void =>
      this.declare(inner, kindOfProperty(kind, key), alias && [...alias, key]);
    switch (pattern?.type) {
      case 'Identifier':
        return this.add(pattern.name, kind, alias);
      case 'ObjectPattern':
        for (const each of pattern.properties)
          if (each.type === 'Property') part(each.value, keyOf(each.key, each.computed));
          else this.declare(each, 'any', alias);
        return;
      case 'ArrayPattern':
        for (const [index, each] of pattern.elements.entries())
          if (each?.type === 'RestElement') this.declare(each, 'any', alias?.concat(REST));
          else part(each, String(index));
        return;
      case 'AssignmentPattern':
        return this.declare(pattern.left, kind, alias);
      case 'RestElement':
        return this.declare(pattern.argument, kind, alias);
      case 'TSParameterProperty':
        return this.declare(pattern.parameter, kind, alias);
    }
  }

  add(name: string, kind: Local, alias?: Path): void {
    const entry = {
      name,
      kind,
      alias,
      origin: undefined,
      place: this.#entries.length,
      hidden: this.#visible.get(name),
    };
    this.#entries.push(entry);
    this.#visible.set(name, entry);
  }

  /** A name that has held a prototype counts as one from then on. */
  reassign(entry: Entry, value: Node): void {
    entry.kind = either(entry.kind, this.of(value));
  }

  originOf(start: Node): string | undefined {
    const node = unwrap(start);
    if (node.type === 'Identifier') return this.get(node.name) ? this.get(node.name)!.origin : node.name;
    if (node.type === 'AwaitExpression') return this.originOf(node.argument);
    if (node.type === 'MemberExpression') return this.originOf(node.object);
    return node.type === 'CallExpression' || node.type === 'NewExpression' ? this.originOf(node.callee) : undefined;
  }

  of(start: Node): Local {
    const node = unwrap(start);
    switch (node.type) {
      case 'Identifier':
        return this.get(node.name)?.kind ?? 'any';
      case 'ThisExpression':
        return this.get('this')?.kind ?? 'new';
      case 'ObjectExpression':
      case 'ArrayExpression':
      case 'NewExpression':
      case 'ArrowFunctionExpression':
        return 'new';
      case 'ClassExpression':
      case 'FunctionExpression':
        return 'class';
      case 'MemberExpression':
        return kindOfProperty(this.of(node.object), keyOf(node.property, node.computed));
      case 'ConditionalExpression':
        return either(this.of(node.consequent), this.of(node.alternate));
      case 'LogicalExpression':
        return either(this.of(node.left), this.of(node.right));
      case 'CallExpression': {
        const [name, key] = [calleeName(node.callee), node.arguments[1]];
        if (name === 'getPrototypeOf' || (key && keyOf(key, true) === 'prototype')) return 'prototype';
        return 'any';
      }
      default:
        return 'any';
    }
  }
}

export function kindOfProperty(owner: Local, key: string | undefined): Local {
  if (key === 'prototype') return owner === 'class' ? 'new' : owner === 'parameter' ? 'own prototype' : 'prototype';
  if (key === '__proto__') return 'prototype';
  return owner === 'parameter' && key === 'constructor' ? owner : 'any';
}
