// What the inserted method returns. Libraries are published with it, so version 1 never changes its meaning: see
// "Formats" in docs/architecture.md. It is all arrays, since a minifier may rename any property.

/** The name of the inserted static method. */
export const METHOD = 'annolens:signature';

/** The last thing in the method, by which the main entry finds its end in a class's text. */
export const END = 'annolens:end';

/** The latest version that this release reads, and the one that it writes. */
export const VERSION = 1;

/** The JSON is a {@link StoredClass}. A function gives a class, an enum or a computed key. */
export type Stored = readonly [version: number, json: string, ...values: (() => unknown)[], end: string];

/** The index in {@link Stored} of the first function. */
export const FIRST_VALUE = 2;

/** A class. Its supertypes are in terms of its own type parameters. */
export type StoredClass = readonly [
  /** The first is the class itself. */
  declarations: readonly StoredDeclaration[],
  flags: number,
  typeParameters: readonly string[],
  /** Nearest first, as far as they could be followed. Only the last may be `global` or `other`. */
  superclasses: readonly StoredType[],
  /** Its own `implements`. */
  interfaces: readonly StoredType[],
  /** All else that those and its superclasses extend or implement. */
  inherited: readonly StoredType[],
  members: readonly StoredMember[],
];

/** Where a class, interface or enum is declared. */
export type StoredDeclaration = readonly [
  kind: 'class' | 'interface' | 'enum',
  /** With its namespaces. One that no other file can name ends in `~` and a number. */
  name: string,
  /** The name of its package, which may be empty; or a module of Node, as `node:events`. */
  packageName: string,
  /** From the package's folder, with forward slashes. */
  file: string,
  /** 0 in a source file. In a declaration file, 1 if the package declares the name once, and else 2. */
  namesakes: 0 | 1 | 2,
  /** Of an interface, a hash of its members' names. Else empty. */
  outline: string,
  /** The index in {@link Stored} of its function, or 0. */
  value: number,
];

/** A keyword alone stands for `['primitive', keyword, keyword]`. */
export type StoredType = string | FullType;

/** A type, with its text as written. */
export type FullType =
  | readonly [kind: 'primitive', text: string, name: string]
  | readonly [kind: 'literal', text: string, value?: string | number | boolean | null]
  | readonly [kind: 'bigint', text: string, digits: string]
  | readonly [kind: 'array', text: string, element: StoredType]
  | readonly [kind: 'union', text: string, members: readonly StoredType[]]
  /** The index is among the class's type parameters; a method's or function's has none. */
  | readonly [kind: 'variable', text: string, name: string, index?: number]
  | readonly [kind: 'declared', text: string, declaration: number, typeArguments: readonly StoredType[]]
  | readonly [kind: 'global', text: string, name: string, typeArguments: readonly StoredType[]]
  /** The specifier is that of an import through which no declaration was found. It serves only to explain. */
  | readonly [kind: 'other', text: string, specifier?: string];

/** What is written in brackets, and the index in {@link Stored} of the function that gives it, or 0. */
export type ComputedKey = readonly [text: string, value: number];

/** A field, method or constructor. */
export type StoredMember = readonly [
  kind: 'field' | 'method' | 'constructor',
  key: string | ComputedKey,
  flags: number,
  /** A method's return type. */
  type: StoredType | null,
  parameters?: readonly StoredParameter[],
];

/** A parameter. A destructured one has no name. */
export type StoredParameter = readonly [name: string | null, flags: number, type: StoredType | null];

/** The bits of `flags`. `hashPrivate` is a `#private` member, which is `private` too. */
export const Flag = {
  static: 1,
  readonly: 2,
  optional: 4,
  abstract: 8,
  protected: 16,
  private: 32,
  hashPrivate: 64,
  rest: 128,
} as const;

/** A type with its shorthand written out. */
export function inFull(type: StoredType): FullType {
  return typeof type === 'string' ? ['primitive', type, type] : type;
}

/** A name without what a bundler of declaration files adds to tell namesakes apart: `Store$1` and `Store_2` are `Store`. */
export function withoutSuffix(name: string): string {
  return name.replace(/[$_]\d+$/, '');
}
