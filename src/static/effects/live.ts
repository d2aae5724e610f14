// The code that may run while the modules load, and so before some decorator does.
import { type Binding, type Call, type Code, codeAt, codeOfCall, type Mention, STATICS } from '../syntax/module.js';
import type { ClassBinding, DecoratorSyntax } from '../syntax/module.js';
import { Fold, NOTHING, union } from './fold.js';
import { type Graph, holdsFunction, isBinding, isLiteralAt, onlyNames } from './graph.js';

export class Live {
  readonly #all = new Set<Code>();
  /** By code, the variables that it or what it calls may put something into. */
  readonly #filled = new Fold<Code, ReadonlySet<Binding>>((code) => this.#filledBy(code), union);

  constructor(readonly graph: Graph) {}

  /** Returns the code that was not known to be live before. */
  add(roots: Iterable<Code>): Code[] {
    const { graph } = this;
    const added: Code[] = [];
    const add = (code: Code): void => {
      if (!this.#all.has(code) && !graph.project.isForeign(code.scope.module.source.path)) added.push(code);
      this.#all.add(code);
    };
    for (const root of roots) add(root);
    for (const code of added) {
      graph.behind(code, 'parts').forEach(add);
      for (const mention of code.mentions) {
        const target = graph.targetOf(code.scope, mention);
        if (!onlyNames(target, mention.how) || this.#mayConstruct(code, mention))
          graph.codeAt(target, 'library').forEach(add);
      }
    }
    return added;
  }

  /** Notes `giver` on each variable that `callee` may keep its arguments in. */
  #noteGiver(callee: Code, giver: () => Code): void {
    const variables = this.#filled.of(callee);
    const code = variables.size ? giver() : undefined;
    for (const variable of variables) {
      const givers = this.graph.givers.get(variable);
      if (givers) givers.push(code!);
      else this.graph.givers.set(variable, [code!]);
    }
  }

  noteCall(call: Call): void {
    if (call.callee && call.to > call.split && !this.graph.isOurs(call.code.scope, call.callee))
      this.#noteGiver(codeOfCall(call, 'callee'), () => codeOfCall(call, 'arguments'));
  }

  noteDecorator(decorator: DecoratorSyntax, cls: ClassBinding): void {
    const applied = decorator.mentions.filter(({ fate }) => !fate?.call);
    this.#noteGiver({ ...decorator, mentions: applied }, () => ({
      ...codeAt({ ...cls.scope, bindings: new Map([['this', cls]]) }, decorator),
      mentions: [{ path: ['this'], how: 'read' }],
    }));
  }

  /** A class that a statement hands on may be constructed. One in a decorator's argument, or in a lookup, is not. */
  #mayConstruct(code: Code, { fate }: Mention): boolean {
    return !!fate && !('expression' in code) && !this.graph.isOurs(code.scope, fate.call?.callee);
  }

  #filledBy(code: Code): [ReadonlySet<Binding>, Code[]] {
    const { graph } = this;
    const variables = new Set<Binding>();
    const next = graph.behind(code, 'parts');
    for (const mention of code.mentions) {
      if (
        mention.path[0] === STATICS &&
        isBinding(code) &&
        code.kind === 'class' &&
        (mention.fate || mention.path.length > 2)
      )
        variables.add(code.members.get(mention.path[1]!) ?? code);
      const target = graph.targetOf(code.scope, mention);
      if (target.kind !== 'binding' || graph.roles.holdsType(target.binding) || onlyNames(target, mention.how))
        continue;
      const { binding, path } = target;
      const { how, fate, call } = mention;
      const isFilled =
        fate?.kind === 'assign' || (how === 'call' ? path.length > 0 && call?.hasLocals : fate?.call?.hasLocals);
      if (
        isFilled &&
        (binding.kind === 'value'
          ? !holdsFunction(binding) && !isLiteralAt(binding, path)
          : mention.fate?.kind === 'assign')
      )
        variables.add(binding);
      next.push(binding);
    }
    return [variables.size ? variables : NOTHING, next];
  }
}
