// What the files that were read do to classes and constants after defining them.
import type { Node } from 'oxc-parser';
import {
  ANY_KEY,
  attach,
  type Binding,
  type ClassBinding,
  type Code,
  Effect,
  lookUp,
  STATICS,
} from '../syntax/module.js';
import type { DecoratorList, Mention, Module, Path, Scope, Touch, ValueBinding } from '../syntax/module.js';
import { isFunction, propertyOf, soleResultOf, unwrap } from '../syntax/nodes.js';
import { Unknown } from '../unknown.js';
import { EffectFinder, writersOf } from './effects.js';
import { exportsOf } from './exports.js';
import { chainOf, follow, followBinding, type Target } from './follow.js';
import type { Project } from './project.js';
import type { Roles } from './roles.js';

/** Something that is done to a class, to its `members` or to `all` of it, when `module` runs. */
export interface Change {
  readonly to: 'members' | 'all';
  readonly why: Unknown;
  readonly module: Module;
}

const BY_DECORATORS = 'Write its annotations as decorators';

const APPLIES = Effect.annotate | Effect.use;

/** Whether what is at `path` in a variable is written out, and so is no other constant. */
function isLiteralAt({ init, path: within }: ValueBinding, path: Path): boolean {
  const node = [...within, ...path].reduce<Node | undefined>(
    (each, key) => each && propertyOf(unwrap(each), key),
    init,
  );
  return !!node && /^(Literal|TemplateLiteral)$/.test(unwrap(node).type);
}

/** As `() => [User, Post]` does. */
function listsValues(init: Node): boolean {
  const fn = unwrap(init);
  const result = isFunction(fn) && soleResultOf(fn);
  return !!result && unwrap(result).type === 'ArrayExpression';
}

export class Changes {
  readonly #byClass = new Map<ClassBinding, Change[]>();
  readonly #effects: EffectFinder;
  /** The `decorators` lists that may apply annotations. */
  readonly #lists: DecoratorList[] = [];
  #settled = 0;

  constructor(
    readonly project: Project,
    readonly roles: Roles,
  ) {
    this.#effects = new EffectFinder(project, roles, false);
  }

  of(binding: ClassBinding): readonly Change[] {
    return this.#byClass.get(binding) ?? [];
  }

  /** Takes in the modules that were parsed since the last call. Returns whether there were any. */
  settle(): boolean {
    const { modules } = this.project;
    const before = this.#settled;
    while (this.#settled < modules.length) {
      // A foreign package has no annotation to apply, and its own objects are its affair.
      const batch = modules.slice(this.#settled).filter(({ source }) => !this.project.isForeign(source.path));
      this.#settled = modules.length;
      // Touches come first, since they say what a variable holds that an action is given.
      for (const { touches } of batch) for (const touch of touches) this.#pass(touch);
      for (const { actions } of batch) for (const action of new Set(actions)) this.#act(action);
      for (const { lists } of batch)
        this.#lists.push(...lists.filter((list) => this.#effects.of(list).bits & (APPLIES | Effect.type)));
    }
    return this.#settled > before;
  }

  /** The effects of a type's `decorators` list, if it may apply annotations. */
  ofList(typeName: string): number | undefined {
    const list = this.#lists.find((each) => (each.typeName ?? typeName) === typeName);
    return list && this.#effects.of(list).bits;
  }

  /** Whether a function is known to leave its arguments as they are. */
  onlyReads(scope: Scope, callee: Path): boolean {
    const target = follow(this.project, scope, callee, 'library');
    return target.kind === 'library' || this.roles.mustRun(target);
  }

  #add(
    binding: ClassBinding,
    to: Change['to'],
    { scope: { module } }: Code,
    start: number,
    reason: string,
    remedy?: string,
  ): void {
    const why = new Unknown(module.source, start, `cannot read the class ${binding.name}: ${reason}`, remedy);
    this.#byClass.set(binding, [...this.of(binding), { to, why, module }]);
  }

  /** Carries a touch from the name that was written to everything that the name may stand for. */
  #pass(touch: Touch): void {
    const { project } = this;
    const { code, path, kind, callee } = touch;
    if (callee && this.onlyReads(code.scope, callee)) return;
    const own = lookUp(code.scope, path[0]!)!;
    const named = followBinding(project, own, path.slice(1), 'imports');
    if (named.kind !== 'binding') return;
    if (own.kind === 'import') attach(touch, named.binding, named.path);
    // A write to `this` in a static method may be to any static field.
    if (own.name === STATICS && kind === 'assign' && path[1] === ANY_KEY)
      attach(touch, lookUp(code.scope, 'this')!, [ANY_KEY]);

    // The last key is the one assigned to, and is not followed.
    const isAssignment = kind === 'assign' && named.path.length > 0;
    const final = followBinding(project, named.binding, isAssignment ? named.path.slice(0, -1) : named.path, 'library');
    if (final.kind !== 'binding') return;
    const rest = isAssignment ? [...final.path, named.path.at(-1)!] : final.path;
    if (final.binding.kind === 'class') this.#touchClass(final.binding, { ...touch, path: rest });
    if (final.binding !== named.binding && (isAssignment || kind !== 'assign')) attach(touch, final.binding, rest);
    if (final.binding.kind === 'value' && (rest.length || kind !== 'assign') && !isLiteralAt(final.binding, rest))
      this.#passToParts(final.binding, touch);
  }

  /** A constant may hold others, which are changed through it. */
  #passToParts(start: Binding, touch: Touch): void {
    const holders = new Set([start]);
    for (const holder of holders) {
      if (holder.kind !== 'value' || (holder.init && isFunction(unwrap(holder.init)))) continue;
      for (const { path, how } of holder.mentions) {
        const target = how === 'read' ? follow(this.project, holder.scope, path, 'library') : undefined;
        if (target?.kind !== 'binding' || target.binding.kind !== 'value' || holders.has(target.binding)) continue;
        holders.add(target.binding);
        attach({ ...touch, kind: 'escape', callee: undefined }, target.binding, target.path);
      }
    }
  }

  #touchClass(binding: ClassBinding, { kind, path: [key, below], code, start }: Touch): void {
    if (kind !== 'assign') return;
    if (key === undefined)
      this.#add(binding, 'all', code, start, 'it is replaced here, as in compiled output', 'Read the source');
    else if (key === '__proto__' || below === '__proto__' || (key === 'prototype' && below === undefined))
      this.#add(binding, 'all', code, start, 'its superclass is changed here', 'Use extends');
    else if (key === 'prototype' || (below === undefined && !binding.members.has(key)))
      this.#add(binding, 'members', code, start, 'members are added to it here', 'Declare them in the class');
  }

  #act(action: Code): void {
    if ('kind' in action && this.roles.isDeclaration(action as Binding)) return;
    const { bits } = this.#effects.of(action);
    const prototypes = new Set(
      action.mentions.filter(({ path }) => path.at(-1) === 'prototype').map(({ path }) => path.join()),
    );
    const appliesType =
      bits & Effect.type &&
      (action.effects & Effect.decorate || action.mentions.some(({ path }) => path.includes('prototype')));
    const [to, reason, remedy] =
      action.effects & Effect.compiled
        ? ([
            'all',
            "it is compiled output, whose decorators are calls of a compiler's helpers",
            'Read the source',
          ] as const)
        : bits & APPLIES || appliesType
          ? (['all', 'it is passed here to code that may annotate it', BY_DECORATORS] as const)
          : (['members', 'it is passed here to code that may add members to it', 'Declare them in the class'] as const);
    if (bits & Effect.use && !('kind' in action)) this.#keepUses(action);
    // Code that is given two prototypes may copy from one to the other, and the project's own may add to one.
    const mayAdd =
      prototypes.size > 1 ||
      action.mentions.some(({ path, callee }) => path.at(-1) === 'prototype' && this.#isOwnCode(action.scope, callee));
    if (to === 'all' || bits & Effect.prototype || mayAdd)
      for (const binding of this.#classesIn(action)) this.#add(binding, to, action, action.start, reason, remedy);
  }

  #isOwnCode(scope: Scope, callee: Path | undefined): boolean {
    return !!callee && follow(this.project, scope, callee, 'project').kind === 'binding';
  }

  /** A statement that makes a use may leave it with what it calls or hands on, where a decorator finds it later. */
  #keepUses({ scope, mentions }: Code): void {
    for (const { path, how, callee } of mentions) {
      if (how !== 'call' && (!callee || this.onlyReads(scope, callee))) continue;
      const target = follow(this.project, scope, path, 'library');
      if (target.kind !== 'binding' || this.roles.mustRun(target)) continue;
      const { binding } = target;
      if (how === 'call' || (binding.kind === 'value' && !isLiteralAt(binding, target.path)))
        binding.effects |= Effect.use;
    }
  }

  /** Whether a static method, be it inherited, has in hand the class that it is called on. */
  #handlesItself(start: ClassBinding): boolean {
    const isItself = ({ path, how }: Mention): boolean =>
      how === 'read' && path[0] === STATICS && (path[1] ?? 'prototype') === 'prototype';
    return chainOf(this.project, start).some(({ mentions }) => mentions.some(isItself));
  }

  /** The classes that some code has in hand: by name, through variables, or through functions that are its own module's, list them, or annotate. */
  #classesIn(action: Code): Set<ClassBinding> {
    const classes = new Set<ClassBinding>();
    const codes = new Set([action]);
    const take = (target: Target, isCalled: boolean): void => {
      if (target.kind === 'module')
        for (const each of exportsOf(this.project, target.module).names.values()) {
          const found = followBinding(this.project, each, [], 'library');
          if (found.kind !== 'module') take(found, false);
        }
      if (target.kind !== 'binding' || this.roles.holdsType(target.binding)) return;
      const { binding } = target;
      if (binding.kind === 'class' && isCalled && target.path.length && this.#handlesItself(binding))
        classes.add(binding);
      if (binding.kind === 'class' && !isCalled) classes.add(binding);
      else if (binding.kind === 'namespace')
        for (const each of binding.members.values()) take(followBinding(this.project, each, [], 'library'), false);
      else if (binding.kind === 'value' && !(binding.init && isFunction(unwrap(binding.init))))
        for (const code of [binding, ...writersOf(binding)]) codes.add(code);
      else if (
        ('init' in binding &&
          binding.init &&
          (binding.scope.module === action.scope.module || listsValues(binding.init))) ||
        (isCalled && this.#effects.of(binding).bits & APPLIES)
      )
        codes.add(binding);
    };
    for (const code of codes)
      for (const { path, how } of code.mentions) {
        if (how === 'nested') continue;
        // The class of any package can be annotated from outside.
        take(follow(this.project, code.scope, path, how === 'read' ? 'all' : 'library'), how === 'call');
      }
    return classes;
  }
}
