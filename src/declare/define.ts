import { resolveAliases } from '../model/aliases.js';
import type { AnnotationDecorator, AnnotationType, Target } from '../model/annotation-type.js';
import type { AttributeDescriptions, InputOf, IsBare, ValuesOf } from '../model/attribute.js';
import { isConstructor } from '../model/constructors.js';
import { specOfAttribute, TYPE, TYPE_ID, type AttributeSpec, type Definition } from '../model/definition.js';
import { AnnotationConfigurationError, invalidArgument } from '../model/errors.js';
import { growTree } from '../model/meta-tree.js';
import { hide, isPlainObject, NONE } from '../model/objects.js';
import { brief, INSPECT } from '../model/print.js';
import { requireUse } from '../model/uses.js';
import { checkValue, createUseRecord, refuseAttribute } from '../model/values.js';
import { store } from '../store/store.js';
import { checkRepeats } from './landing.js';
import type { AnnotationOptions } from './options.js';
import { isDecoratorCall } from './site.js';
import { createUse, decorate } from './use.js';

const TARGETS: readonly unknown[] = ['class', 'method', 'field', 'parameter'];

/** The kinds of `value` that cannot be a class, so that a bare `@T` can be told from `T(Class)`. */
const BARE_KINDS = ['', 'string', 'number', 'boolean', 'enum'];

/** Shared by all the uses that write `value` alone. */
const ONLY_VALUE = ['value'];

const isBoolean = (value: unknown): boolean => typeof value === 'boolean';

/** For each option, what it must be, and the test of that. */
const OPTIONS: Readonly<Record<string, readonly [string, (value: unknown) => boolean]>> = {
  targets: [
    'a list of class, method, field and parameter',
    (value) => Array.isArray(value) && value.every((each) => TARGETS.includes(each)),
  ],
  attributes: [
    'an object whose keys are strings, and not __proto__',
    (value) =>
      isPlainObject(value) && !Object.hasOwn(value, '__proto__') && !Object.getOwnPropertySymbols(value).length,
  ],
  meta: ['a list of uses', Array.isArray],
  inherited: ['a boolean', isBoolean],
  repeatable: ['a boolean', isBoolean],
  decorators: [
    '{ legacy, standard }, with one or both, each a function',
    (value) =>
      isPlainObject(value) &&
      !!(value.legacy ?? value.standard) &&
      Object.entries(value).every(
        ([key, list]) => /^(legacy|standard)$/.test(key) && (list === undefined || typeof list === 'function'),
      ),
  ],
};

function invalid(name: string, problem: string): Error {
  return new AnnotationConfigurationError('INVALID_DEFINITION', `@${name}: ${problem}`);
}

function checkOptions(name: unknown, options: unknown): void {
  if (typeof name !== 'string' || !name || !isPlainObject(options))
    throw invalidArgument(
      `defineAnnotation takes a name and an object of options, but got ${brief(name)} and ${brief(options)}.`,
    );
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(OPTIONS, key))
      throw invalid(name, `there is no option '${key}'; use ${Object.keys(OPTIONS).join(', ')}.`);
    const [expected, test] = OPTIONS[key]!;
    if (value !== undefined && !test(value))
      throw invalid(name, `'${key}' must be ${expected}, but got ${brief(value)}.`);
  }
}

function addAttribute(definition: Definition, name: string, description: unknown): AttributeSpec {
  const refuse = (problem: string): never => refuseAttribute('INVALID_DEFINITION', definition, name, problem);
  const spec =
    specOfAttribute(description) ?? refuse(`must come from attr, as attr.string() does, but got ${brief(description)}`);
  const attribute = {
    name,
    kind: spec.kind,
    of: spec.of,
    list: !!spec.list,
    required: !spec.default && !spec.optional,
  };
  if (spec.default && spec.default[0] === undefined && spec.kind !== 'class')
    refuse('has the default undefined; use .optional()');
  definition.attributes.push(attribute);
  definition.defaults.push(spec.default && checkValue(definition, attribute, spec.default[0]));
  return spec;
}

/** `T(...)`: a use, or for a bare `@T`, the decoration itself. `valueKind` is the kind of the attribute `value`. */
function call(definition: Definition, valueKind: string, args: readonly unknown[]): unknown {
  const { name } = definition;
  const first = args[0];
  const isBare = BARE_KINDS.includes(valueKind);
  if (args.length > 1 ? isDecoratorCall(args) : isBare && isConstructor(first)) {
    if (isBare) return decorate(createUseRecord(definition, {}), args);
    throw new AnnotationConfigurationError(
      'BARE_USE',
      `@${name} cannot be used bare, since its 'value' is of kind ${valueKind}; write @${name}(...), with parentheses.`,
    );
  }
  if (args.length > 1)
    throw new AnnotationConfigurationError(
      'EXTRA_ARGUMENTS',
      `@${name} takes one argument, but got ${args.length}; pass a list, as in @${name}(${brief(args)}), or an attribute map.`,
    );
  if (isPlainObject(first)) return createUse(createUseRecord(definition, first));
  const isEmpty = first === undefined && !(args.length && valueKind === 'class');
  return createUse(createUseRecord(definition, { value: first }, isEmpty ? NONE : ONLY_VALUE));
}

/**
 * Defines an annotation type. The result is a decorator in both conventions (`@T`, `@T()`, `@T(value)`,
 * `@T({ ... })`), and the key that lookups take. Its attributes' types are inferred.
 *
 * @example
 * ```ts
 * const GetMapping = defineAnnotation('GetMapping', {
 *   targets: ['method'],
 *   meta: [RequestMapping({ method: 'GET' })],
 *   attributes: { value: attr.string().array().default([]).aliasFor(RequestMapping, 'path') },
 * });
 * ```
 * @param name - For messages only.
 * @throws AnnotationConfigurationError for a bad option, default or alias.
 * @category Defining
 */
export function defineAnnotation<S extends AttributeDescriptions = Record<never, never>, T extends Target = Target>(
  name: string,
  options?: AnnotationOptions<S, T>,
): AnnotationDecorator<ValuesOf<S>, InputOf<S>, NoInfer<T>, IsBare<S>>;
export function defineAnnotation(name: string, options: AnnotationOptions = {}): object {
  checkOptions(name, options);
  // The computed key names the function. Redefining `name` instead would give each type a shape of its own, and slow
  // every lookup down.
  const type = { [name]: (...args: unknown[]): unknown => call(definition, valueKind, args) }[name]!;
  const meta = [...(options.meta ?? [])].map((use) => requireUse(use, (problem) => invalid(name, `'meta' ${problem}`)));
  checkRepeats([], meta, `@${name}`);
  const definition: Definition = {
    id: ++store.lastTypeId,
    name,
    // The marker in `AnnotationType` exists only in the types.
    type: type as unknown as AnnotationType,
    // Checked above.
    targets: [...(options.targets ?? TARGETS)] as Target[],
    inherited: !!options.inherited,
    repeatable: !!options.repeatable,
    attributes: [],
    defaults: [],
    meta,
    decorators: options.decorators && ({ ...options.decorators } as Definition['decorators']),
    tree: [],
    first: new Map(),
    reach: 0,
    bridges: [],
    mirrors: [],
  };
  const specs = Object.entries(options.attributes ?? {}).map(([key, description]) =>
    addAttribute(definition, key, description),
  );
  const valueKind = definition.attributes.find((attribute) => attribute.name === 'value')?.kind ?? '';
  growTree(definition);
  resolveAliases(definition, specs);
  hide(type, TYPE_ID, definition.id);
  hide(type, TYPE, definition);
  return Object.freeze(hide(type, INSPECT, () => `[AnnotationType @${name}]`));
}
