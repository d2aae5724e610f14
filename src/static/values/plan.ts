import { exportsOf } from '../names/exports.js';
import { classAt, declaredClasses, follow, followBinding } from '../names/follow.js';
import type { Reading } from '../effects/reading.js';
import type { Binding, ClassBinding, Code, DecoratorSyntax, Module } from '../syntax/module.js';
import { isFunction, soleResultOf, unwrap } from '../syntax/nodes.js';

/**
 * Finds, before any stand-in is made, the modules that must run and the classes that will be needed. A class is the
 * real one everywhere or nowhere, so this cannot be left for the evaluation to find out.
 */
export class Plan {
  /** The modules that define the annotation types and wrappers in use. */
  readonly toRun = new Set<Module>();
  /** The modules that define the classes, and the constants in their annotations. */
  readonly withClasses = new Set<Module>();
  readonly #reached = new Set<Binding>();

  constructor(
    readonly reading: Reading,
    listed: readonly Module[],
    withUnexported: boolean,
  ) {
    const { project } = reading;
    // What a decorator is may depend on what another file writes.
    reading.settle();
    for (const module of listed)
      for (const exported of exportsOf(project, module).names.values()) {
        const binding = classAt(followBinding(project, exported, [], 'all'));
        if (binding) this.#reached.add(binding);
      }
    for (const module of withUnexported ? listed : [])
      for (const binding of declaredClasses(project, module).keys()) this.#reached.add(binding);
    for (const binding of this.#reached)
      if (binding.kind === 'class') this.#class(binding);
      else if ('members' in binding) for (const member of binding.members.values()) this.#reached.add(member);
      else if (binding.kind === 'value' && binding.init) {
        const init = unwrap(binding.init);
        // A wrapper may compare it with the one that it imports itself.
        if (!project.isForeign(binding.scope.module.source.path)) this.withClasses.add(binding.scope.module);
        if (!isFunction(init) || soleResultOf(init)) this.#code(binding);
      }
    reading.settle();
  }

  #class(binding: ClassBinding): void {
    const { project } = this.reading;
    this.withClasses.add(binding.scope.module);
    const classesIn = (code: Code): void => {
      for (const { path, how } of code.mentions) {
        const target =
          how === 'read' ? follow(project, code.scope, path, code === binding.heritage ? 'all' : 'library') : undefined;
        if (target?.kind === 'binding' && target.binding.kind === 'class') this.#reached.add(target.binding);
      }
    };
    if (binding.heritage) {
      classesIn(binding.heritage);
      for (const each of this.reading.finders.classes.of(binding.heritage)) this.#reached.add(each);
    }
    for (const field of binding.members.values())
      if (field.kind === 'value') classesIn(field);
      else this.#reached.add(field);
    if (project.isForeign(binding.scope.module.source.path)) return;
    this.#decorators(binding.decorators);
    for (const { decorators, parameters } of binding.body) {
      this.#decorators(decorators);
      for (const parameter of parameters) this.#decorators(parameter.decorators);
    }
  }

  #decorators(decorators: readonly DecoratorSyntax[]): void {
    for (const decorator of this.reading.decorators.partsOf(decorators))
      if (this.reading.decorators.natureOf(decorator).kind === 'annotation') this.#code(decorator);
  }

  #code({ scope, mentions }: Code): void {
    const { project, roles } = this.reading;
    for (const { path, how } of mentions) {
      const target = follow(project, scope, path, how === 'read' ? 'all' : 'library');
      if (target.kind !== 'binding') continue;
      if (roles.mustRun(target)) this.toRun.add(target.binding.scope.module);
      else if (how === 'read') this.#reached.add(target.binding);
    }
  }
}
