// What running some code may do to annotations, by all that it mentions and all that those mention in turn.
import { type Binding, type Code, Effect, type Mention, type Scope } from '../syntax/module.js';
import { calleeName, pathOf, unwrap } from '../syntax/nodes.js';
import { ANNOTATORS } from '../syntax/walker.js';
import type { Unknown } from '../unknown.js';
import { exportsOf } from './exports.js';
import { type Depth, follow, followBinding } from './follow.js';
import type { Project } from './project.js';
import { DEFINERS, type Roles } from './roles.js';

/** The effects by which a decorator may apply annotations. */
export const MAY_ANNOTATE = Effect.type | Effect.use | Effect.annotate | Effect.unreadable;

const OWN_DECORATORS = new Set(['Order', 'Implements', 'Params']);

export interface Effects {
  readonly bits: number;
  /** The first thing that could not be read. */
  readonly lost?: Unknown | undefined;
}

const NO_EFFECTS: Effects = { bits: 0 };

function ofLibrary(name: string | undefined, how: Mention['how']): number {
  if (name === undefined || ANNOTATORS.has(name)) return Effect.annotate;
  if (DEFINERS.has(name)) return Effect.type;
  return !OWN_DECORATORS.has(name) ? 0 : how === 'call' ? Effect.use : Effect.type;
}

/** What is assigned to a variable or put into it is as much its value as what it started with. */
export function writersOf(binding: Binding): Code[] {
  if (binding.kind !== 'value' || !binding.touches) return [];
  const init = binding.init && unwrap(binding.init);
  // A collection is filled through its methods.
  const isCollection = init?.type === 'NewExpression' && /^(Weak)?(Map|Set)$/.test(calleeName(init.callee));
  return binding.touches
    .filter(({ kind }) => kind === 'assign' || (isCollection && kind === 'escape'))
    .map(({ code }) => code);
}

/** A class has its superclass's methods, so to call into it is to call into that. */
function inheritedBy(binding: Binding): Code[] {
  const heritage = binding.kind === 'class' && binding.heritage;
  if (!heritage || !pathOf(heritage.expression)) return [];
  return [{ ...heritage, mentions: heritage.mentions.map(({ path }) => ({ path, how: 'call' })) }];
}

export class EffectFinder {
  readonly #known = new Map<Binding, Effects>();

  constructor(
    readonly project: Project,
    readonly roles: Roles,
    /** Whether the decorators of classes that functions define count. They apply to those classes alone. */
    readonly countsNested: boolean,
    readonly depth: Depth = 'library',
  ) {}

  of(code: Code): Effects {
    let { effects: bits } = code;
    let lost: Unknown | undefined;
    for (const mention of code.mentions) {
      const step = this.#step(code.scope, mention);
      for (const found of Array.isArray(step) ? step.map((binding) => this.#closure(binding)) : [step]) {
        bits |= found.bits;
        lost ??= found.lost;
      }
    }
    return { bits, lost };
  }

  /** The effects of a mention, or the bindings that they depend on. */
  #step(scope: Scope, { path: name, how, callee }: Mention): Effects | Binding[] {
    if (how === 'nested' && !this.countsNested) return NO_EFFECTS;
    const target = follow(this.project, scope, name, this.depth);
    switch (target.kind) {
      case 'library':
        return { bits: ofLibrary(target.path[0], how) };
      case 'lost':
        return { bits: Effect.unreadable, lost: target.why };
      case 'module':
        return [...exportsOf(this.project, target.module).names.values()].flatMap((each) => {
          const found = followBinding(this.project, each, [], this.depth);
          return found.kind === 'binding' ? [found.binding] : [];
        });
      case 'binding': {
        const { binding, path } = target;
        if (this.roles.holdsType(binding)) {
          // A lookup applies nothing, and a function of ours that does has effects of its own.
          if (callee && follow(this.project, scope, callee, 'library').kind === 'library') return NO_EFFECTS;
          return { bits: how === 'call' ? Effect.use : Effect.type };
        }
        // Naming a class runs none of its methods.
        if (
          binding.kind === 'class' &&
          !binding.init &&
          how !== 'call' &&
          (!path.length || path[0] === 'prototype' || path[0] === 'name')
        )
          return NO_EFFECTS;
        return 'members' in binding ? [binding, ...binding.members.values()] : [binding];
      }
      default:
        return NO_EFFECTS;
    }
  }

  #closure(start: Binding): Effects {
    const known = this.#known.get(start);
    if (known) return known;
    let bits = 0;
    let lost: Unknown | undefined;
    const add = (found: Effects): void => {
      bits |= found.bits;
      lost ??= found.lost;
    };
    const reached = new Set([start]);
    for (const binding of reached) {
      const done = this.#known.get(binding);
      if (done) add(done);
      else
        for (const code of [binding, ...writersOf(binding), ...inheritedBy(binding)]) {
          bits |= code.effects;
          for (const mention of code.mentions) {
            const step = this.#step(code.scope, mention);
            if (!Array.isArray(step)) add(step);
            else for (const each of step) reached.add(each);
          }
        }
    }
    // Only "none" is known to hold for everything on the way as well.
    for (const binding of bits ? [start] : reached) this.#known.set(binding, { bits, lost });
    return { bits, lost };
  }
}
