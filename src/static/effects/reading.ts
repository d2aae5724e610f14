import { packageOf } from '../names/packages.js';
import type { Project } from '../names/project.js';
import { Roles } from '../names/roles.js';
import { decoratorsOfMember } from '../syntax/classes.js';
import {
  type Call,
  type ClassBinding,
  type Code,
  codeOfCall,
  type DecoratorSyntax,
  Effect,
  isDeferred,
} from '../syntax/module.js';
import { isDirect, type MemberSyntax, type Module, type Touch } from '../syntax/module.js';
import { Changes, type Finders } from './changes.js';
import { ClassesInHand } from './classes-in-hand.js';
import { Cycles } from './cycles.js';
import { noteDecorator } from './decorated.js';
import { Decorators } from './decorators.js';
import { ANNOTATES, EffectFinder } from './effects.js';
import { Graph } from './graph.js';
import { Live } from './live.js';
import { Parameters } from './parameters.js';
import { Touches } from './touches.js';

type Decoration = readonly [cls: ClassBinding, member: MemberSyntax | undefined, decorator: DecoratorSyntax];

function decorationsIn({ allClasses }: Module): Decoration[] {
  return allClasses.flatMap((cls) => [
    ...cls.decorators.map((each): Decoration => [cls, undefined, each]),
    ...cls.body.flatMap((member) => decoratorsOfMember(member).map((each): Decoration => [cls, member, each])),
  ]);
}

/** All that is known of a project from its source alone. */
export class Reading {
  readonly roles: Roles;
  readonly graph: Graph;
  readonly touches: Touches;
  readonly decorators: Decorators;
  readonly changes: Changes;
  readonly cycles: Cycles;
  /** The code that may write to a global while the modules load. */
  readonly globalSetters: Code[] = [];
  /** The statements that may write to any module's exports. */
  readonly blindWriters: Code[] = [];
  /** By a package's folder, the calls that are made for their effect. It may keep what they give it. */
  readonly packageCalls = new Map<string | undefined, Call[]>();
  finders: Finders;
  readonly #parameters: Parameters;
  readonly #live: Live;
  /** By code, the touches that count once it is found to be live. */
  readonly #deferred = new Map<Code, Touch[]>();
  /** The modules of foreign packages that have been taken in. */
  readonly #foreign = new Set<Module>();
  #settled = 0;

  constructor(readonly project: Project) {
    const effects = (): EffectFinder => this.finders.effects;
    this.roles = new Roles(project);
    this.graph = new Graph(project, this.roles);
    this.cycles = new Cycles(project);
    this.#live = new Live(this.graph);
    this.#parameters = new Parameters(this.graph);
    this.touches = new Touches(this.graph, this.#parameters, effects, (cls, touch) =>
      this.changes.assigned(cls, touch),
    );
    this.decorators = new Decorators(this.graph, this.touches, this.cycles, effects);
    this.changes = new Changes(this.graph, this.#parameters, this.decorators, () => this.finders);
    this.finders = this.#newFinders();
  }

  /** Takes in the modules that were parsed since the last call, and those that they import. Returns whether there were any. */
  settle(): boolean {
    const { project } = this;
    const before = this.#settled;
    while (this.#settled < project.modules.length) {
      const batch: Module[] = [];
      // The list grows meanwhile. A foreign package has no annotation to apply, and its own objects are its affair.
      for (; this.#settled < project.modules.length; this.#settled++) {
        const module = project.modules[this.#settled]!;
        if (project.isForeign(module.source.path)) continue;
        batch.push(module);
        for (const request of module.requests)
          if ((request.isLazy || project.runs(request)) && !project.ownModuleOf(request) && request.isBare) {
            const resolved = project.resolve(request);
            if (resolved.kind === 'file' && !project.isForeign(resolved.file)) project.moduleAt(resolved.file);
          }
      }
      if (batch.length) this.#takeIn(batch);
    }
    return this.#settled > before;
  }

  /** Before a list or object of a foreign package is read: what the package's other files assign to it. */
  takeInPackage(entry: string): void {
    const folder = packageOf(entry);
    this.project.searchPackage(entry);
    for (const module of this.project.modules)
      if (packageOf(module.source.path) === folder && !this.#foreign.has(module) && this.#foreign.add(module))
        for (const touch of module.touches) if (touch.fate.kind === 'assign') this.touches.pass(touch);
  }

  /** What was found before may have missed what has since been put into a variable. */
  #newFinders(): Finders {
    const finder = (countsNested: boolean, depth?: 'all'): EffectFinder =>
      new EffectFinder(this.graph, this.#parameters, countsNested, depth);
    return {
      effects: finder(true),
      direct: finder(false),
      deep: finder(true, 'all'),
      classes: new ClassesInHand(this.graph, true),
      held: new ClassesInHand(this.graph, false),
    };
  }

  /** First what variables may hold, and then what is done with that. */
  #takeIn(modules: readonly Module[]): void {
    const { decorators, changes } = this;
    const actions = modules.flatMap((module) => [...module.actions]);
    for (const { touches } of modules)
      for (const touch of touches)
        if (!isDeferred(touch)) this.touches.pass(touch);
        else if (!this.#deferred.get(touch.code)?.push(touch)) this.#deferred.set(touch.code, [touch]);

    // Most decorators are a type with literal arguments, and do nothing else.
    const decorations = modules
      .flatMap(decorationsIn)
      .filter(([, , { scope, mentions }]) => mentions.length !== 1 || !this.graph.isOurs(scope, mentions[0]!.path));
    const live = this.#live.add([...actions, ...decorations.map(([, , decorator]) => decorator)]);
    if (live.some(({ effects }) => effects & Effect.fetches && effects & Effect.mutates))
      this.touches.isMetadataChanged = true;
    const calls = live.flatMap((code) => code.calls);
    for (const code of live) for (const touch of this.#deferred.get(code) ?? []) this.touches.pass(touch);
    for (const call of calls) this.#live.noteCall(call);
    for (const [cls, , decorator] of decorations)
      if (!decorators.isAnnotation(decorator)) this.#live.noteDecorator(decorator, cls);
    this.finders = this.#newFinders();

    for (const action of actions) {
      const { bits } = this.finders.direct.of(action);
      if (action.effects & Effect.loads && action.effects & Effect.mutates) this.blindWriters.push(action);
      if (bits & Effect.setsGlobals) this.globalSetters.push(action);
      if (bits & Effect.setsGlobals && bits & ANNOTATES) decorators.globalsHoldUses = true;
    }
    for (const call of calls) {
      if (!call.callee || call.isKept || call.isChained || !isDirect(call)) continue;
      const target = this.graph.targetOf(call.code.scope, { path: call.callee });
      if (target.kind !== 'package') continue;
      const folder = packageOf(target.file);
      if (!this.packageCalls.get(folder)?.push(call)) this.packageCalls.set(folder, [call]);
      if (this.finders.direct.of(codeOfCall(call, 'arguments')).bits & Effect.use)
        decorators.packagesWithUses.add(folder);
    }
    for (const action of actions) changes.acted(action);
    for (const [cls, member, decorator] of decorations)
      for (const part of decorators.natureOf(decorator).parts ?? [decorator]) noteDecorator(changes, cls, member, part);
    for (const code of live) changes.ran(code);
  }
}
