// What code may do to the classes that it has in hand. Code that is not seen to be harmless makes them unknown.
import { chainOf, classAt, followNode } from '../names/follow.js';
import { decoratorsIn, decoratorsOfMember } from '../syntax/classes.js';
import {
  type Call,
  type ClassBinding,
  type Code,
  codeOfCall,
  type DecoratorSyntax,
  Effect,
  isDirect,
} from '../syntax/module.js';
import type { Module, Touch } from '../syntax/module.js';
import { Unknown } from '../unknown.js';
import { type ClassesInHand, isItself } from './classes-in-hand.js';
import type { Decorators } from './decorators.js';
import { ANNOTATES, type EffectFinder, type Effects } from './effects.js';
import { NOTHING, union } from './fold.js';
import { type Graph, isBinding } from './graph.js';
import { Handling, type Parameters } from './parameters.js';

/** Something that is done to a class when `module` runs: to its `fields` or `members`, to `all` of it, or to be `replaced`. */
export interface Change {
  readonly to: 'fields' | 'members' | 'all' | 'replaced';
  /** If all that it does is to put new functions under these names. */
  readonly names?: ReadonlySet<string> | undefined;
  readonly why: Unknown;
  readonly module: Module;
}

export type Finding = readonly [to: Change['to'], reason: string, remedy?: string];

/** What is known of the code, by all the modules that have been taken in. */
export interface Finders {
  /** With the decorators of classes that functions define. */
  readonly effects: EffectFinder;
  /** Without. */
  readonly direct: EffectFinder;
  /** With the code of foreign packages, which is costly to read. */
  readonly deep: EffectFinder;
  readonly classes: ClassesInHand;
  /** Without those that only the methods of a class name. */
  readonly held: ClassesInHand;
}

const IN_CLASS = 'Declare them in the class';
export const ANNOTATED: Finding = [
  'all',
  'it is passed here to code that may annotate it',
  'Write its annotations as decorators',
];
const COMPILED: Finding = [
  'all',
  "it is compiled output, whose decorators are calls of a compiler's helpers",
  'Read the source',
];
export const EXTENDED: Finding = ['members', 'it is passed here to code that may add members to it', IN_CLASS];
export const REPARENTED: Finding = ['all', 'its superclass may be changed here', 'Use extends'];

export class Changes {
  /** By class, and then by kind and module. */
  readonly #byClass = new Map<ClassBinding, Change[]>();
  /** Those that may be done to any class. */
  readonly #toAny: Change[] = [];
  /** Cache: whether a set has an annotated class. Each call into one registry has the same set in hand. */
  readonly #withAnnotated = new WeakMap<ReadonlySet<ClassBinding>, boolean>();

  constructor(
    readonly graph: Graph,
    readonly parameters: Parameters,
    readonly decorators: Decorators,
    readonly finders: () => Finders,
  ) {}

  of(binding: ClassBinding): readonly Change[] {
    return [...(this.#byClass.get(binding) ?? []), ...this.#toAny];
  }

  add(
    binding: ClassBinding,
    [to, reason, remedy]: Finding,
    { scope: { module }, start }: Pick<Code, 'scope' | 'start'>,
    names?: ReadonlySet<string>,
  ): void {
    const known = this.#byClass.get(binding) ?? [];
    if (known.some((each) => each.to === to && each.module === module && (!each.names || each.names === names))) return;
    const why = new Unknown(module.source, start, `cannot read the class ${binding.name}: ${reason}`, remedy);
    this.#byClass.set(binding, [...known, { to, names, why, module }]);
  }

  /** An assignment to a class, or to something on it. */
  assigned(binding: ClassBinding, { path: [key, below], code: { scope }, start }: Touch): void {
    const add = (...finding: Finding): void => this.add(binding, finding, { scope, start });
    if (key === undefined) add('all', 'it is replaced here, as in compiled output', 'Read the source');
    else if (key === '__proto__' || below === '__proto__' || (key === 'prototype' && below === undefined))
      add('all', 'its superclass is changed here', 'Use extends');
    else if (key === 'prototype' || (below === undefined && !binding.members.has(key)))
      add('members', 'members are added to it here', IN_CLASS);
  }

  /** A statement, or a value that is computed when its module runs. */
  acted(action: Code): void {
    if (isBinding(action) && this.graph.roles.isDeclaration(action)) return;
    // A source is asked at each lookup, and a stand-in is unknown for as long as there is one.
    const first = action.mentions[0] && this.graph.targetOf(action.scope, action.mentions[0]);
    if (first?.kind === 'library' && first.path[0] === 'addAnnotationSource') return;
    const effects = this.finders().direct.of(action);
    const { bits } = effects;
    const isFromGlobal = bits & Effect.readsGlobals && this.decorators.globalsHoldUses;
    if (!isBinding(action) && action.effects & Effect.fetches && action.effects & Effect.prototype) {
      const { module } = action.scope;
      const reason = 'code runs here that may add members to any class which it gets from metadata or a module';
      this.#toAny.push({ to: 'members', why: new Unknown(module.source, action.start, reason, IN_CLASS), module });
    }
    if (action.effects & Effect.compiled) this.annotated(action, effects, COMPILED);
    else if (bits & ANNOTATES || isFromGlobal) this.annotated(action, effects, ANNOTATED);
  }

  /** Code that may run while the modules load. If it writes to a prototype, that may be of any class that it holds. */
  ran(code: Code): void {
    if (code.effects & (Effect.prototype | Effect.reparents))
      for (const each of this.finders()[code.effects & Effect.climbs ? 'classes' : 'held'].of(code))
        this.add(each, code.effects & Effect.reparents ? REPARENTED : EXTENDED, code);
    for (const call of code.calls) this.#called(call);
  }

  /** Code that may annotate does so to the classes that it has in hand, and to the supertypes that it can get to. */
  annotated(code: Code, { bits, names }: Effects, finding: Finding, own?: ClassBinding): void {
    const { project } = this.graph;
    const { classes, deep } = this.finders();
    const { scope, start } = code;
    const inHand = new Set([...classes.of(code), ...(own ? [own] : [])]);
    // The class of any package can be annotated from outside.
    for (const mention of code.mentions) {
      const target = mention.how === 'read' ? this.graph.targetOf(scope, mention, 'all') : undefined;
      if (target?.kind === 'binding' && target.binding.kind === 'class') inHand.add(target.binding);
    }
    // What a decorator is given is its own class, which is in hand already.
    const isLoose = bits & (own ? Effect.onAny : Effect.onAny | Effect.onParameter);
    if (isLoose)
      for (const holder of inHand)
        for (const field of holder.members.values()) for (const each of classes.of(field)) inHand.add(each);
    if (isLoose && bits & Effect.looksUp)
      for (const decorator of project.modules.flatMap(({ allClasses }) => allClasses.flatMap(decoratorsIn)))
        if (this.decorators.natureOf(decorator).kind !== 'harmless')
          for (const each of classes.of(decorator)) inHand.add(each);
    // A package's function may hand it a superclass.
    const climbs = (bits & Effect.annotate ? bits | deep.of(code).bits : bits) & Effect.climbs;
    for (const cls of inHand) {
      if (cls !== own) this.add(cls, finding, code);
      const chain = climbs || names.size ? chainOf(project, cls, 'all') : [];
      const declaring = [...names].map((name) => chain.find(({ body }) => body.some(({ key }) => key === name)));
      const isPastChain = climbs || declaring.includes(undefined);
      const beyond = isPastChain && chain.at(-1)!.heritage;
      for (const each of [...(climbs ? chain : declaring), ...(beyond ? classes.of(beyond) : [])])
        if (each && each !== cls) this.add(each, finding, code);
    }
    if (bits & (Effect.use | Effect.annotate) && (bits & Effect.scans || (isLoose && bits & Effect.fetches))) {
      const why = new Unknown(
        scope.module.source,
        start,
        'code runs here that may annotate any class which it loads or is handed by a package',
        finding[2],
      );
      this.#toAny.push({ to: 'all', why, module: scope.module });
    }
  }

  #called(call: Call): void {
    const { graph } = this;
    const { code } = call;
    const { scope } = code;
    if (!call.callee || graph.isOurs(scope, call.callee)) return;
    const { held, direct, deep } = this.finders();
    const args = codeOfCall(call, 'arguments');
    const target = graph.targetOf(scope, { path: call.callee });
    const callee = codeOfCall(call, 'callee');
    const isMethod = target.kind === 'binding' && target.binding.kind === 'class' && target.path.length > 0;
    // A local name may stand for any class that the code around the call holds.
    const namesClass = (): boolean =>
      codeOfCall(call).mentions.some((each) => each.fate && classAt(graph.targetOf(scope, each)));
    const given = union(
      held.of(call.hasLocals && (isDirect(call) || namesClass()) ? code : args),
      isMethod ? held.of(callee) : NOTHING,
    );
    if (!given.size) return;
    if (graph.roles.mustRun(target)) return;
    const isInDecorator = call.phase === 'decorator';
    const { bits } = direct.of(callee);
    if (target.kind === 'lost' && !isInDecorator)
      for (const each of held.of(args))
        this.add(
          each,
          ['all', `it is passed here to code that was not read: ${target.why.reason}`, target.why.remedy],
          args,
        );
    else if (bits & (Effect.prototype | Effect.reparents) && !isInDecorator)
      for (const each of given) this.add(each, bits & Effect.reparents ? REPARENTED : EXTENDED, args);
    for (const mention of args.mentions) {
      const named = mention.fate?.call === call ? graph.targetOf(scope, mention) : undefined;
      if (named?.kind !== 'binding' || named.binding.kind !== 'class') continue;
      const isPrototype = named.path.join() === 'prototype';
      if (!isPrototype && (named.path.length || (isInDecorator && target.kind === 'package'))) continue;
      const handling = this.parameters.ofCall(call, mention.fate!);
      // It may call a static method, which may annotate `this`.
      if (handling && named.binding.mentions.some(isItself) && direct.of(named.binding).bits & Effect.annotate)
        this.add(named.binding, ANNOTATED, args);
      if (
        handling & Handling.adds ||
        (isPrototype && handling & Handling.leaks && deep.of(callee).bits & Effect.writes)
      )
        this.add(named.binding, EXTENDED, args);
    }
    // A call in `extends` makes a new class, and that of a decorator is judged with its class.
    if (!('expression' in code && call === code.calls.at(-1))) this.copied(callee, args, given, given);
  }

  /** Where `callee` is given an annotated member, or holds one, and is not seen to copy none, the `targets` may get it. */
  copied(
    callee: Code,
    args: Code,
    given: ReadonlySet<ClassBinding>,
    targets: ReadonlySet<ClassBinding>,
    finding = EXTENDED,
  ): void {
    const { held, effects, deep } = this.finders();
    const groups = [given, held.of(callee), targets];
    // A class that a function defines has no binding.
    const hasLocal = !!(effects.of(args).bits & ANNOTATES);
    const isOnlyOne = groups.every(({ size }) => size < 2) && groups.reduce(union).size < 2;
    // Packages are costly to read, so this comes first.
    if (!hasLocal && (isOnlyOne || !groups.some((each) => this.#hasAnnotated(each)))) return;
    const { bits } = deep.of(this.#staticMethodIn(callee) ?? callee);
    const isLost = callee.mentions.some(
      (each) =>
        this.graph.targetOf(callee.scope, each, 'all').kind === 'lost' &&
        this.graph.targetOf(callee.scope, each).kind === 'package',
    );
    const isGivenPrototype = args.mentions.some(({ path }) => path.includes('prototype'));
    const copies =
      isLost ||
      bits & Effect.prototype ||
      (bits & Effect.writes && bits & Effect.handsPrototype) ||
      (bits & Effect.mutates && isGivenPrototype) ||
      // A decorator may return the method that it is given.
      (finding !== EXTENDED && args.mentions.some(({ path }) => path.at(-2) === 'prototype'));
    if (!copies && !(bits & (Effect.reparents | Effect.writes))) return;
    const sources = Array.from(groups.reduce(union), (cls) => [cls, this.#annotatedParts(cls)] as const);
    for (const cls of targets) {
      const has = (part: string): boolean => sources.some(([source, parts]) => source !== cls && parts.has(part));
      if (bits & Effect.reparents && has('any')) this.add(cls, REPARENTED, args);
      else if ((copies && (hasLocal || has('method'))) || (bits & Effect.writes && has('static')))
        this.add(cls, finding, args);
    }
  }

  /** A static method that keeps to itself runs nothing else of its class, or of a package's class that this extends. */
  #staticMethodIn({ scope, mentions: [only, second] }: Code): Code | undefined {
    const target = only && !second ? this.graph.targetOf(scope, only) : undefined;
    if (target?.kind !== 'binding' || target.binding.kind !== 'class' || target.path.length !== 1) return undefined;
    const name = target.path[0]!;
    return chainOf(this.graph.project, target.binding)
      .find(({ body }) => body.some(({ key, isStatic }) => isStatic && key === name))
      ?.statics.get(name);
  }

  #hasAnnotated(classes: ReadonlySet<ClassBinding>): boolean {
    if (!this.#withAnnotated.has(classes))
      this.#withAnnotated.set(
        classes,
        [...classes].some((cls) => this.#annotatedParts(cls).size),
      );
    return this.#withAnnotated.get(classes)!;
  }

  /** Whether a class may have or inherit an annotated `method` or accessor, a `static` one, or `any` annotation. */
  #annotatedParts(start: ClassBinding): Set<string> {
    const { project } = this.graph;
    const parts = new Set<string>();
    const mayAnnotate = (list: readonly DecoratorSyntax[]): boolean =>
      list.some((each) => this.decorators.natureOf(each).kind !== 'harmless');
    const classes = new Set([start]);
    for (const cls of classes) {
      if (project.isForeign(cls.scope.module.source.path)) continue;
      if (this.#byClass.get(cls)?.some(({ names }) => !names)) parts.add('any').add('method');
      if (mayAnnotate(decoratorsIn(cls))) parts.add('any');
      if (this.decorators.partsOf(cls.decorators).some((each) => this.decorators.natureOf(each).kind === 'unknown'))
        parts.add('method');
      for (const member of cls.body)
        if (member.kind !== 'field' && member.kind !== 'constructor' && mayAnnotate(decoratorsOfMember(member)))
          parts.add(member.isStatic ? 'static' : 'method');
      const { heritage } = cls;
      if (!heritage) continue;
      const parent = classAt(followNode(project, heritage.scope, heritage.expression, 'library'));
      for (const each of parent ? [parent] : this.finders().classes.of(heritage)) classes.add(each);
      if (!parent && this.finders().effects.of(heritage).bits & ANNOTATES) parts.add('any').add('method');
    }
    return parts;
  }
}
