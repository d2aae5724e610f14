// What a file's names mean as types. The static reader's scopes hold only values, and drop all that is erased.
import type { Class, Node, TSInterfaceDeclaration, TSType, TSTypeParameter } from 'oxc-parser';
import type { StoredType } from '../signatures/format.js';
import type { SourceFile } from '../static/syntax/source-file.js';

/** A name and the members read from it: `Billing.Port` is `['Billing', 'Port']`. */
export type Path = readonly string[];

/** What is kept of a parsed file. */
export interface TypeModule {
  readonly source: SourceFile;
  readonly exports: Map<string, Name>;
  /** Its `export * from`. */
  readonly stars: Import[];
  /** What `export =` names. */
  whole?: Name;
  /** Its `declare module 'name'` blocks, by that name. */
  readonly ambient: Map<string, Name>;
  /** The scope inside each namespace's block, by where the block starts. */
  readonly blocks: Map<number, Scope>;
  /** How many declarations of each name it has that no other file can name. */
  readonly ordinals: Map<string, number>;
}

/** What an import, an export or `import A = B.C` stands for. With no specifier, the path starts in the same file. */
export interface Import {
  readonly specifier: string | undefined;
  /** Empty for the whole module. */
  readonly path: Path;
  readonly isTypeOnly: boolean;
}

/** A property that has a written type. */
export type Property = readonly [key: string | undefined, type: TSType, isOptional: boolean];

/** One declaration of a type, without the bodies. */
export interface Part {
  readonly kind: 'class' | 'interface' | 'enum' | 'alias';
  readonly scope: Scope;
  /** Whether it is only declared, so that there may be no value. */
  readonly isAmbient: boolean;
  readonly isConst?: boolean;
  readonly typeParameters?: readonly TSTypeParameter[] | undefined;
  readonly superclass?: Pick<Class, 'superClass' | 'superTypeArguments'>;
  readonly interfaces?: Class['implements'] | TSInterfaceDeclaration['extends'];
  /** The names of an interface's members. */
  readonly keys?: readonly string[];
  /** The written types of its instance properties, for `User['id']`. */
  readonly properties?: readonly Property[];
  /** What an alias stands for. That of an object type counts as an interface. */
  readonly aliased?: TSType;
}

/** All that one name means in one scope. Declarations merge, and a type and a value may share it. */
export interface Name {
  readonly id: string;
  readonly scope: Scope;
  readonly parts: Part[];
  /** Tells it from all others in its file. Set with its first part or namespace. */
  qualified?: string;
  /** What it exports, as a namespace. */
  members?: Map<string, Name>;
  import?: Import;
  /** Whether it is also a variable or function. */
  isVariable?: boolean;
}

/** A module, namespace, function or block, or the type parameters of a declaration. */
export interface Scope {
  readonly module: TypeModule;
  readonly parent: Scope | undefined;
  names: Map<string, Name> | undefined;
  /** The namespace whose block this is. Its members are in scope, from all its blocks. */
  readonly namespace?: Name;
  /** What its type parameters stand for. */
  variables?: ReadonlyMap<string, StoredType> | undefined;
  readonly isAmbient: boolean;
}

/** A name is looked up apart for each. */
export type Meaning = 'type' | 'namespace' | 'value';

/** A scope inside another. */
export function innerScope(parent: Scope, variables?: Scope['variables']): Scope {
  return { module: parent.module, parent, names: undefined, variables, isAmbient: parent.isAmbient };
}

/** The scope of type parameters that nothing binds. Those of the class that is being recorded are `isNumbered`. */
export function variableScope(parent: Scope, parameters: readonly TSTypeParameter[] = [], isNumbered = false): Scope {
  if (!parameters.length) return innerScope(parent);
  const variables = parameters.map(({ name: { name } }, index): [string, StoredType] => [
    name,
    isNumbered ? ['variable', name, name, index] : ['variable', name, name],
  ]);
  return innerScope(parent, new Map(variables));
}

/** The entry for a name in a table, made if need be. */
export function nameIn(table: Map<string, Name>, id: string, scope: Scope): Name {
  let name = table.get(id);
  if (!name) table.set(id, (name = { id, scope, parts: [] }));
  return name;
}

/** The entry for a name in a scope itself, made if need be. */
export const localName = (scope: Scope, id: string): Name => nameIn((scope.names ??= new Map()), id, scope);

/** The class or enum that a name declares. */
export const valuePart = ({ parts }: Name): Part | undefined =>
  parts.find(({ kind }) => kind === 'class' || kind === 'enum');

function means(name: Name | undefined, meaning: Meaning): name is Name {
  if (!name || name.import) return !!name;
  if (meaning === 'type') return name.parts.length > 0;
  return !!(name.members ?? valuePart(name)) || (meaning === 'value' && !!name.isVariable);
}

/** The nearest declaration with that meaning. For a type parameter, the result is what it stands for. */
export function lookUp(start: Scope, id: string, meaning: 'value' | 'namespace'): Name | undefined;
export function lookUp(start: Scope, id: string, meaning: Meaning): Name | { variable: StoredType } | undefined;
export function lookUp(start: Scope, id: string, meaning: Meaning): Name | { variable: StoredType } | undefined {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const own = scope.names?.get(id);
    if (means(own, meaning)) return own;
    const member = scope.namespace?.members!.get(id);
    if (means(member, meaning)) return member;
    const variable = meaning === 'type' && scope.variables?.get(id);
    if (variable) return { variable };
  }
  return undefined;
}

/** `a` or `a.b.c`, in a type or an expression, and nothing else. */
export function dottedName(node: Node): Path | undefined {
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'TSQualifiedName') return dottedName(node.left)?.concat(node.right.name);
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return undefined;
  return dottedName(node.object)?.concat(node.property.name);
}
