import { annotationOf } from './annotation.js';
import { accepted, bareUseHint, isConstructor } from './constructors.js';
import {
  definitionOfAnnotation,
  indexOfAttribute,
  recordOfUse,
  type AttributeDefinition,
  type Definition,
  type UseRecord,
} from './definition.js';
import { equal } from './equality.js';
import { AnnotationConfigurationError, type AnnotationErrorCode } from './errors.js';
import { brief } from './print.js';
import type { SchemaResult, StandardSchema } from './schema.js';

/** Throws for a fault in one attribute of a definition or a use. */
export function refuseAttribute(
  code: AnnotationErrorCode,
  definition: Definition,
  attribute: string,
  problem: string,
): never {
  throw new AnnotationConfigurationError(code, `@${definition.name}: attribute '${attribute}' ${problem}.`);
}

function validate(definition: Definition, { name, of }: AttributeDefinition, value: unknown): unknown {
  // `of` is the schema for this kind, and the standard fixes the result's shape.
  const result = (of as StandardSchema)['~standard'].validate(value) as SchemaResult;
  if (result.then) {
    // Nobody will await it, and an unhandled rejection would end the process.
    result.then(undefined, () => {});
    refuseAttribute(
      'ASYNC_SCHEMA',
      definition,
      name,
      'has an asynchronous schema, which a decorator cannot await; use a synchronous one',
    );
  }
  if (!result.issues) return result.value;
  const issues = result.issues.map(
    ({ message, path }) =>
      (path?.map((step) => `${String(typeof step === 'object' ? step.key : step)}: `).join('') ?? '') + message,
  );
  refuseAttribute('INVALID_VALUE', definition, name, `fails its schema with ${brief(value)}: ${issues.join('; ')}`);
}

function checkOne(definition: Definition, attribute: AttributeDefinition, value: unknown): unknown {
  const { kind, of, name } = attribute;
  if (typeof value === kind || kind === 'custom') return value;
  if (kind === 'schema') return validate(definition, attribute, value);
  let expected = `a ${kind}`;
  if (kind === 'class') {
    if (isConstructor(value) && accepted.classes.add(value)) return value;
    if (value === undefined)
      refuseAttribute(
        'UNDEFINED_CLASS',
        definition,
        name,
        'is undefined, probably through a circular import; declare it as attr.function<() => Class>() and write () => TheClass',
      );
  } else if (kind === 'enum') {
    // For an enum, `of` lists the members.
    if ((of as unknown[]).includes(value)) return value;
    expected = `one of ${brief(of)}`;
  } else if (kind === 'annotation') {
    const use = recordOfUse(value);
    if (use && use.definition === of) return annotationOf(use);
    if (definitionOfAnnotation(value) === of) return value;
    expected = `a use of @${(of as Definition).name}, called with parentheses`;
  }
  refuseAttribute(
    'INVALID_VALUE',
    definition,
    name,
    `must be ${expected}, but got ${brief(value)}${bareUseHint(value)}`,
  );
}

/** A written value or a default, checked, and with a list copied and frozen. */
export function checkValue(definition: Definition, attribute: AttributeDefinition, value: unknown): unknown {
  if (!attribute.list) return checkOne(definition, attribute, value);
  const list: unknown[] = Array.isArray(value) ? [...(value as unknown[])] : [value];
  // Not `map`, which would pass over a hole.
  for (let i = 0; i < list.length; i++) list[i] = checkOne(definition, attribute, list[i]);
  return Object.freeze(list);
}

const without = (names: readonly string[], name: string): readonly string[] => names.filter((other) => other !== name);

/** Gives each set of mirrors its one value. Returns `written` less those that were ignored for equalling the default. */
function fillMirrors(definition: Definition, values: unknown[], written: readonly string[]): readonly string[] {
  const { attributes, defaults, mirrors } = definition;
  for (const group of mirrors) {
    const first = group.find((i) => !equal(values[i], defaults[i]));
    if (first === undefined) continue;
    for (const i of group) {
      const { name } = attributes[i]!;
      if (equal(values[i], defaults[i])) written = without(written, name);
      else if (!equal(values[i], values[first]))
        refuseAttribute(
          'MIRROR_CONFLICT',
          definition,
          name,
          `is ${brief(values[i])}, but its mirror '${attributes[first]!.name}' is ${brief(values[first])}; give only one of them`,
        );
      values[i] = values[first];
    }
  }
  return written;
}

/** Most uses write the same few attributes, so the first such lists serve them all. */
function share(definition: Definition, written: readonly string[]): readonly string[] {
  const lists = (definition.writtenLists ??= []);
  const known = lists.find((list) => list.length === written.length && list.every((name, i) => name === written[i]));
  if (!known && lists.length < 32) lists.push(written);
  return known ?? written;
}

/**
 * Checks an attribute map against its type, and fills in defaults and mirrors. `keys` are those to read. Values
 * that are still those of `origin`, if it is an annotation of this type, have been checked, and a schema must not run twice.
 */
export function createUseRecord(
  definition: Definition,
  given: Readonly<Record<string, unknown>>,
  keys: readonly string[] = Object.keys(given),
  origin: Readonly<Record<string, unknown>> = given,
): UseRecord {
  const { attributes, defaults } = definition;
  const values = keys.length ? defaults.slice() : defaults;
  const isChecked = definitionOfAnnotation(origin) === definition;
  let written = keys;
  for (let i = 0; i < keys.length; i++) {
    const name = keys[i]!;
    const index = indexOfAttribute(definition, name);
    const value = given[name];
    if (index < 0)
      refuseAttribute(
        'UNKNOWN_ATTRIBUTE',
        definition,
        name,
        `does not exist. Its attributes are ${brief(attributes.map((a) => a.name))}; an object meant for 'value' is written { value: ... }${bareUseHint(value)}`,
      );
    const attribute = attributes[index]!;
    if (isChecked && equal(origin[name], value)) values[index] = origin[name];
    else if (value !== undefined || attribute.kind === 'class')
      values[index] = checkValue(definition, attribute, value);
    else written = without(written, name);
  }
  for (let i = 0; i < attributes.length; i++) {
    const { name, required } = attributes[i]!;
    if (required && !written.includes(name))
      refuseAttribute('MISSING_ATTRIBUTE', definition, name, 'is required; give it a value');
  }
  return {
    definition,
    values,
    written: share(definition, definition.mirrors.length ? fillMirrors(definition, values, written) : written),
    annotation: undefined,
  };
}
