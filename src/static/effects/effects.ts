// What running some code may do, by all that it mentions and all that those mention in turn.
import { classAt, type Depth, type Target } from '../names/follow.js';
import { DEFINERS } from '../names/roles.js';
import { ANY_KEY, type Call, type Code, Effect, isDirect, type Mention, OWN_KEY } from '../syntax/module.js';
import { ANNOTATORS } from '../syntax/walker.js';
import type { Unknown } from '../unknown.js';
import { Fold, NOTHING, union } from './fold.js';
import { type Graph, holdsFunction, isBinding, onlyNames } from './graph.js';
import { Handling, type Parameters } from './parameters.js';

/** The effects by which code may apply annotations. */
export const ANNOTATES = Effect.type | Effect.use | Effect.annotate;

export interface Effects {
  readonly bits: number;
  /** The first thing that could not be read. */
  readonly lost?: Unknown | undefined;
  /** The members that it looks for by name, which a supertype may declare. */
  readonly names: ReadonlySet<string>;
  /** As those of `Code`. */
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
const SCANS = new Set(['scanClasses', 'forName']);
const FINDS_BY_NAME = new Set(['getMethod', 'findMethod', 'findField', 'requireField']);
const STAYS_IN_CLASS = /^(attr|typedUse|getDeclared(Methods|Fields)|getConstructor|getParameters?|doWithLocal\w+)$/;

function ofLibrary(name: string | undefined, { how, call }: Mention): Effects {
  if (name === undefined) return withBits(Effect.annotate | Effect.climbs);
  if (ANNOTATORS.has(name)) return withBits(Effect.annotate);
  if (DEFINERS.has(name)) return withBits(Effect.type);
  if (DECORATORS.has(name)) return withBits(how === 'read' ? Effect.type : Effect.use);
  if (SCANS.has(name)) return withBits(Effect.scans);
  if (/Annotation|^select/.test(name)) return withBits(Effect.climbs | Effect.looksUp);
  if (/(Type|Metadata|Signature)s?$/.test(name)) return withBits(Effect.climbs | Effect.fetches);
  const key = FINDS_BY_NAME.has(name) ? (call?.key ?? ANY_KEY) : ANY_KEY;
  if (STAYS_IN_CLASS.test(name) || key === OWN_KEY) return NO_EFFECTS;
  return key === ANY_KEY ? withBits(Effect.climbs) : { ...NO_EFFECTS, names: new Set([key]) };
}

/** Whether what a function was given can get to what it mentions: by a call with a local name, or as a callback. */
const mayGetArguments = (code: Code, { call, fate }: Mention, isForeign: boolean): boolean =>
  !isBinding(code) ||
  (code.kind !== 'class' && !holdsFunction(code)) ||
  (call ? (!isForeign || isDirect(call)) && (call.hasLocals || call.isKept) : !!fate);

export class EffectFinder {
  readonly #fold = new Fold<Code, Effects>((code) => this.#visit(code), joinEffects);

  constructor(
    readonly graph: Graph,
    readonly parameters: Parameters,
    /** Whether the decorators of classes that functions define count. They apply to those classes alone. */
    readonly countsNested: boolean,
    /** With `all`, it goes into foreign packages, but only as far as arguments can. */
    readonly depth: Depth = 'library',
  ) {}

  of(code: Code): Effects {
    return this.#fold.of(code);
  }

  #visit(code: Code): [Effects, Code[]] {
    const { graph } = this;
    if (isBinding(code) && graph.roles.holdsType(code)) return [withBits(Effect.type), []];
    // No name in a module that holds a copy of annolens shows what it does.
    const hasCopy = code.scope.module.hasLibrary;
    let own = withBits(code.effects | (hasCopy ? Effect.annotate | Effect.climbs : 0));
    if (
      isBinding(code) &&
      code.kind === 'value' &&
      code.touches?.some(({ fate }) => fate.kind === 'assign' || fate.method === 'set')
    )
      own = withBits(own.bits | Effect.readsState);
    if (code.adds) own = { ...own, adds: code.adds };
    const next = graph.behind(code, this.depth === 'all' ? 'writers' : 'givers');
    const isForeign = this.depth === 'all' && graph.project.isForeign(code.scope.module.source.path);
    for (const mention of code.mentions) {
      if (mention.how === 'nested' && !this.countsNested) continue;
      if (this.depth === 'all' && !mayGetArguments(code, mention, isForeign)) continue;
      const target = graph.targetOf(code.scope, mention, this.depth);
      if (mention.call) own = joinEffects(own, withBits(this.#ofCall(mention.call, target)));
      const effects = this.#ofMention(target, mention);
      if (effects) own = joinEffects(own, effects);
      else for (const each of graph.codeAt(target, this.depth)) next.push(each);
      if (effects && mention.fate && this.depth !== 'all') next.push(...graph.listsOf(classAt(target)));
    }
    return [own, next];
  }

  #ofCall({ subject, isData, code }: Call, target: Target): number {
    if (isData && (target.kind === 'package' || target.kind === 'lost')) return Effect.fetches;
    // What a lookup gives is applied.
    if (subject && target.kind === 'library' && /annotation/i.test(target.path[0]!) && !ANNOTATORS.has(target.path[0]!))
      return Effect.annotate | Effect.onAny;
    if (typeof subject !== 'object') return subject === 'any' ? Effect.onAny : subject ? Effect.onParameter : 0;
    const named = this.graph.targetOf(code.scope, { path: subject }, 'all');
    // Any class may extend one of the platform's.
    if (named.kind === 'global' || named.kind === 'builtin') return Effect.onAny | Effect.fetches;
    const isClass = named.kind === 'binding' && named.binding.kind === 'class';
    return isClass && (named.path[0] ?? 'prototype') === 'prototype' ? 0 : Effect.onAny;
  }

  /** Absent if they are those of the code that it leads to. */
  #ofMention(target: Target, mention: Mention): Effects | undefined {
    const { how, fate } = mention;
    if (target.kind === 'library') return ofLibrary(target.path[0], mention);
    if (target.kind === 'lost')
      return target.isAsset ? NO_EFFECTS : { ...withBits(Effect.unreadable), lost: target.why };
    if (target.kind === 'builtin') return withBits(target.path.join() === 'inherits' ? Effect.reparents : 0);
    if (target.kind !== 'binding' || !this.graph.roles.holdsType(target.binding))
      return onlyNames(target, how) ? NO_EFFECTS : undefined;
    if (how !== 'read') return withBits(Effect.use);
    if (!fate || target.path.at(-1) === 'name') return NO_EFFECTS;
    // A lookup applies nothing, and a function of ours that does has effects of its own.
    const handling = fate.call ? this.parameters.ofCall(fate.call, fate) : Handling.leaks;
    return withBits(handling ? Effect.type : 0);
  }
}
