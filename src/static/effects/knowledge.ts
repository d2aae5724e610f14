import type { Project } from '../names/project.js';
import type { Roles } from '../names/roles.js';
import type { Code } from '../syntax/module.js';
import type { Changes } from './changes.js';
import type { Decorators } from './decorators.js';
import type { Finders } from './finders.js';
import type { Graph } from './graph.js';
import type { Leaks } from './leaks.js';
import type { Parameters } from './parameters.js';
import type { PossibleValues } from './possible-values.js';

/** What the rules for classes ask of a reading, and where they note what they find. */
export interface Knowledge {
  readonly project: Project;
  readonly roles: Roles;
  readonly graph: Graph;
  readonly values: PossibleValues;
  readonly parameters: Parameters;
  readonly decorators: Decorators;
  readonly finders: Finders;
  readonly changes: Changes;
  readonly leaks: Leaks;
  /** Whether some code has a use or a type that it does not apply there and then. */
  readonly hasLooseUse: boolean;
  /** Takes some code, and all that it leads to, for code that may run while the modules load. */
  goLive(roots: readonly Code[]): void;
}
