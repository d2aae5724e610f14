import type { ClassLike } from '../model/class.js';
import { invalidArgument } from '../model/errors.js';
import { brief } from '../model/print.js';
import { linkedRecord } from '../ownership/site.js';

/**
 * Call this first in a class decorator of your own that looks up members. While a standard class decorator runs, the
 * class is not yet linked to its members' annotations, and this links it. Under legacy decorators there is no context, and
 * nothing to do. It is itself a class decorator: `@linkClass`.
 *
 * @example
 * ```ts
 * const Column = defineAnnotation('Column');
 * function Entity(cls: new () => object, context?: ClassDecoratorContext) {
 *   linkClass(cls, context);
 *   console.log(selectFields(cls, Column).length); // 1
 * }
 * @Entity
 * class User {
 *   @Column id = 0;
 * }
 * ```
 * @category Applying
 */
export function linkClass(
  cls: ClassLike,
  context?: { readonly kind: 'class'; readonly metadata?: object | undefined },
): void {
  if (context !== undefined && context?.kind !== 'class')
    throw invalidArgument(
      `Expected a class decorator's context, but got ${brief(context)}; pass the decorator's second argument.`,
    );
  linkedRecord(cls, context as Partial<ClassDecoratorContext> | undefined);
}
