import { getAllFields, getField, isEntryOf, mergedAnnotations } from 'annolens';
import { Constraint } from './constraint.js';

/** The broken rules, each once. */
export function validate(target: object): string[] {
  const problems = getAllFields(target).flatMap((field) =>
    // `hierarchy` adds the rules of every declaration that this field redeclares.
    mergedAnnotations(field, 'hierarchy')
      .filter(isEntryOf(Constraint))
      .flatMap(({ annotation, metaSource }) => {
        // The rule is the annotation that this Constraint sits on, with any overrides merged in.
        const problem =
          metaSource && new annotation.validatedBy().check(getField(field, target), metaSource.annotation);
        return problem ? [`${String(field.name)} ${problem}`] : [];
      }),
  );
  return [...new Set(problems)];
}
