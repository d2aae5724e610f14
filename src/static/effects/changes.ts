// What code may have done to each class, by the time that all the modules have loaded.
import type { Class } from '../../model/class.js';
import { chainOf, followNode } from '../names/follow.js';
import { platformValue } from '../names/platform.js';
import type { Project } from '../names/project.js';
import { Effect } from '../syntax/effect.js';
import { ANY_KEY, type ClassBinding, type Code, type MemberSyntax, type Module, type Path } from '../syntax/module.js';
import { Unknown } from '../unknown.js';
import type { Effects } from './effects.js';
import type { Exposed } from './exposed.js';

/** Something that is done to a class when `module` runs. */
export interface Change {
  /**
   * It may get another `name`; other `parameters` for a method; further `fields` or `methods`, with no annotation; further or
   * other `members`; any
   * annotation or supertype, which is `all`; or be `replaced` with another class.
   */
  readonly to: 'name' | 'parameters' | 'fields' | 'methods' | 'members' | 'all' | 'replaced';
  /** If it is to the members of these names alone. */
  readonly names?: ReadonlySet<string> | undefined;
  readonly why: Unknown;
  readonly module: Module;
}

export type Finding = readonly [to: Change['to'], reason: string, remedy?: string];
export type Where = Pick<Code, 'scope' | 'start'>;

export const IN_CLASS = 'Declare them in the class';
export const AS_DECORATORS = 'Write its annotations as decorators';
export const ANNOTATED: Finding = ['all', 'it is passed here to code that may annotate it', AS_DECORATORS];
export const EXTENDED: Finding = ['members', 'it is passed here to code that may add members to it', IN_CLASS];
export const REPARENTED: Finding = ['all', 'its superclass may be changed here', 'Use extends'];

/** A path from a class, without the way from its prototype back to it. */
export const fromClass = (path: Path): Path =>
  path[0] === 'prototype' && path[1] === 'constructor' && path.length > 1 ? fromClass(path.slice(2)) : path;

function changeOf([to, reason, remedy]: Finding, { scope: { module }, start }: Where, names?: Change['names']): Change {
  return { to, names, why: new Unknown(module.source, start, reason, remedy), module };
}

export class Changes {
  readonly #byClass = new Map<ClassBinding, Change[]>();
  /** Those that may be done to any class. One for each kind and module is enough. */
  readonly #toAny: Change[] = [];
  /** The same, for any class that is exposed. */
  readonly #toExposed: Change[] = [];
  /** Those to the platform's classes, which reach the classes that extend one. */
  readonly #toPlatform: (readonly [Class, Change])[] = [];

  constructor(
    readonly project: Project,
    readonly exposed: Exposed,
  ) {}

  of(binding: ClassBinding): readonly Change[] {
    const asExposed = this.#toExposed.length && this.exposed.has(binding) ? this.#toExposed : [];
    return [...this.ownOf(binding), ...asExposed, ...this.#toAny, ...this.#inheritedBy(binding)];
  }

  ownOf(binding: ClassBinding): readonly Change[] {
    return this.#byClass.get(binding) ?? [];
  }

  add(binding: ClassBinding, [to, reason, remedy]: Finding, where: Where, names?: ReadonlySet<string>): void {
    const known = this.#byClass.get(binding) ?? [];
    const isNew = (each: Change): boolean =>
      each.to !== to || each.module !== where.scope.module || (!!each.names && each.names !== names);
    if (known.findLast((each) => !isNew(each))) return;
    known.push(changeOf([to, `cannot read the class ${binding.name}: ${reason}`, remedy], where, names));
    this.#byClass.set(binding, known);
  }

  addToEvery(which: 'class' | 'exposed class', finding: Finding, where: Where): void {
    const list = which === 'class' ? this.#toAny : this.#toExposed;
    if (!list.some(({ to, module }) => to === finding[0] && module === where.scope.module))
      list.push(changeOf(finding, where));
  }

  addToPlatform(cls: Class, where: Where): void {
    this.#toPlatform.push([cls, changeOf(['members', `members are added to ${cls.name} here`, IN_CLASS], where)]);
  }

  /** The property at `start` from a class is set. `who` does that, and `toData` says that the value is no function. */
  set(binding: ClassBinding, start: Path, toData: boolean, where: Where, who: string): void {
    const path = fromClass(start);
    const isStatic = path[0] !== 'prototype';
    const [key, below] = isStatic ? path : path.slice(1);
    const add = (finding: Finding, isNamed = false): void =>
      this.add(binding, finding, where, isNamed && key !== ANY_KEY ? new Set([key!]) : undefined);
    if (!path.length) return add(['all', 'it is replaced here, as in compiled output', 'Read the source']);
    if (key === undefined || key === '__proto__') return add(REPARENTED);
    if (isStatic && below === undefined) this.setThroughSetter(binding, key, where);
    // The value of a static field is judged as a constant is.
    if (below !== undefined || (isStatic && binding.members.has(key))) return;
    if (isStatic && (key === 'name' || key === ANY_KEY)) add(['name', `${who} may give it another name`]);
    if (isStatic && key === 'name') return;
    const isField = isStatic && toData && key !== ANY_KEY && !binding.body.some((each) => each.key === key);
    if (isField) add(['fields', `${who} may add fields to it`, IN_CLASS]);
    else add(['members', `${who} may add members to it`, IN_CLASS], true);
  }

  /** A static property is assigned to. A setter of that name may do anything to the class. */
  setThroughSetter(binding: ClassBinding, key: string, where: Where): void {
    const isSetter = (each: MemberSyntax): boolean => each.isStatic && each.kind === 'setter' && each.key === key;
    if (chainOf(this.project, binding).some(({ body }) => body.some(isSetter)))
      this.add(binding, ['all', `its static setter ${key} runs here`, AS_DECORATORS], where);
  }

  /** Code that has lost sight of a class may do to it whatever it does to any unnamed object. */
  lose(binding: ClassBinding, { bits, adds }: Pick<Effects, 'bits' | 'adds'>, where: Where, who: string): void {
    const add = (to: Change['to'], what: string, names?: Change['names']): void =>
      this.add(binding, [to, `${who} may add ${what} to it`, IN_CLASS], where, names);
    if (bits & Effect.renames) this.add(binding, ['name', `${who} may give it another name`], where);
    if (bits & Effect.reparents) this.add(binding, REPARENTED, where);
    else if (bits & Effect.prototype) add('members', 'members', adds.size && !adds.has(ANY_KEY) ? adds : undefined);
    else if (bits & Effect.defines) add('methods', 'members');
    else if (adds.size) add('fields', 'fields');
  }

  #inheritedBy({ heritage }: ClassBinding): Change[] {
    const target =
      this.#toPlatform.length && heritage && followNode(this.project, heritage.scope, heritage.expression, 'all');
    const parent = target && platformValue(target);
    return typeof parent === 'function'
      ? this.#toPlatform.flatMap(([cls, change]) => (parent === cls || parent.prototype instanceof cls ? change : []))
      : [];
  }
}
