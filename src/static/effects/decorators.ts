// Sorts decorators: an annotation, a wrapper that is understood, a harmless one, or one that may annotate.
import type { Node } from 'oxc-parser';
import { followNode, type Target } from '../names/follow.js';
import { Effect } from '../syntax/effect.js';
import { type Code, codeAt, codeOfCall, type DecoratorSyntax, lookUp, type Mention } from '../syntax/module.js';
import { unwrap } from '../syntax/nodes.js';
import type { Cycles } from './cycles.js';
import { ANNOTATES, type EffectFinder, type Effects, joinEffects, NO_EFFECTS } from './effects.js';
import { Fold, union } from './fold.js';
import { type Graph, isBinding } from './graph.js';
import type { Touches } from './touches.js';
import { unfold } from './wrappers.js';

export interface Nature extends Effects {
  /** A `harmless` one applies no annotation, and an `unknown` one may. */
  readonly kind: 'annotation' | 'wrapper' | 'harmless' | 'unknown';
  /** Of a wrapper: the annotations and harmless decorators that it stands for, from the top. */
  readonly parts?: readonly DecoratorSyntax[];
}

/** The `decorators` lists of some types: what their code may do, and each name in them as code of its own. */
export interface Lists {
  readonly effects: Effects;
  readonly entries: ReadonlySet<Code>;
}

const ANNOTATION: Nature = { ...NO_EFFECTS, kind: 'annotation' };

/** The name in `@name` or `@name(...)`. */
export function calleeOf({ expression }: DecoratorSyntax): Node {
  const node = unwrap(expression);
  return node.type === 'CallExpression' ? node.callee : node;
}

export class Decorators {
  readonly #natures = new Map<DecoratorSyntax, Nature>();
  readonly #lists = new Fold<Code, Lists>(
    (code) => this.#listsIn(code),
    (first, second) => ({
      effects: joinEffects(first.effects, second.effects),
      entries: union(first.entries, second.entries),
    }),
  );

  constructor(
    readonly graph: Graph,
    readonly touches: Touches,
    readonly cycles: Cycles,
    readonly effects: () => EffectFinder,
  ) {}

  natureOf(decorator: DecoratorSyntax): Nature {
    let nature = this.#natures.get(decorator);
    if (!nature) this.#natures.set(decorator, (nature = this.#findNature(decorator)));
    return nature;
  }

  /** Whether it is one of our types with literal arguments, as most are. Such a one does nothing else. */
  isPlain(decorator: DecoratorSyntax): boolean {
    const { scope, mentions } = decorator;
    const only = mentions.length === 1 ? mentions[0]! : undefined;
    if (!only || !this.graph.isOurs(scope, only.path)) return false;
    if (calleeOf(decorator).type === 'Identifier' && only.fate?.call === undefined)
      this.#natures.set(decorator, ANNOTATION);
    return true;
  }

  /** With each wrapper's parts in its place. */
  partsOf(decorators: readonly DecoratorSyntax[]): readonly DecoratorSyntax[] {
    if (!decorators.some((each) => this.natureOf(each).parts)) return decorators;
    return decorators.flatMap((each) => this.natureOf(each).parts ?? each);
  }

  /** Those of every type that an annotation may be, or be composed from. */
  listsOf(decorator: DecoratorSyntax): Lists {
    return this.#lists.of(decorator);
  }

  /** Where its name leads. A package is first searched for an import or a copy of annolens. */
  targetOf(decorator: DecoratorSyntax): Target | undefined {
    const { project } = this.graph;
    const find = (): Target | undefined => followNode(project, decorator.scope, calleeOf(decorator), 'library');
    const target = find();
    if (target?.kind !== 'package') return target;
    project.searchPackage(target.file);
    return find();
  }

  isAnnotation(decorator: DecoratorSyntax): boolean {
    const { roles } = this.graph;
    const target = this.targetOf(decorator);
    if (target?.kind !== 'binding') return target?.kind === 'library';
    return roles.mustRun(target) || roles.isDeclaration(target.binding);
  }

  #plainNature(decorator: DecoratorSyntax): Nature {
    if (this.isAnnotation(decorator)) return ANNOTATION;
    const found = this.effects().of(decorator);
    // Nothing says what a global is.
    const bits = found.bits | (this.targetOf(decorator)?.kind === 'global' ? Effect.use : 0);
    return { ...found, bits, kind: bits & (ANNOTATES | Effect.unreadable) ? 'unknown' : 'harmless' };
  }

  #findNature(decorator: DecoratorSyntax): Nature {
    const nature = this.#plainNature(decorator);
    if (nature.kind !== 'unknown' || !(nature.bits & ANNOTATES)) return nature;
    const unfolded = unfold(this.graph, decorator, (part) => {
      const found = this.#plainNature(part);
      this.#natures.set(part, found);
      return found.kind !== 'unknown' || !(found.bits & ANNOTATES);
    });
    // A constant may make a use, and may apply none.
    const applies = (value: Code): boolean =>
      value.calls.some(
        (call) => !this.graph.isOurs(value.scope, call.callee) && this.effects().of(codeOfCall(call)).bits & ANNOTATES,
      ) ||
      !!(this.effects().of(value).bits & Effect.annotate) ||
      value.calls.some(({ isChained, callee }) => isChained && this.graph.isOurs(value.scope, callee));
    if (!unfolded || unfolded.values.some(applies)) return nature;
    if ([...unfolded.parts, ...unfolded.values].some((code) => this.#readsUnset(code, decorator))) return nature;
    for (const touch of unfolded.touches) this.touches.pass(touch);
    return { ...NO_EFFECTS, kind: 'wrapper', parts: unfolded.parts };
  }

  /** Whether a part of a wrapper reads a `var` or an enum of its own module that may have no value when `decorator` runs. */
  #readsUnset({ scope, mentions }: Code, { scope: { module }, start }: DecoratorSyntax): boolean {
    return mentions.some(({ path }) => {
      const binding = lookUp(scope, path[0]!);
      if (binding?.kind !== 'enum' && !(binding?.kind === 'value' && binding.isHoisted)) return false;
      return scope.module === module ? binding.start > start : this.cycles.joins(scope.module, module);
    });
  }

  /** All that a type's definition mentions may be in its lists, but for what is written as another option. */
  #listsIn(code: Code): [Lists, Code[]] {
    const { graph } = this;
    const { roles } = graph;
    const { scope, mentions } = code;
    const nameOf = (path: Mention['path'] | undefined): string | undefined => {
      const target = path && graph.targetOf(scope, { path });
      return target?.kind === 'library' ? target.path[0] : undefined;
    };
    const isWithin = (at: number, name: string): boolean =>
      code.calls.some(({ callee, split, to }) => split <= at && at < to && nameOf(callee) === name);
    const isDefinition = isBinding(code) && roles.definesType(code);
    const entries = new Set<Code>();
    const next: Code[] = [];
    for (const [at, mention] of mentions.entries()) {
      const target = graph.targetOf(scope, mention);
      const { option } = mention;
      const key = option && nameOf(option.call.callee) === 'defineAnnotation' ? option.key : undefined;
      const isOther = !isDefinition || (key ?? 'decorators') !== 'decorators' || isWithin(at, 'withFactory');
      const isFactory =
        key === undefined &&
        target.kind === 'binding' &&
        !roles.holdsType(target.binding) &&
        roles.definesType(target.binding);
      if (isOther || isFactory) {
        if (target.kind === 'binding' && target.binding.kind === 'value') next.push(target.binding);
        else if (target.kind === 'binding' && mention.how === 'call') next.push(target.binding);
      } else if (key !== undefined || target.kind !== 'library')
        entries.add({ ...codeAt(scope, code), mentions: [mention] });
    }
    // The functions that are written in a list are a part of the definition's own code.
    const own = isDefinition ? { ...NO_EFFECTS, bits: code.effects, adds: code.adds ?? NO_EFFECTS.adds } : NO_EFFECTS;
    const effects = Array.from(entries, (each) => this.effects().of(each)).reduce(joinEffects, own);
    return [{ effects, entries }, next];
  }
}
