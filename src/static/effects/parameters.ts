// What a function does with its arguments, by the same list of reads as for a constant.
import type { Node } from 'oxc-parser';
import { ANY_KEY, ARGUMENTS, codeAt, type Fate, OWN_KEY, type Path, type Touch } from '../syntax/module.js';
import type { Scope } from '../syntax/module.js';
import { type AnyFunction, calleeName, unwrap } from '../syntax/nodes.js';
import { GLOBAL_WRITERS, RETURNED, STORED } from '../syntax/reads.js';
import { Walker } from '../syntax/walker.js';
import type { Graph } from './graph.js';
import type { FunctionAt, Names, Possible, PossibleValues } from './possible-values.js';

export type Loss = 'leaks' | 'leaves' | 'mixes';

/** One thing that is done to the part of a value at `path`. A value to which none is done is only read. */
export interface Handling {
  /**
   * It `leaks` where the project's code lets it go to a place that is not followed, and `leaves` where a package's does. It
   * `mixes` where that is in a file of the package that writes to prototypes. Two kinds come with one of those, and say how:
   * the code `passes` it to a function that is no method, or `keeps` it by an assignment or in a variable's method. Code
   * that `stores` it puts it into metadata.
   */
  readonly kind: 'sets' | 'sets data' | 'calls' | 'returns' | 'stores' | 'passes' | 'keeps' | Loss;
  readonly path: Path;
}

export const isSet = ({ kind }: Handling): boolean => kind === 'sets' || kind === 'sets data';

/** Deeper keys are dropped, so that a recursive function has a short list. */
const MAX_KEYS = 6;
const MAX_DEPTH = 30;

const under = (prefix: Path, list: readonly Handling[]): Handling[] =>
  list.map(({ kind, path }) => ({ kind, path: [...prefix, ...path] }));

/** `f.call(self, a)` and `f.apply(self, [a])` as `f(a)`: what is called, and the keys that lead to the value there. */
function throughCall(node: Node, within: Path): [Node, Path] {
  const [first, ...rest] = within;
  if (node.type !== 'MemberExpression' || !/^(call|apply)$/.test(calleeName(node)) || !(Number(first) >= 0))
    return [node, within];
  if (first === '0') return [node.object, ['this', ...rest]];
  if (calleeName(node) === 'apply') return [node.object, rest];
  return [node.object, [String(Number(first) - 1), ...rest]];
}

export class Parameters {
  /** The touches of each function's arguments. */
  readonly #touches = new Map<AnyFunction, readonly Touch[]>();
  /** Of the functions that have no local names around them, and so do the same wherever they are met. */
  readonly #known = new Map<AnyFunction, readonly Handling[]>();
  readonly #open = new Set<AnyFunction>();

  constructor(
    readonly graph: Graph,
    readonly values: PossibleValues,
  ) {}

  /** What is done to a value that has this fate in code of this scope, with these local names around it. */
  of(fate: Fate, scope: Scope, names?: Names): readonly Handling[] {
    const { kind, call, within, method } = fate;
    if (kind === 'assign') return [{ kind: fate.isData ? 'sets data' : 'sets', path: [] }];
    if (kind === 'call' || fate === RETURNED) return [{ kind: kind === 'call' ? 'calls' : 'returns', path: [] }];
    if (fate.isKept) return [{ kind: 'stores', path: [] }];
    const path = kind === 'elements' ? [ANY_KEY] : [];
    const lost: Handling = { kind: this.#lostIn(scope), path };
    if (method) return under([method], [lost, { kind: 'calls', path }]);
    if (fate === STORED) return [lost, { kind: 'keeps', path }];
    if (!call || !within) return [lost];
    if (this.graph.isOurs(scope, call.callee)) return [];
    const { node, isMethod } = call;
    const passed: Handling[] =
      !isMethod && !call.isNew ? [{ kind: 'passes', path }] : call.callee ? [{ kind: 'keeps', path }] : [];
    if (!call.callee)
      return [call.origin ? { kind: this.#lostTo(undefined, [call.origin], within, scope), path } : lost, ...passed];

    // As after `const { defineProperty } = Object`.
    const target = this.graph.calleeOf(call);
    if (target?.kind === 'global' && within.join() === '0' && GLOBAL_WRITERS.has(target.path.join('.')))
      return [{ kind: 'sets', path: [ANY_KEY] }];
    const [callee, keys] = throughCall(unwrap(node!), within);
    return this.values.calleesOf(callee, scope, names).flatMap((each): Handling[] => {
      if (each.kind !== 'function') return [{ kind: this.#lostTo(each, call.callee!, within, scope), path }, ...passed];
      // Of a spread, the function has a copy.
      return this.ofArgument(each, keys).flatMap((one) => {
        if (isSet(one) && one.path.length <= path.length) return [];
        const at = one.path.length ? one.path.map((key) => (key === OWN_KEY ? call.key : key)) : path;
        if (one.kind !== 'returns') return { kind: one.kind, path: at };
        return call.fate ? under(at, this.of(call.fate, scope, names)) : [];
      });
    });
  }

  /** What a function does to the value that the keys `within` lead to from its list of arguments, or from `this`. */
  ofArgument(fn: FunctionAt, within: Path): Handling[] {
    const leadsTo = (key: string, at: number): boolean =>
      at >= within.length || key === within[at] || key === ANY_KEY || within[at] === ANY_KEY;
    return this.#ofFunction(fn).flatMap(({ kind, path }): Handling | [] => {
      if (!path.every(leadsTo) || (path.length && (path[0] === 'this') !== (within[0] === 'this'))) return [];
      if (path.length >= within.length) return { kind, path: path.slice(within.length) };
      // It is done to something that holds the value.
      if (kind === 'returns') return { kind: this.#lostIn(fn.scope), path: [] };
      return kind === 'calls' || isSet({ kind, path }) ? [] : { kind, path: [] };
    });
  }

  #lostIn({ module }: Scope): Loss {
    if (!this.graph.project.isForeign(module.source.path)) return 'leaks';
    return module.writesPrototypes ? 'mixes' : 'leaves';
  }

  #lostTo(callee: Possible | undefined, path: Path, within: Path, scope: Scope): Loss {
    const isPackages =
      (callee?.kind === 'unknown' && callee.in === 'package') ||
      this.graph.targetOf(scope, { path }).kind === 'package';
    if (!isPackages) return this.#lostIn(scope);
    const target = this.graph.targetOf(scope, { path }, 'all');
    // A package whose exports cannot be read, as lodash's cannot, may write to its first argument.
    if (target.kind !== 'binding')
      return this.#lostIn(scope) !== 'leaves' && within.join() === '0' ? 'mixes' : 'leaves';
    return target.binding.scope.module.writesPrototypes ? 'mixes' : 'leaves';
  }

  /** The paths start with the argument's index. */
  #ofFunction(fn: FunctionAt): readonly Handling[] {
    const { node, scope, names } = fn;
    const known = this.#known.get(node);
    if (known) return known;
    if (this.#open.has(node) || this.#open.size > MAX_DEPTH) return [{ kind: this.#lostIn(scope), path: [] }];
    if (!this.#touches.has(node)) {
      const walker = new Walker(this.graph.project.shapes, { ...scope, bindings: scope.module.names });
      walker.readArguments(codeAt(scope, node), node);
      this.#touches.set(
        node,
        walker.touches.filter(({ path }) => path[0] === ARGUMENTS),
      );
    }

    const found = new Map<string, Handling>();
    this.#open.add(node);
    for (const { fate, path } of this.#touches.get(node)!)
      if (fate.kind === 'assign' || path.at(-1) !== 'length')
        for (const { kind, path: all } of under(path.slice(1), this.of(fate, scope, names))) {
          const keys = all.slice(0, MAX_KEYS);
          found.set(`${kind} ${keys.join()}`, { kind, path: keys });
        }
    this.#open.delete(node);
    if (!names.size) this.#known.set(node, [...found.values()]);
    return [...found.values()];
  }
}
