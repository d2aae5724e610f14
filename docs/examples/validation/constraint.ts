import { attr, defineAnnotation } from 'annolens';

export interface Validator {
  /** What is wrong with the value, if anything. `rule` holds the attributes of the annotation that asked. */
  check(value: unknown, rule: object): string | undefined;
}

/** Makes a rule of any annotation that has it in `meta`. */
export const Constraint = defineAnnotation('Constraint', {
  id: 'validation/constraint',
  targets: [],
  attributes: { validatedBy: attr.class<new () => Validator>() },
});
