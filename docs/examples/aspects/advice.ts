import { type AnnotationOf, type AnnotationType, attr, defineAnnotation, type MethodHandle } from 'annolens';

/** What each piece of advice is given first. */
export interface Call {
  readonly method: MethodHandle;
  readonly args: readonly unknown[];
}

/** Makes a method of an aspect run for the methods that carry the annotation `on`, or whose class does. */
export const Advice = defineAnnotation('Advice', {
  targets: [],
  attributes: {
    when: attr.enum(['before', 'after', 'afterThrowing', 'around']),
    on: attr.custom<AnnotationType>().optional(),
  },
});

const advice = (name: string, when: AnnotationOf<typeof Advice>['when']) =>
  defineAnnotation(name, {
    targets: ['method'],
    meta: [Advice({ when })],
    attributes: { value: attr.custom<AnnotationType>().aliasFor(Advice, 'on') },
  });

/** `(call)` */
export const Before = advice('Before', 'before');
/** `(call, result)`, once the method has returned or its promise is fulfilled. */
export const After = advice('After', 'after');
/** `(call, error)`, once the method has thrown or its promise is rejected. The caller still gets the error. */
export const AfterThrowing = advice('AfterThrowing', 'afterThrowing');
/** `(call, proceed)`, in place of the method. */
export const Around = advice('Around', 'around');
