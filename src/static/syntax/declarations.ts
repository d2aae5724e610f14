// Turns a module's statements into bindings. All names are declared before any code is read, as they are hoisted.
import type { AssignmentExpression, Class, Expression, Function as FunctionNode, Node, Program } from 'oxc-parser';
import type { TSEnumDeclaration, TSModuleDeclaration, VariableDeclarator } from 'oxc-parser';
import { isTypeScript } from '../../scan/module-files.js';
import { classBinding, ClassReader } from './classes.js';
import { type Exported, exportedAsWhole, exportedByCall } from './commonjs.js';
import { addRequest, attach, type Binding, codeAt, descend, groupBinding, importBinding } from './module.js';
import { type ClassBinding, innerScope, isDeferred, lookUp, type Module, type Scope, valueBinding } from './module.js';
import { isFunction, isReadonlyType, keyOf, namesIn, pathOf, unwrap } from './nodes.js';
import { ASSIGNED, type Shapes } from './reads.js';
import type { SourceFile } from './source-file.js';
import { Walker } from './walker.js';
import { type CompiledEnum, compiledEnum, wrapsClass } from './wrapped.js';

type Exports = Map<string, Binding>;

const nameOf = (node: Node): string => keyOf(node, false)!;
const isVoid = (node: Node): boolean => node.type === 'UnaryExpression' && node.operator === 'void';
const rootOf = (node: Node): string | undefined =>
  node.type === 'MemberExpression' ? rootOf(unwrap(node.object)) : keyOf(node, false);

class ModuleReader {
  readonly #walker: Walker;
  readonly #classes: ClassReader;
  /** What is left to do once every name has been declared, in source order. */
  readonly #steps: (() => void)[] = [];

  /** By the members of a namespace, those of them that it exports itself. */
  readonly #namespaces = new Map<Exports, Exports>();

  /** Whether `module.exports` has been set to another object than the variable `exports` holds. */
  #isParted = false;

  constructor(
    readonly top: Scope,
    shapes: Shapes,
  ) {
    this.#walker = new Walker(shapes, top, (...args) => this.#classes.readExpression(...args));
    this.#classes = new ClassReader(this.#walker);
  }

  read({ body }: Program): void {
    const { top } = this;
    const { module } = top;
    if (body.some(({ type }) => type.startsWith('Export'))) module.format = 'module';
    else top.bindings.set('exports', groupBinding('namespace', top, 'exports', 0, module.exports));
    for (const statement of body) this.#declare(statement, top, module.exports);
    for (const step of this.#steps) step();
    for (const touch of this.#walker.touches) {
      const binding = lookUp(touch.code.scope, touch.path[0]!)!;
      if (binding.kind !== 'import' && !isDeferred(touch)) attach(touch, binding, touch.path.slice(1));
      module.touches.push(touch);
    }
  }

  /** Returns the names that it declares. */
  #declare(node: Node, scope: Scope, exports: Exports): string[] {
    if (('declare' in node && node.declare) || ('importKind' in node && node.importKind === 'type')) return [];
    if ('exportKind' in node && node.exportKind === 'type') return [];
    const { module } = scope;
    switch (node.type) {
      case 'ImportDeclaration': {
        const runs = !node.specifiers.length || !isTypeScript(module.source.path);
        const request = addRequest(module, node.source.value, node.start, runs);
        if (!node.specifiers.length) request.isBare = true;
        for (const each of node.specifiers) {
          if (each.type === 'ImportSpecifier' && each.importKind === 'type') continue;
          const path =
            each.type === 'ImportSpecifier'
              ? [nameOf(each.imported)]
              : each.type === 'ImportDefaultSpecifier'
                ? ['default']
                : [];
          scope.bindings.set(each.local.name, importBinding(scope, each.local.name, request, path));
        }
        return [];
      }
      case 'TSImportEqualsDeclaration': {
        const { id, moduleReference: from } = node;
        if (from.type !== 'TSExternalModuleReference')
          this.#add(scope, this.#value(scope, id.name, id.start, from as Expression));
        else
          this.#add(
            scope,
            importBinding(scope, id.name, addRequest(module, from.expression.value, node.start, false, true), []),
          );
        return [id.name];
      }
      case 'ExportAllDeclaration': {
        const request = addRequest(module, node.source.value, node.start, true);
        if (node.exported) exports.set(nameOf(node.exported), importBinding(scope, nameOf(node.exported), request, []));
        else module.stars.push(request);
        return [];
      }
      case 'ExportNamedDeclaration': {
        for (const name of node.declaration ? this.#declare(node.declaration, scope, exports) : [])
          exports.set(name, scope.bindings.get(name)!);
        const specifiers = node.specifiers.filter((each) => each.exportKind !== 'type');
        const request = node.source && addRequest(module, node.source.value, node.start, specifiers.length > 0);
        for (const { local, exported } of specifiers)
          if (request) exports.set(nameOf(exported), importBinding(scope, nameOf(local), request, [nameOf(local)]));
          else this.#steps.push(() => this.#exportLocal(lookUp(scope, nameOf(local)), nameOf(exported), exports));
        return [];
      }
      case 'ExportDefaultDeclaration': {
        const { declaration } = node;
        if (declaration.type === 'TSInterfaceDeclaration' || declaration.type === 'TSDeclareFunction') return [];
        const [name] = declaration.type.endsWith('Declaration') ? this.#declare(declaration, scope, exports) : [];
        exports.set(
          'default',
          name ? scope.bindings.get(name)! : this.#value(scope, 'default', node.start, declaration as Expression),
        );
        return [];
      }
      case 'TSExportAssignment':
        this.#steps.push(() => this.#exportWhole(node.expression, scope, node.start));
        return [];
      case 'ClassDeclaration':
        return [this.#class(node, scope)];
      case 'FunctionDeclaration':
        return [this.#add(scope, this.#value(scope, node.id?.name ?? 'default', (node.id ?? node).start, node))];
      case 'VariableDeclaration':
        return node.declarations.flatMap((each) => this.#variables(each, scope, node.kind));
      case 'TSEnumDeclaration':
        return [this.#enum(node, scope)];
      case 'TSModuleDeclaration':
        return node.kind !== 'global' && node.body ? [this.#namespace(node, pathOf(node.id) ?? [], scope)] : [];
      case 'TSDeclareFunction':
        return [];
      default: {
        const found = node.type === 'ExpressionStatement' ? compiledEnum(node.expression) : undefined;
        const declared = found?.name === undefined ? undefined : scope.bindings.get(found.name);
        if (!found || !declared) this.#steps.push(() => this.#run(node, scope));
        else {
          const group = scope.bindings.get(this.#compiledEnum(found, declared.name, declared.start, scope))!;
          if (exports.get(declared.name) === declared) exports.set(declared.name, group);
          if (found.exportName) exports.set(found.exportName, group);
        }
        return [];
      }
    }
  }

  #add(scope: Scope, binding: Binding): string {
    const known = scope.bindings.get(binding.name);
    // A second `var` of a name is an assignment.
    if (known?.kind === 'value' && known.init)
      attach({ fate: ASSIGNED, path: [], code: binding, start: binding.start, phase: 'load' }, binding, []);
    scope.bindings.set(binding.name, binding);
    return binding.name;
  }

  #exportLocal(binding: Binding | undefined, name: string, exports: Exports): void {
    // It may be a type.
    if (binding) exports.set(name, binding);
  }

  /** As `isClass` has it, a plain function with a capital is a class. */
  #value(scope: Scope, name: string, start: number, init: Expression | FunctionNode | undefined, hint = name): Binding {
    const node = init && unwrap(init);
    const plain =
      isFunction(node) && node.type !== 'ArrowFunctionExpression' && !node.async && !node.generator ? node : undefined;
    const ownName = plain?.id?.name ?? hint;
    let binding: Binding = valueBinding(scope, name, start, init);
    if (plain && (/^\p{Lu}/u.test(ownName) || (ownName && scope.module.source.text.includes(`${ownName}.prototype.`))))
      binding = Object.assign(classBinding(scope, name, start), { init: plain });
    else if (node && wrapsClass(node, name))
      binding = Object.assign(classBinding(scope, name, start), { isWrapped: true });
    this.#walker.suggestName(init, hint);
    this.#steps.push(() => this.#walker.readValue(binding, init, [binding]));
    return binding;
  }

  #variables({ id, init }: VariableDeclarator, scope: Scope, kind: string, hint?: string): string[] {
    const isHoisted = kind === 'var';
    if (id.type === 'Identifier') {
      // `const A = exports.A = value` is read as two statements. The value takes no name from the variable.
      if (init?.type === 'AssignmentExpression' && init.operator === '=' && pathOf(init.left)?.[0] === 'exports') {
        const names = this.#variables({ id, init: init.right } as VariableDeclarator, scope, kind, '');
        this.#steps.push(() => this.#run({ ...init, right: id as Expression }, scope));
        return names;
      }
      const found = init && compiledEnum(init);
      if (found) return [this.#compiledEnum(found, id.name, id.start, scope)];
      const binding = this.#value(scope, id.name, id.start, init ?? undefined, hint);
      if (binding.kind === 'value')
        Object.assign(binding, {
          isHoisted,
          isReadonly: isReadonlyType(id.typeAnnotation),
          isFixed: kind === 'const' && init?.type === 'Literal' && !('regex' in init),
        });
      return [this.#add(scope, binding)];
    }
    const whole = codeAt(scope, id);
    const bindings = namesIn(id).map(([name, path]) =>
      valueBinding(scope, name, id.start, (path && init) ?? undefined, path ?? []),
    );
    this.#steps.push(() => {
      this.#walker.readValue(whole, init, bindings);
      // Its defaults.
      if (bindings.some((binding) => !binding.init)) this.#walker.read(whole, id, 'load');
      for (const binding of bindings)
        Object.assign(binding, { mentions: whole.mentions, isHoisted, effects: whole.effects, adds: whole.adds });
    });
    return bindings.map((binding) => this.#add(scope, binding));
  }

  #class(node: Class, scope: Scope): string {
    const binding = classBinding(scope, node.id?.name ?? 'default', node.id?.start ?? node.start);
    this.#steps.push(() => this.#classes.read(node, binding));
    return this.#add(scope, binding);
  }

  /** Enums and namespaces add to an earlier declaration of their name, which may be a class. */
  #membersOf(kind: 'enum' | 'namespace', name: string, start: number, scope: Scope): Exports {
    const known = scope.bindings.get(name);
    if (known && 'members' in known) return known.members;
    const group = groupBinding(kind, scope, name, start);
    if (!known || (known.kind === 'value' && !known.init)) scope.bindings.set(name, group);
    else {
      // On a function, the members are properties that are not followed. It may do whatever they do.
      const hidden = `namespace(${start})`;
      scope.bindings.set(hidden, group);
      known.mentions.push({ path: [hidden], how: 'read' });
    }
    return group.members;
  }

  #enum({ id, body }: TSEnumDeclaration, scope: Scope): string {
    const members = this.#membersOf('enum', id.name, id.start, scope);
    const inner = { ...innerScope(scope), bindings: members };
    let count = 0;
    let base: Expression | undefined;
    for (const { id: key, initializer, start, end } of body.members) {
      if (initializer) [base, count] = [initializer, 0];
      // A member with no value counts on from the last that has one.
      const right = { type: 'Literal', value: count++, raw: null, start, end } as const;
      const init =
        initializer ??
        (base ? ({ type: 'BinaryExpression', operator: '+', left: base, right, start, end } as const) : right);
      members.set(nameOf(key), this.#value(inner, nameOf(key), start, init));
    }
    return id.name;
  }

  #compiledEnum(found: CompiledEnum, name: string, start: number, scope: Scope): string {
    const members = this.#membersOf('enum', name, start, scope);
    for (const [key, init] of found.members) members.set(key, valueBinding(scope, key, init.start, init));
    return name;
  }

  #namespace(node: TSModuleDeclaration, [name = '', ...rest]: readonly string[], scope: Scope): string {
    const members = this.#membersOf('namespace', name, node.start, scope);
    // A bare name means what the namespace's declarations export, and never a static field of a class of its name.
    const visible = this.#namespaces.get(members) ?? new Map<string, Binding>();
    this.#namespaces.set(members, visible);
    const inner = innerScope({ ...innerScope(scope), bindings: visible });
    if (rest.length) visible.set(this.#namespace(node, rest, inner), inner.bindings.get(rest[0]!)!);
    else for (const statement of node.body!.body) this.#declare(statement, inner, visible);
    for (const [key, binding] of visible) members.set(key, binding);
    return name;
  }

  /** A statement that declares no name. It may still define an export or a static field. */
  #run(statement: Node, scope: Scope): void {
    const node = statement.type === 'ExpressionStatement' ? statement.expression : statement;
    if (node.type === 'AssignmentExpression' && this.#define(node, scope)) return;
    if (node.type === 'CallExpression') {
      const exported = scope.module.format === 'commonjs' ? exportedByCall(node, scope) : undefined;
      if (exported && this.#isParted && node.arguments.some((each) => keyOf(each, false) === 'exports')) return;
      if (exported) return this.#export(exported, node.start);
    }
    const code = codeAt(scope, statement);
    scope.module.actions.add(code);
    this.#walker.read(code, statement, 'load');
  }

  /** Whether the assignment is the first to a property of `exports` or of a class. Any later one is a change. */
  #define({ left, operator, right, start }: AssignmentExpression, scope: Scope): boolean {
    const path = operator === '=' ? pathOf(left) : undefined;
    const root = path && lookUp(scope, path[0]!);
    if (!root) return false;
    let value: Node = right;
    /** The class that `module.exports` is, which gets the property too. */
    let twin: ClassBinding | undefined;
    while (value.type === 'AssignmentExpression') value = value.right;
    if (root.name === 'exports' && root.kind === 'namespace') {
      // Compilers announce their exports as `exports.a = exports.b = void 0`.
      if (isVoid(value)) return true;
      // The variable still holds the old object, so this exports nothing.
      if (this.#isParted && path.length > 1 && rootOf(left) === 'exports')
        return (this.#value(scope, '', start, right), true);
      // This parts the variable from `module.exports`.
      if (left.type === 'Identifier' && value === right && pathOf(right)?.join() !== 'exports') return false;
      // `module.exports` may be an object that has another name too.
      const whole = root.members.has('__esModule') ? undefined : root.members.get('default');
      if (path.length === 2 && whole?.kind === 'value' && whole.init && pathOf(whole.init)) {
        const other = { ...left, object: whole.init } as Node;
        const named = lookUp(scope, pathOf(whole.init)![0]!);
        if (named?.kind === 'class' && !named.members.has(path[1]!)) twin = named;
        else if (path[1] !== 'default') this.#walker.read(codeAt(scope, left), other, 'load', ASSIGNED);
      }
      const keepsVariable = (node: Node): boolean =>
        node.type === 'AssignmentExpression' && (rootOf(node.left) === 'exports' || keepsVariable(node.right));
      if (path.length === 1)
        this.#isParted = left.type !== 'Identifier' && !keepsVariable(right) && pathOf(value)?.join() !== 'exports';
      if (path.length === 1) return (this.#exportWhole(value as Expression, scope, start), true);
    }
    const [found, rest] = descend(root, path.slice(1));
    const init = found.kind === 'value' && found.init && unwrap(found.init);
    const owner = (init && scope.module.classes.get(init)) || found;
    const key = rest[0]!;
    if (
      rest.length !== 1 ||
      !('members' in owner) ||
      owner.members.has(key) ||
      key === 'prototype' ||
      key === '__proto__'
    )
      return false;
    // In `exports.A = A = decorate(A)`, the export is the variable.
    const isChained = right.type === 'AssignmentExpression';
    if (isChained) this.#walker.read(codeAt(scope, right), right, 'load');
    const binding = this.#value(scope, key, start, isChained ? (right.left as Expression) : right, '');
    owner.members.set(key, Object.assign(binding, { isHoisted: true }));
    twin?.members.set(key, binding);
    return true;
  }

  #exportWhole(value: Expression, scope: Scope, start: number): void {
    const list = exportedAsWhole(value, scope);
    const { exports, stars, source } = scope.module;
    // What was exported before is gone, unless the new value is made from it.
    if (list.length && !source.text.slice(value.start, value.end).includes('exports')) {
      exports.clear();
      stars.length = 0;
    }
    scope.module.hasDefaultKey = list.some((each) => each[0] === 'default' && each[1] !== value);
    this.#export(list, start);
  }

  #export(list: readonly Exported[], start: number): void {
    const { module } = this.top;
    // Of several spreads the last wins, and of several `export *` the first.
    const { length } = module.stars;
    const lastStar = list.findLastIndex(([name]) => name === undefined);
    for (const [name] of list.slice(0, Math.max(lastStar, 0))) if (name !== undefined) module.replaceable.add(name);
    for (const [name, value] of list)
      if (name === undefined) module.stars.splice(length, 0, addRequest(module, value, start, true));
      else module.exports.set(name, this.#value(this.top, name, value.start, value, name === 'default' ? '' : name));
  }
}

export function readModule(source: SourceFile, program: Program, shapes: Shapes): Module {
  const module: Module = {
    source,
    names: new Map(),
    exports: new Map(),
    stars: [],
    replaceable: new Set(),
    requests: [],
    classes: new Map(),
    actions: new Set(),
    annotating: [],
    allClasses: [],
    touches: [],
    edits: [],
    mentioned: new Set(),
    writesPrototypes: false,
    // Every copy reads the marks of types by this key.
    hasLibrary: source.text.includes('annolens.type') && /Symbol\.for\(.annolens\.type.\)/.test(source.text),
    format: 'commonjs',
    hasDefaultKey: false,
  };
  new ModuleReader({ module, parent: undefined, bindings: module.names }, shapes).read(program);
  return module;
}
