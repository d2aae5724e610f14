// Tells, from the source alone, which names must be run: annotation types, and wrappers that return their uses.
import type { Node } from 'oxc-parser';
import { type Binding, lookUp, type Path, type Scope } from '../syntax/module.js';
import { type AnyFunction, isFunction, namesIn, pathOf, propertyOf, returnsOf, unwrap } from '../syntax/nodes.js';
import { follow, isAssigned, type Target } from './follow.js';
import type { Project } from './project.js';

/** How many calls lie between a value and a use: none for a use, one for a type or wrapper, two for a factory of those. */
type Calls = number | undefined;

export const DEFINERS = new Set(['defineAnnotation', 'fromMetadata', 'withFactory']);

/** A function's parameters, which are not known, and its constants. */
type Locals = ReadonlyMap<string, Node | undefined>;

const NO_LOCALS: Locals = new Map();
const MAX_DEPTH = 100;
const RETURNS_ARGUMENT = new Set(['global Object.freeze', 'library typedUse']);

function localsOf({ params, body }: AnyFunction, outer: Locals): Locals {
  const locals = new Map(outer);
  for (const [name] of params.flatMap((each) => namesIn(each))) locals.set(name, undefined);
  for (const statement of body?.type === 'BlockStatement' ? body.body : [])
    if (statement.type === 'VariableDeclaration')
      for (const { id, init } of statement.declarations)
        for (const [name] of namesIn(id)) locals.set(name, (id.type === 'Identifier' && init) || undefined);
  return locals;
}

export class Roles {
  readonly #calls = new Map<Binding, Calls>();
  readonly #defines = new Map<Binding, boolean>();
  #depth = 0;

  constructor(readonly project: Project) {}

  /** Whether its module must run for it to be called. */
  mustRun(target: Target): boolean {
    return target.kind === 'binding' && (this.holdsType(target.binding) || !!this.#callsOf(target));
  }

  /** Whether computing a variable's value defines an annotation type. */
  holdsType(binding: Binding): boolean {
    return (
      binding.kind === 'value' && !!binding.init && !isFunction(unwrap(binding.init)) && this.#reachesDefiner(binding)
    );
  }

  /** Whether it holds a type, or is a function that defines one. */
  definesType(binding: Binding): boolean {
    return 'init' in binding && this.#reachesDefiner(binding);
  }

  /** Whether a variable's value is a use, a type or a wrapper, so that computing it annotates nothing. */
  isDeclaration(binding: Binding): boolean {
    return this.holdsType(binding) || this.#callsOf({ kind: 'binding', binding, path: [] } as Target) !== undefined;
  }

  /** The one type whose use a wrapper returns, whatever it is given. */
  typeBehind(target: Target): Target | undefined {
    if (target.kind !== 'binding' || target.path.length || !('init' in target.binding) || !target.binding.init)
      return undefined;
    const fn = unwrap(target.binding.init);
    const [only, second] = isFunction(fn) ? returnsOf(fn).map(unwrap) : [];
    const callee = only?.type === 'CallExpression' && !second ? pathOf(only.callee) : undefined;
    if (!callee || localsOf(fn as AnyFunction, NO_LOCALS).has(callee[0]!)) return undefined;
    const type = follow(this.project, target.binding.scope, callee, 'library');
    return type.kind === 'binding' && this.holdsType(type.binding) ? type : undefined;
  }

  /** Whether it calls `defineAnnotation`, itself or through functions. */
  #reachesDefiner(binding: Binding): boolean {
    let answer = this.#defines.get(binding);
    if (answer !== undefined) return answer;
    this.#defines.set(binding, false);
    answer =
      this.#deeper(() =>
        binding.mentions.some(({ path, how }) => {
          if (how === 'nested' || (how === 'read' && lookUp(binding.scope, path[0]!)?.kind === 'class')) return false;
          const target = follow(this.project, binding.scope, path, 'library');
          if (target.kind === 'library') return DEFINERS.has(target.path[0]!);
          if (target.kind !== 'binding' || !('init' in target.binding) || !target.binding.init) return false;
          const isFactory =
            isFunction(unwrap(target.binding.init)) && (how === 'call' || target.binding.kind === 'value');
          return isFactory && this.#reachesDefiner(target.binding);
        }),
      ) ?? false;
    this.#defines.set(binding, answer);
    return answer;
  }

  #deeper<T>(work: () => T): T | undefined {
    if (this.#depth >= MAX_DEPTH) return undefined;
    this.#depth++;
    const result = work();
    this.#depth--;
    return result;
  }

  #callsOf(target: Target): Calls {
    if (target.kind === 'library')
      return target.path[0] === 'Order' ? 1 : DEFINERS.has(target.path[0]!) ? 2 : undefined;
    if (target.kind !== 'binding') return undefined;
    const { binding, path } = target;
    if (this.holdsType(binding)) return 1;
    if (!('init' in binding) || !binding.init || isAssigned(binding, path)) return undefined;
    const { init, scope } = binding;
    const within = binding.kind === 'value' ? [...binding.path, ...path] : path;
    if (within.length) return this.#deeper(() => this.#callsIn(init, within, scope, NO_LOCALS));
    if (!this.#calls.has(binding)) {
      this.#calls.set(binding, undefined);
      this.#calls.set(
        binding,
        this.#deeper(() => this.#callsIn(init, within, scope, NO_LOCALS)),
      );
    }
    return this.#calls.get(binding);
  }

  /** For the value at `path` in an expression. */
  #callsIn(start: Node, path: Path, scope: Scope, locals: Locals): Calls {
    const node = unwrap(start);
    const inner = (each: Node, within = path, names = locals): Calls =>
      this.#deeper(() => this.#callsIn(each, within, scope, names));
    const agreed = (list: Calls[]): Calls => (list.every((each) => each === list[0]) ? list[0] : undefined);
    if (node.type === 'ConditionalExpression') return agreed([inner(node.consequent), inner(node.alternate)]);
    if (node.type === 'ObjectExpression') {
      const property = path.length ? propertyOf(node, path[0]!) : undefined;
      return property && inner(property, path.slice(1));
    }
    if (isFunction(node)) {
      const names = localsOf(node, locals);
      const result =
        node.async || node.generator ? undefined : agreed(returnsOf(node).map((each) => inner(each, path, names)));
      return result === undefined ? undefined : result + 1;
    }
    if (node.type === 'CallExpression') {
      const {
        callee,
        arguments: [first],
      } = node;
      const name = pathOf(callee);
      const target = name && !locals.has(name[0]!) ? follow(this.project, scope, name, 'library') : undefined;
      // These return what they are given.
      if (first && target && RETURNS_ARGUMENT.has(`${target.kind} ${'path' in target ? target.path.join('.') : ''}`))
        return inner(first);
      const calls = inner(callee);
      return calls ? calls - 1 : undefined;
    }
    const name = pathOf(node);
    if (!name) return undefined;
    if (!locals.has(name[0]!)) return this.#callsOf(follow(this.project, scope, [...name, ...path], 'library'));
    const value = locals.get(name[0]!);
    return value && inner(value, [...name.slice(1), ...path], new Map(locals).set(name[0]!, undefined));
  }
}
