import type { DecoratorSyntax } from '../syntax/module.js';
import { Changes } from './changes.js';
import { EffectFinder, type Effects } from './effects.js';
import type { Project } from './project.js';
import { Roles } from './roles.js';

/** What a decorator is: an annotation or wrapper, `other` code that may apply annotations, a `mixin` of methods, or `foreign` to them. */
export interface Nature extends Effects {
  readonly kind: 'annotation' | 'other' | 'mixin' | 'foreign';
}

/** All that is known of a project from its source alone. */
export interface Reading {
  readonly project: Project;
  readonly roles: Roles;
  /** For decorators, which may return a class that has annotations of its own. */
  readonly effects: EffectFinder;
  /** The same, with the code of foreign packages, which is costly to read. */
  readonly foreignEffects: EffectFinder;
  readonly changes: Changes;
  /** Cache of `natureOf`, for as long as the reading. */
  readonly natures: Map<DecoratorSyntax, Nature>;
}

export function readingOf(project: Project): Reading {
  const roles = new Roles(project);
  return {
    project,
    roles,
    effects: new EffectFinder(project, roles, true),
    foreignEffects: new EffectFinder(project, roles, true, 'all'),
    changes: new Changes(project, roles),
    natures: new Map(),
  };
}
