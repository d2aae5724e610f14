// What a program written for release 0.1 could read from an exported type, it still can.
import { defineAnnotation, explainAnnotation } from 'annolens';
import type { AnnotatedElement, AnnotationOptions, Explanation, Use } from 'annolens';
import { expectTypeOf, test } from 'vitest';

test('every AnnotatedElement has a name, and a plain Explanation', () => {
  expectTypeOf<AnnotatedElement['name']>().toEqualTypeOf<string | symbol>();
  const explain = (element: AnnotatedElement) => explainAnnotation(element, defineAnnotation('Marker'));
  expectTypeOf(explain).returns.toExtend<Explanation>();
});

test('the meta of AnnotationOptions holds uses, and defineAnnotation takes those options', () => {
  expectTypeOf<AnnotationOptions['meta']>().toEqualTypeOf<readonly Use[] | undefined>();
  expectTypeOf((options: AnnotationOptions) => defineAnnotation('Marker', options)).returns.toBeFunction();
});
