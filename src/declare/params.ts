import { constructorNode } from '../members/parameters.js';
import type { Decorator, Use } from '../model/annotation-type.js';
import { AnnotationConfigurationError, invalidArgument } from '../model/errors.js';
import { describeNode } from '../store/describe.js';
import { parameterNode } from '../store/records.js';
import { applyLegacy, decoratorsOf } from './bridge.js';
import { checkLanding, landWith } from './landing.js';
import { siteOf } from './site.js';
import { requireUse } from './use.js';

/**
 * Annotates parameters by position: a method's, or on a class, its constructor's. Each argument is a use or a list of
 * uses, and `[]` skips a parameter. It works in both conventions; standard decorators have no parameter syntax.
 *
 * @example
 * ```ts
 * class Users {
 *   @Params(PathVariable('id'), [], [Body(), Valid()])
 *   update(id: string, request: Request, user: User) {}
 * }
 * ```
 * @category Applying
 */
export function Params(
  ...positions: readonly (Use<object, 'parameter'> | readonly Use<object, 'parameter'>[])[]
): Decorator<'class' | 'method'> {
  const lists = positions.map((position) =>
    (Array.isArray(position) ? [...(position as unknown[])] : [position]).map((use) =>
      requireUse(use, (problem) => invalidArgument(`@Params ${problem}`)),
    ),
  );
  const decorator = (...args: unknown[]): void => {
    const { node, table, context } = siteOf('Params', args);
    if (node.kind !== 'class' && node.kind !== 'method')
      throw new AnnotationConfigurationError(
        'WRONG_TARGET',
        `@Params cannot be used on ${describeNode(node)}; put it on a method, or on a class for its constructor.`,
      );
    const member = node.kind === 'class' ? constructorNode(node.owner!) : node;
    const landings = lists.flatMap((uses, index) =>
      uses.length ? [{ node: parameterNode(member, index), uses, at: 0 }] : [],
    );
    landings.forEach(checkLanding);
    const decorators = landings.map((landing) => decoratorsOf(landing, context ? 'standard' : 'legacy'));
    landWith(landings, table, () => {
      // Last parameter first, as compilers apply them.
      for (let i = landings.length; i--;) applyLegacy(decorators[i]!, landings[i]!.node, args);
    });
  };
  // The signatures that refuse a target return a message in the types only.
  return decorator as Decorator<'class' | 'method'>;
}
