// What running some code may do, by all that it mentions and all that those mention in turn.
import { classAt, type Depth, type Target } from '../names/follow.js';
import { isAmbient } from '../names/platform.js';
import { DEFINERS } from '../names/roles.js';
import { Effect } from '../syntax/effect.js';
import { ANY_KEY, type Code, type Mention, OWN_KEY, type Scope } from '../syntax/module.js';
import { ANNOTATORS } from '../syntax/calls.js';
import type { Unknown } from '../unknown.js';
import { Fold, NOTHING, union } from './fold.js';
import { type Graph, holdsFunction, isBinding, onlyNames } from './graph.js';
import type { Parameters } from './parameters.js';

/** The effects by which code may apply annotations. */
export const ANNOTATES = Effect.type | Effect.use | Effect.annotate;

export interface Effects {
  readonly bits: number;
  /** The first thing that could not be read. */
  readonly lost?: Unknown | undefined;
  /** The members that it looks for by name, which a supertype may declare. */
  readonly names: ReadonlySet<string>;
  /** The keys that it sets on unnamed objects. */
  readonly adds: ReadonlySet<string>;
}

export const NO_EFFECTS: Effects = { bits: 0, names: NOTHING, adds: NOTHING };

const withBits = (bits: number): Effects => (bits ? { ...NO_EFFECTS, bits } : NO_EFFECTS);

export function joinEffects(first: Effects, second: Effects): Effects {
  if (first === NO_EFFECTS || second === NO_EFFECTS) return first === NO_EFFECTS ? second : first;
  return {
    bits: first.bits | second.bits,
    lost: first.lost ?? second.lost,
    names: union(first.names, second.names),
    adds: union(first.adds, second.adds),
  };
}

// What annolens's own exports do. Any other is a lookup or a walker: it applies nothing, and may give a supertype's member.
const DECORATORS = new Set(['Order', 'Implements', 'Params']);
const FETCHES = /Annotation|^select|(Type|Metadata|Signature|Interface)s?$/;
const FINDS_BY_NAME = new Set(['getMethod', 'findMethod', 'findField', 'requireField']);
const STAYS_IN_CLASS = /^(attr|typedUse|getDeclared(Methods|Fields)|getConstructor|getParameters?|doWithLocal\w+)$/;

function ofLibrary(name: string | undefined, { how, call }: Mention): Effects {
  if (name === undefined) return withBits(Effect.annotate | Effect.climbs);
  if (ANNOTATORS.has(name)) return withBits(Effect.annotate);
  if (DEFINERS.has(name)) return withBits(Effect.type);
  if (DECORATORS.has(name)) return withBits(how === 'read' ? Effect.type : Effect.use);
  if (name === 'scanClasses' || name === 'forName') return withBits(Effect.scans);
  if (/^(is|has)[A-Z]/.test(name)) return NO_EFFECTS;
  if (FETCHES.test(name)) return withBits(Effect.climbs | Effect.fetches);
  const key = FINDS_BY_NAME.has(name) ? (call?.key ?? ANY_KEY) : ANY_KEY;
  if (STAYS_IN_CLASS.test(name) || key === OWN_KEY) return NO_EFFECTS;
  return key === ANY_KEY ? withBits(Effect.climbs) : { ...NO_EFFECTS, names: new Set([key]) };
}

/** Whether what a function was given can get to what it mentions: by a call with a local name, or as a callback. */
const mayGetArguments = (code: Code, { call, fate }: Mention, isForeign: boolean): boolean =>
  !isBinding(code) ||
  (code.kind !== 'class' && !holdsFunction(code)) ||
  (call ? (!isForeign || (!call.isNew && call.phase !== 'instance')) && (call.hasLocals || !!call.fate) : !!fate);

/**
 * How much code counts. The project's is `direct`, and has its full `effects` with the decorators of classes that functions
 * define. Foreign packages are costly to read: `deep` goes into them as far as arguments can, and `whole` all the way.
 */
export type Extent = 'direct' | 'effects' | 'deep' | 'whole';

export class EffectFinder {
  readonly depth: Depth;
  readonly #fold = new Fold<Code, Effects>((code) => this.#visit(code), joinEffects);

  constructor(
    readonly graph: Graph,
    readonly parameters: Parameters,
    readonly extent: Extent,
  ) {
    this.depth = extent === 'deep' || extent === 'whole' ? 'all' : 'library';
  }

  of(code: Code): Effects {
    return this.#fold.of(code);
  }

  #visit(code: Code): [Effects, Code[]] {
    const { graph } = this;
    if (isBinding(code) && graph.roles.holdsType(code)) return [withBits(Effect.type), []];
    // No name in a module that holds a copy of annolens shows what it does.
    let bits = code.effects | (code.scope.module.hasLibrary ? Effect.annotate | Effect.climbs : 0);
    if (isBinding(code) && graph.isState(code)) bits |= Effect.readsState;
    let own = code.adds ? { ...NO_EFFECTS, adds: code.adds } : NO_EFFECTS;
    const next = graph.behind(code);
    const isForeign = this.depth === 'all' && graph.project.isForeign(code.scope.module.source.path);
    for (const mention of code.mentions) {
      if (mention.how === 'nested' && this.extent === 'direct') continue;
      if (this.extent === 'deep' && !mayGetArguments(code, mention, isForeign)) continue;
      const target = graph.targetOf(code.scope, mention, this.depth);
      const effects = this.#ofMention(target, mention, code.scope);
      if (effects) own = joinEffects(own, effects);
      else for (const each of graph.codeAt(target, this.depth)) next.push(each);
      if (this.depth === 'all') continue;
      if (effects && mention.fate) next.push(...graph.listsOf(classAt(target)));
      const annotates = effects
        ? effects.bits & ANNOTATES
        : target.kind === 'binding' && graph.roles.isDeclaration(target.binding);
      if (annotates) bits |= this.#reachOf(mention, code);
    }
    return [joinEffects(own, withBits(bits)), next];
  }

  /** For a mention of something that annotates: the bits that say what it is applied to. */
  #reachOf({ subject }: Mention, code: Code): number {
    // What becomes of the use that a wrapper returns shows where the wrapper is mentioned.
    if (!subject) return isBinding(code) && this.graph.roles.isDeclaration(code) ? 0 : Effect.floats;
    if (typeof subject === 'string') return subject === 'any' ? Effect.onAny : Effect.onParameter;
    const named = this.graph.targetOf(code.scope, { path: subject }, 'all');
    // Any class may extend one of the platform's.
    if (named.kind === 'global' || named.kind === 'builtin') return Effect.onAny | Effect.fetches;
    const isClass = named.kind === 'binding' && named.binding.kind === 'class';
    return isClass && (named.path[0] ?? 'prototype') === 'prototype' ? 0 : Effect.onAny;
  }

  /** Absent if they are those of the code that it leads to. */
  #ofMention(target: Target, mention: Mention, scope: Scope): Effects | undefined {
    const { how, fate, call, subject } = mention;
    const ofPackage = Effect.foreign | (call?.result === 'data' ? Effect.fetches : 0);
    switch (target.kind) {
      case 'library': {
        const effects = ofLibrary(target.path[0], mention);
        // What a lookup gives may be a use, which is then applied.
        const isApplied = subject && call?.result !== 'dropped' && /Annotation/.test(target.path[0]!);
        return isApplied ? joinEffects(effects, withBits(Effect.annotate)) : effects;
      }
      case 'lost':
        return target.isAsset ? NO_EFFECTS : { ...withBits(Effect.unreadable | ofPackage), lost: target.why };
      case 'package':
        return withBits(ofPackage);
      case 'builtin':
        return withBits(target.path.join() === 'inherits' ? Effect.reparents : Effect.foreign);
      case 'global':
        return withBits(isAmbient(target) ? Effect.readsState : 0);
    }
    if (target.kind !== 'binding' || !this.graph.roles.holdsType(target.binding))
      return onlyNames(target, how) ? NO_EFFECTS : undefined;
    if (how !== 'read') return withBits(Effect.use);
    if (!fate || target.path.at(-1) === 'name') return NO_EFFECTS;
    // A lookup applies nothing, and a function of ours that does has effects of its own.
    if (!this.parameters.of(fate, scope).length) return NO_EFFECTS;
    // A package has no lookup to do with a type.
    const callee = fate.call && this.graph.calleeOf(fate.call);
    return withBits(callee?.kind === 'package' ? Effect.use : Effect.type);
  }
}
