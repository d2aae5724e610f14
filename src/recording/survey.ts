// The one pass over the file that is being recorded. It finds the classes, and which imports the code uses as values.
import type { Class, Node, Program } from 'oxc-parser';
import { type AnyFunction, namesIn } from '../static/syntax/nodes.js';
import { declareClass, declareStatements } from './declarations.js';
import { dottedName, innerScope, localName, lookUp, type Name, type Scope, variableScope } from './scopes.js';

/** A class that exists at run time. */
export interface FoundClass {
  readonly node: Class;
  readonly name: Name;
  /** Where its name is in scope, and its type parameters are not. */
  readonly scope: Scope;
  /** The class that it is written inside of. */
  readonly outer: FoundClass | undefined;
  isDecorated: boolean;
}

/** What the pass found. */
export interface Survey {
  readonly classes: readonly FoundClass[];
  /** The imports that a compiler keeps. Where compilers differ, it is not among them. */
  readonly usedImports: ReadonlySet<Name>;
  /** The imports written `A as B`. */
  readonly renamedImports: readonly Name[];
  /** Each name and `a.b` that is assigned to, in any scope. */
  readonly assigned: ReadonlySet<string>;
}

const ERASED = /^(typeAnnotation|typeParameters|typeArguments|superTypeArguments|returnType|implements|label)$/;

// Cache: by type of node, the keys of the children that hold code. There is only one parser.
let codeKeys: Map<string, readonly string[]> | undefined;

class Surveyor implements Survey {
  readonly classes: FoundClass[] = [];
  readonly usedImports = new Set<Name>();
  readonly renamedImports: readonly Name[];
  readonly assigned = new Set<string>();
  /** Looked up at the end, since a `var` may be declared after its use. */
  readonly #mentions: [string, Scope][] = [];
  readonly #vars = new Set<Name>();
  readonly #top: Scope;
  #function: Scope;
  #class: FoundClass | undefined;

  constructor(program: Program, top: Scope) {
    this.#top = this.#function = top;
    this.renamedImports = [...top.names!.values()].filter((name) => name.import && name.import.path[0] !== name.id);
    this.#all(program.body, top);
    for (const [id, scope] of this.#mentions) {
      const name = lookUp(scope, id, 'value');
      if (name?.import && !name.isVariable) this.usedImports.add(name);
    }
  }

  #all(nodes: readonly (Node | null)[] | undefined, scope: Scope): void {
    if (nodes) for (const node of nodes) if (node) this.#visit(node, scope);
  }

  #children(node: Node, scope: Scope): void {
    for (const key of codeKeys!.get(node.type) ?? []) {
      const child = (node as unknown as Record<string, Node | Node[] | null | undefined>)[key];
      if (Array.isArray(child)) this.#all(child, scope);
      else if (child) this.#visit(child, scope);
    }
  }

  #block(statements: readonly Node[], outer: Scope): Scope {
    const scope = innerScope(outer);
    declareStatements(statements, scope);
    return scope;
  }

  #bind(pattern: Node | null, scope: Scope): void {
    for (const [id] of namesIn(pattern)) localName(scope, id).isVariable = true;
  }

  #assign(target: Node): void {
    for (const [id] of namesIn(target)) this.assigned.add(id);
    if (target.type === 'MemberExpression') this.assigned.add(dottedName(target)?.join('.') ?? '');
  }

  /** A `var` is assigned anew if it is declared again, or in a block, which may be a loop's. */
  #declareVar(pattern: Node, scope: Scope): void {
    for (const [id] of namesIn(pattern)) {
      const name = localName(this.#function, id);
      if (scope !== this.#function || this.#vars.has(name)) this.assigned.add(id);
      this.#vars.add(name);
      name.isVariable = true;
    }
  }

  #mention(id: string, scope: Scope): void {
    if (this.#top.names!.get(id)?.import) this.#mentions.push([id, scope]);
  }

  /** Code whose `var`s are its own. */
  #body(statements: readonly Node[], scope: Scope): void {
    const outer = this.#function;
    this.#all(statements, (this.#function = scope));
    this.#function = outer;
  }

  #visitFunction(node: AnyFunction, outer: Scope): void {
    if (!node.body) return;
    const scope = variableScope(outer, node.typeParameters?.params);
    if (node.type === 'FunctionExpression') this.#bind(node.id, scope);
    for (const each of node.params) this.#bind(each, scope);
    this.#all(node.params, scope);
    if (node.body.type === 'BlockStatement') this.#body(node.body.body, this.#block(node.body.body, scope));
    else this.#visit(node.body, scope);
  }

  #visitClass(node: Class, around: Scope): void {
    const isExpression = node.type === 'ClassExpression';
    const scope = isExpression ? innerScope(around) : around;
    const id = node.id?.name ?? (isExpression ? 'class' : 'default');
    const name = isExpression ? declareClass(localName(scope, id), node, scope) : lookUp(scope, id, 'value')!;
    const outer = this.#class;
    this.classes.push((this.#class = { node, name, scope, outer, isDecorated: false }));
    this.#all(node.decorators, around);
    if (node.superClass) this.#visit(node.superClass, scope);
    this.#all(node.body.body, variableScope(scope, node.typeParameters?.params));
    this.#class = outer;
  }

  #visit(node: Node, scope: Scope): void {
    switch (node.type) {
      case 'Identifier':
        this.#mention(node.name, scope);
        return this.#all(node.decorators, scope);
      case 'MemberExpression':
        if (node.computed) break;
        return this.#visit(node.object, scope);
      case 'Property':
        if (node.computed) break;
        return this.#visit(node.value, scope);
      case 'BinaryExpression': {
        // A long text that is joined by `+` would overflow the stack.
        let left: Node = node;
        for (; left.type === 'BinaryExpression'; left = left.left) this.#visit(left.right, scope);
        return this.#visit(left, scope);
      }
      case 'Decorator':
        if (this.#class) this.#class.isDecorated = true;
        break;
      case 'MethodDefinition':
      case 'PropertyDefinition':
      case 'AccessorProperty': {
        this.#all(node.decorators, scope);
        const isErased = 'kind' in node ? !node.value.body : node.declare;
        if (node.computed && !isErased) this.#visit(node.key, scope);
        return node.value ? this.#visit(node.value, scope) : undefined;
      }
      case 'TSAbstractMethodDefinition':
      case 'TSAbstractPropertyDefinition':
      case 'TSAbstractAccessorProperty':
        return this.#all(node.decorators, scope);
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.#visitFunction(node, scope);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return node.declare ? undefined : this.#visitClass(node, scope);
      case 'BlockStatement':
        return this.#all(node.body, this.#block(node.body, scope));
      case 'StaticBlock':
        return this.#body(node.body, this.#block(node.body, scope));
      case 'SwitchStatement':
        this.#visit(node.discriminant, scope);
        return this.#all(
          node.cases,
          this.#block(
            node.cases.flatMap(({ consequent }) => consequent),
            scope,
          ),
        );
      case 'ForStatement':
        return this.#children(node, this.#block(node.init ? [node.init] : [], scope));
      case 'ForInStatement':
      case 'ForOfStatement':
        if (node.left.type !== 'VariableDeclaration') this.#assign(node.left);
        return this.#children(node, this.#block([node.left], scope));
      case 'CatchClause': {
        const inner = innerScope(scope);
        this.#bind(node.param, inner);
        return this.#children(node, inner);
      }
      case 'VariableDeclaration':
        if (node.declare) return;
        if (node.kind === 'var') for (const { id } of node.declarations) this.#declareVar(id, scope);
        break;
      case 'AssignmentExpression':
        this.#assign(node.left);
        break;
      case 'UpdateExpression':
        this.#assign(node.argument);
        break;
      case 'TSEnumDeclaration': {
        // A compiler may fold a `const enum` away, with all that it mentions.
        if (node.declare || node.const) return;
        const inner = innerScope(scope);
        for (const { id } of node.body.members) this.#bind(id, inner);
        return this.#all(
          node.body.members.map(({ initializer }) => initializer),
          inner,
        );
      }
      case 'TSModuleDeclaration': {
        const inner = node.body && scope.module.blocks.get(node.body.start);
        return inner && !inner.isAmbient ? this.#body(node.body!.body, inner) : undefined;
      }
      case 'ExportNamedDeclaration':
        if (node.declaration) return this.#visit(node.declaration, scope);
        if (!node.source && node.exportKind !== 'type')
          for (const each of node.specifiers) if (each.exportKind !== 'type') this.#visit(each.local, scope);
        return;
      case 'JSXOpeningElement':
        if (node.name.type === 'JSXIdentifier' && /^[A-Z]/.test(node.name.name)) this.#mention(node.name.name, scope);
        break;
      case 'Literal':
      case 'MetaProperty':
      case 'ImportDeclaration':
      case 'ExportAllDeclaration':
      case 'TSImportEqualsDeclaration':
      case 'TSNamespaceExportDeclaration':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
      case 'TSDeclareFunction':
      case 'TSEmptyBodyFunctionExpression':
      case 'TSIndexSignature':
        return;
    }
    this.#children(node, scope);
  }
}

/** Goes through a file whose top level is declared in `top`. Absent if it is nested too deeply. */
export function surveyFile(
  program: Program,
  top: Scope,
  visitorKeys: Readonly<Record<string, string[]>>,
): Survey | undefined {
  codeKeys ??= new Map(
    Object.entries(visitorKeys).map(([type, keys]) => [type, keys.filter((key) => !ERASED.test(key))]),
  );
  try {
    return new Surveyor(program, top);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
