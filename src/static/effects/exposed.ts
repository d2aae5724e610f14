// The classes that code could get hold of. Any other is only declared and exported, so nothing but a scan gets to it.
import { classAt, followBinding, followNode, type Target } from '../names/follow.js';
import { decoratorsIn } from '../syntax/classes.js';
import type { ClassBinding, DecoratorSyntax } from '../syntax/module.js';
import type { Decorators } from './decorators.js';
import type { Graph } from './graph.js';

export class Exposed {
  /** The bindings and modules that are mentioned, or are a part of one that is. */
  readonly #reached = new Set<unknown>();
  #modules = 0;

  constructor(
    readonly graph: Graph,
    readonly decorators: Decorators,
  ) {}

  has(cls: ClassBinding): boolean {
    const { decorators } = this;
    const { project } = this.graph;
    while (this.#modules < project.modules.length) {
      const { mentioned, source } = project.modules[this.#modules++]!;
      if (!project.isForeign(source.path))
        for (const binding of mentioned) this.#add(followBinding(project, binding, [], 'library'));
    }
    const isGiven = (each: DecoratorSyntax): boolean =>
      decorators.natureOf(each).kind !== 'annotation' ||
      decorators.listsOf(each).entries.size > 0 ||
      decorators.listsOf(each).effects.bits > 0;
    return (
      this.#reached.has(cls) ||
      project.isForeign(cls.scope.module.source.path) ||
      !!cls.scope.parent ||
      // It has what is done to a superclass of the platform's.
      (!!cls.heritage && !classAt(followNode(project, cls.heritage.scope, cls.heritage.expression, 'all'))) ||
      decoratorsIn(cls).some(isGiven)
    );
  }

  #add(target: Target): void {
    const key = target.kind === 'binding' ? target.binding : target.kind === 'module' && target.module;
    if (!key || this.#reached.has(key)) return;
    this.#reached.add(key);
    for (const part of this.graph.partsOf(target, 'library')) this.#add(part);
  }
}
