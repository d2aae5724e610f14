// Puts the declarations of a list of statements into their scope.
import type { Class, ClassElement, Node, Program } from 'oxc-parser';
import type { TSGlobalDeclaration, TSModuleDeclaration, TSSignature } from 'oxc-parser';
import { keyOf, namesIn } from '../static/syntax/nodes.js';
import type { SourceFile } from '../static/syntax/source-file.js';
import { dottedName, type Import, localName, type Name, nameIn, type Part, type Path } from './scopes.js';
import type { Property, Scope, TypeModule } from './scopes.js';

/** Also `styles.d.css.ts`. */
export const isDeclarationFile = (file: string): boolean => /\.d\.([^./\\]+\.)?[cm]?ts$/.test(file);

const textOfName = (node: Node): string => keyOf(node, false)!;

const keysOf = (members: readonly TSSignature[]): string[] =>
  members.flatMap((member) => ('key' in member && keyOf(member.key, member.computed)) || []);

function propertiesOf(members: readonly (ClassElement | TSSignature)[]): Property[] {
  const properties: Property[] = [];
  for (const each of members)
    if ('key' in each && 'typeAnnotation' in each && each.typeAnnotation && !each.static)
      if (each.key.type !== 'PrivateIdentifier')
        properties.push([keyOf(each.key, each.computed), each.typeAnnotation.typeAnnotation, !!each.optional]);
  return properties;
}

const objectType = (members: readonly TSSignature[]): Pick<Part, 'kind' | 'keys' | 'properties'> => ({
  kind: 'interface',
  keys: keysOf(members),
  properties: propertiesOf(members),
});

/** A name that other files cannot reach gets a number, so that two functions may each have a class `Row`. */
function qualify(name: Name, scope: Scope): void {
  if (name.qualified) return;
  const { namespace, parent, module } = scope;
  if (!parent) name.qualified = name.id;
  else if (namespace?.members!.get(name.id) === name)
    name.qualified = namespace.qualified ? `${namespace.qualified}.${name.id}` : name.id;
  else {
    const ordinal = (module.ordinals.get(name.id) ?? 0) + 1;
    module.ordinals.set(name.id, ordinal);
    name.qualified = `${name.id}~${ordinal}`;
  }
}

function addPart(name: Name, part: Part): Name {
  qualify(name, part.scope);
  name.parts.push(part);
  return name;
}

/** Adds a class to its name. */
export function declareClass(name: Name, node: Class, scope: Scope): Name {
  const { superClass, superTypeArguments = null } = node;
  return addPart(name, {
    kind: 'class',
    scope,
    isAmbient: scope.isAmbient || !!node.declare,
    typeParameters: node.typeParameters?.params,
    superclass: { superClass, superTypeArguments },
    interfaces: node.implements,
    properties: propertiesOf(node.body.body),
  });
}

function declareBlock(namespace: Name, node: TSModuleDeclaration | TSGlobalDeclaration, parent: Scope): Scope {
  namespace.members ??= new Map();
  const isAmbient = parent.isAmbient || node.declare;
  return { module: parent.module, parent, names: undefined, namespace, isAmbient };
}

function declareNamespace(node: TSModuleDeclaration | TSGlobalDeclaration, outer: Scope, named: Namer): Name[] {
  if (node.global || !node.body) return [];
  const { module } = outer;
  let scope = outer;
  const declared: Name[] = [];
  if (node.id.type === 'Literal') scope = declareBlock(nameIn(module.ambient, node.id.value, outer), node, outer);
  for (const id of dottedName(node.id) ?? []) {
    const name = declared.length ? nameIn(declared.at(-1)!.members!, id, scope) : named(id);
    qualify(name, scope);
    declared.push(name);
    scope = declareBlock(name, node, scope);
  }
  module.blocks.set(node.body.start, scope);
  declareStatements(node.body.body, scope);
  return declared.slice(0, 1);
}

type Namer = (id: string) => Name;

/** Gives the names that one statement declares. */
function declare(node: Node, scope: Scope, named: Namer): Name[] {
  const isAmbient = scope.isAmbient || ('declare' in node && !!node.declare);
  const variable = (id: string): Name => Object.assign(named(id), { isVariable: true });
  switch (node.type) {
    case 'ClassDeclaration':
      return [declareClass(named(node.id?.name ?? 'default'), node, scope)];
    case 'TSInterfaceDeclaration': {
      const rest = { typeParameters: node.typeParameters?.params, interfaces: node.extends };
      return [addPart(named(node.id.name), { scope, isAmbient, ...objectType(node.body.body), ...rest })];
    }
    case 'TSTypeAliasDeclaration': {
      const aliased = node.typeAnnotation;
      const meaning =
        aliased.type === 'TSTypeLiteral' ? objectType(aliased.members) : ({ kind: 'alias', aliased } as const);
      return [
        addPart(named(node.id.name), { scope, isAmbient, typeParameters: node.typeParameters?.params, ...meaning }),
      ];
    }
    case 'TSEnumDeclaration':
      return [addPart(named(node.id.name), { kind: 'enum', scope, isAmbient, isConst: node.const })];
    case 'TSModuleDeclaration':
      return declareNamespace(node, scope, named);
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
      return [variable(node.id?.name ?? 'default')];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesIn(id).map(([name]) => variable(name)));
    case 'TSImportEqualsDeclaration': {
      const reference = node.moduleReference;
      const specifier = reference.type === 'TSExternalModuleReference' ? reference.expression.value : undefined;
      const name = named(node.id.name);
      name.import = { specifier, path: dottedName(reference) ?? [], isTypeOnly: node.importKind === 'type' };
      return [name];
    }
    default:
      return [];
  }
}

/** Whether a block says what it exports. One that is only declared, and does not, exports everything. */
const listsExports = (node: Node): boolean =>
  node.type === 'ExportAllDeclaration' ||
  node.type === 'TSExportAssignment' ||
  (node.type === 'ExportNamedDeclaration' && !node.declaration) ||
  (node.type === 'ExportDefaultDeclaration' && !node.declaration.type.endsWith('Declaration'));

/** Declares what a module, a namespace or a block has, with its imports and exports. */
export function declareStatements(statements: readonly Node[], scope: Scope): void {
  const { module, namespace } = scope;
  const exports = namespace?.members ?? module.exports;
  const local: Namer = (id) => localName(scope, id);
  const exported: Namer = namespace ? (id) => nameIn(exports, id, scope) : local;
  const exportsAll = scope.isAmbient && !statements.some(listsExports);
  const alias = (id: string, specifier: string | undefined, path: Path, isTypeOnly: boolean): Name => ({
    id,
    scope,
    parts: [],
    import: { specifier, path, isTypeOnly },
  });
  const exportAll = (names: Name[]): void => {
    // `export type { A } from` may stand beside `export const A`.
    for (const name of names) if (!exports.has(name.id)) exports.set(name.id, name);
  };

  for (const node of statements)
    switch (node.type) {
      case 'ImportDeclaration':
        for (const each of node.specifiers) {
          const isNamed = each.type === 'ImportSpecifier';
          const path = isNamed
            ? [textOfName(each.imported)]
            : each.type === 'ImportDefaultSpecifier'
              ? ['default']
              : [];
          const isTypeOnly = node.importKind === 'type' || (isNamed && each.importKind === 'type');
          local(each.local.name).import = { specifier: node.source.value, path, isTypeOnly };
        }
        break;
      case 'ExportNamedDeclaration':
        if (node.declaration) exportAll(declare(node.declaration, scope, exported));
        for (const each of node.specifiers) {
          const id = textOfName(each.exported);
          const isTypeOnly = node.exportKind === 'type' || each.exportKind === 'type';
          // In a namespace, its own members are in scope, and the alias must not find itself.
          const name = alias(id, node.source?.value, [textOfName(each.local)], isTypeOnly);
          const { names, parent, isAmbient } = scope;
          exports.set(
            id,
            namespace
              ? { ...name, scope: { module, parent, names: (scope.names = names ?? new Map()), isAmbient } }
              : name,
          );
        }
        break;
      case 'ExportAllDeclaration': {
        const star: Import = { specifier: node.source.value, path: [], isTypeOnly: node.exportKind === 'type' };
        const id = node.exported && textOfName(node.exported);
        if (id) exports.set(id, alias(id, star.specifier, [], star.isTypeOnly));
        else if (!namespace) module.stars.push(star);
        break;
      }
      case 'ExportDefaultDeclaration': {
        const path = dottedName(node.declaration);
        const [name] = path ? [alias('default', undefined, path, false)] : declare(node.declaration, scope, local);
        if (name?.parts.length || name?.import) exports.set('default', name);
        break;
      }
      case 'TSExportAssignment': {
        const path = dottedName(node.expression);
        if (path && !namespace) module.whole = alias('default', undefined, path, false);
        break;
      }
      default:
        if (exportsAll && node.type !== 'TSImportEqualsDeclaration') exportAll(declare(node, scope, exported));
        else declare(node, scope, local);
    }
}

/** The top level of a file. */
export function declareModule(source: SourceFile, program: Program): Scope {
  const module: TypeModule = {
    source,
    exports: new Map(),
    stars: [],
    ambient: new Map(),
    blocks: new Map(),
    ordinals: new Map(),
  };
  const scope: Scope = { module, parent: undefined, names: new Map(), isAmbient: isDeclarationFile(source.path) };
  declareStatements(program.body, scope);
  return scope;
}
