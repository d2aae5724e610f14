// The door: a decorator's arguments, in either convention and from any compiler, become one record.
import { constructorNode } from '../members/parameters.js';
import { AnnotationConfigurationError } from '../model/errors.js';
import { isObject } from '../model/objects.js';
import { declareClass, isPrototype, notAClass, recordOfPrototype } from '../store/class-records.js';
import { draftOf } from '../store/drafts.js';
import {
  findNode,
  memberNode,
  parameterNode,
  type ClassRecord,
  type Draft,
  type ElementNode,
  type PrivateAccess,
} from '../store/records.js';
import { linkRecord } from './link.js';

export interface Site {
  readonly node: ElementNode;
  /** Where a member is declared. */
  readonly table: ClassRecord | Draft | undefined;
  /** Where a decorator's uses go among the element's. */
  readonly at: number;
  /** Present in the standard convention. */
  readonly context: DecoratorContext | undefined;
}

function isContext(value: unknown): value is DecoratorContext {
  return typeof value === 'object' && value !== null && 'kind' in value && 'name' in value;
}

const isKey = (key: unknown): key is PropertyKey =>
  typeof key === 'string' || typeof key === 'symbol' || typeof key === 'number';

/** Whether two or more arguments come from a compiler, and not from a user who gave too many. */
export function isDecoratorCall(args: readonly unknown[]): boolean {
  const [target, key, third] = args;
  if (args.length === 2 && isContext(key)) return true;
  if (
    !isObject(target) ||
    args.length > 3 ||
    Array.isArray(third) ||
    typeof third === 'string' ||
    typeof third === 'function'
  )
    return false;
  return typeof target === 'function'
    ? args.length === 3 && (key === undefined || isKey(key))
    : isKey(key) && isPrototype(target);
}

function unsupported(name: string, problem: string): never {
  throw new AnnotationConfigurationError('UNSUPPORTED_COMPILER', `@${name} ${problem}.`);
}

function standardSite(name: string, value: unknown, context: DecoratorContext): Site {
  if (context.kind === 'class')
    return { node: linkRecord(value, context.metadata).node, table: undefined, at: 0, context };
  const { kind, metadata } = context;
  const key = typeof context.name === 'symbol' ? context.name : String(context.name as PropertyKey);
  if (!metadata)
    unsupported(
      name,
      `on ${String(key)} got no context.metadata; use TypeScript 5.2 or later, and import annolens before the class is defined`,
    );
  const table = draftOf(metadata);
  const node = memberNode(
    table.record ?? table,
    kind === 'method' ? kind : 'field',
    key,
    context.static,
    context.private,
  );
  const fn = kind === 'accessor' ? (value as { get: unknown }).get : value;
  if (context.private) {
    const details = (node.details ??= {});
    details.access = { ...details.access, ...(context.access as PrivateAccess) };
    if (kind === 'method') details.length = (value as CallableFunction).length;
  } else if (typeof fn === 'function') table.functions.push(fn);
  if (kind === 'method' || kind === 'field') return { node, table, at: 0, context };
  // A getter and a setter are one field, and the uses of the half written later follow the other's.
  const details = (node.details ??= {});
  if (details.half !== kind) Object.assign(details, { half: kind, start: node.uses.length });
  return { node, table, at: details.start!, context };
}

function legacySite(name: string, target: unknown, key: unknown, third: unknown): Site {
  const isStatic = typeof target === 'function';
  if (key === undefined) {
    const record = declareClass(target);
    const node = typeof third === 'number' ? parameterNode(constructorNode(record), third) : record.node;
    return { node, table: undefined, at: 0, context: undefined };
  }
  if (!isKey(key) || !isObject(target) || !(isStatic || isPrototype(target)))
    throw notAClass(target, `a class or its prototype, and a key, for @${name}`);
  if (key === '')
    unsupported(name, 'is on a #private member, which legacy decorators cannot name; use standard decorators');
  const table = isStatic ? declareClass(target) : recordOfPrototype(target);
  const member = typeof key === 'symbol' ? key : String(key);

  // A lower decorator may have turned the descriptor into a getter, so the class is asked as well. Only a static field
  // holding a function looks like a method there, and that comes with no descriptor, or with Babel's `initializer`.
  const descriptor = isObject(third) ? (third as { value?: unknown }) : undefined;
  const own: { value?: unknown; set?: unknown } | undefined =
    typeof descriptor?.value === 'function' ? descriptor : Object.getOwnPropertyDescriptor(target, key);
  const isParameter = typeof third === 'number';
  if (isParameter && own?.set && !findNode(table, 'method', member, isStatic, false))
    throw new AnnotationConfigurationError(
      'WRONG_TARGET',
      `@${name} is on the parameter of the setter ${String(member)}; put it on the setter.`,
    );
  const isMethod =
    isParameter || (typeof own?.value === 'function' && (descriptor ? !('initializer' in descriptor) : !isStatic));
  const node = memberNode(table, isMethod ? 'method' : 'field', member, isStatic);
  return { node: isParameter ? parameterNode(node, third) : node, table, at: 0, context: undefined };
}

/** The element that a decorator was applied to. `name` is the decorator's, for messages. */
export function siteOf(name: string, args: readonly unknown[]): Site {
  return isContext(args[1]) ? standardSite(name, args[0], args[1]) : legacySite(name, args[0], args[1], args[2]);
}
