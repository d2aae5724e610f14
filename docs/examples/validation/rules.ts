import { attr, defineAnnotation } from 'annolens';
import { Constraint } from './constraint.js';
import { EmailDomainValidator, LengthValidator, PatternValidator, RequiredValidator } from './validators.js';

export const Required = defineAnnotation('Required', {
  targets: ['field'],
  meta: [Constraint({ validatedBy: RequiredValidator })],
});

export const Length = defineAnnotation('Length', {
  targets: ['field'],
  meta: [Constraint({ validatedBy: LengthValidator })],
  attributes: { min: attr.number().default(0), max: attr.number() },
});

export const Pattern = defineAnnotation('Pattern', {
  targets: ['field'],
  repeatable: true,
  meta: [Constraint({ validatedBy: PatternValidator })],
  attributes: { regexp: attr.custom<RegExp>(), message: attr.string() },
});

export const EmailDomain = defineAnnotation('EmailDomain', {
  targets: ['field'],
  meta: [Constraint({ validatedBy: EmailDomainValidator })],
  attributes: { value: attr.string().array() },
});

/** Composed of other rules, with no validator of its own. Its `max` overrides that of its Length. */
export const Username = defineAnnotation('Username', {
  targets: ['field'],
  meta: [
    Required(),
    Length({ min: 3, max: 20 }),
    Pattern({ regexp: /^[a-z]*$/, message: 'must be lower-case letters' }),
  ],
  attributes: { max: attr.number().optional().aliasFor(Length) },
});
