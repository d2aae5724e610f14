import type { Target, Use } from '../model/annotation-type.js';
import { recordOfUse } from '../model/definition.js';
import { invalidArgument } from '../model/errors.js';
import { brief } from '../model/print.js';
import type { TypedUse } from '../model/typed-use.js';

type Keeping<T extends Target> = <Is = unknown, Accepts = never>(
  use: Use<object, T>,
) => TypedUse<Is, Accepts> & { readonly '~targets': T };

/**
 * A call that names a type argument has none inferred. So the use's targets are kept by a signature for each set of
 * them, the larger first. The last takes a use whose targets the compiler does not know.
 */
type Signatures = (<Is = unknown, Accepts = never>(use: Use<object, Target>) => TypedUse<Is, Accepts>) &
  Keeping<'class' | 'method' | 'field'> &
  Keeping<'class' | 'method' | 'parameter'> &
  Keeping<'class' | 'field' | 'parameter'> &
  Keeping<'method' | 'field' | 'parameter'> &
  Keeping<'class' | 'method'> &
  Keeping<'class' | 'field'> &
  Keeping<'class' | 'parameter'> &
  Keeping<'method' | 'field'> &
  Keeping<'method' | 'parameter'> &
  Keeping<'field' | 'parameter'> &
  Keeping<'class'> &
  Keeping<'method'> &
  Keeping<'field'> &
  Keeping<'parameter'> &
  (<Is = unknown, Accepts = never>(use: Use) => TypedUse<Is, Accepts>);

/**
 * `typedUse<Is, Accepts>(use)` returns the use as a {@link TypedUse}: a decorator that compiles only where the member's
 * type is assignable to `Is`, and `Accepts` is assignable to the member's type. It keeps the use's targets.
 * {@link Params} checks it against its parameter. No type is checked at run time.
 *
 * @example
 * ```ts
 * const Length = defineAnnotation('Length', { targets: ['field'], attributes: { max: attr.number() } });
 * const MaxLength = withFactory(Length, (max: number) => typedUse<string | undefined>(Length({ max })));
 * class Signup {
 *   @MaxLength(20) name = '';
 *   // @ts-expect-error -- a Date is not a string
 *   @MaxLength(3) born = new Date();
 * }
 * ```
 * @category Defining
 */
// The signatures differ in the types only.
export const typedUse = ((use: unknown): unknown => {
  if (recordOfUse(use)) return use;
  throw invalidArgument(`typedUse takes a use, such as T(...), but got ${brief(use)}.`);
}) as Signatures;
