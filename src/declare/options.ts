import type { Target, UseOrAnnotation } from '../model/annotation-type.js';
import type { AttributeDescriptions, CheckedAliases, ValuesOf } from '../model/attribute.js';

/**
 * Ordinary decorators to apply wherever an annotation type lands, directly or through a composed annotation. Each
 * function is called once for each use of the type in the tree, with its merged attributes.
 *
 * They act as if stacked in place of the annotation: the written type's list on top, then its meta-annotations' lists,
 * breadth first. So the bottom one is applied first, and the written type's have the last word.
 * @category Defining
 */
export interface DecoratorLists<A> {
  /** For `experimentalDecorators`, and for {@link annotate}. */
  readonly legacy?: ((attributes: A) => readonly CallableFunction[]) | undefined;
  /** For standard decorators. */
  readonly standard?: ((attributes: A) => readonly CallableFunction[]) | undefined;
}

/**
 * The options of {@link defineAnnotation}.
 * @category Defining
 */
export interface AnnotationOptions<S extends AttributeDescriptions = AttributeDescriptions, T extends Target = Target> {
  /** Where it may be written. Default: anywhere. With `[]` it is only a meta-annotation or a nested value. */
  readonly targets?: readonly T[] | undefined;
  /** Descriptions from {@link attr}, by name. Any name but `__proto__` will do. */
  readonly attributes?: (S & NoInfer<CheckedAliases<S>>) | undefined;
  /** What this one is composed from: uses, or annotations that a lookup returned. Lookups find them through it. */
  readonly meta?: readonly UseOrAnnotation[] | undefined;
  /** Whether the `inherited` strategy, and so the `get*` lookups, see it on a superclass. Default: false. */
  readonly inherited?: boolean | undefined;
  /** Whether one element may carry it more than once. Default: false. */
  readonly repeatable?: boolean | undefined;
  /** Ordinary decorators to apply with it. A use under a convention that has no list here throws. */
  readonly decorators?: DecoratorLists<NoInfer<ValuesOf<S>>> | undefined;
}
