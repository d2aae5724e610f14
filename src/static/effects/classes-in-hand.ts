// The classes that some code can get at: by name, through variables, and through the functions that it mentions.
import { chainOf, type Target } from '../names/follow.js';
import { type ClassBinding, type Code, type Mention, STATICS } from '../syntax/module.js';
import { Fold, NOTHING, union } from './fold.js';
import { type Graph, isBinding } from './graph.js';

/** Whether it hands on the class, or its prototype, as `this` in a static method. */
export const isItself = ({ path, fate, how }: Mention): boolean =>
  path[0] === STATICS && (path.length === 1 ? !!fate || how === 'call' : path[1] === 'prototype');

export class ClassesInHand {
  readonly #fold = new Fold<Code, ReadonlySet<ClassBinding>>((code) => this.#visit(code), union);

  constructor(
    readonly graph: Graph,
    /** Whether to go into the methods of a class that is called or constructed. */
    readonly entersClasses: boolean,
  ) {}

  of(code: Code): ReadonlySet<ClassBinding> {
    return this.#fold.of(code);
  }

  #visit(code: Code): [ReadonlySet<ClassBinding>, Code[]] {
    const { graph } = this;
    const { project, roles } = graph;
    // Of a package that cannot reach annolens, only the classes that are named count.
    if (project.isForeign(code.scope.module.source.path) || (isBinding(code) && roles.holdsType(code)))
      return [NOTHING, []];
    const classes = new Set<ClassBinding>();
    const next = graph.behind(code).filter((each) => !isBinding(each) || each.kind !== 'class' || !classes.add(each));
    const seen = new Set<unknown>();
    const take = (target: Target, isCalled: boolean): void => {
      if (target.kind === 'module' && !seen.has(target.module) && seen.add(target.module))
        for (const part of graph.partsOf(target, 'library')) take(part, false);
      if (target.kind !== 'binding') return;
      const { binding, path } = target;
      if (binding.kind !== 'class') return void next.push(binding);
      if ((isCalled && this.entersClasses) || binding.init) next.push(binding);
      else next.push(...binding.members.values());
      // A static method has its class in hand only through `this`, and a function with a capital is seldom constructed.
      const isHeld = path.length
        ? chainOf(project, binding, 'all').some(({ mentions }) => mentions.some(isItself))
        : this.entersClasses && (!binding.init || !!binding.touches);
      if (!isCalled || isHeld) classes.add(binding);
    };
    for (const mention of code.mentions)
      if (mention.how !== 'nested') take(graph.targetOf(code.scope, mention), mention.how === 'call');
    return [classes.size ? classes : NOTHING, next];
  }
}
