// What an expression may be, as far as that takes no more than following names and the `return`s of functions.
import type { CallExpression, NewExpression, Node, ObjectExpression } from 'oxc-parser';
import { chainOf, follow, type Target } from '../names/follow.js';
import type { Project } from '../names/project.js';
import type { ClassBinding, Path, Scope } from '../syntax/module.js';
import {
  type AnyFunction,
  calleeName,
  isFunction,
  keyOf,
  namesIn,
  parametersOf,
  pathOf,
  propertyOf,
} from '../syntax/nodes.js';
import { returnsOf, statementsOf, unwrap } from '../syntax/nodes.js';

type Lazy = () => readonly Possible[];

/** The local names around an expression, each with what it may be. */
export type Names = ReadonlyMap<string, Lazy>;

export interface FunctionAt {
  readonly kind: 'function';
  readonly node: AnyFunction;
  readonly scope: Scope;
  readonly names: Names;
}

export type Possible =
  | FunctionAt
  /** One that a function defines has no binding. */
  | { readonly kind: 'class'; readonly binding: ClassBinding | undefined }
  /** An argument that the caller has made up, to see whether it comes back. */
  | { readonly kind: 'given'; readonly index: number }
  | { readonly kind: 'primitive' }
  | { readonly kind: 'instance'; readonly binding: ClassBinding }
  | { readonly kind: 'object'; readonly node?: ObjectExpression }
  /** By the code in which it was lost sight of. */
  | { readonly kind: 'unknown'; readonly in: 'project' | 'package' | 'platform' };

const NO_NAMES: Names = new Map();
const PRIMITIVE: readonly Possible[] = [{ kind: 'primitive' }];
const RETURNS_FIRST = /^Object,(assign|freeze|seal|preventExtensions|definePropert(y|ies)|setPrototypeOf)$/;
const RETURNS_NOTHING = /^(Reflect,(define|delete|set)|console,|customElements,define$)/;
/** The traps that leave a proxy of a class looking like the class. */
const CALL_TRAPS = new Set(['construct', 'apply']);
const MAX_STEPS = 2000;
const MAX_DEPTH = 100;

/** The expression at a target, if it is written out there and stays there. */
export function expressionAt(target: Target | undefined): Node | undefined {
  if (target?.kind !== 'binding' || !('init' in target.binding)) return undefined;
  const { binding } = target;
  const path = [...(binding.kind === 'value' ? binding.path : []), ...target.path];
  const isChanged = binding.touches?.some(({ fate: { kind, method }, path: at }) =>
    kind === 'assign' ? at.length <= path.length : kind === 'escape' && !method && at.length < path.length,
  );
  if (isChanged) return undefined;
  const found = path.reduce<Node | undefined>((node, key) => node && propertyOf(unwrap(node), key), binding.init);
  return found && unwrap(found);
}

export class PossibleValues {
  #depth = 0;
  #steps = 0;

  constructor(readonly project: Project) {}

  of(node: Node, scope: Scope, names = NO_NAMES): readonly Possible[] {
    if (!this.#depth) this.#steps = 0;
    if (this.#depth > MAX_DEPTH || this.#steps++ > MAX_STEPS) return this.#unknownIn(scope);
    this.#depth++;
    const found = this.#of(unwrap(node), scope, names);
    this.#depth--;
    return found;
  }

  /** What a name may be, or may give once it has been called `calls` times with anything. */
  named(scope: Scope, path: Path, calls = 0): readonly Possible[] {
    if (calls) return this.resultsOf(this.named(scope, path, calls - 1), undefined);
    const target = follow(this.project, scope, path, 'all');
    if (target.kind === 'global' && target.path.join() === 'undefined') return PRIMITIVE;
    if (target.kind === 'global' || target.kind === 'builtin') return [{ kind: 'unknown', in: 'platform' }];
    if (target.kind !== 'binding') {
      const isPackages = follow(this.project, scope, path, 'library').kind === 'package';
      return isPackages ? [{ kind: 'unknown', in: 'package' }] : this.#unknownIn(scope);
    }
    const { binding } = target;
    if (binding.kind === 'class' && !binding.init && !target.path.length) return [{ kind: 'class', binding }];
    const node = expressionAt(target);
    if (node) return this.of(node, binding.scope);
    const owners = target.path.length === 1 && path.length > 1 && this.named(scope, path.slice(0, -1));
    return owners ? this.methodOf(owners, target.path[0], binding.scope) : this.#unknownIn(binding.scope);
  }

  /** The function of a package's class or instance under this key, which may be `constructor`. */
  methodOf(owners: readonly Possible[], key: string | undefined, scope: Scope): readonly Possible[] {
    return owners.flatMap((owner): readonly Possible[] => {
      if (owner.kind === 'unknown') return [owner];
      const cls = (owner.kind === 'class' || owner.kind === 'instance') && owner.binding;
      for (const each of cls ? chainOf(this.project, cls, 'all') : []) {
        const found = each.body.find((member) => member.key === key && member.isStatic === (owner.kind === 'class'));
        if (found?.fn && found.kind !== 'getter')
          return [{ kind: 'function', node: found.fn, scope: each.scope, names: NO_NAMES }];
        if (found) return this.#unknownIn(each.scope);
      }
      return this.#unknownIn(cls ? cls.scope : scope);
    });
  }

  /** The functions that may run when an expression is called or constructed. */
  calleesOf(node: Node, scope: Scope, names?: Names): readonly Possible[] {
    return this.of(node, scope, names).flatMap((each) =>
      each.kind === 'class' && each.binding
        ? this.methodOf([{ kind: 'instance', binding: each.binding }], 'constructor', scope)
        : each,
    );
  }

  /** What calling one of `callees` may give. Without `args`, they may be any. */
  resultsOf(callees: readonly Possible[], args: readonly Lazy[] | undefined): readonly Possible[] {
    return callees.flatMap((callee): readonly Possible[] => {
      if (callee.kind !== 'function') return callee.kind === 'unknown' ? [callee] : [];
      const { node, scope } = callee;
      if (node.async || node.generator) return [{ kind: 'object' }];
      const names = this.#namesIn(callee, args);
      const returned = returnsOf(node);
      return returned.length ? returned.flatMap((each) => this.of(each, scope, names)) : PRIMITIVE;
    });
  }

  #unknownIn({ module }: Scope): readonly Possible[] {
    return [{ kind: 'unknown', in: this.project.isForeign(module.source.path) ? 'package' : 'project' }];
  }

  #of(node: Node, scope: Scope, names: Names): readonly Possible[] {
    const of = (each: Node): readonly Possible[] => this.of(each, scope, names);
    if (isFunction(node)) return [{ kind: 'function', node, scope, names }];
    switch (node.type) {
      case 'ClassExpression':
      case 'ClassDeclaration':
        return [{ kind: 'class', binding: scope.module.classes.get(node) }];
      case 'ConditionalExpression':
        return [...of(node.consequent), ...of(node.alternate)];
      case 'LogicalExpression':
        return [...(node.operator === '&&' ? PRIMITIVE : of(node.left)), ...of(node.right)];
      case 'SequenceExpression':
        return of(node.expressions.at(-1)!);
      case 'AssignmentExpression':
        return of(node.right);
      case 'NewExpression':
        return this.#new(node, scope, names);
      case 'ObjectExpression':
        return [{ kind: 'object', node }];
      case 'ArrayExpression':
        return [{ kind: 'object' }];
      case 'Literal':
      case 'TemplateLiteral':
      case 'UnaryExpression':
      case 'BinaryExpression':
      case 'UpdateExpression':
        return PRIMITIVE;
    }
    const path = pathOf(node);
    const isOfResult = node.type === 'MemberExpression' && (!path || names.has(path[0]!));
    if (isOfResult) return this.methodOf(of(node.object), keyOf(node.property, node.computed), scope);
    if (!path) return node.type === 'CallExpression' ? this.#call(node, scope, names) : this.#unknownIn(scope);
    if (path[0] !== 'this' && !names.has(path[0]!)) return this.named(scope, path);
    return names.get(path[0]!)?.() || this.#unknownIn(scope);
  }

  #new({ callee, arguments: [target, handler] }: NewExpression, scope: Scope, names: Names): readonly Possible[] {
    if (keyOf(callee, false) !== 'Proxy' || !target)
      return this.of(callee, scope, names).map((each) =>
        each.kind === 'class' && each.binding ? { kind: 'instance', binding: each.binding } : { kind: 'object' },
      );
    const keeps =
      handler?.type === 'ObjectExpression' &&
      handler.properties.every((each) => each.type === 'Property' && CALL_TRAPS.has(keyOf(each.key, each.computed)!));
    return this.of(target, scope, names).map((each) =>
      keeps || each.kind !== 'given' ? each : { kind: 'class', binding: undefined },
    );
  }

  #call({ callee, arguments: args }: CallExpression, scope: Scope, names: Names): readonly Possible[] {
    if (args[0] && RETURNS_FIRST.test(String(pathOf(callee)))) return this.of(args[0], scope, names);
    if (RETURNS_NOTHING.test(String(pathOf(callee)))) return PRIMITIVE;
    const node = unwrap(callee);
    if (node.type === 'MemberExpression' && /^(call|apply)$/.test(calleeName(node)))
      return this.resultsOf(this.of(node.object, scope, names), undefined);
    const hasSpread = args.some(({ type }) => type === 'SpreadElement');
    const given = hasSpread ? undefined : args.map((each) => () => this.of(each, scope, names));
    return this.resultsOf(this.of(callee, scope, names), given);
  }

  /** A function's parameters, and the names that its body declares at any depth. */
  #namesIn({ node, scope, names: outer }: FunctionAt, args: readonly Lazy[] | undefined): Names {
    const names = new Map(outer);
    const own = new Map<string, Lazy>();
    // Two blocks may each declare a name.
    const declare = (pattern: Node, value: Lazy | undefined): void => {
      const lazy = (pattern.type === 'Identifier' && value) || (() => this.#unknownIn(scope));
      for (const [name] of namesIn(pattern)) {
        const other = own.get(name);
        own.set(name, other ? () => [...other(), ...lazy()] : lazy);
        names.set(name, own.get(name)!);
      }
    };
    for (const [index, each] of parametersOf(node).entries()) declare(each, args && (args[index] ?? (() => PRIMITIVE)));
    for (const each of statementsOf(node))
      if (each.type === 'FunctionDeclaration' || each.type === 'ClassDeclaration')
        declare(each.id!, () => this.of(each, scope, names));
      else if (each.type === 'VariableDeclaration')
        for (const { id, init } of each.declarations) {
          if (init) declare(id, () => this.of(init, scope, names));
          if (!init || each.kind !== 'const') declare(id, undefined);
        }
    return names;
  }
}
