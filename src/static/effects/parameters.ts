// What a function does with one of its arguments, by the same list of reads as for a constant.
import type { Node } from 'oxc-parser';
import { follow, type Target } from '../names/follow.js';
import { parametersOf } from '../syntax/classes.js';
import { type Call, codeAt, type Fate, innerScope, type Scope, valueBinding } from '../syntax/module.js';
import { type AnyFunction, isFunction, namesIn, propertyOf, unwrap } from '../syntax/nodes.js';
import { Walker } from '../syntax/walker.js';
import { Fold } from './fold.js';
import type { Graph } from './graph.js';

/** Bits. With none, the argument is only read. */
export const Handling = {
  /** The function writes to it, or to a part of it. */
  writes: 1,
  /** What it writes may be a method. */
  adds: 2,
  /** It calls it. */
  calls: 4,
  /** It hands it to code that was not followed, or keeps it. */
  leaks: 8,
} as const;

export interface FunctionAt {
  readonly node: AnyFunction;
  readonly scope: Scope;
}

interface Parameter extends FunctionAt {
  /** Absent for any of them. */
  readonly index: number | undefined;
  /** Whether the value in question is inside the argument, so that the argument's own properties may be set. */
  readonly isWithin: boolean;
}

/** Where a value is among a call's arguments. */
type Place = Pick<Fate, 'index' | 'isWithin'>;

/** The function that a name leads to, if it is written out there and stays there. */
export function functionAt(target: Target | undefined): FunctionAt | undefined {
  if (target?.kind !== 'binding' || !('init' in target.binding)) return undefined;
  const { binding } = target;
  const path = [...(binding.kind === 'value' ? binding.path : []), ...target.path];
  if (binding.touches?.some(({ fate, path: at }) => fate.kind === 'assign' && at.length <= path.length))
    return undefined;
  const found = path.reduce<Node | undefined>((node, key) => node && propertyOf(unwrap(node), key), binding.init);
  const node = found && unwrap(found);
  return isFunction(node) ? { node, scope: binding.scope } : undefined;
}

export class Parameters {
  readonly #known = new Map<AnyFunction, Parameter[]>();
  readonly #fold = new Fold<Parameter, number>(
    (parameter) => this.#read(parameter),
    (first, second) => first | second,
  );

  constructor(readonly graph: Graph) {}

  /** Bits of `Handling`. */
  ofFunction(fn: FunctionAt, index: number | undefined): number {
    return this.#fold.of(this.#parameter(fn, { index }));
  }

  ofCall(call: Call, place: Place): number {
    const step = this.#step(call, place);
    return typeof step === 'number' ? step : this.#fold.of(step);
  }

  #parameter(fn: FunctionAt, { index, isWithin = false }: Place): Parameter {
    const known = this.#known.get(fn.node) ?? [];
    this.#known.set(fn.node, known);
    let parameter = known.find((each) => each.index === index && each.isWithin === isWithin);
    if (!parameter) known.push((parameter = { ...fn, index, isWithin }));
    return parameter;
  }

  #step({ code: { scope }, callee, isChained }: Call, place: Place): Parameter | number {
    if (this.graph.isOurs(scope, callee)) return 0;
    const fn = callee && !isChained && functionAt(follow(this.graph.project, scope, callee, 'all'));
    return fn ? this.#parameter(fn, place) : Handling.leaks;
  }

  /** Walks the function again, with the parameter's names as though they were the module's. */
  #read({ node, scope, index, isWithin }: Parameter): [number, Parameter[]] {
    const shown = innerScope(scope);
    const patterns = parametersOf(node).filter(
      (each, at) => index === undefined || at === index || (each.type === 'RestElement' && at < index),
    );
    for (const name of ['arguments', ...patterns.flatMap((each) => namesIn(each).map(([one]) => one))])
      shown.bindings.set(name, valueBinding(shown, name, node.start, undefined));
    const code = codeAt(shown, node);
    const walker = new Walker(this.graph.project.shapes, { ...scope, bindings: scope.module.names });
    walker.read(code, node, 'function', undefined, shown);

    const isCalled = code.mentions.some(
      ({ path, how }) => how !== 'read' && path.length === 1 && shown.bindings.has(path[0]!),
    );
    let bits = isCalled ? Handling.calls : 0;
    const next: Parameter[] = [];
    // A pattern takes the argument apart.
    const isWrapped =
      isWithin &&
      patterns.every((each) => (each.type === 'AssignmentPattern' ? each.left : each).type === 'Identifier');
    for (const { fate, path } of walker.touches) {
      if (!shown.bindings.has(path[0]!) || fate.isKept) continue;
      const isWrapper = isWrapped && path[0] !== 'arguments';
      if (fate.kind === 'assign')
        bits |= path.length <= (isWrapper ? 2 : 1) ? 0 : Handling.writes | (fate.isPlain ? 0 : Handling.adds);
      else if (path.at(-1) !== 'length') {
        const isWhole = fate.kind === 'escape' && path.length === 1;
        const place = { index: fate.index, isWithin: !!fate.isWithin || (isWrapper && isWhole) };
        const step = fate.call && !fate.method ? this.#step(fate.call, place) : Handling.leaks;
        if (typeof step === 'number') bits |= step;
        else next.push(step);
      }
    }
    return [bits, next];
  }
}
