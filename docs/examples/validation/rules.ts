import { attr, defineAnnotation, typedUse, withFactory } from 'annolens';
import { Constraint } from './constraint.js';
import { EmailDomainValidator, LengthValidator, PatternValidator, RequiredValidator } from './validators.js';

/** Makes a rule that compiles only on a field for text: `@Length({ max: 3 })` on a `Date` is a type error. */
const onText = typedUse<string | null | undefined>;

// Each has an id, so that it stays one type when this module is loaded twice.

export const Required = defineAnnotation('Required', {
  id: 'validation/required',
  targets: ['field'],
  meta: [Constraint({ validatedBy: RequiredValidator })],
});

const LengthRule = defineAnnotation('Length', {
  id: 'validation/length',
  targets: ['field'],
  meta: [Constraint({ validatedBy: LengthValidator })],
  attributes: { min: attr.number().default(0), max: attr.number() },
});
export const Length = withFactory(LengthRule, (limits: { min?: number; max: number }) => onText(LengthRule(limits)));

const PatternRule = defineAnnotation('Pattern', {
  id: 'validation/pattern',
  targets: ['field'],
  repeatable: true,
  meta: [Constraint({ validatedBy: PatternValidator })],
  attributes: { regexp: attr.custom<RegExp>(), message: attr.string() },
});
export const Pattern = withFactory(PatternRule, (regexp: RegExp, message: string) =>
  onText(PatternRule({ regexp, message })),
);

const DomainRule = defineAnnotation('EmailDomain', {
  id: 'validation/email-domain',
  targets: ['field'],
  meta: [Constraint({ validatedBy: EmailDomainValidator })],
  attributes: { value: attr.string().array() },
});
export const EmailDomain = withFactory(DomainRule, (...domains: string[]) => onText(DomainRule(domains)));

/** Composed of other rules, with no validator of its own. Its `max` overrides that of its Length. */
const UsernameRule = defineAnnotation('Username', {
  id: 'validation/username',
  targets: ['field'],
  meta: [Required(), Length({ min: 3, max: 20 }), Pattern(/^[a-z]*$/, 'must be lower-case letters')],
  attributes: { max: attr.number().optional().aliasFor(Length) },
});
export const Username = withFactory(UsernameRule, (limits: { max?: number } = {}) => onText(UsernameRule(limits)));
