import {
  definitionOfAnnotation,
  definitionOfType,
  recordOfUse,
  type Definition,
  type UseRecord,
} from './definition.js';
import { equal } from './equality.js';
import { brief } from './print.js';

/**
 * A use with an annotation's values, which have been checked. It writes what is not the default, and what was written
 * as the default where the annotation was found.
 */
function useOfAnnotation(definition: Definition, annotation: Readonly<Record<string, unknown>>): UseRecord {
  const names = definition.attributes.map(({ name }) => name);
  const values = names.map((name) => annotation[name]);
  const written = names.filter(
    (name, i) =>
      !equal(values[i], definition.defaults[i]) || definition.writtenDefaults?.get(annotation)?.includes(name),
  );
  return { definition, values, written, annotation };
}

/** The record behind a user's use or found annotation. `fail` is given a sentence's end that says what is wrong. */
export function requireUse(value: unknown, fail: (problem: string) => Error): UseRecord {
  const use = recordOfUse(value);
  if (use) return use;
  const definition = definitionOfAnnotation(value);
  if (definition) return useOfAnnotation(definition, value as Record<string, unknown>);
  const type = definitionOfType(value);
  throw fail(
    `takes uses, such as T(...), or found annotations, but got ${brief(value)}${type ? `; write ${type.name}()` : ''}.`,
  );
}
