import { attr, type Class, defineAnnotation } from 'annolens';

/** `value` is the key in JSON, by default the field's name. `type` is the class of a nested object, or of a list's. */
export const JsonProperty = defineAnnotation('JsonProperty', {
  targets: ['field', 'parameter'],
  attributes: { value: attr.string().optional(), type: attr.function<() => Class>().optional() },
});

/** Further keys to accept when reading. */
export const JsonAlias = defineAnnotation('JsonAlias', {
  targets: ['field', 'parameter'],
  attributes: { value: attr.string().array() },
});

/** Neither written nor read. */
export const JsonIgnore = defineAnnotation('JsonIgnore', { targets: ['field'] });

/** On a static factory, or on the class for its constructor, which cannot take a decorator itself. */
export const JsonCreator = defineAnnotation('JsonCreator', { targets: ['class', 'method'] });
