import { numberType } from '../cache/type-ids.js';
import { resolveAliases } from '../model/aliases.js';
import type { AnnotationType, Target, UseOrAnnotation } from '../model/annotation-type.js';
import type { AttributeDescriptions } from '../model/attribute.js';
import { isConstructor } from '../model/constructors.js';
import { specOfAttribute, TYPE, type AttributeSpec, type Definition } from '../model/definition.js';
import { AnnotationConfigurationError, invalidArgument } from '../model/errors.js';
import { growTree } from '../model/meta-tree.js';
import { hide, isObject, isPlainObject, NONE } from '../model/objects.js';
import { brief, INSPECT } from '../model/print.js';
import { blameCaller } from '../model/stack.js';
import { requireUse } from '../model/uses.js';
import { checkValue, createUseRecord, refuseAttribute } from '../model/values.js';
import { isDecoratorCall } from '../ownership/site.js';
import { store } from '../store/store.js';
import { firstWithId } from './ids.js';
import { checkRepeats } from './placement.js';
import type { AnnotationOptions, Defined } from './options.js';
import { createUse, decorate } from './use.js';

const TARGETS: readonly unknown[] = ['class', 'method', 'field', 'parameter'];

/** The kinds of `value` that cannot be a class, so that a bare `@T` can be told from `T(Class)`. */
const BARE_KINDS = ['', 'string', 'number', 'boolean', 'enum'];

const isBoolean = (value: unknown): boolean => typeof value === 'boolean';

/** For each option, what it must be, and the test of that. */
const OPTIONS: Readonly<Record<string, readonly [string, (value: unknown) => boolean]>> = {
  id: ['a name', (value) => typeof value === 'string' && !!value],
  targets: [
    'a list of class, method, field and parameter',
    (value) => Array.isArray(value) && value.every((each) => TARGETS.includes(each)),
  ],
  attributes: [
    'an object whose keys are strings, and not __proto__',
    (value) =>
      isPlainObject(value) && !Object.hasOwn(value, '__proto__') && !Object.getOwnPropertySymbols(value).length,
  ],
  args: ['a function', (value) => typeof value === 'function'],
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

export function refuseBare({ name }: Definition, reason: string): never {
  throw new AnnotationConfigurationError(
    'BARE_USE',
    `@${name} cannot be used bare, since its ${reason}; write @${name}(...), with parentheses.`,
  );
}

/** `T(...)`: a use, or for a bare `@T`, the decoration itself. `valueKind` is the kind of the attribute `value`. */
function call(definition: Definition, valueKind: string, args: readonly unknown[]): unknown {
  const { name } = definition;
  const first = args[0];
  const isBare = BARE_KINDS.includes(valueKind);
  if (args.length > 1 ? isDecoratorCall(args) : isBare && isConstructor(first))
    return isBare
      ? decorate(createUseRecord(definition, {}), args)
      : refuseBare(definition, `'value' is of kind ${valueKind}`);
  if (args.length > 1)
    throw new AnnotationConfigurationError(
      'EXTRA_ARGUMENTS',
      `@${name} takes one argument, but got ${args.length}; pass a list, as in @${name}(${brief(args)}), or an attribute map.`,
    );
  if (isPlainObject(first)) return createUse(createUseRecord(definition, first));
  const isEmpty = first === undefined && !(args.length && valueKind === 'class');
  return createUse(createUseRecord(definition, { value: first }, isEmpty ? NONE : ['value']));
}

/** Stricter than `isDecoratorCall`, since with `args` a user may well write `T(User, 'posts', { lazy: true })`. */
export function isFromCompiler(args: readonly unknown[]): boolean {
  if (!isDecoratorCall(args)) return false;
  const [target, key, third] = args as [object, PropertyKey | object | undefined, unknown];
  if (isObject(key)) return 'addInitializer' in key;
  if (isObject(third)) return 'configurable' in third;
  if (typeof target !== 'function') return true;
  // A constructor's parameter; or a static member, which is there by now.
  return key === undefined ? typeof third === 'number' : key !== 'name' && Object.hasOwn(target, key);
}

/** `T(...)` for a type with the option `args`, which is `toMap`. */
function callWithArgs(definition: Definition, toMap: (...args: unknown[]) => unknown, args: unknown[]): object {
  const reason = "definition has 'args'";
  if (isFromCompiler(args)) refuseBare(definition, reason);
  const map = toMap(...args);
  // A bare legacy `@T` on a class looks like `T(Class)`. It shows when the class went nowhere, or nothing can hold one.
  const isStray = (value: unknown): boolean =>
    value === undefined || (value === args[0] && definition.attributes.every(({ kind }) => BARE_KINDS.includes(kind)));
  if (isConstructor(args[0]) && isObject(map) && Object.values(map).flat().every(isStray))
    refuseBare(definition, reason);
  if (!isPlainObject(map))
    throw invalid(definition.name, `'args' must return an attribute map, but got ${brief(map)}.`);
  return createUse(createUseRecord(definition, map));
}

/**
 * Defines an annotation type. The result is a decorator in both conventions (`@T`, `@T()`, `@T(value)`,
 * `@T({ ... })`, or as the option `args` says), and the key that lookups take. Its attributes' types are inferred.
 *
 * @example
 * ```ts
 * const RequestMapping = defineAnnotation('RequestMapping', {
 *   attributes: { path: attr.string().array().default([]), method: attr.enum(['GET', 'POST']).optional() },
 * });
 * const GetMapping = defineAnnotation('GetMapping', {
 *   targets: ['method'],
 *   meta: [RequestMapping({ method: 'GET' })],
 *   attributes: { value: attr.string().array().default([]).aliasFor(RequestMapping, 'path') },
 * });
 *
 * class Users {
 *   @GetMapping('/users') list() {}
 * }
 * ```
 * @param name - For messages only.
 * @throws AnnotationConfigurationError for a bad option, default or alias, and for an `id` that a definition of another
 * shape has.
 * @category Defining
 */
export function defineAnnotation<
  S extends AttributeDescriptions = Record<never, never>,
  T extends Target = Target,
  F = unknown,
  const Result = unknown,
>(name: string, options?: AnnotationOptions<S, T, F, Result, UseOrAnnotation>): Defined<S, NoInfer<T>, F>;
export function defineAnnotation(
  name: string,
  options: AnnotationOptions<AttributeDescriptions, Target, unknown, unknown, UseOrAnnotation> = {},
): object {
  checkOptions(name, options);
  // Its parameters are the user's own affair.
  const toMap = options.args as ((...args: unknown[]) => unknown) | undefined;
  // The computed key names the function. Redefining `name` instead would give each type a shape of its own, and slow
  // every lookup down.
  const type: CallableFunction = {
    [name]: (...args: unknown[]): unknown => {
      try {
        return toMap ? callWithArgs(definition, toMap, args) : call(definition, valueKind, args);
      } catch (error) {
        throw blameCaller(error, type);
      }
    },
  }[name]!;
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
  numberType(type, definition.id);
  hide(type, TYPE, definition);
  Object.freeze(hide(type, INSPECT, () => `[AnnotationType @${name}]`));
  return options.id ? firstWithId(options.id, definition, (problem) => invalid(name, problem)).type : type;
}
