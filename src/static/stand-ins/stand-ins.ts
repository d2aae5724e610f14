// Makes the class for each binding: the real one if its module has run, and else a stand-in.
import type { Node } from 'oxc-parser';
import type { ScanError } from '../../files/scan-error.js';
import { isClass } from '../../classes/is-class.js';
import type { Class } from '../../model/class.js';
import { noteDefinition } from '../definitions.js';
import { isHarmlessCall } from '../effects/extends.js';
import { noteUnrunWrites } from '../effects/wrapper-state.js';
import { chainOf, classAt, followBinding, followNode } from '../names/follow.js';
import { platformValue } from '../names/platform.js';
import type { Reading } from '../effects/reading.js';
import { classBinding, lengthOf } from '../syntax/classes.js';
import { type Binding, type ClassBinding, isDeferred, type MemberSyntax, type Module } from '../syntax/module.js';
import type { Scope, ValueBinding } from '../syntax/module.js';
import { excerpt, Unknown } from '../unknown.js';
import { Constants } from '../values/constants.js';
import { unknownIn } from '../values/data.js';
import { type ClassMaker, Evaluator } from '../values/evaluator.js';
import type { RealValues } from '../values/real-values.js';
import { recordDecorators } from './decorators.js';
import { LoadedTypes } from './second-copy.js';
import { Shell } from './shell.js';
import { offerSignatureOf } from './signatures.js';
import { StandIn } from './stand-in.js';
import { StandInSymbols } from './symbols.js';

export class StandIns implements ClassMaker {
  /** By module, the first fault that would also keep the real one from loading, or that keeps it from being listed. */
  readonly failures = new Map<Module, ScanError>();
  readonly #evaluator: Evaluator;
  readonly #constants: Constants;
  readonly #symbols: StandInSymbols;
  readonly #standIns = new Map<ClassBinding, StandIn>();
  readonly #bindings = new Map<Class, ClassBinding>();
  readonly #made = new Map<Binding, ClassBinding>();
  /** Those whose superclass is being looked for. */
  readonly #open = new Set<ClassBinding>();
  readonly #types = new LoadedTypes();
  /** What must wait until no class is half made. */
  readonly #later: (() => unknown)[] = [];
  #early: StandIn[] = [];

  constructor(
    readonly reading: Reading,
    readonly reals: RealValues,
  ) {
    this.#evaluator = new Evaluator(reading, reals, this);
    this.#symbols = new StandInSymbols(reading.project);
    this.#constants = new Constants(reading);
    for (const type of reals.types) this.#types.add(type);
  }

  bindingOf(cls: Class): ClassBinding | undefined {
    return this.#bindings.get(cls);
  }

  /** The modules that must run for all of a class, and of its supertypes, to be known. None if it is, unless `isForced`. */
  needsOf(cls: Class, isForced: boolean): Module[] {
    const lineage = new Set([cls]);
    const needs: Module[] = [];
    for (const each of lineage) {
      const standIn = this.#standIns.get(this.#bindings.get(each)!);
      if (!standIn) continue;
      needs.push(...standIn.needs);
      for (const supertype of [Object.getPrototypeOf(each) as Class, ...standIn.interfaces]) lineage.add(supertype);
    }
    const own = this.#bindings.get(cls)?.scope.module;
    return own && (needs.length || isForced) ? [own, ...needs] : needs;
  }

  /** The class that an export is, if it is one. */
  exported(binding: Binding): Class | undefined {
    const target = followBinding(this.reading.project, binding, [], 'all');
    const cls = classAt(target);
    const value = cls ? this.classOf(cls, true) : platformValue(target);
    return typeof value === 'function' ? value : undefined;
  }

  /** For an export that may be one of several classes, or one that a function defines: a class of which nothing is known. */
  made(variable: ValueBinding, name: string): Class {
    const real = this.reals.at(variable, [])?.value;
    const cls = this.#made.get(variable) ?? {
      ...classBinding(variable.scope, name, variable.start),
      isMade: !isClass(real),
    };
    this.#made.set(variable, cls);
    if (isClass(real)) return (this.#bindings.set(real, cls), real);
    this.reading.changes.add(cls, ['replaced', 'it is made by code', 'Write it as a class'], variable);
    return this.classOf(cls, true);
  }

  classOf(binding: ClassBinding, isLate: boolean): Class {
    let standIn = this.#standIns.get(binding);
    if (!standIn) {
      const real = this.#realOf(binding);
      if (real) return real;
      this.#standIns.set(binding, (standIn = this.#create(binding)));
      this.#bindings.set(standIn.value, binding);
      noteDefinition(standIn.value, binding);
      offerSignatureOf(standIn.value, false, binding, this.#evaluateLater);
    }
    if (!isLate) this.#early.push(standIn);
    return standIn.value;
  }

  finishEarly(): void {
    for (const standIn of this.#early.splice(0)) {
      this.#fill(standIn);
      this.#markChanges(standIn);
    }
  }

  isStandIn(value: unknown): boolean {
    return this.#standIns.has(this.#bindings.get(value as Class)!);
  }

  #markChanges(standIn: StandIn): void {
    for (const change of this.reading.changes.of(standIn.binding)) standIn.markChange(change);
  }

  /** Records the annotations of every class that was asked for, and of those that they name in turn. */
  finish(): void {
    // A map's iterator also visits what is added meanwhile.
    for (const standIn of this.#standIns.values()) {
      this.#fill(standIn);
      for (const step of this.#later.splice(0)) step();
    }
    this.#early = [];
    this.reading.settle();
    const { sourceAdder } = this.reading;
    const unaddedSource =
      sourceAdder &&
      new Unknown(
        sourceAdder.scope.module.source,
        sourceAdder.start,
        'an annotation source is added here',
        'Import this module first',
      );
    for (const [binding, standIn] of this.#standIns) {
      this.#markChanges(standIn);
      if (unaddedSource) standIn.markSource(unaddedSource, sourceAdder.scope.module);
      if (binding.touches?.some((each) => each.fate.kind !== 'assign' && !isDeferred(each)))
        standIn.gaps.leaves = 'anything';
    }
  }

  /** For a name in a signature, which may be that of a class that nothing has needed so far. */
  readonly #evaluateLater = (node: Node, scope: Scope): unknown => {
    const { size } = this.#standIns;
    const value = this.#evaluator.evaluate(node, scope);
    if (this.#standIns.size > size) this.finish();
    return (value instanceof Unknown && this.#symbols.at(node, scope)) || value;
  };

  /** A real class will not do if a module that has not run changes it, or one of its superclasses. */
  #realOf(binding: ClassBinding): Class | undefined {
    const { project, changes } = this.reading;
    const real = this.reals.at(binding, [])?.value;
    if (!isClass(real)) return undefined;
    if (this.#bindings.has(real)) return real;
    const chain = chainOf(project, binding);
    for (const each of chain) noteUnrunWrites(this.reading, each, (module) => this.reals.hasRun(module));
    const changed = chain.flatMap((each) => changes.of(each));
    if (changed.some(({ module }) => !this.reals.hasRun(module))) return undefined;
    this.#bindings.set(real, binding);
    noteDefinition(real, binding);
    offerSignatureOf(real, true, binding, this.#evaluateLater);
    for (const field of binding.members.values()) {
      const nested = classAt(followBinding(project, field, [], 'library'));
      if (nested) this.#realOf(nested);
    }
    return real;
  }

  #superclassOf(binding: ClassBinding): Class | Unknown | undefined {
    const { heritage, scope, name } = binding;
    if (!heritage) return undefined;
    const { source } = scope.module;
    const { expression, start } = heritage;
    const refuse = (problem: string, remedy: string): Unknown =>
      new Unknown(source, start, `${excerpt(source, expression)} ${problem}`, remedy);
    this.#open.add(binding);
    const named = classAt(followNode(this.reading.project, scope, expression, 'all'));
    const parent =
      expression.type === 'CallExpression'
        ? refuse('is a call, as of a mixin', 'Extend a class by its name')
        : named && this.#open.has(named)
          ? refuse('extends it in turn', 'Break the circle')
          : this.#evaluator.evaluate(expression, scope);
    this.#open.delete(binding);
    if (parent === null || isClass(parent)) return parent ?? undefined;
    const why = unknownIn(parent) ?? refuse('is no class', 'Extend a class by its name');
    return why.seenFrom(source, start, `cannot read the superclass of ${name}`);
  }

  /** The classes whose annotations a harmless call in `extends` may bring. Absent if it is no such call. */
  #broughtBy({ heritage }: ClassBinding): Class[] | undefined {
    const { finders } = this.reading;
    const sources = heritage && isHarmlessCall(this.reading, heritage) ? [...finders.classes.of(heritage)] : undefined;
    if (!sources) return undefined;
    const classes: Class[] = [];
    this.#later.push(() => classes.push(...sources.map((each) => this.classOf(each, true))));
    return classes;
  }

  #create(binding: ClassBinding): StandIn {
    const { scope, start, body, init } = binding;
    const { source } = scope.module;
    const parent = this.#superclassOf(binding);
    const name = init?.id?.name ?? binding.name;
    const shell = new Shell(source, start, name, parent instanceof Unknown ? undefined : parent);
    const standIn = new StandIn(binding, shell, this.reading.project.isForeign(source.path), this.#types);
    if (parent instanceof Unknown) standIn.markSuperclass(parent, this.#broughtBy(binding));
    if (init) shell.setLength(lengthOf(init));
    this.#markUnwritten(standIn);
    // Fields come last, as they do when a class is defined.
    for (const isField of standIn.isReplaced ? [] : [false, true])
      for (const member of body) if ((member.kind === 'field') === isField) this.#addMember(standIn, member);
    return standIn;
  }

  /** What is put together by code, and not written as a `class`. */
  #markUnwritten(standIn: StandIn): void {
    const { scope, start, name, init, isWrapped, members, touches } = standIn.binding;
    const why = (reason: string, remedy: string): Unknown =>
      new Unknown(scope.module.source, start, `cannot read the class ${name}: ${reason}`, remedy);
    const replacement = this.reading.changes.of(standIn.binding).find(({ to }) => to === 'replaced');
    if (replacement) {
      standIn.isReplaced = true;
      standIn.markClass('all', replacement.why);
    } else if (isWrapped)
      standIn.markClass('all', why('code is wrapped around it, as in compiled output', 'Read the source'));
    else if (init && (members.size || touches))
      for (const part of ['members', 'superclass'] as const)
        standIn.markClass(part, why('it is a function that code makes a class of', 'Write it as a class'));
  }

  #computedKey({ binding: { scope }, gaps }: StandIn, expression: Node): unknown {
    const key = this.#evaluator.evaluate(expression, scope);
    const symbol = key instanceof Unknown && this.#symbols.at(expression, scope);
    if (symbol) (gaps.symbols ??= []).push(symbol);
    return symbol || (typeof key === 'number' ? String(key) : key);
  }

  #addMember(standIn: StandIn, member: MemberSyntax): void {
    const { shell, binding } = standIn;
    const { kind, key: written, isStatic, start, length } = member;
    const { source } = binding.scope.module;
    const key = typeof written === 'string' ? written : this.#computedKey(standIn, written.expression);
    if ((typeof key !== 'string' && typeof key !== 'symbol') || (isStatic && key === 'prototype')) {
      // An instance field with no decorator is no member of its class.
      if (kind === 'field' && !isStatic && !member.decorators.length) return;
      const why = unknownIn(key) ?? new Unknown(source, start, 'no member can have it', 'Write the name');
      return standIn.markClass(
        'members',
        why.seenFrom(source, start, `cannot read the name of a member of ${binding.name}`),
      );
    }
    if (typeof written !== 'string') standIn.keys[binding.body.indexOf(member)] = key;
    if (member.isPrivate || !member.isDefined) return;
    if (isStatic && kind === 'method' && binding.members.has(key as string))
      standIn.markClass('members', new Unknown(source, start, `a field replaces this method`, 'Rename one of them'));
    if (kind === 'constructor') {
      shell.setLength(length);
      if (!length && binding.decorators.length && this.reading.project.resolver.emitsTypes(source.path))
        standIn.gaps.ownConstructor = new Unknown(
          source,
          start,
          `only emitted types tell whether the constructor of ${binding.name} counts as its own`,
        );
    } else if (kind === 'method') shell.addMethod(key, isStatic, length, start);
    else if (kind !== 'field') {
      if (kind !== 'setter') shell.addAccessor(key, isStatic, 'get', start);
      if (kind !== 'getter') shell.addAccessor(key, isStatic, 'set', start);
    } else if (isStatic && (member.isDefined === true || this.reading.project.resolver.definesFields(source.path)))
      shell.setStaticField(key, new Unknown(source, start, `cannot read the value of ${binding.name}.${String(key)}`));
  }

  #setStaticFields({ binding, shell }: StandIn): void {
    const { source } = binding.scope.module;
    for (const [key, field] of binding.members) {
      const written = binding.body.find((each) => each.isStatic && each.key === key);
      if (written && (written.kind !== 'field' || written.isPrivate || !Object.hasOwn(shell.value, key))) continue;
      const value = this.exported(field) ?? this.#constants.ofBinding(field);
      const why = unknownIn(value)?.seenFrom(source, field.start, `cannot read the value of ${binding.name}.${key}`);
      shell.setStaticField(key, why ?? value);
    }
  }

  #fill(standIn: StandIn): void {
    if (standIn.isFilled) return;
    standIn.isFilled = true;
    this.#setStaticFields(standIn);
    if (standIn.gaps.isForeign || standIn.isReplaced) return;
    const failure = recordDecorators(standIn, this.reading, this.#evaluator);
    const { module } = standIn.binding.scope;
    if (failure && !this.failures.has(module)) this.failures.set(module, failure);
  }
}
