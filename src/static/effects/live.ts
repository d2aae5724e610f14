// The code that may run while the modules load, and so before some decorator does.
import type { Code, Mention } from '../syntax/module.js';
import { type Graph, onlyNames } from './graph.js';

export class Live {
  readonly #all = new Set<Code>();
  /** The static methods of a class are code of their own, which shares the class's list of mentions. */
  readonly #mentions = new Set<readonly Mention[]>();

  constructor(readonly graph: Graph) {}

  has(code: Code): boolean {
    return this.#mentions.has(code.mentions);
  }

  /** Returns the code that was not known to be live before. */
  add(roots: Iterable<Code>): Code[] {
    const { graph } = this;
    const added: Code[] = [];
    const add = (code: Code): void => {
      if (!this.#all.has(code) && !graph.project.isForeign(code.scope.module.source.path)) added.push(code);
      this.#all.add(code);
      this.#mentions.add(code.mentions);
    };
    for (const root of roots) add(root);
    for (const code of added) {
      graph.partsBehind(code).forEach(add);
      for (const mention of code.mentions) {
        const target = graph.targetOf(code.scope, mention);
        if (!onlyNames(target, mention.how) || this.#mayConstruct(code, mention))
          graph.codeAt(target, 'library').forEach(add);
      }
    }
    return added;
  }

  /** A class that a statement hands on may be constructed. One in a decorator's argument, or in a lookup, is not. */
  #mayConstruct(code: Code, { fate }: Mention): boolean {
    return !!fate && !('expression' in code) && !this.graph.isOurs(code.scope, fate.call?.callee);
  }
}
