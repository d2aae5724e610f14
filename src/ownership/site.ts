// Which member? A decorator's arguments, in either convention and from any compiler, become one site.
import type { Target } from '../model/annotation-type.js';
import { AnnotationConfigurationError, invalidArgument } from '../model/errors.js';
import { isObject, isPlainObject, ownValue } from '../model/objects.js';
import { brief } from '../model/print.js';
import { constructorNode, findNode, isDeclared, memberNode, parameterNode } from '../store/records.js';
import type { ClassRecord, ElementNode, MemberName, MemberTable, PrivateAccess } from '../store/records.js';
import { store, touch } from '../store/store.js';
import { claimForDraft } from './copies.js';
import { prove, startDraft } from './drafts.js';
import { decoratedKind } from './method-or-field.js';
import { functionIn, ownDescriptor, type Descriptor } from './properties.js';
import { isPrototype, notAClass, recordOfClass, recordOfPrototype } from './identity.js';

export interface Site {
  readonly node: ElementNode;
  /** Where a member is declared. */
  readonly table?: MemberTable | undefined;
  /** Where a decorator's uses go among the element's. */
  readonly at: number;
  /** Present in the standard convention. */
  readonly context?: DecoratorContext | undefined;
  /** What the decorator should return if it has nothing else to. */
  readonly result?: unknown;
}

const isContext = (value: unknown): value is DecoratorContext =>
  typeof value === 'object' && value !== null && 'kind' in value && 'name' in value;

const isKey = (key: unknown): key is PropertyKey =>
  typeof key === 'string' || typeof key === 'symbol' || typeof key === 'number';

/** Compilers pass a numeric key as a number or as a string. */
const nameFor = (key: PropertyKey): MemberName => (typeof key === 'symbol' ? key : String(key));

/** Whether two or more arguments come from a compiler, and not from a user who gave too many. */
export function isDecoratorCall(args: readonly unknown[]): boolean {
  const [target, key, third] = args;
  if (args.length === 2 && isContext(key)) return true;
  const isValue = Array.isArray(third) || typeof third === 'string' || typeof third === 'function';
  if (!isObject(target) || args.length > 3 || isValue) return false;
  return typeof target === 'function'
    ? args.length === 3 && (key === undefined || isKey(key))
    : isKey(key) && isPrototype(target);
}

function unsupported(name: string, problem: string): never {
  throw new AnnotationConfigurationError('UNSUPPORTED_COMPILER', `@${name} ${problem}.`);
}

/** The record of the class that a class decorator was given, with its members attached. */
export function linkedRecord(cls: unknown, context: Partial<ClassDecoratorContext> | undefined): ClassRecord {
  const record = recordOfClass(cls);
  if (!context) return record;
  prove(record, context.metadata, context.name);
  try {
    // Static fields come after the decorators, so a list that one of those asks for lacks them.
    context.addInitializer?.(() => touch(record));
  } catch {
    // The decorators have all run.
  }
  return record;
}

function classSite(cls: unknown, context?: ClassDecoratorContext): Site {
  const record = linkedRecord(cls, context);
  if (record.generated) {
    record.replacesUserClass = true;
    touch(record);
  }
  return { node: record.node, at: 0, context };
}

function standardSite(name: string, value: unknown, context: DecoratorContext): Site {
  if (context.kind === 'class') return classSite(value, context);
  const { kind, metadata } = context;
  const key = nameFor(context.name);
  if (!metadata)
    unsupported(
      name,
      `on ${String(key)} got no context.metadata; use TypeScript 5.2 or later, and import annolens before the class is defined and before Symbol is frozen`,
    );
  let table = store.drafts.get(metadata);
  let result: unknown;
  if (!table) {
    const initializer = startDraft(metadata, context.static);
    table = store.drafts.get(metadata)!;
    context.addInitializer?.(initializer);
    // Deno does not run what a field adds, only what it returns.
    if (kind === 'field') result = initializer;
  }
  const holder = table.record ?? table;
  const node = memberNode(holder, kind === 'method' ? kind : 'field', key, context.static, context.private);
  if (!isDeclared(node)) table.nodes?.push(node);
  const fn = kind === 'accessor' ? (value as { get: unknown }).get : value;
  if (context.private) {
    const details = (node.details ??= {});
    details.access = { ...details.access, ...(context.access as PrivateAccess) };
    if (kind === 'method') details.length = (value as CallableFunction).length;
  } else if (typeof fn === 'function') claimForDraft(table, fn);
  if (kind === 'method' || kind === 'field') return { node, table, at: 0, context, result };
  // A getter and a setter are one field, and the uses of the one written later follow the other's.
  const details = (node.details ??= {});
  if (details.half !== kind) details.start = node.uses.length;
  details.half = kind;
  return { node, table, at: details.start!, context };
}

/** `forEach` and its like pass an index or key, and the collection, where a compiler passes a key and a descriptor. */
function isCallbackCall({ length, 0: target, 1: key, 2: third }: readonly unknown[]): boolean {
  if (!isObject(third)) return length === 2 && typeof key === 'number';
  if (ownValue(third, key as PropertyKey) === target) return true;
  return !isPlainObject(third) || !('value' in third || 'configurable' in third || 'get' in third || 'set' in third);
}

/** A helper that decorates every method may pass the class, with the descriptor of its prototype's property. */
function isOfInstances(record: ClassRecord, name: MemberName, given: Descriptor): boolean {
  const own = ownDescriptor(record, name, true);
  const fn = functionIn(given);
  if (!fn || !(name in record.prototype)) return false;
  return !own || (fn !== functionIn(own) && fn === functionIn(ownDescriptor(record, name, false)));
}

function legacySite(name: string, args: readonly unknown[], targets: readonly Target[]): Site {
  // Not `[target, key, third]`, which is slow in code that has yet to be optimized.
  const { 0: target, 1: key, 2: third } = args;
  const isParameter = typeof third === 'number';
  if (key === undefined)
    return isParameter
      ? { node: parameterNode(constructorNode(recordOfClass(target)), third), at: 0 }
      : classSite(target);
  if (isCallbackCall(args))
    throw invalidArgument(`@${name} was called as a callback, with ${brief(args)}; write (cls) => annotate(cls, use).`);
  if (!isKey(key) || !isObject(target) || !(typeof target === 'function' || isPrototype(target)))
    throw notAClass(target, `a class or its prototype, and a key, for @${name}`);
  if (key === '')
    unsupported(name, 'is on a #private member, which legacy decorators cannot name; use standard decorators');
  const table = typeof target === 'function' ? recordOfClass(target) : recordOfPrototype(target);
  const member = nameFor(key);
  const given = isObject(third) ? (third as Descriptor) : undefined;
  const isStatic = typeof target === 'function' && !(given && isOfInstances(table, member, given));

  // A lower decorator may have turned the descriptor into a getter, so the class is asked as well.
  let own = typeof given?.value === 'function' ? given : undefined;
  own ??= (isStatic && Object.getOwnPropertyDescriptor(target, key)) || ownDescriptor(table, member, isStatic);
  if (isParameter && own?.set && !findNode(table, 'method', member, isStatic))
    throw new AnnotationConfigurationError(
      'WRONG_TARGET',
      `@${name} is on the parameter of the setter ${String(member)}; put it on the setter.`,
    );
  const kind = isParameter ? 'method' : decoratedKind(table, member, isStatic, own, given, targets);
  const node = memberNode(table, kind, member, isStatic);
  return { node: isParameter ? parameterNode(node, third) : node, table, at: 0 };
}

/** The element that a decorator was applied to. `name` is the decorator's, for messages. */
export function siteOf(name: string, args: readonly unknown[], targets: readonly Target[]): Site {
  return isContext(args[1]) ? standardSite(name, args[0], args[1]) : legacySite(name, args, targets);
}
