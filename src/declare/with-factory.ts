import type { AnnotationType, Use } from '../model/annotation-type.js';
import { definitionOfType, recordOfUse } from '../model/definition.js';
import { AnnotationConfigurationError, invalidArgument } from '../model/errors.js';
import { hide } from '../model/objects.js';
import { brief } from '../model/print.js';
import { blameCaller } from '../model/stack.js';
import { isFromCompiler, refuseBare } from './define.js';

/**
 * Gives an annotation type a signature that the option `args` cannot keep: one with overloads or type parameters, or
 * one that returns a {@link typedUse}. The result is called as `factory` is, and always needs its parentheses. Every
 * function of this package takes it for `type`.
 *
 * Results name the original, so test them with {@link isEntryOf} and {@link isAnnotation}, and not with `===`.
 *
 * @example
 * ```ts
 * const Listener = defineAnnotation('On', { attributes: { event: attr.string() } });
 * interface Events {
 *   paid: { total: number };
 * }
 * const On = withFactory(Listener, <E extends keyof Events>(event: E) =>
 *   typedUse<(payload: Events[E]) => unknown>(Listener({ event })),
 * );
 * class Orders {
 *   @On('paid') ship(payload: { total: number }) {}
 * }
 * console.log(findMergedAnnotation(getMethod(Orders, 'ship'), On)); // { event: 'paid' }
 * ```
 * @typeParam F - The factory's own type, with its overloads and type parameters.
 * @param factory - It must return a use of `type`, or the call throws `INVALID_DEFINITION`.
 * @category Defining
 */
export function withFactory<A extends object, F extends (...args: never) => Use<NoInfer<A>>>(
  type: AnnotationType<A>,
  factory: F,
): F & AnnotationType<A>;
export function withFactory(type: AnnotationType, factory: (...args: unknown[]) => unknown): object {
  const definition = definitionOfType(type);
  if (!definition || typeof factory !== 'function')
    throw invalidArgument(
      `withFactory takes an annotation type and a function, but got ${brief(type)} and ${brief(factory)}.`,
    );
  const { name } = definition;
  // Named and marked as `defineAnnotation` does it, so that the engine sees one shape at a lookup.
  const result: CallableFunction = {
    [name]: (...args: unknown[]): unknown => {
      try {
        if (isFromCompiler(args)) refuseBare(definition, 'signature comes from withFactory');
        const use = factory(...args);
        if (recordOfUse(use)?.definition === definition) return use;
        throw new AnnotationConfigurationError(
          'INVALID_DEFINITION',
          `@${name}: the function given to withFactory must return a use of that type, but got ${brief(use)}.`,
        );
      } catch (error) {
        throw blameCaller(error, result);
      }
    },
  }[name]!;
  for (const mark of Object.getOwnPropertySymbols(definition.type))
    hide(result, mark, Reflect.get(definition.type, mark));
  // The result's type has the factory's properties.
  return Object.freeze(Object.assign(result, factory));
}
