// In an import cycle, a module may run before one that it imports has given its variables their values.
import { ScanError } from '../../files/scan-error.js';
import type { Project } from '../names/project.js';
import type { Module, Request } from '../syntax/module.js';
import { Fold } from './fold.js';

export class Cycles {
  /** Each module's value is an object of its own, and the modules of a cycle share one. */
  readonly #groups = new Fold<Module, object>(
    (module) => [{}, module.requests.flatMap((each) => (this.project.runs(each) && this.#moduleOf(each)) || [])],
    (own) => own,
  );

  constructor(readonly project: Project) {}

  /** Whether the module that is asked for imports the one that asks, at any depth. */
  closes(request: Request): boolean {
    const other = this.#moduleOf(request);
    return !!other && this.joins(request.module, other);
  }

  /** Whether each imports the other, at any depth. */
  joins(first: Module, second: Module): boolean {
    return this.#groups.of(first) === this.#groups.of(second);
  }

  #moduleOf(request: Request): Module | undefined {
    const module = this.project.ownModuleOf(request);
    return module instanceof ScanError ? undefined : module;
  }
}
