// A function that is given several classes may copy annotated members from one to another, as a mixin helper does.
import { chainOf, classAt, followNode } from '../names/follow.js';
import { decoratorsIn, decoratorsOfMember } from '../syntax/classes.js';
import { Effect } from '../syntax/effect.js';
import { type Call, type ClassBinding, type Code, codeOfCall, type DecoratorSyntax } from '../syntax/module.js';
import { EXTENDED, REPARENTED } from './changes.js';
import { ANNOTATES } from './effects.js';
import { NOTHING, union } from './fold.js';
import type { Knowledge } from './knowledge.js';

export class Copies {
  /** Cache: whether a set has an annotated class. Each call into one registry has the same set in hand. */
  readonly #withAnnotated = new WeakMap<ReadonlySet<ClassBinding>, boolean>();

  constructor(readonly reading: Knowledge) {}

  /** A call that may be made while the modules load. */
  noteCall(call: Call): void {
    const { graph, roles, finders } = this.reading;
    const { code } = call;
    const target = graph.calleeOf(call);
    if (graph.isOurs(code.scope, call.callee) || (target && roles.mustRun(target))) return;
    // A call in `extends` makes a new class, and that of a decorator is judged with its class.
    if ('expression' in code && call === code.calls.at(-1)) return;
    // A local name may stand for anything that the code around the call holds.
    const [callee, args] = [target ? codeOfCall(call, 'callee') : code, codeOfCall(call, 'arguments')];
    const isMethod = target?.kind === 'binding' && target.binding.kind === 'class' && target.path.length > 0;
    const given = union(finders.held.of(call.hasLocals ? code : args), isMethod ? finders.held.of(callee) : NOTHING);
    if (given.size) this.note(callee, args, given, given);
  }

  /** Where `callee` is given an annotated member, or holds one, and is not seen to copy none, the `targets` may get it. */
  note(
    callee: Code,
    args: Code,
    given: ReadonlySet<ClassBinding>,
    targets: ReadonlySet<ClassBinding>,
    finding = EXTENDED,
  ): void {
    const { classes, effects, deep } = this.reading.finders;
    const groups = [given, classes.of(callee), targets];
    // A class that a function defines has no binding.
    const hasLocal = !!(effects.of(args).bits & ANNOTATES);
    const isOnlyOne = groups.every(({ size }) => size < 2) && groups.reduce(union).size < 2;
    // Packages are costly to read, so this comes first.
    if (!hasLocal && (isOnlyOne || !groups.some((each) => this.#hasAnnotated(each)))) return;
    const { bits } = deep.of(this.#staticMethodIn(callee) ?? callee);
    const isLost = callee.mentions.some(
      (each) =>
        this.reading.graph.targetOf(callee.scope, each, 'all').kind === 'lost' &&
        this.reading.graph.targetOf(callee.scope, each).kind === 'package',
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
      if (bits & Effect.reparents && has('any')) this.reading.changes.add(cls, REPARENTED, args);
      else if ((copies && (hasLocal || has('method'))) || (bits & Effect.writes && has('static')))
        this.reading.changes.add(cls, finding, args);
    }
  }

  /** A static method that keeps to itself runs nothing else of its class, or of a package's class that this extends. */
  #staticMethodIn({ scope, mentions: [only, second] }: Code): Code | undefined {
    const target = only && !second ? this.reading.graph.targetOf(scope, only) : undefined;
    if (target?.kind !== 'binding' || target.binding.kind !== 'class' || target.path.length !== 1) return undefined;
    const name = target.path[0]!;
    return chainOf(this.reading.graph.project, target.binding)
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
    const { project } = this.reading.graph;
    const parts = new Set<string>();
    const mayAnnotate = (list: readonly DecoratorSyntax[]): boolean =>
      list.some((each) => this.reading.decorators.natureOf(each).kind !== 'harmless');
    const classes = new Set([start]);
    for (const cls of classes) {
      if (project.isForeign(cls.scope.module.source.path)) continue;
      if (this.reading.changes.ownOf(cls).some(({ to, names }) => !names && /^(members|all|replaced)$/.test(to)))
        parts.add('any').add('method');
      if (mayAnnotate(decoratorsIn(cls))) parts.add('any');
      if (
        this.reading.decorators
          .partsOf(cls.decorators)
          .some((each) => this.reading.decorators.natureOf(each).kind === 'unknown')
      )
        parts.add('method');
      for (const member of cls.body)
        if (member.kind !== 'field' && member.kind !== 'constructor' && mayAnnotate(decoratorsOfMember(member)))
          parts.add(member.isStatic ? 'static' : 'method');
      const { heritage } = cls;
      if (!heritage) continue;
      const parent = classAt(followNode(project, heritage.scope, heritage.expression, 'library'));
      for (const each of parent ? [parent] : this.reading.finders.classes.of(heritage)) classes.add(each);
      if (!parent && this.reading.finders.effects.of(heritage).bits & ANNOTATES) parts.add('any').add('method');
    }
    return parts;
  }
}
