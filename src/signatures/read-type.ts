// Turns stored types into the objects that users see.
import { hide, isObject, NONE } from '../model/objects.js';
import { describeNode } from '../store/describe.js';
import { classOf } from '../store/records.js';
import { inFull, type StoredDeclaration, type StoredType } from './format.js';
import { OFFER } from './offer.js';
import { failUnknown, type Recorded } from './recorded.js';
import type { PrimitiveType, Type } from './type.js';

/** What tells a class, interface or enum from its namesakes. */
export interface Identity {
  readonly declaration: StoredDeclaration;
  /** Its value, if that can be had now. */
  readonly find: () => object | undefined;
}

/** Shared, so that one copy of the package compares the types that another made. */
const IDENTITY = Symbol.for('annolens.type-identity');

/** In place of a package's name, for what no scope declares. No package can be called so. */
export const GLOBAL = 'global:';

/** Absent for a type that has no declaration. */
export function identityOf(type: Type): Identity | undefined {
  return (type as { [IDENTITY]?: Identity })[IDENTITY];
}

/** Whether it is a global, or of one of Node's modules. Their declarations are never read. */
export function isPlatform({ declaration }: Identity): boolean {
  return declaration[2].includes(':');
}

/** One of Node's modules, where the runtime has them. It takes no import, which a bundler would have to resolve. */
export function builtinModule(name: string): unknown {
  return (globalThis as { process?: { getBuiltinModule?: (name: string) => unknown } }).process?.getBuiltinModule?.(
    name,
  );
}

function functionAt(root: unknown, name: string): object | undefined {
  const value = name.split('.').reduce((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], root);
  return typeof value === 'function' ? value : undefined;
}

/** On an `other`, the import at which the build lost its name. */
const IMPORT = Symbol.for('annolens.type-import');

/** Absent unless the type is an imported name that could not be followed. */
export function lostImportOf(type: Type): string | undefined {
  return (type as { [IMPORT]?: string })[IMPORT];
}

/** An `other`. */
export const otherType = (text: string): Type => Object.freeze({ kind: 'other', text });

function namedType(text: string, identity: Identity, args: readonly Type[], value?: PropertyDescriptor): Type {
  const [kind, qualifiedName, , , namesakes] = identity.declaration;
  const name = qualifiedName.replace(/^.*\.|~\d+$/g, '');
  const type = { kind, text, name: namesakes ? name.replace(/\$\d+$/, '') : name };
  if (kind !== 'enum') Object.assign(type, { arguments: args });
  if (value) Object.defineProperty(type, 'value', value);
  return Object.freeze(hide(type, IDENTITY, identity)) as Type;
}

function declaredType({ data, stored, record }: Recorded, text: string, index: number, args: readonly Type[]): Type {
  const declaration = data[0][index]!;
  const [kind, name, packageName, file, , , place] = declaration;
  // A class does not mention itself: compilers would rename it, and differ on what the name means once it is replaced.
  const load = !index
    ? () => classOf(record)
    : packageName.startsWith('node:')
      ? () => functionAt(builtinModule(packageName), name)
      : place
        ? (stored[place] as () => unknown)
        : undefined;
  let cause: unknown;
  const find = (): object | undefined => {
    try {
      const value = load?.();
      return isObject(value) ? value : undefined;
    } catch (error) {
      // Its module is still running, or was only read.
      cause = error;
      return undefined;
    }
  };
  const get = (): object =>
    find() ??
    failUnknown(
      `Cannot give the value of the ${kind} ${text}, which ${describeNode(record.node)} names. ` +
        (load
          ? OFFER in record && cause instanceof Error
            ? cause.message
            : 'It is not defined yet, or not exported at run time. Ask once all modules have run, and look for a circular import.'
          : `Its module must import ${name.replace(/~\d+$/, '')} (of ${[packageName, file].filter(Boolean).join('/')}) by a plain import, and use it as a value or be built with the option keepImports. A const enum has no value, nor has what is only declared.`),
      cause,
    );
  // Printing, spreading or comparing a type must not throw for want of an import.
  return namedType(text, { declaration, find }, args, kind === 'interface' ? undefined : { get, enumerable: !!load });
}

function globalType(text: string, name: string, args: readonly Type[], isImplemented: boolean): Type {
  const value = functionAt(globalThis, name);
  if (!value && !isImplemented) return otherType(text);
  const declaration = [value ? 'class' : 'interface', name, GLOBAL, '', 0, '', 0] as const;
  return namedType(text, { declaration, find: () => value }, args, value && { value, enumerable: true });
}

/** Reads a frozen list. */
export function readTypes(
  recorded: Recorded,
  types: readonly StoredType[],
  bound: readonly Type[] | undefined,
  isImplemented = false,
): readonly Type[] {
  return types.length ? Object.freeze(types.map((type) => readType(recorded, type, bound, isImplemented))) : NONE;
}

/** `bound` has the types that take the place of the class's type parameters. */
export function readType(
  recorded: Recorded,
  stored: StoredType,
  bound: readonly Type[] | undefined,
  isImplemented = false,
): Type {
  const type = inFull(stored);
  const text = type[1];
  switch (type[0]) {
    case 'primitive':
      return Object.freeze({ kind: 'primitive', text, name: type[2] as PrimitiveType['name'] });
    case 'literal':
      return Object.freeze({ kind: 'literal', text, value: type[2] });
    case 'bigint':
      return Object.freeze({ kind: 'literal', text, value: BigInt(type[2]) });
    case 'array':
      return Object.freeze({ kind: 'array', text, element: readType(recorded, type[2], bound) });
    case 'union':
      return Object.freeze({ kind: 'union', text, members: readTypes(recorded, type[2], bound) });
    case 'variable':
      return bound?.[type[3] ?? -1] ?? Object.freeze({ kind: 'variable', text, name: type[2] });
    case 'declared':
      return declaredType(recorded, text, type[2], readTypes(recorded, type[3], bound));
    case 'global':
      return globalType(text, type[2], readTypes(recorded, type[3], bound), isImplemented);
    default:
      return type[2] ? Object.freeze(hide({ kind: 'other' as const, text }, IMPORT, type[2])) : otherType(text);
  }
}

/** The class itself as a type, with its own type parameters as the arguments unless they are `bound`. */
export function selfType(recorded: Recorded, bound?: readonly Type[]): Type {
  const [[declaration], , typeParameters] = recorded.data;
  const variables = typeParameters.map((name, index) => ['variable', name, name, index] as const);
  return readType(recorded, ['declared', declaration![1].replace(/~\d+$/, ''), 0, variables], bound);
}
