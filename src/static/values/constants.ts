// Evaluates names: constants and enums. By itself it gives plain data alone, and runs nothing.
import type { CallExpression, Node, Span } from 'oxc-parser';
import { followBinding, followNode, isAssigned, type Target } from '../names/follow.js';
import type { Reading } from '../effects/reading.js';
import { type Binding, type GroupBinding, lookUp, type Path, type Scope, type ValueBinding } from '../syntax/module.js';
import { type AnyFunction, calleeName, pathOf, unfrozen } from '../syntax/nodes.js';
import { Unknown } from '../unknown.js';
import { changeOf, changeOnTheWay } from './changed.js';
import { isData, unknownIn } from './data.js';
import { Expressions } from './expressions.js';
import { isReadAbove } from './too-early.js';

const IN_PROGRESS = Symbol('in progress');

/** `Object`'s functions of one argument that only read it. */
const OF_OBJECT: Readonly<Record<string, (data: object) => object>> = {
  // A copy, since the argument may be another constant's value.
  freeze: (data) => Object.freeze(Array.isArray(data) ? [...(data as unknown[])] : { ...data }),
  keys: Object.keys,
  values: Object.values,
};

const GLOBAL_CONSTANT = /^(undefined|NaN|Infinity|(Number|Math)\.[A-Z_0-9]+|Symbol\.[a-z]\w+)$/;

export class Constants extends Expressions {
  /** Whether the expression in hand is in a function, and so is evaluated once the modules have run. */
  protected isLate = false;
  readonly #values = new Map<Binding, unknown>();

  constructor(readonly reading: Reading) {
    super();
  }

  ofBinding(binding: Binding): unknown {
    const { start, name, scope } = binding;
    const target = followBinding(this.reading.project, binding, [], 'all');
    return this.#changeFrom(binding, []) ?? this.valueAt(target, { start, end: start + name.length }, scope);
  }

  protected named(node: Node, scope: Scope): unknown {
    const target = this.locate(node, scope);
    const unknown = (this.isLate ? undefined : this.#readTooEarly(node, scope)) ?? this.changeOnTheWay(node, scope);
    return unknown ?? (target ? this.valueAt(target, node, scope) : this.unknown(node, scope));
  }

  #readTooEarly(node: Node | undefined, scope: Scope): Unknown | undefined {
    const declared = node && followNode(this.reading.project, scope, node, 'imports');
    return declared && isReadAbove(declared, node, scope)
      ? this.unknown(node, scope, 'is read before it is given its value', 'Move its declaration up')
      : undefined;
  }

  protected changeOnTheWay(node: Node, scope: Scope): Unknown | undefined {
    const path = pathOf(node);
    const first = path && lookUp(scope, path[0]!);
    // An import by itself has no object on the way.
    if (first?.kind === 'import' && first.target && path!.length === 1) return undefined;
    return first && this.#changeFrom(first, path.slice(1));
  }

  #changeFrom(start: Binding, path: Path): Unknown | undefined {
    let change: Unknown | undefined;
    followBinding(this.reading.project, start, path, 'all', (binding, read) => {
      change ??= changeOnTheWay(this.reading, binding, read) ?? this.#readTooEarly(binding.init, binding.scope);
    });
    return change;
  }

  /** Following a name may parse a file that changes what the name leads to. */
  protected locate(node: Node, scope: Scope): Target | undefined {
    const target = followNode(this.reading.project, scope, node, 'all');
    const binding = target?.kind === 'binding' ? target.binding : undefined;
    const canChange =
      binding?.kind === 'class' ||
      (binding?.kind === 'value' && !!binding.init && /^(Array|Object)Expression$/.test(unfrozen(binding.init).type));
    const entry = canChange && followNode(this.reading.project, scope, node, 'library');
    if (entry && entry.kind === 'package') this.reading.takeInPackage(entry.file);
    return this.reading.settle() ? this.locate(node, scope) : target;
  }

  /** `node` is where it is named. */
  protected valueAt(target: Target, node: Span, scope: Scope): unknown {
    if (target.kind === 'lost') return target.why;
    if (target.kind === 'global' && GLOBAL_CONSTANT.test(target.path.join('.'))) {
      const value = target.path.reduce<unknown>((owner, key) => Reflect.get(owner as object, key), globalThis);
      if (typeof value !== 'function') return value;
    }
    if (target.kind !== 'binding') return this.unknown(node, scope);
    const { binding, path } = target;
    if (binding.kind === 'class') {
      const isName =
        path.join() === 'name' &&
        !isAssigned(binding, path) &&
        !this.reading.changes.of(binding).some(({ to }) => to === 'name' || to === 'replaced') &&
        !binding.body.some((each) => each.isStatic && each.key === 'name');
      return isName && binding.name !== 'default' ? binding.name : this.unknown(node, scope);
    }
    if (binding.kind === 'namespace') return this.unknown(node, scope);
    return path.reduce((owner, key) => this.property(owner, key, node, scope), this.#valueOf(binding, path));
  }

  protected call(node: CallExpression, scope: Scope): unknown {
    if (node.callee.type === 'MemberExpression' && calleeName(node.callee) === 'slice') {
      const [list, range] = [this.evaluate(node.callee.object, scope), this.list(node.arguments, scope)];
      if (Array.isArray(list) && Array.isArray(range) && range.every((each) => typeof each === 'number'))
        return this.measured(list.slice(...range), node, scope);
    }
    const target = followNode(this.reading.project, scope, node.callee, 'project');
    const [owner, name = '', further] = target?.kind === 'global' ? target.path : [];
    const isSymbol = owner === 'Symbol' && name === 'for';
    if (further || node.arguments.length !== 1 || !(isSymbol || (owner === 'Object' && Object.hasOwn(OF_OBJECT, name))))
      return this.unknown(node, scope);
    const value = this.evaluate(node.arguments[0]!, scope);
    if (isSymbol && typeof value === 'string') return Symbol.for(value);
    if (isSymbol || !isData(value)) return unknownIn(value) ?? this.unknown(node, scope);
    return this.measured(OF_OBJECT[name]!(value), node, scope);
  }

  protected function(node: AnyFunction, scope: Scope, _name: string): unknown {
    return this.unknown(
      node,
      scope,
      'is a function, and only one such as `() => Class` can be read',
      'Name a class or a constant in its place',
    );
  }

  /** The value that a variable or enum starts with. */
  protected initialValue(binding: ValueBinding | GroupBinding): unknown {
    const { scope, name, start } = binding;
    const place = { start, end: start + name.length };
    if (binding.kind === 'value') {
      if (!binding.init)
        return new Unknown(
          scope.module.source,
          start,
          `'${name}' has no value that can be read`,
          'Make it a constant with a plain value',
        );
      return binding.path.reduce(
        (owner, key) => this.property(owner, key, place, scope),
        this.evaluate(binding.init, scope, name),
      );
    }
    const object: Record<string, unknown> = {};
    for (const [key, member] of binding.members) {
      const value = this.valueAt(followBinding(this.reading.project, member, [], 'all'), place, scope);
      if (value instanceof Unknown) return value;
      object[key] = value;
      if (typeof value === 'number') object[value] = key;
    }
    return this.measured(object, place, scope);
  }

  /** Unknown if the part of it at `path` may have changed. */
  #valueOf(binding: ValueBinding | GroupBinding, path: Path): unknown {
    const { scope, name, start } = binding;
    let value = this.#values.get(binding);
    if (value === IN_PROGRESS)
      return new Unknown(
        scope.module.source,
        start,
        `'${name}' is defined in a circle of constants that refer to each other`,
        'Break the circle',
      );
    if (value === undefined) {
      this.#values.set(binding, IN_PROGRESS);
      try {
        value = this.initialValue(binding);
      } finally {
        this.#values.set(binding, value);
      }
    }
    return value instanceof Unknown && !isAssigned(binding, [])
      ? value
      : (changeOf(this.reading, binding, value, path) ?? value);
  }
}
