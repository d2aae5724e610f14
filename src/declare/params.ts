import type { Decorator, Use, UseOrAnnotation } from '../model/annotation-type.js';
import type { UseRecord } from '../model/definition.js';
import { AnnotationConfigurationError, invalidArgument } from '../model/errors.js';
import { blameCaller } from '../model/stack.js';
import type { IfTyped, TypedParams, TypedUse } from '../model/typed-use.js';
import { requireUse } from '../model/uses.js';
import { siteOf } from '../ownership/site.js';
import { describeNode } from '../store/describe.js';
import { constructorNode, parameterNode } from '../store/records.js';
import { applyLegacy, decoratorsOf } from './bridge.js';
import { checkPlacement, placeWith } from './placement.js';

/** Only a typed use has anything but objects in `'~use'`. An optional `never` would fail the compiler's first pass. */
type Untyped = Use<object, 'parameter'> & { readonly '~use': Record<string, object> };
type Position = UseOrAnnotation<'parameter'> | readonly UseOrAnnotation<'parameter'>[];

function decorateParameters(lists: readonly (readonly UseRecord[])[], args: readonly unknown[]): void {
  const { node, table, context } = siteOf('Params', args, ['method']);
  if (node.kind !== 'class' && node.kind !== 'method')
    throw new AnnotationConfigurationError(
      'WRONG_TARGET',
      `@Params cannot be used on ${describeNode(node)}; put it on a method, or on a class for its constructor.`,
    );
  const member = node.kind === 'class' ? constructorNode(node.owner!) : node;
  const placements = lists.flatMap((uses, index) =>
    uses.length ? [{ node: parameterNode(member, index), uses, at: 0 }] : [],
  );
  placements.forEach(checkPlacement);
  const decorators = placements.map((placement) => decoratorsOf(placement, context ? 'standard' : 'legacy'));
  placeWith(placements, table, () => {
    // Last parameter first, as compilers apply them.
    for (let i = placements.length; i--;) applyLegacy(decorators[i]!, placements[i]!.node, args);
  });
}

// The first overload is not generic, so that a program with no typed use pays nothing to check one. Its `[]` has a
// list read as a tuple, where a typed use is not merged into an untyped one beside it.
/**
 * Annotates parameters by position: a method's, or on a class, its constructor's. Each argument is a use or a list of
 * uses, and `[]` skips a parameter. It works in both conventions; standard decorators have no parameter syntax.
 * Each {@link typedUse} is checked against its parameter's type.
 *
 * @example
 * ```ts
 * const Path = defineAnnotation('Path', { attributes: { value: attr.string() } });
 * const Body = defineAnnotation('Body');
 * const Valid = defineAnnotation('Valid');
 * class Users {
 *   @Params(Path('id'), [], [Body(), Valid()])
 *   update(id: string, request: unknown, user: object) {}
 * }
 * console.log(hasAnnotation(getParameter(getMethod(Users, 'update'), 2), Valid)); // true
 * ```
 * @category Applying
 */
export function Params(
  ...positions: readonly (Untyped | readonly Untyped[] | readonly [])[]
): Decorator<'class' | 'method'>;
/** The same where a use is typed. */
export function Params<
  // The compiler first tries a call without its generic arguments, and so with the default, which must count as typed.
  const Positions extends readonly Position[] = readonly (Position | TypedUse)[],
>(...positions: IfTyped<Positions>): TypedParams<Positions>;
/** The same where the compiler cannot tell. */
export function Params(
  ...positions: readonly (UseOrAnnotation<'parameter'> | readonly UseOrAnnotation<'parameter'>[])[]
): Decorator<'class' | 'method'>;
export function Params(...positions: readonly Position[]): CallableFunction {
  const lists = positions.map((position) =>
    (Array.isArray(position) ? [...(position as unknown[])] : [position]).map((use) =>
      requireUse(use, (problem) => invalidArgument(`@Params ${problem}`)),
    ),
  );
  const decorator = (...args: unknown[]): void => {
    try {
      decorateParameters(lists, args);
    } catch (error) {
      throw blameCaller(error, decorator);
    }
  };
  return decorator;
}
