// Carries each touch from the name that was written to everything that the name may stand for.
import { chainOf, followBinding, type Target } from '../names/follow.js';
import { ANY_KEY, attach, type Binding, type ClassBinding, codeOfCall, Effect, isDeferred } from '../syntax/module.js';
import { type GroupBinding, lookUp, STATICS, type Touch } from '../syntax/module.js';
import { ASSIGNED, ESCAPES } from '../syntax/reads.js';
import type { EffectFinder } from './effects.js';
import { type Graph, holdsFunction, isLiteralAt, knownPart } from './graph.js';
import { Handling, type Parameters } from './parameters.js';

export class Touches {
  /** Set once code is seen that may write to what it gets from metadata, which is where decorators keep their arguments. */
  isMetadataChanged = false;
  /** The variables and modules whose parts have been given a touch. One is enough, which keeps the work linear. */
  readonly #opened = new Set<unknown>();

  constructor(
    readonly graph: Graph,
    readonly parameters: Parameters,
    readonly effects: () => EffectFinder,
    /** Told of each assignment to a class, or to something on it. */
    readonly onClass: (binding: ClassBinding, touch: Touch) => void,
  ) {}

  /** Whether the code that a touch hands a value to is seen to write to it (`yes`), or is not seen to leave it alone. */
  writes({ fate, phase }: Touch): 'yes' | 'maybe' | 'no' {
    const { kind, call, method } = fate;
    if (kind === 'assign') return 'yes';
    if (!call || method) return phase === 'decorator' && kind === 'elements' ? 'no' : 'maybe';
    const handling = this.parameters.ofCall(call, fate);
    if (handling & Handling.writes) return 'yes';
    const { scope } = call.code;
    const target = call.callee && this.graph.targetOf(scope, { path: call.callee });
    const isForeign = !target || target.kind === 'package';
    // A wrapper's own lists are new at each call, so only a module's constant is at stake.
    if (this.isMetadataChanged && phase === 'decorator' && isForeign && !scope.parent) return 'maybe';
    if (!(handling & Handling.leaks)) return 'no';
    const isDecorator = phase === 'decorator' || (target && this.graph.roles.mustRun(target));
    // Decorators keep their arguments. That is no change, if none of the project's code among them changes anything.
    return isDecorator && target && !(this.effects().of(codeOfCall(call, 'callee')).bits & Effect.mutates)
      ? 'no'
      : 'maybe';
  }

  pass(touch: Touch): void {
    const { project } = this.graph;
    const { code, path, fate } = touch;
    const isRead = fate.kind !== 'assign' && !fate.method && !fate.call?.subject && !fate.call?.isChained;
    if (isRead && this.graph.isOurs(code.scope, fate.call?.callee)) return;
    let own = lookUp(code.scope, path[0]!)!;
    if (own.name === STATICS && !('members' in own && own.members.has(path[1]!))) own = lookUp(code.scope, 'this')!;
    else if (own.kind !== 'import' && isDeferred(touch)) attach(touch, own, path.slice(1));
    const known = knownPart(path);
    let named = followBinding(project, own, known.slice(1), 'imports');
    // A package is costly to read, so only a sure write is followed into it.
    if (named.kind === 'package' && fate.kind === 'assign') named = followBinding(project, own, known.slice(1), 'all');
    if (named.kind !== 'binding') return this.#passToParts(named, touch);
    const at = [...named.path, ...path.slice(known.length)];
    const isOwn = own.kind !== 'import' && path[0] !== STATICS;
    if (!isOwn) attach(touch, named.binding, at);

    // The last key is the one assigned to, and is not followed.
    const isAssignment = fate.kind === 'assign';
    const followed = knownPart(isAssignment ? at.slice(0, -1) : at);
    const final =
      isAssignment && !at.length ? { ...named, path: [] } : followBinding(project, named.binding, followed, 'library');
    if (final.kind !== 'binding') return this.#passToParts(final, touch);
    const { binding } = final;
    const rest = [...final.path, ...at.slice(followed.length)];
    if (binding !== named.binding) attach(touch, binding, rest);
    if (binding.kind === 'class') this.#passToClass(binding, { ...touch, path: rest }, path[0] === STATICS);
    if (binding.kind === 'namespace' || binding.kind === 'enum') this.#passToMembers(binding, { ...touch, path: rest });
    const isReplaced = isAssignment && !rest.length;
    const isShallow =
      binding.kind === 'class' &&
      (fate.method || (rest.length > 0 && rest[0] !== ANY_KEY) || (isAssignment && rest.length < 2));
    if (!isReplaced && !isShallow && !(binding.kind === 'value' && isLiteralAt(binding, rest)))
      this.#passToParts(final, touch);
    // A class expression's variable is the class.
    const cls = isReplaced ? followBinding(project, binding, [], 'library') : undefined;
    if (cls?.kind === 'binding' && cls.binding.kind === 'class' && cls.binding !== binding)
      this.onClass(cls.binding, { ...touch, path: [] });
  }

  /** Code that is handed CommonJS's `exports` is there to set them. An enum or a namespace is trusted to be constant. */
  #passToMembers(group: GroupBinding, touch: Touch): void {
    const { fate, path } = touch;
    const writes = fate.kind === 'escape' && !fate.method && !path.length ? this.writes(touch) : 'no';
    const isHanded = writes === 'yes' || (writes === 'maybe' && group.name === 'exports');
    if (isHanded || (fate.kind === 'assign' && (path[0] ?? ANY_KEY) === ANY_KEY))
      for (const member of group.members.values()) attach({ ...touch, fate: ASSIGNED }, member, path.slice(1));
  }

  #passToClass(binding: ClassBinding, touch: Touch, isThis: boolean): void {
    const [key, ...rest] = touch.path;
    if (
      touch.fate.kind === 'assign' &&
      (!isThis || key === 'prototype' || !touch.fate.isPlain) &&
      (!isThis || key === 'prototype' || key === ANY_KEY)
    )
      this.onClass(binding, touch);
    // An object in an inherited static field is the superclass's.
    const inherited = key && chainOf(this.graph.project, binding).find(({ members }) => members.has(key));
    if (inherited && inherited !== binding && (rest.length || touch.fate.kind !== 'assign'))
      attach(touch, inherited, touch.path);
  }

  /** A constant, namespace or module may hold other constants, which are changed through it. */
  #passToParts(start: Target, touch: Touch): void {
    const keyOf = (target: Target): unknown =>
      target.kind === 'binding' ? target.binding : target.kind === 'module' && target.module;
    const pending = this.#opened.has(keyOf(start)) ? [] : this.#partsOf(start);
    if (!pending.length || this.writes(touch) === 'no') return;
    this.#opened.add(keyOf(start));
    const escape: Touch = { ...touch, fate: ESCAPES, phase: 'load' };
    for (const part of pending) {
      if (part.kind === 'binding') attach(escape, part.binding, part.path);
      if (this.#opened.has(keyOf(part))) continue;
      this.#opened.add(keyOf(part));
      for (const each of this.#partsOf(part)) pending.push(each);
    }
  }

  #partsOf(target: Target): Target[] {
    const holder: Binding | undefined = target.kind === 'binding' ? target.binding : undefined;
    if (holder?.kind === 'enum' || holder?.kind === 'class') return [];
    if (holder?.kind !== 'value') return this.graph.partsOf(target, 'library');
    if (holdsFunction(holder)) return [];
    return holder.mentions.flatMap((each) =>
      each.fate?.kind === 'held' ? this.graph.targetOf(holder.scope, each) : [],
    );
  }
}
