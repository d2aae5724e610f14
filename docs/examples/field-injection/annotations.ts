import { attr, defineAnnotation } from 'annolens';

/** `key` and `value` are mirrors: `@Setting('a')` and `@Setting({ key: 'a' })` both read as `key`. */
export const Setting = defineAnnotation('Setting', {
  targets: ['field'],
  attributes: {
    value: attr.string().default('').aliasFor('key'),
    key: attr.string().default('').aliasFor('value'),
    required: attr.boolean().default(true),
  },
});

export const InjectLogger = defineAnnotation('InjectLogger', { targets: ['field'] });

/** On a class it gives the name. On a static field it says that the field holds the name. */
export const Name = defineAnnotation('Name', {
  targets: ['class', 'field'],
  attributes: { value: attr.string().optional() },
});
