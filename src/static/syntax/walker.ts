// The one pass over a file's code. It notes which of the module's names are mentioned, and where they may be changed.
import type { CallExpression, Class, NewExpression, Node } from 'oxc-parser';
import { addRequest, ANY_KEY, type Code, codeAt, Effect, importBinding, lookUp, STATICS } from './module.js';
import type { Mention, Module, Path, Scope, Touch } from './module.js';
import { type AnyFunction, calleeName, keyOf, loosePathOf, namesIn, requiredBy, requireName, unwrap } from './nodes.js';

/** The functions of annolens that change a class that they are given. */
export const ANNOTATORS = new Set([
  'annotate',
  'declareInterfaces',
  'copyAnnotations',
  'declareField',
  'declareMethod',
  'markGenerated',
]);

/** Of tsc, esbuild, SWC and Babel, in both conventions. */
const COMPILER_HELPER = /^_+(decorate|esDecorate|ts_decorate|apply_?[dD]ec)/;
const MUTATORS = new Set(['push', 'pop', 'shift', 'unshift', 'splice', 'sort', 'reverse', 'fill', 'copyWithin']);
const READERS = /^(includes|indexOf|lastIndexOf|join|keys|hasOwnProperty|toString)$/;
const ITERATORS =
  /^(forEach|some|every|map|flat|flatMap|filter|find(Last)?(Index)?|at|slice|concat|reduce|reduceRight|entries|values|with|to(Sorted|Reversed|Spliced))$/;
/** Of `Object` and `Reflect`. No other global function changes its argument. */
const GLOBAL_MUTATORS = /^(assign|defineProperty|defineProperties|setPrototypeOf|set|deleteProperty)$/;
const GLOBALS = new Set(Object.getOwnPropertyNames(globalThis));
const MEMBER_FINDERS = /^(get|find|require|declare)(Method|Field)$/;
const TYPE_KEYS = new Set(['typeAnnotation', 'typeParameters', 'typeArguments', 'returnType', 'label']);

/** By type of node: the keys of the children that hold code, and whether its value is, or holds, theirs. */
export type Shapes = ReadonlyMap<string, { readonly keys: readonly string[]; readonly passesOn: boolean }>;

export function shapesOf(visitorKeys: Readonly<Record<string, readonly string[]>>): Shapes {
  const passesOn = /^(Array|Object|Conditional|Logical|Sequence|Chain|Await|Rest|TS)/;
  return new Map(
    Object.entries(visitorKeys).map(([type, keys]) => [
      type,
      { keys: keys.filter((key) => !TYPE_KEYS.has(key)), passesOn: passesOn.test(type) },
    ]),
  );
}

/** When code runs: with the module, in a decorator's argument, whenever a function is called, or only on an instance. */
export type Phase = 'load' | 'decorator' | 'function' | 'instance';

/** What becomes of a value: `undefined` if it is only read. */
type Fate = Pick<Touch, 'kind' | 'callee'> | undefined;

const ASSIGNED: Fate = { kind: 'assign', callee: undefined };
const ESCAPES: Fate = { kind: 'escape', callee: undefined };
const ITERATED: Fate = { kind: 'elements', callee: undefined };

/** Of the arguments of a global function, such as `Object.freeze`, whose result has the fate `result`. */
function fateInGlobal(name: string, result: Fate): Fate {
  if (name === 'freeze') return result;
  if (/^(values|entries|from|fromEntries|Set|Map)$/.test(name)) return ITERATED;
  return name === 'defineMetadata' ? ESCAPES : undefined;
}

export class Walker {
  /** Every touch so far, with its path from the name. */
  readonly touches: Touch[] = [];
  #code!: Code;
  #phase: Phase = 'load';
  #isNested = false;
  /** Local names that hide one of the module's. */
  readonly #hidden: string[] = [];
  /** The classes that the enclosing functions declare. What is done to them changes no class that is read. */
  readonly #localClasses: string[] = [];
  /** The variables of the enclosing functions that were given a prototype. */
  readonly #prototypes: string[] = [];

  constructor(
    readonly shapes: Shapes,
    readonly top: Scope,
    /** Reads a class that is defined when the module runs. */
    readonly onClass: (node: Class, code: Code) => void,
  ) {}

  get module(): Module {
    return this.top.module;
  }

  /** Adds what `node` mentions to `code`. */
  read(code: Code, node: Node | null | undefined, phase: Phase): void {
    const outerCode = this.#code;
    const outerPhase = this.#phase;
    this.#code = code;
    this.#phase = phase;
    this.#visit(node, undefined);
    this.#code = outerCode;
    this.#phase = outerPhase;
  }

  /** Makes `require(specifier)` a name, so that it is followed as an import is. */
  #declareRequire(specifier: string, start: number, runs: boolean): void {
    const name = requireName(specifier);
    const known = this.top.bindings.get(name);
    if (known?.kind === 'import') known.request.runs ||= runs;
    else
      this.top.bindings.set(
        name,
        importBinding(this.top, name, addRequest(this.module, specifier, start, runs, true), []),
      );
  }

  #visit(node: Node | null | undefined, fate: Fate): void {
    if (!node) return;
    switch (node.type) {
      case 'Identifier':
      case 'MemberExpression':
      case 'ThisExpression':
        return void this.#reference(node, 'read', fate);
      case 'Literal':
      case 'TemplateElement':
      case 'MetaProperty':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        return;
      case 'JSXIdentifier':
        return void this.#mention([node.name], 'read');
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node, fate);
      case 'ImportExpression':
        if (node.source.type !== 'Literal') break;
        this.#declareRequire(String(node.source.value), node.start, false);
        return void this.#mention([requireName(String(node.source.value))], 'read');
      case 'AssignmentExpression':
        this.#visit(node.left, ASSIGNED);
        return this.#visit(node.right, ESCAPES);
      case 'UpdateExpression':
        return this.#visit(node.argument, ASSIGNED);
      case 'UnaryExpression':
        return this.#visit(node.argument, node.operator === 'delete' ? ASSIGNED : undefined);
      case 'ReturnStatement':
        return this.#visit(node.argument, ESCAPES);
      case 'VariableDeclarator':
        // A name that is not hidden by now is a `var` of the module's.
        if (this.#phase === 'load' && node.init) this.#visit(node.id, ASSIGNED);
        else this.#defaultsIn(node.id);
        return this.#visit(node.init, node.id.type === 'Identifier' ? ESCAPES : ITERATED);
      case 'Property':
        if (node.computed) this.#visit(node.key, undefined);
        return this.#visit(node.value, fate);
      case 'SpreadElement':
        return this.#visit(node.argument, fate && { kind: 'elements', callee: fate.callee });
      case 'AssignmentPattern':
        this.#visit(node.left, fate);
        return this.#visit(node.right, ESCAPES);
      case 'ForOfStatement':
      case 'ForInStatement':
        this.#visit(node.right, node.type === 'ForOfStatement' ? ITERATED : undefined);
        return this.#block([node.left], () => {
          this.#visit(node.left, ASSIGNED);
          this.#visit(node.body, undefined);
        });
      case 'BlockStatement':
        return this.#block(node.body, undefined);
      case 'ForStatement':
        return this.#block(node.init ? [node.init] : [], () => this.#children(node, undefined));
      case 'SwitchStatement':
        return this.#block(
          node.cases.flatMap((each) => each.consequent),
          () => this.#children(node, undefined),
        );
      case 'CatchClause':
        return this.#block([], () => {
          this.#hide(node.param);
          this.#children(node, undefined);
        });
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.#function(node);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.#phase === 'load' || this.#phase === 'decorator'
          ? this.onClass(node, this.#code)
          : this.#innerClass(node);
    }
    this.#children(node, fate);
  }

  #children(node: Node, fate: Fate): void {
    const { keys, passesOn } = this.shapes.get(node.type)!;
    const childFate = passesOn ? fate : undefined;
    for (let i = 0; i < keys.length; i++) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[keys[i]!];
      if (!Array.isArray(child)) this.#visit(child, childFate);
      else for (let k = 0; k < child.length; k++) this.#visit(child[k], childFate);
    }
  }

  /** Whether the name is one of the module's. */
  #mention(path: Path, how: Mention['how'], callee?: Path): boolean {
    const binding = lookUp(this.#code.scope, path[0]!);
    if (!binding || this.#hidden.includes(path[0]!)) return false;
    if (binding.kind === 'import' && !binding.name.endsWith(')')) binding.request.runs = true;
    this.#code.mentions.push({ path, how: this.#isNested ? 'nested' : how, callee });
    return true;
  }

  /** Returns the path, if it starts at one of the module's names. */
  #reference(node: Node, how: Mention['how'], fate: Fate): Path | undefined {
    let root = unwrap(node);
    if (root.type === 'MemberExpression' && !root.computed && calleeName(root) === 'constructor')
      this.#code.effects |= Effect.constructor;
    for (; root.type === 'MemberExpression'; root = unwrap(root.object)) {
      if (root.computed) this.#visit(root.property, undefined);
      if (fate?.kind === 'assign' && (this.#isPrototype(root) || this.#isPrototype(root.object)))
        this.#code.effects |= Effect.prototype;
    }
    if (root.type !== 'Identifier' && root.type !== 'ThisExpression') {
      const specifier = requiredBy(root);
      if (specifier === undefined) {
        this.#visit(root, fate?.kind === 'assign' ? ESCAPES : fate);
        return undefined;
      }
      this.#declareRequire(specifier, root.start, this.#phase === 'load');
    } else {
      // The common case, and no path is made for it.
      const name = root.type === 'Identifier' ? root.name : 'this';
      if ((name === 'this' && this.#phase === 'instance') || (name !== 'module' && !lookUp(this.#code.scope, name)))
        return undefined;
    }
    const path = loosePathOf(node)!;
    if (root.type === 'ThisExpression' && this.#phase !== 'load') path[0] = STATICS;
    if (!this.#mention(path, how, fate?.callee)) return undefined;
    if (fate) this.#touch(path, fate, node.start);
    return path;
  }

  /** Handing an object on in a decorator, or in a method that needs an instance, is not taken for a change. */
  #touch(path: Path, { kind, callee }: NonNullable<Fate>, start: number): void {
    if (kind === 'assign' || this.#phase === 'load' || this.#phase === 'function')
      this.touches.push({ kind, path, code: this.#code, start, callee });
  }

  #call(node: CallExpression | NewExpression, fate: Fate): void {
    if (requiredBy(node) !== undefined) return void this.#reference(node, 'read', fate);
    const code = this.#code;
    const firstMention = code.mentions.length;
    const name = calleeName(node.callee);
    const isLocal = ANNOTATORS.has(name) && this.#isLocalClass(node.arguments[name === 'copyAnnotations' ? 1 : 0]);
    const callee = this.#reference(node.callee, isLocal ? 'nested' : 'call', undefined);
    const object = unwrap(node.callee);
    const receiver = object.type === 'MemberExpression' ? unwrap(object.object) : undefined;
    // `module.exports` is one name, and no method of anything.
    if (callee && callee.length > 1 && !READERS.test(name)) {
      const owner = callee.slice(0, -1);
      if (MUTATORS.has(name)) this.#touch([...owner, ANY_KEY], ASSIGNED!, node.start);
      else this.#touch(owner, ITERATORS.test(name) ? ITERATED! : ESCAPES!, node.start);
    }
    // SWC calls its helpers as `_ts_decorate._`.
    if (name[0] === '_' && COMPILER_HELPER.test(name === '_' && receiver ? calleeName(receiver) : name))
      code.effects |= Effect.compiled;
    if (this.#phase === 'load') {
      if (/decorat/i.test(name)) code.effects |= Effect.decorate;
      if (this.module.actions.at(-1) !== code) this.module.actions.push(code);
    }

    const root = receiver ?? object;
    const isGlobal = !callee && root.type === 'Identifier' && GLOBALS.has(root.name);
    // In a chain such as `attr.string().default(x)`, the first call says whose function it is.
    const head = callee ?? (receiver?.type === 'CallExpression' ? code.mentions[firstMention]?.path : undefined);
    const handed: Fate = isGlobal ? fateInGlobal(name, fate) : { kind: 'escape', callee: head };
    for (let index = 0; index < node.arguments.length; index++) {
      const argument = node.arguments[index]!;
      const { effects } = code;
      if (!index && isGlobal && GLOBAL_MUTATORS.test(name)) this.#mutated(argument, name, node.arguments[1]);
      else if (!index && name === 'inherits') this.#mutated(argument, 'setPrototypeOf', undefined);
      else this.#visit(argument, handed);
      // `getMethod(target.constructor, key)` leads back to the member.
      if (!index && code.effects !== effects && MEMBER_FINDERS.test(name))
        code.effects &= effects | ~Effect.constructor;
    }
    if (callee && this.#phase !== 'load' && this.#isAnnotator(callee))
      this.module.actions.push({ ...codeAt(code.scope, node), mentions: code.mentions.slice(firstMention) });
    if (name === 'defineAnnotation') this.#decoratorList(node);
  }

  /** Reads the option `decorators` once more, apart from `meta`, whose uses are known. */
  #decoratorList({ arguments: [name, options] }: CallExpression | NewExpression): void {
    for (const each of options?.type === 'ObjectExpression' ? options.properties : [])
      if (each.type === 'Property' && keyOf(each.key, each.computed) === 'decorators') {
        const list = { ...codeAt(this.#code.scope, each), typeName: keyOf(name!, true) };
        this.read(list, each.value, 'instance');
        this.module.lists.push(list);
      }
  }

  #isLocalClass(start: Node | undefined): boolean {
    const node = start && this.#phase !== 'load' ? unwrap(start) : undefined;
    return node?.type === 'ClassExpression' || (node?.type === 'Identifier' && this.#localClasses.includes(node.name));
  }

  /** Of a class that may be one that is read. */
  #isPrototype(start: Node): boolean {
    const node = unwrap(start);
    if (node.type === 'Identifier' && this.#prototypes.includes(node.name)) return true;
    return calleeName(node) === 'prototype' && !(node.type === 'MemberExpression' && this.#isLocalClass(node.object));
  }

  #isAnnotator(callee: Path): boolean {
    const binding = lookUp(this.#code.scope, callee[0]!)!;
    const imported = callee.length === 1 && 'path' in binding ? binding.path.at(-1) : undefined;
    return ANNOTATORS.has(imported ?? callee.at(-1)!);
  }

  /** The first argument of `Object.assign` or the like. */
  #mutated(node: Node, how: string, key: Node | undefined): void {
    const path = this.#reference(node, 'read', undefined);
    // Defining any key on what a function was given is how members are copied.
    const copies = !path && node.type === 'Identifier' && how === 'defineProperty' && key?.type !== 'Literal';
    if (copies || this.#isPrototype(node)) this.#code.effects |= Effect.prototype;
    if (path) this.#touch([...path, how === 'setPrototypeOf' ? '__proto__' : ANY_KEY], ASSIGNED!, node.start);
  }

  #hide(pattern: Node | null): void {
    if (pattern?.type !== 'Identifier')
      for (const [name, path] of namesIn(pattern)) {
        this.#hidden.push(name);
        if (path?.at(-1) === 'prototype') this.#prototypes.push(name);
      }
    else if (lookUp(this.#code.scope, pattern.name)) this.#hidden.push(pattern.name);
  }

  #declare(id: Node, value: Node | null): void {
    this.#hide(id);
    if (id.type !== 'Identifier' || !value) return;
    if (value.type.startsWith('Class')) this.#localClasses.push(id.name);
    else if (this.#isPrototype(value)) this.#prototypes.push(id.name);
  }

  #defaultsIn(pattern: Node): void {
    // Its own names are hidden by now, which leaves the defaults and computed keys.
    if (pattern.type !== 'Identifier') this.#visit(pattern, undefined);
  }

  #block(statements: readonly Node[], visitAll: (() => void) | undefined): void {
    const { length } = this.#hidden;
    const classCount = this.#localClasses.length;
    const prototypeCount = this.#prototypes.length;
    for (const statement of statements)
      if (statement.type === 'VariableDeclaration') {
        // A `var` in a block of the top level is the module's own.
        if (statement.kind !== 'var' || this.#phase !== 'load')
          for (const { id, init } of statement.declarations) this.#declare(id, init);
      } else if (statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration')
        this.#declare(statement.id!, statement);
    if (visitAll) visitAll();
    else for (const statement of statements) this.#visit(statement, undefined);
    this.#hidden.length = length;
    this.#localClasses.length = classCount;
    this.#prototypes.length = prototypeCount;
  }

  #function({ params, body }: AnyFunction): void {
    const { length } = this.#hidden;
    const prototypeCount = this.#prototypes.length;
    const phase = this.#phase;
    // A function in a decorator's argument, as in `() => User`, is as late as a method.
    this.#phase = phase === 'load' ? 'function' : phase === 'decorator' ? 'instance' : phase;
    for (const parameter of params) this.#hide(parameter);
    for (const parameter of params)
      this.#defaultsIn(parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter);
    this.#visit(body, ESCAPES);
    this.#phase = phase;
    this.#hidden.length = length;
    this.#prototypes.length = prototypeCount;
  }

  #innerClass({ decorators, superClass, body }: Class): void {
    const decorate = (list: readonly Node[] | undefined): void => {
      const { length } = list ?? [];
      const wasNested = this.#isNested;
      this.#isNested = true;
      for (let i = 0; i < length; i++) this.#visit(list![i], undefined);
      this.#isNested = wasNested;
    };
    decorate(decorators);
    const { length } = this.#code.mentions;
    this.#visit(superClass, undefined);
    const parent = superClass && unwrap(superClass);
    if (parent?.type === 'Identifier' && this.#code.mentions.length === length && !GLOBALS.has(parent.name))
      this.#code.effects |= Effect.subclass;
    for (const member of body.body) {
      if (member.type === 'StaticBlock') this.#block(member.body, undefined);
      if (!('key' in member)) continue;
      decorate(member.decorators);
      if (member.computed) this.#visit(member.key, undefined);
      if (member.type === 'MethodDefinition')
        for (const parameter of member.value.params) decorate(parameter.decorators);
      this.#visit(member.value, undefined);
    }
  }
}
