// Carries each touch from the name that was written to everything that the name may stand for.
import { chainOf, classAt, followBinding, type Target } from '../names/follow.js';
import { Effect } from '../syntax/effect.js';
import { ANY_KEY, attach, type Binding, type ClassBinding, type Code, codeOfCall } from '../syntax/module.js';
import { isDeferred, lookUp, STATICS, type Touch } from '../syntax/module.js';
import { ASSIGNED, ESCAPES } from '../syntax/reads.js';
import type { Finders } from './finders.js';
import { type Graph, holdsFunction, isLiteralAt, knownPart } from './graph.js';
import type { Handling, Parameters } from './parameters.js';

export class Touches {
  /** The first place that writes to what it gets from metadata or a lookup, where decorators keep their arguments. */
  editor: Touch | undefined;
  /** The variables and modules whose parts have been given a touch. One is enough, which keeps the work linear. */
  readonly #opened = new Set<unknown>();

  constructor(
    readonly graph: Graph,
    readonly parameters: Parameters,
    readonly finders: () => Finders,
    /** Told of each touch of a class, or of something on it. */
    readonly onClass: (binding: ClassBinding, touch: Touch) => void,
  ) {}

  /** Whether the code that a touch hands a value to is seen to write to it (`yes`), or is not seen to leave it alone. */
  writes({ fate, phase, code }: Touch): 'yes' | 'maybe' | 'no' {
    const { kind, call, within } = fate;
    const { scope } = code;
    const bitsOf = (part: Code): number => this.finders().effects.of(part).bits;
    if (kind === 'assign') return 'yes';
    if (!call || !within)
      return phase === 'decorator' && kind === 'elements' && !(bitsOf(code) & Effect.mutates) ? 'no' : 'maybe';
    const handling = this.parameters.of(fate, scope);
    const does = (...kinds: Handling['kind'][]): boolean => handling.some((each) => kinds.includes(each.kind));
    if (does('sets', 'sets data')) return 'yes';
    // A wrapper's own lists are new at each call, so only a module's constant is at stake.
    if (this.editor && does('stores', 'leaves') && !scope.parent) return 'maybe';
    if (!does('leaks', 'leaves', 'mixes')) return 'no';

    // Decorators keep their arguments. That is no change if none of their code changes an unnamed object, and the project's
    // keeps nothing where other code could.
    const target = this.graph.calleeOf(call);
    const isDecorator = (): boolean =>
      call.fate?.kind === 'held' ||
      (!call.isNew && this.parameters.values.named(scope, call.callee!, 1).every((each) => each.kind === 'function'));
    if (!target || !(this.graph.roles.mustRun(target) || (phase === 'decorator' && isDecorator()))) return 'maybe';
    const callee = codeOfCall(call, 'callee');
    const inProject =
      bitsOf(callee) & (Effect.mutates | (does('leaks') && does('keeps') ? Effect.readsState | Effect.keepsState : 0));
    return inProject ||
      (does('leaves', 'mixes') && this.finders().whole.of(callee).bits & (Effect.mutates | Effect.unreadable))
      ? 'maybe'
      : 'no';
  }

  /** A place where what metadata or a lookup has given is not just read. */
  noteEdit(touch: Touch): void {
    if (!this.editor && this.writes(touch) === 'yes') this.editor = touch;
  }

  pass(touch: Touch): void {
    const { project } = this.graph;
    const { code, path, fate } = touch;
    if (fate.within && !fate.call!.isChained && this.graph.isOurs(code.scope, fate.call!.callee)) return;
    let own = lookUp(code.scope, path[0]!)!;
    if (own.name === STATICS && !('members' in own && own.members.has(path[1]!))) own = lookUp(code.scope, 'this')!;
    else if (own.kind !== 'import' && isDeferred(touch)) attach(touch, own, path.slice(1));
    const known = knownPart(path);
    let named = followBinding(project, own, known.slice(1), 'imports');
    // A package is costly to read, so only a sure write is followed into it.
    if (named.kind === 'package' && fate.kind === 'assign') named = followBinding(project, own, known.slice(1), 'all');
    if (named.kind !== 'binding') return this.passToParts(named, { ...touch, path: path.slice(known.length) });
    const at = [...named.path, ...path.slice(known.length)];
    const isOwn = own.kind !== 'import' && path[0] !== STATICS;
    if (!isOwn) attach(touch, named.binding, at);

    // The last key is the one assigned to, and is not followed.
    const isAssignment = fate.kind === 'assign';
    const followed = knownPart(isAssignment ? at.slice(0, -1) : at);
    const final =
      isAssignment && !at.length ? { ...named, path: [] } : followBinding(project, named.binding, followed, 'library');
    if (final.kind !== 'binding') return this.passToParts(final, { ...touch, path: at.slice(followed.length) });
    const { binding } = final;
    const rest = [...final.path, ...at.slice(followed.length)];
    if (binding !== named.binding) attach(touch, binding, rest);
    if (binding.kind === 'class') this.#passToClass(binding, { ...touch, path: rest });
    if (binding.kind === 'namespace' || binding.kind === 'enum')
      this.#passToMembers(binding.members, binding.kind, { ...touch, path: rest });
    if (binding.kind === 'value' && !this.editor && binding.holdsFetched && !(isAssignment && !rest.length))
      this.noteEdit(touch);
    const isReplaced = isAssignment && !rest.length;
    const isShallow =
      binding.kind === 'class' &&
      (fate.method || (rest.length > 0 && rest[0] !== ANY_KEY) || (isAssignment && rest.length < 2));
    if (!isReplaced && !isShallow && !(binding.kind === 'value' && isLiteralAt(binding, rest)))
      this.passToParts(final, touch);
    // A class expression's variable is the class.
    const cls = isReplaced ? followBinding(project, binding, [], 'library') : undefined;
    if (cls?.kind === 'binding' && cls.binding.kind === 'class' && cls.binding !== binding)
      this.onClass(cls.binding, { ...touch, path: [] });
  }

  /** Code that is handed a namespace, or the exports of CommonJS, may set any member. An enum is trusted to be constant. */
  #passToMembers(members: ReadonlyMap<string, Binding>, kind: 'enum' | 'namespace', touch: Touch): void {
    const { fate, path } = touch;
    const isHanded = fate.kind === 'escape' && !fate.method && !path.length;
    if (fate.kind === 'assign' ? (path[0] ?? ANY_KEY) !== ANY_KEY : !isHanded) return;
    const writes = this.writes(touch);
    if (writes === 'no' || (writes === 'maybe' && kind === 'enum')) return;
    const { project } = this.graph;
    for (const member of members.values()) {
      const target = followBinding(project, member, [], 'library');
      // A class or a function is still followed, as it is when a module is only scanned.
      const isCode =
        classAt(target) ||
        (target.kind === 'binding' && (holdsFunction(target.binding) || this.graph.roles.holdsType(target.binding)));
      if (writes === 'yes' || !isCode) attach({ ...touch, fate: ASSIGNED }, member, path.slice(1));
    }
  }

  #passToClass(binding: ClassBinding, touch: Touch): void {
    const [key, ...rest] = touch.path;
    this.onClass(binding, touch);
    // An object in an inherited static field is the superclass's.
    const inherited = key && chainOf(this.graph.project, binding).find(({ members }) => members.has(key));
    if (inherited && inherited !== binding && (rest.length || touch.fate.kind !== 'assign'))
      attach(touch, inherited, touch.path);
  }

  /** A constant, namespace or module may hold other constants, which are changed through it. */
  passToParts(start: Target, touch: Touch): void {
    if (start.kind === 'module' && start.module.format === 'commonjs')
      this.#passToMembers(start.module.exports, 'namespace', touch);
    const keyOf = (target: Target): unknown =>
      target.kind === 'binding' ? target.binding : target.kind === 'module' && target.module;
    const pending = this.#opened.has(keyOf(start)) ? [] : this.#partsOf(start);
    if (!pending.length || this.writes(touch) === 'no') return;
    this.#opened.add(keyOf(start));
    const escape: Touch = { ...touch, fate: ESCAPES, phase: 'load', via: touch };
    for (const part of pending) {
      if (part.kind === 'binding') attach(escape, part.binding, part.path);
      if (part.kind === 'binding' && part.binding.kind === 'class')
        this.onClass(part.binding, { ...escape, path: part.path });
      if (part.kind === 'module' && part.module.format === 'commonjs')
        this.#passToMembers(part.module.exports, 'namespace', { ...escape, path: [] });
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
