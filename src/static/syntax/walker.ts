// The one pass over code. It goes through the syntax and its scopes, and says what becomes of each expression's value.
// references.ts notes the names that it meets, and calls.ts the calls.
import type { ArrayExpression, Class, Node, ObjectExpression, VariableDeclaration } from 'oxc-parser';
import { readCall } from './calls.js';
import { Cursor } from './cursor.js';
import { isPrototype, kindOfProperty, type Local } from './locals.js';
import { Effect } from './effect.js';
import { ANY_KEY, ARGUMENTS, FETCHED, REST } from './module.js';
import type { Binding, Code, Fate, Path, Phase, Scope } from './module.js';
import {
  type AnyFunction,
  isFunction,
  isNewTarget,
  keyOf,
  loosePathOf,
  parametersOf,
  requireName,
  unwrap,
} from './nodes.js';
import { ASSIGNED, ESCAPES, HELD, ITERATED, KEPT, RETURNED, SAME, type Shapes, STORED } from './reads.js';
import { References } from './references.js';

/** How a function is written. `this` is the object in an `object's method`, and can be anything in a `callback`. */
type Role = 'callback' | "object's method" | 'read for its arguments' | undefined;

export class Walker extends Cursor {
  readonly names = new References(this);
  /** The names that class expressions take from the variable or property that they are given to. */
  readonly classNames = new Map<Node, string>();
  #returned = ESCAPES;

  constructor(
    readonly shapes: Shapes,
    top: Scope,
    onClass?: Cursor['onClass'],
  ) {
    super(top, onClass);
  }

  suggestName(value: Node | null | undefined, name: string | undefined): void {
    if (value && unwrap(value).type === 'ClassExpression') this.classNames.set(unwrap(value), name ?? '');
  }

  /** Adds what `node` mentions to `code`. */
  read(code: Code, node: Node | null | undefined, phase: Phase, fate?: Fate): void {
    const { code: outerCode, phase: outerPhase } = this;
    this.code = code;
    this.phase = phase;
    if (phase === 'load') this.visitData(node, fate);
    else this.visit(node, fate);
    this.code = outerCode;
    this.phase = outerPhase;
  }

  /** The same for the first value of some variables. */
  readValue(code: Code, node: Node | null | undefined, variables: readonly Binding[]): void {
    this.code = code;
    const isFetched = node && this.names.aliasOf(node)?.[0] === FETCHED;
    for (const each of isFetched ? variables : []) if (each.kind === 'value') each.holdsFetched = true;
    this.read(code, node, 'load', HELD);
  }

  /** The same for the function or first value of an instance's member. */
  readMember(code: Code, node: Node | null, isConstructor: boolean): void {
    this.isInMethod = !isConstructor;
    this.read(code, node, 'instance', ESCAPES);
    this.isInMethod = false;
  }

  /** The same for a function, with what it does to its arguments as touches of `ARGUMENTS`. */
  readArguments(code: Code, fn: AnyFunction): void {
    this.code = code;
    this.#function(fn, 'read for its arguments');
  }

  visit(node: Node | null | undefined, fate: Fate | undefined): void {
    if (!node) return;
    const { names } = this;
    switch (node.type) {
      case 'Identifier':
      case 'MemberExpression':
      case 'ThisExpression':
        return fate?.kind === 'assign' ? names.assign(node, undefined) : void names.reference(node, 'read', fate);
      case 'Literal':
      case 'TemplateElement':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        return;
      case 'MetaProperty':
        return isNewTarget(node) ? void names.reference(node, 'read', fate) : undefined;
      case 'TSQualifiedName':
        return void names.mention(loosePathOf(node)!, 'read', fate, node.start);
      case 'JSXIdentifier':
        return void names.mention([node.name], 'read', undefined, node.start);
      case 'CallExpression':
      case 'NewExpression':
        return readCall(this, node, fate);
      case 'TaggedTemplateExpression': {
        const args = [{ ...node.quasi, expressions: [] }, ...node.quasi.expressions];
        return readCall(this, { ...node, type: 'NewExpression', callee: node.tag, arguments: args }, fate);
      }
      case 'ImportExpression':
        if (node.source.type !== 'Literal') {
          if (fate) this.code.effects |= Effect.loads;
          break;
        }
        names.declareRequire(String(node.source.value), node.start, false, false);
        return void names.mention([requireName(String(node.source.value))], 'read', fate, node.start);
      case 'ExpressionStatement':
        this.dropped = unwrap(node.expression);
        return this.visit(node.expression, undefined);
      case 'AssignmentExpression': {
        const left = unwrap(node.left);
        const local = left.type === 'Identifier' ? this.locals.get(left.name) : undefined;
        this.suggestName(node.right, keyOf(left, false));
        if (local) this.locals.reassign(local, node.right);
        if (left.type.endsWith('Pattern')) this.visit(left, ASSIGNED);
        else names.assign(left, node.right);
        // As in `(list ??= []).push(1)`, the result may be what was there.
        if (fate && node.operator !== '=') this.visit(left, fate);
        return this.visit(node.right, STORED);
      }
      case 'UpdateExpression':
        return names.assign(node.argument, node);
      case 'UnaryExpression':
        return node.operator === 'delete' ? names.assign(node.argument, node) : this.visit(node.argument, undefined);
      case 'VariableDeclaration':
        return this.#variables(node);
      case 'Property':
        if (node.computed) this.visit(node.key, undefined);
        this.suggestName(node.value, keyOf(node.key, node.computed));
        return node.value.type === 'FunctionExpression'
          ? this.#function(node.value, "object's method")
          : this.visit(node.value, fate);
      case 'ArrayExpression':
      case 'ObjectExpression':
        return this.#literal(node, fate);
      case 'SpreadElement':
        return this.visit(node.argument, fate?.kind === 'escape' ? { ...fate, kind: 'elements' } : fate);
      case 'AssignmentPattern':
        this.visit(node.left, fate);
        return this.visit(node.right, ESCAPES);
      case 'ForOfStatement':
      case 'ForInStatement': {
        const { left, right, body } = node;
        const isOf = node.type === 'ForOfStatement';
        const pattern = left.type === 'VariableDeclaration' ? left.declarations[0]!.id : left;
        const isOwn = left.type === 'VariableDeclaration' && (left.kind !== 'var' || this.phase !== 'load');
        const alias = isOf && isOwn && left.kind !== 'var' ? names.aliasOf(right) : undefined;
        this.visitData(right, alias ? HELD : isOf ? ITERATED : undefined);
        const mark = this.locals.enter();
        if (isOwn) this.locals.declare(pattern, kindOfProperty(this.locals.of(right), ANY_KEY), alias?.concat(ANY_KEY));
        this.visit(pattern, isOwn ? undefined : ASSIGNED);
        this.visit(body, undefined);
        return this.locals.leave(mark);
      }
      case 'LogicalExpression':
        // Compilers list their exports for Node in `0 && (module.exports = { ... })`.
        if (node.operator === '&&' && node.left.type === 'Literal' && !node.left.value) return;
        break;
      case 'ReturnStatement':
        // CommonJS may stop before it has set all its exports.
        if (this.phase === 'load') names.mention(['exports', ANY_KEY], 'read', ASSIGNED, node.start);
        return this.visit(node.argument, this.#returned);
      case 'BlockStatement':
        return this.#block(node.body, node);
      case 'ForStatement':
        return this.#block(node.init ? [node.init] : [], node);
      case 'SwitchStatement':
        return this.#block(
          node.cases.flatMap((each) => each.consequent),
          node,
        );
      case 'CatchClause': {
        const mark = this.locals.enter();
        this.locals.declare(node.param, 'any');
        this.visit(node.body, undefined);
        return this.locals.leave(mark);
      }
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.#function(node, fate?.call && 'callback');
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.onClass && (this.phase === 'load' || this.phase === 'decorator')
          ? this.onClass(node, this.code, fate?.kind === 'held')
          : this.#innerClass(node);
    }
    this.#children(node, fate);
  }

  visitData(node: Node | null | undefined, fate: Fate | undefined): void {
    let inner = node && unwrap(node);
    while (inner?.type === 'AwaitExpression') inner = unwrap(inner.argument);
    this.data = inner ?? undefined;
    this.visit(node, fate);
  }

  #children(node: Node, fate: Fate | undefined): void {
    for (const { key, position } of this.shapes.get(node.type)!) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      const childFate = position === SAME ? fate : position;
      if (!Array.isArray(child)) this.visit(child, childFate);
      else for (let i = 0; i < child.length; i++) this.visit(child[i], childFate);
    }
  }

  /** What is written in a list or object goes where that goes. The options of `defineAnnotation` are noted by key. */
  #literal(node: ArrayExpression | ObjectExpression, fate: Fate | undefined): void {
    const { call, within } = fate ?? {};
    const hasOptions = node.type === 'ObjectExpression' && within?.length === 1 && within[0] === '1' && !this.option;
    const plain = !fate || fate.kind === 'held' ? fate : ESCAPES;
    for (const part of node.type === 'ArrayExpression' ? node.elements : node.properties) {
      if (!part || part.type === 'Literal') continue;
      const key = part.type === 'Property' ? keyOf(part.key, part.computed) : undefined;
      if (hasOptions) this.option = key === undefined ? undefined : { key, call: call! };
      const keys = part.type === 'SpreadElement' ? within : within?.concat(key ?? ANY_KEY);
      this.visit(part, call && keys ? { kind: 'escape', call, within: keys } : plain);
    }
    if (hasOptions) this.option = undefined;
  }

  #variables({ kind, declarations }: VariableDeclaration): void {
    for (const { id, init } of declarations) {
      // A `var` in a block of the top level is the module's own.
      const isModules = kind === 'var' && this.phase === 'load';
      if (id.type !== 'Identifier' || isModules) this.visit(id, isModules && init ? ASSIGNED : undefined);
      if (!init) continue;
      const isAlias = kind !== 'var' && !!this.names.aliasOf(init);
      // A prototype is still known for one under its local name, so it has not got away.
      const fate = id.type !== 'Identifier' ? ITERATED : isPrototype(this.locals.of(init)) ? KEPT : ESCAPES;
      this.visitData(init, isAlias ? HELD : fate);
    }
  }

  /** Visits the children of `node`, with the names that the statements declare. */
  #block(statements: readonly Node[], node: Node): void {
    const { locals } = this;
    const mark = locals.enter();
    for (const statement of statements)
      if (statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration')
        locals.declare(statement.id, 'class');
      else if (statement.type === 'VariableDeclaration' && (statement.kind !== 'var' || this.phase !== 'load'))
        for (const { id, init } of statement.declarations) {
          // A `var` with no value may declare a parameter again.
          if (!init && id.type === 'Identifier' && statement.kind === 'var' && locals.get(id.name)?.alias) continue;
          const origin = init && statement.kind === 'const' ? locals.originOf(init) : undefined;
          locals.declare(id, init ? locals.of(init) : 'any', init ? this.names.aliasOf(init) : undefined);
          if (id.type === 'Identifier') locals.get(id.name)!.origin = origin;
        }
    this.#children(node, undefined);
    locals.leave(mark);
  }

  #function(fn: AnyFunction, role: Role): void {
    const { locals, phase, isInObject, firstOwnLocal, element } = this;
    this.element = undefined;
    const returned = this.#returned;
    const mark = locals.enter();
    const isRead = role === 'read for its arguments';
    if (role !== 'callback') this.firstOwnLocal = mark;
    this.#returned = isRead ? RETURNED : ESCAPES;
    // A function in a decorator's argument, as in `() => User`, is as late as a method.
    this.phase = phase === 'load' ? 'function' : phase === 'decorator' ? 'instance' : phase;
    if (fn.type !== 'ArrowFunctionExpression') {
      this.isInObject = role === "object's method";
      // A plain function has a `this` only to be called on something.
      const isOnAny = role === 'callback' || (fn.type === 'FunctionDeclaration' && !/^\p{Lu}/u.test(fn.id?.name ?? ''));
      if (isOnAny || isRead || locals.get('this'))
        locals.add('this', isOnAny ? 'any' : 'new', isRead ? [ARGUMENTS, 'this'] : undefined);
      if (isRead || locals.get('arguments')) locals.add('arguments', 'any', isRead ? [ARGUMENTS] : undefined);
    }
    const parameters = parametersOf(fn);
    for (let index = 0; index < parameters.length; index++) {
      const written = parameters[index]!;
      const pattern = written.type === 'TSParameterProperty' ? written.parameter : written;
      const kind: Local = role === 'callback' || index > 1 ? 'any' : index ? 'key' : 'parameter';
      const place: Path = pattern.type !== 'RestElement' ? [String(index)] : index ? [REST] : [];
      const fallback = pattern.type === 'AssignmentPattern' && !isRead ? this.names.aliasOf(pattern.right) : undefined;
      if (fallback && pattern.type === 'AssignmentPattern') this.visit(pattern.right, HELD);
      locals.declare(pattern, kind, isRead ? [ARGUMENTS, ...place] : (fallback ?? (index ? undefined : element)));
      if (fallback && pattern.type === 'AssignmentPattern') this.visit(pattern.left, undefined);
      else if (pattern.type !== 'Identifier') this.visit(pattern, undefined);
    }
    this.visit(fn.body, this.#returned);
    this.phase = phase;
    this.isInObject = isInObject;
    this.firstOwnLocal = firstOwnLocal;
    this.#returned = returned;
    locals.leave(mark);
  }

  #innerClass({ decorators, superClass, body }: Class): void {
    const decorate = (list: readonly Node[] | undefined): void => {
      const { isNested } = this;
      this.isNested = true;
      for (const each of list ?? []) this.visit(each, undefined);
      this.isNested = isNested;
    };
    decorate(decorators);
    this.visit(superClass, superClass?.type === 'ThisExpression' ? ESCAPES : undefined);
    const parent = superClass && loosePathOf(superClass);
    if (superClass && (!parent || this.locals.get(parent[0]!))) this.code.effects |= Effect.subclass;
    for (const member of body.body) {
      if (member.type === 'StaticBlock') this.#block(member.body, member);
      if (!('key' in member)) continue;
      decorate(member.decorators);
      if (member.computed) this.visit(member.key, undefined);
      if (isFunction(member.value ?? undefined))
        for (const parameter of (member.value as AnyFunction).params) decorate(parameter.decorators);
      this.visit(member.value, ESCAPES);
    }
  }
}
