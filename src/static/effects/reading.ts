import { ScanError } from '../../files/scan-error.js';
import { packageOf } from '../names/packages.js';
import { platformValue } from '../names/platform.js';
import type { Project } from '../names/project.js';
import { Roles } from '../names/roles.js';
import { Effect } from '../syntax/effect.js';
import { type Call, type ClassBinding, type Code, codeAt, type DecoratorSyntax } from '../syntax/module.js';
import { isDeferred, type Mention, type Module, type Touch } from '../syntax/module.js';
import { ESCAPES } from '../syntax/reads.js';
import { Changes } from './changes.js';
import { Copies } from './copies.js';
import { Cycles } from './cycles.js';
import { noteDecorator, type Site } from './decorated.js';
import { Decorators } from './decorators.js';
import type { EffectFinder } from './effects.js';
import { Exposed } from './exposed.js';
import { type Finders, newFinders } from './finders.js';
import { Graph } from './graph.js';
import { noteHanded } from './handed.js';
import type { Knowledge } from './knowledge.js';
import { Leaks } from './leaks.js';
import { Live } from './live.js';
import { Parameters } from './parameters.js';
import { PossibleValues } from './possible-values.js';
import { noteAction, noteAnnotating } from './reach.js';
import { Touches } from './touches.js';

/** All that is known of a project from its source alone. */
export class Reading implements Knowledge {
  readonly roles: Roles;
  readonly graph: Graph;
  readonly values: PossibleValues;
  readonly parameters: Parameters;
  readonly touches: Touches;
  readonly decorators: Decorators;
  readonly changes: Changes;
  readonly cycles: Cycles;
  readonly copies = new Copies(this);
  /** By a package's folder, the calls that are made for their effect. It may keep what they give it. */
  readonly packageCalls = new Map<string | undefined, Call[]>();
  readonly leaks: Leaks;
  /** The first code that adds an annotation source. */
  sourceAdder: Code | undefined;
  hasLooseUse = false;
  finders: Finders;
  readonly #live: Live;
  /** By code, the touches that count once it is found to be live. */
  readonly #deferred = new Map<Code, Touch[]>();
  /** The same, of those that have led to a class. */
  readonly #onClasses: (readonly [ClassBinding, Touch])[] = [];
  /** The files of foreign packages that the project imports or calls for what they do, and the modules that have been taken in. */
  readonly #plugins = new Set<string>();
  readonly #foreign = new Set<Module>();
  /** The live code that has not been looked at, and the edits in code that is not known to be live. */
  readonly #fresh: Code[] = [];
  readonly #edits: Touch[] = [];
  /** The first code that gets at a module without naming it. */
  #loader: Code | undefined;
  #settled = 0;

  constructor(readonly project: Project) {
    const effects = (): EffectFinder => this.finders.effects;
    this.roles = new Roles(project);
    this.graph = new Graph(project, this.roles);
    this.cycles = new Cycles(project);
    this.#live = new Live(this.graph);
    this.values = new PossibleValues(project);
    this.parameters = new Parameters(this.graph, this.values);
    this.touches = new Touches(
      this.graph,
      this.parameters,
      () => this.finders,
      (cls, touch) => this.#onClass(cls, touch),
    );
    this.decorators = new Decorators(this.graph, this.touches, this.cycles, effects);
    this.changes = new Changes(project, new Exposed(this.graph, this.decorators));
    this.leaks = new Leaks(this.changes, () => this.finders);
    this.finders = newFinders(this.graph, this.parameters);
  }

  /** Takes in the modules that were parsed since the last call, and those that they import. Returns whether there were any. */
  settle(): boolean {
    const { project } = this;
    const before = this.#settled;
    while (this.#settled < project.modules.length) {
      const batch: Module[] = [];
      // The list grows meanwhile. A foreign package has no annotation to apply, and is taken in only where it matters.
      for (; this.#settled < project.modules.length; this.#settled++) {
        const module = project.modules[this.#settled]!;
        if (project.isForeign(module.source.path)) continue;
        batch.push(module);
        for (const request of module.requests) {
          const resolved = request.isLazy || project.runs(request) ? project.resolve(request) : undefined;
          if (resolved?.kind !== 'file') continue;
          if (!project.isForeign(resolved.file)) project.moduleAt(resolved.file);
          else if (request.isBare) this.#plugins.add(resolved.file);
        }
      }
      if (batch.length) this.#takeIn(batch);
    }
    return this.#settled > before;
  }

  /** Before a class, list or object of a foreign package is read: what its other files, and plugins, assign to it. */
  takeInPackage(entry: string): void {
    const { project } = this;
    const entries = [entry, ...this.#plugins];
    const before = project.modules.length;
    for (const each of entries) project.searchPackage(each);
    const module = project.moduleAt(entry);
    if (before === project.modules.length && (module instanceof ScanError || this.#foreign.has(module))) return;
    const folders = new Set(entries.map(packageOf));
    for (const each of project.modules) {
      if (!folders.has(packageOf(each.source.path)) || !project.isForeign(each.source.path) || this.#foreign.has(each))
        continue;
      this.#foreign.add(each);
      for (const touch of each.touches)
        if (
          touch.fate.kind === 'assign'
            ? touch.path.length > 1
            : touch.phase === 'load' && this.touches.writes(touch) === 'yes'
        )
          this.touches.pass(touch);
    }
    this.#noteClassTouches();
  }

  #onClass(cls: ClassBinding, touch: Touch): void {
    const { fate, path, code, start } = touch;
    // An assignment by name counts wherever it is. One through `this` is common, in methods that loading never calls.
    if (
      fate.kind !== 'assign' ||
      (code.scope.bindings.get('this') === cls && path.length === 1 && touch.phase !== 'load')
    )
      this.#onClasses.push([cls, touch]);
    else this.changes.set(cls, path, !!fate.isData, { scope: code.scope, start }, 'the code here');
  }

  #decorationsIn(modules: readonly Module[]): (readonly [Site, DecoratorSyntax])[] {
    const found: (readonly [Site, DecoratorSyntax])[] = [];
    const add = (
      list: readonly DecoratorSyntax[],
      cls: ClassBinding,
      member?: Site['member'],
      isOnParameter = false,
    ) => {
      for (const each of list) if (!this.decorators.isPlain(each)) found.push([{ cls, member, isOnParameter }, each]);
    };
    for (const { allClasses } of modules)
      for (const cls of allClasses) {
        add(cls.decorators, cls);
        for (const member of cls.body) {
          add(member.decorators, cls, member);
          for (const { decorators } of member.parameters) add(decorators, cls, member, true);
        }
      }
    return found;
  }

  /** First what variables may hold, and then what is done with that. */
  #takeIn(modules: readonly Module[]): void {
    const { touches } = this;
    const actions = modules.flatMap((module) => [...module.actions]);
    const decorations = this.#decorationsIn(modules);
    for (const module of modules)
      for (const touch of module.touches)
        if (!isDeferred(touch)) touches.pass(touch);
        else if (!this.#deferred.get(touch.code)?.push(touch)) this.#deferred.set(touch.code, [touch]);
    this.goLive([...actions, ...decorations.map(([, decorator]) => decorator)]);
    for (const { edits } of modules) this.#edits.push(...edits);
    this.finders = newFinders(this.graph, this.parameters);

    const { direct } = this.finders;
    this.hasLooseUse ||=
      actions.some((each) => direct.of(each).bits & Effect.floats) ||
      decorations.some(([, each]) => this.decorators.natureOf(each).bits & Effect.floats);
    for (const action of actions) noteAction(this, action);
    // The first assignment to a static property is read as a field's definition.
    for (const cls of modules.flatMap(({ allClasses }) => allClasses))
      for (const [key, field] of cls.members)
        if (field.kind === 'value' && field.isHoisted) this.changes.setThroughSetter(cls, key, field);
    for (const code of modules.flatMap(({ annotating }) => annotating)) noteAnnotating(this, code);
    for (const [site, decorator] of decorations)
      for (const part of this.decorators.partsOf([decorator])) noteDecorator(this, this.copies, site, part);
    // Each may find more of the other.
    do {
      for (const code of this.#fresh.splice(0)) this.#noteLive(code);
      this.#noteClassTouches();
    } while (this.#fresh.length);
    this.leaks.settle(actions);
    this.#passToLoader();
  }

  goLive(roots: readonly Code[]): void {
    for (const code of this.#live.add(roots)) {
      this.#fresh.push(code);
      for (const touch of this.#deferred.get(code) ?? []) this.touches.pass(touch);
    }
  }

  /** Code that gets at a module without naming it may do anything to what any module exports. */
  #passToLoader(): void {
    const code = this.#loader;
    if (!code) return;
    const touch: Touch = { fate: ESCAPES, path: [], code, start: code.start, phase: 'load' };
    for (const module of this.project.modules)
      if (!this.project.isForeign(module.source.path)) this.touches.passToParts({ kind: 'module', module }, touch);
  }

  #noteLive(code: Code): void {
    if (code.effects & Effect.loads) this.#loader ??= code;
    const { graph, packageCalls } = this;
    // The decorators of the classes that it defines.
    const nested = code.mentions
      .filter(({ how, path }) => how === 'nested' && !graph.isOurs(code.scope, path))
      .map((each): Mention => ({ ...each, how: each.call ? 'call' : 'read' }));
    if (nested.length) noteAnnotating(this, { ...codeAt(code.scope, code), mentions: nested });
    for (const call of code.calls) {
      this.copies.noteCall(call);
      const target = call.result === 'dropped' && !call.isChained ? graph.calleeOf(call) : undefined;
      if (target?.kind !== 'package') continue;
      this.#plugins.add(target.file);
      if (!packageCalls.get(packageOf(target.file))?.push(call)) packageCalls.set(packageOf(target.file), [call]);
    }
    for (const mention of code.mentions) {
      const { path, fate } = mention;
      if (graph.addsSource(code.scope, mention)) this.sourceAdder ??= code;
      if (fate?.kind !== 'assign' || path.at(-2) !== 'prototype') continue;
      const patched = platformValue(this.graph.targetOf(code.scope, { path: path.slice(0, -2) }));
      if (typeof patched === 'function') this.changes.addToPlatform(patched, code);
    }
  }

  #noteClassTouches(): void {
    for (const touch of this.#edits.splice(0))
      if (this.#live.has(touch.code)) this.touches.noteEdit(touch);
      else this.#edits.push(touch);
    const { editor } = this.touches;
    if (editor?.phase === 'load' && editor.code.effects & Effect.setsAny)
      this.changes.addToEvery(
        'exposed class',
        ['methods', 'code here may add members to a class that it looks up'],
        editor.code,
      );

    const waiting = this.#onClasses.splice(0);
    for (const each of waiting) {
      const [cls, touch] = each;
      const { fate, path, code, start } = touch;
      if (!this.#live.has(code) && !(touch.phase === 'load' && this.#foreign.has(code.scope.module)))
        this.#onClasses.push(each);
      else if (fate.kind !== 'assign') noteHanded(this, cls, touch);
      else this.changes.set(cls, path, !!fate.isData, { scope: code.scope, start }, 'the code here');
    }
  }
}
