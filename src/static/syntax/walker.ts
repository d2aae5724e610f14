// The one pass over code. It notes which of the module's names are mentioned, and what becomes of each value.
import type { CallExpression, Class, NewExpression, Node } from 'oxc-parser';
import { isData, Locals } from './locals.js';
import { addRequest, ANY_KEY, codeOfCall, Effect, importBinding, lookUp, OWN_KEY, STATICS } from './module.js';
import type { Binding, Call, Code, Fate, Mention, Module, Path, Phase, Scope, Touch } from './module.js';
import { type AnyFunction, calleeName, isFunction, keyOf, loosePathOf, namesIn, propertyOf } from './nodes.js';
import { requiredBy, requireName, unwrap } from './nodes.js';
import { ASSIGNED, ESCAPES, GLOBAL_FUNCTIONS, GLOBAL_WRITERS, HELD, ITERATED, METHODS, SAME } from './reads.js';
import type { Shapes } from './reads.js';

/** The functions of annolens that change a class that they are given. */
export const ANNOTATORS = new Set([
  'annotate',
  'declareInterfaces',
  'copyAnnotations',
  'declareField',
  'declareMethod',
  'markGenerated',
]);

/** Of tsc, esbuild, SWC and Babel. Under another name, such a helper is followed as any function is. */
const COMPILER_HELPER = /^_+(decorate|esDecorate|ts_decorate|apply_?[dD]ec)/;
const GLOBALS = new Set(Object.getOwnPropertyNames(globalThis));
const GLOBAL_STATE = new Set(['globalThis', 'global', 'process']);
const FETCHERS = new Set(['require', 'getMetadata', 'getOwnMetadata']);
const TO_MEMBER = /^(get|find|require|declare)(Method|Field|Constructor|Parameter)$/;
const DESCRIPTOR_KEYS = new Set(['value', 'get', 'set', 'initializer']);

function awaited(start: Node): Node {
  const node = unwrap(start);
  return node.type === 'AwaitExpression' ? awaited(node.argument) : node;
}

export class Walker {
  /** Every touch so far, with its path from the name. */
  readonly touches: Touch[] = [];
  readonly #locals = new Locals();
  #code!: Code;
  #phase: Phase = 'load';
  /** The place of the first declared of the locals that the arguments in hand pass on. */
  #oldestLocal = Infinity;
  /** The place of the first local of the function in hand. */
  #firstOwnLocal = 0;
  #isNested = false;
  /** The last expression that was seen to be taken apart, or to get a name. */
  #data: Node | undefined;
  #option: Mention['option'];
  /** Whether `this` is the object whose literal is being read. */
  #isInObject = false;

  constructor(
    readonly shapes: Shapes,
    readonly top: Scope,
    /** Reads a class that is defined when the module runs. Absent if the code has been read before. */
    readonly onClass?: (node: Class, code: Code, isHeld: boolean) => void,
  ) {}

  get module(): Module {
    return this.top.module;
  }

  /** Adds what `node` mentions to `code`. A function's parameters hide no name that is `shown`. */
  read(code: Code, node: Node | null | undefined, phase: Phase, fate?: Fate, shown?: Scope): void {
    const outerCode = this.#code;
    const outerPhase = this.#phase;
    this.#code = code;
    this.#phase = phase;
    if (shown) this.#function(node as AnyFunction, shown);
    else if (phase === 'load') this.#visitData(node ?? null, fate);
    else this.#visit(node, fate);
    this.#code = outerCode;
    this.#phase = outerPhase;
  }

  /** Makes `require(specifier)` a name, so that it is followed as an import is. */
  #declareRequire(specifier: string, start: number, runs: boolean, isRequire: boolean): void {
    const name = requireName(specifier);
    const known = this.top.bindings.get(name);
    if (known?.kind === 'import') known.request.runs ||= runs;
    else {
      const request = Object.assign(addRequest(this.module, specifier, start, runs, isRequire), { isLazy: !runs });
      this.top.bindings.set(name, importBinding(this.top, name, request, []));
    }
  }

  #visit(node: Node | null | undefined, fate: Fate | undefined): void {
    if (!node) return;
    switch (node.type) {
      case 'Identifier':
      case 'MemberExpression':
      case 'ThisExpression':
        if (fate?.kind === 'assign') return this.#assign(node, undefined);
        return void this.#reference(node, 'read', fate);
      case 'Literal':
      case 'TemplateElement':
      case 'MetaProperty':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        return;
      case 'TSQualifiedName':
        return void this.#mention(loosePathOf(node)!, 'read', fate, node.start);
      case 'JSXIdentifier':
        return void this.#mention([node.name], 'read', undefined, node.start);
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node, fate);
      case 'TaggedTemplateExpression':
        return this.#call(
          {
            ...node,
            type: 'NewExpression',
            callee: node.tag,
            arguments: [{ ...node.quasi, expressions: [] }, ...node.quasi.expressions],
          },
          fate,
        );
      case 'ImportExpression':
        if (node.source.type !== 'Literal') {
          this.#code.effects |= Effect.fetches | Effect.loads;
          break;
        }
        this.#declareRequire(String(node.source.value), node.start, false, false);
        return void this.#mention([requireName(String(node.source.value))], 'read', fate, node.start);
      case 'AssignmentExpression': {
        const left = unwrap(node.left);
        const isLocal = left.type === 'Identifier' && !!this.#locals.kindOf(left.name);
        if (isLocal) {
          this.#locals.reassign(left.name, node.right);
          this.#reference(left, 'read', ASSIGNED);
        } else if (left.type.endsWith('Pattern')) this.#visit(left, ASSIGNED);
        else this.#assign(left, node.right);
        // As in `(list ??= []).push(1)`, the result may be what was there.
        if (fate && node.operator !== '=') this.#visit(left, fate);
        return this.#visit(node.right, isLocal ? this.#intoLocal(node.right) : ESCAPES);
      }
      case 'UpdateExpression':
        return this.#assign(node.argument, node);
      case 'UnaryExpression':
        return node.operator === 'delete'
          ? this.#assign(node.argument, undefined)
          : this.#visit(node.argument, undefined);
      case 'VariableDeclarator':
        if (node.id.type !== 'Identifier') this.#visit(node.id, node.init ? ASSIGNED : undefined);
        // A name that is not hidden by now is a `var` of the module's.
        else if (node.init && !this.#locals.kindOf(node.id.name)) this.#assign(node.id, node.init);
        return this.#visitData(node.init, node.id.type === 'Identifier' ? this.#intoLocal(node.init) : ITERATED);
      case 'Property':
        if (node.computed) this.#visit(node.key, undefined);
        return node.value.type === 'FunctionExpression'
          ? this.#function(node.value, undefined, true)
          : this.#visit(node.value, fate);
      case 'ArrayExpression':
      case 'ObjectExpression':
        // What is written in it are the elements.
        return this.#children(node, fate?.kind === 'elements' ? { ...fate, kind: 'escape' } : fate);
      case 'SpreadElement':
        return this.#visit(node.argument, fate?.kind === 'escape' ? { ...fate, kind: 'elements' } : fate);
      case 'AssignmentPattern':
        this.#visit(node.left, fate);
        return this.#visit(node.right, ESCAPES);
      case 'ForOfStatement':
      case 'ForInStatement':
        this.#visitData(node.right, node.type === 'ForOfStatement' ? ITERATED : undefined);
        return this.#block([node.left], () => {
          const { left } = node;
          this.#visit(left.type === 'VariableDeclaration' ? left.declarations[0]!.id : left, ASSIGNED);
          this.#visit(node.body, undefined);
        });
      case 'LogicalExpression':
        // Compilers list their exports for Node in `0 && (module.exports = { ... })`.
        if (node.operator === '&&' && node.left.type === 'Literal' && !node.left.value) return;
        break;
      case 'ReturnStatement':
        // CommonJS may stop before it has set all its exports.
        if (this.#phase === 'load') this.#mention(['exports', ANY_KEY], 'read', ASSIGNED, node.start);
        break;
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
          this.#locals.declare(node.param);
          this.#children(node, undefined);
        });
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.#function(node, undefined, false, !!fate?.call);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.onClass && (this.#phase === 'load' || this.#phase === 'decorator')
          ? this.onClass(node, this.#code, fate?.kind === 'held')
          : this.#innerClass(node);
    }
    this.#children(node, fate);
  }

  #visitData(node: Node | null, fate: Fate | undefined): void {
    this.#data = node ? awaited(node) : undefined;
    this.#visit(node, fate);
  }

  #children(node: Node, fate: Fate | undefined): void {
    for (const { key, position } of this.shapes.get(node.type)!) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      const childFate = position === SAME ? fate : position;
      if (!Array.isArray(child)) this.#visit(child, childFate);
      else for (let i = 0; i < child.length; i++) this.#visit(child[i], childFate);
    }
  }

  /** A prototype is still known for one under its local name, so it has not got away. */
  #intoLocal(value: Node | null): Fate {
    return value && this.#locals.of(value) === 'prototype' ? { kind: 'escape', isKept: true } : ESCAPES;
  }

  #bindingOf(name: string): Binding | undefined {
    return this.#locals.kindOf(name) ? undefined : lookUp(this.#code.scope, name);
  }

  /** Absent unless the name is one of the module's. */
  #mention(path: Path, how: Mention['how'], fate: Fate | undefined, start: number): Mention | undefined {
    const binding = this.#bindingOf(path[0]!);
    if (!binding) return undefined;
    if (binding.kind === 'import' && !binding.name.endsWith(')')) binding.request.runs = true;
    const mention = { path, how: this.#isNested ? 'nested' : how, fate, option: this.#option, call: undefined };
    this.#code.mentions.push(mention);
    if (fate) this.#touch(path, fate, start);
    return mention;
  }

  #touch(path: Path, fate: Fate, start: number): void {
    if (fate.kind !== 'held') this.touches.push({ fate, path, code: this.#code, start, phase: this.#phase });
  }

  /** A name, or properties of any expression. With `key`, the fate is that of this further property. */
  #reference(node: Node, how: Mention['how'], fate: Fate | undefined, key?: string): Mention | undefined {
    let root = unwrap(node);
    const code = this.#code;
    let isOfClass = key === 'constructor';
    for (; root.type === 'MemberExpression'; root = unwrap(root.object)) {
      if (root.computed) this.#visit(root.property, undefined);
      const name = keyOf(root.property, root.computed);
      if (name === 'getPrototypeOf' || name === '__proto__') code.effects |= Effect.climbs;
      isOfClass = name === 'constructor';
    }
    if (
      fate?.kind === 'escape' &&
      !fate.isKept &&
      this.#locals.of(node) === 'prototype' &&
      !this.#isOurs(fate.call?.callee)
    )
      code.effects |= Effect.handsPrototype;
    if (root.type === 'Identifier') {
      // The common cases, and no path is made for them.
      if (this.#locals.kindOf(root.name) || (root.name === 'arguments' && !this.#bindingOf(root.name))) {
        if (fate?.kind === 'assign' && this.#locals.placeOf(root.name)! < this.#firstOwnLocal)
          code.effects |= Effect.keepsState;
        if (fate || how !== 'read')
          this.#oldestLocal = Math.min(this.#oldestLocal, this.#locals.placeOf(root.name) ?? -1);
        return undefined;
      }
      if (this.#isRequire(root.name) && calleeName(node) !== 'main') code.effects |= Effect.loads;
      if (root.name !== 'module' && !lookUp(code.scope, root.name)) {
        this.#global(root.name, fate, root.start);
        return undefined;
      }
    } else if (root.type !== 'ThisExpression' && root.type !== 'Super') {
      const specifier = requiredBy(root);
      if (specifier === undefined) {
        if (root !== unwrap(node)) this.#data = awaited(root);
        this.#visit(root, fate?.kind === 'assign' ? ESCAPES : fate);
        return undefined;
      }
      this.#declareRequire(specifier, root.start, this.#phase === 'load', true);
    }
    // Of an instance, only its class is followed.
    if (root.type === 'ThisExpression' && this.#phase === 'instance' && !this.#isInObject && !isOfClass) {
      if (fate) this.#oldestLocal = -1;
      return undefined;
    }
    const path = loosePathOf(node)!;
    if (key !== undefined) path.push(key);
    if (path[0] === 'module' && (path[1] ?? 'exports') === 'exports' && !this.#bindingOf('module'))
      path.splice(0, 2, 'exports');
    if (path[0] === 'this' && fate) this.#oldestLocal = -1;
    const named = path[0] === 'this' ? this.#forThis(path, fate, node.start) : path;
    return named && this.#mention(named, how, fate, node.start);
  }

  #isRequire(name: string): boolean {
    const binding = lookUp(this.#code.scope, name);
    const init = binding?.kind === 'value' ? binding.init : undefined;
    return name === 'require' || (init?.type === 'CallExpression' && calleeName(init.callee) === 'createRequire');
  }

  #global(name: string, fate: Fate | undefined, start: number): void {
    const code = this.#code;
    if (GLOBAL_STATE.has(name) || !GLOBALS.has(name))
      code.effects |= fate?.kind === 'assign' ? Effect.setsGlobals : Effect.readsGlobals;
    // Its text may name anything in the module, and do anything to it.
    if (name === 'eval') for (const each of this.top.bindings.keys()) this.#mention([each], 'read', ASSIGNED, start);
  }

  /** The path from one of the module's names for a path from `this`, if there is one. */
  #forThis(path: Path, fate: Fate | undefined, start: number): Path | undefined {
    const { name } = this.#code as Partial<Binding>;
    const isNamed = name !== undefined && this.#bindingOf(name) === this.#code;
    // Which part of the variable the object is, is not kept.
    if (this.#isInObject && isNamed && fate)
      this.#touch([name, ...(fate.kind === 'assign' ? [ANY_KEY] : path.slice(1))], fate, start);
    if (this.#phase === 'instance') return path[1] === 'constructor' && isNamed ? [name, ...path.slice(2)] : undefined;
    // An exported function may be called as a method of `exports`.
    const isExport = this.module.format === 'commonjs' && this.module.exports.get(name!) === this.#code;
    if (isExport && fate?.kind === 'assign' && this.module.exports.has(path[1]!)) return ['exports', ...path.slice(1)];
    // At the top of CommonJS it is `exports`.
    if (this.#phase === 'load' && !this.#bindingOf('this')) return ['exports', ...path.slice(1)];
    return this.#phase === 'load' ? path : [STATICS, ...path.slice(1)];
  }

  #assign(start: Node, value: Node | undefined): void {
    const node = unwrap(start);
    if (node.type !== 'MemberExpression') return void this.#reference(node, 'read', ASSIGNED);
    if (node.computed) this.#visit(node.property, undefined);
    this.#write(node.object, this.#keyOf(node.property, node.computed), value);
  }

  #keyOf(node: Node | undefined, computed: boolean): string {
    const written = node && keyOf(node, computed);
    return written ?? (node && this.#locals.of(node) === 'key' ? OWN_KEY : ANY_KEY);
  }

  /** A property of `object` is set. The `value` is absent where it is not written out. */
  #write(object: Node, key: string, value: Node | undefined): Mention | undefined {
    const isPlain = isData(value);
    const fate: Fate = { kind: 'assign', isPlain: isPlain || key === OWN_KEY };
    const mention = this.#reference(object, 'read', fate, key === OWN_KEY ? ANY_KEY : key);
    const kind = this.#locals.of(object);
    const root = mention && lookUp(this.#code.scope, mention.path[0]!)!;
    // Its touch says all, unless the variable may hold something that it was given.
    const isNamed = root && root.name !== STATICS && !(root.kind === 'value' && (!root.init || kind === 'prototype'));
    if (isNamed || kind === 'new' || kind === 'class') return mention;
    this.#code.effects |= Effect.mutates;
    const isNew = !!value && isFunction(unwrap(value)) && key !== OWN_KEY;
    if (!isPlain) (this.#code.adds ??= new Set()).add(isNew ? key : ANY_KEY);
    if (key === '__proto__' || key === 'prototype') this.#code.effects |= Effect.reparents;
    else if (kind === 'prototype') this.#code.effects |= isPlain ? 0 : Effect.prototype;
    else if (!isPlain && !DESCRIPTOR_KEYS.has(key)) this.#code.effects |= Effect.writes;
    return mention;
  }

  /** Whether a name is imported from annolens in this very module. */
  #isOurs(path: Path | undefined): boolean {
    const binding = path && this.#bindingOf(path[0]!);
    const init = binding?.kind === 'value' && binding.init && unwrap(binding.init);
    return (binding?.kind === 'import' ? binding.request.specifier : init && requiredBy(init)) === 'annolens';
  }

  #call(node: CallExpression | NewExpression, fate: Fate | undefined): void {
    if (requiredBy(node) !== undefined) return void this.#reference(node, 'read', fate);
    const code = this.#code;
    const { length: from } = code.mentions;
    const { arguments: args, start } = node;
    const name = calleeName(node.callee);
    const path = loosePathOf(node.callee);
    const call: Call = {
      code,
      start,
      callee: undefined,
      isChained: !path,
      hasLocals: false,
      isKept: !!fate,
      isData: node === this.#data,
      isNew: node.type !== 'CallExpression',
      phase: this.#phase,
      key: this.#keyOf(args[1], true),
      from,
      split: from,
      to: from,
    };
    const subject = args[name === 'copyAnnotations' ? 1 : 0];
    const isOnLocal =
      ANNOTATORS.has(name) &&
      this.#phase !== 'load' &&
      !!subject &&
      this.#locals.of(subject) === 'class' &&
      this.#isOurs(path);
    const isGlobal = !!path && GLOBALS.has(path[0]!) && !this.#locals.kindOf(path[0]!) && !this.#bindingOf(path[0]!);
    this.#callee(node, call, path, isOnLocal ? 'nested' : 'call');
    // In a chain such as `attr.string().default(x)`, the first call says whose function it is.
    const head = code.mentions[from];
    if (head?.how !== 'read' && head && (!path || head.call === call)) call.callee = head.path;
    call.split = code.mentions.length;
    if (ANNOTATORS.has(name)) call.subject = this.#subjectOf(subject);
    else if (head?.call && unwrap(node.callee).type === 'CallExpression') head.call.subject = this.#subjectOf(subject);
    if (FETCHERS.has(name) && (name === 'require' || path?.[0] === 'Reflect')) code.effects |= Effect.fetches;

    if (/^__define[GS]etter__$/.test(name) && node.callee.type === 'MemberExpression')
      this.#write(node.callee.object, this.#keyOf(args[0], true), args[1]);

    const global = isGlobal ? (GLOBAL_FUNCTIONS.has(`${path[0]}.*`) ? `${path[0]}.*` : path.join('.')) : '';
    const writer = GLOBAL_WRITERS.get(global);
    // A replacer is given each object.
    const hasReplacer =
      global === 'JSON.stringify' && !!args[1] && !isData(args[1]) && keyOf(args[1], false) !== 'undefined';
    const listed = hasReplacer ? ESCAPES : GLOBAL_FUNCTIONS.get(global);
    const oldestBefore = this.#oldestLocal;
    this.#oldestLocal = Infinity;
    let isSpread = false;
    for (let index = 0; index < args.length; index++) {
      const argument = args[index]!;
      isSpread ||= argument.type === 'SpreadElement';
      if (writer && !index && !isSpread) {
        const key = writer === 'key' ? call.key : writer === 'keys' ? ANY_KEY : '__proto__';
        this.#write(
          argument,
          key,
          writer !== 'key' ? undefined : name === 'set' ? args[2] : args[2] && propertyOf(args[2], 'value'),
        );
      } else if (GLOBAL_FUNCTIONS.has(global)) this.#visit(argument, listed === SAME ? fate : listed);
      else {
        const isWithin = argument.type === 'ObjectExpression' || argument.type === 'ArrayExpression';
        this.#argument(argument, { kind: 'escape', call, index: isSpread ? undefined : index, isWithin });
      }
    }
    call.to = code.mentions.length;
    call.hasLocals = this.#oldestLocal < this.#locals.enter();
    this.#oldestLocal = Math.min(oldestBefore, this.#oldestLocal);
    if (call.to > call.split || call.callee) code.calls.push(call);

    // SWC calls its helpers as `_ts_decorate._`.
    if (name[0] === '_' && COMPILER_HELPER.test((name === '_' && path?.at(-2)) || name))
      code.effects |= Effect.compiled;
    if (!this.onClass) return;
    if (this.#phase === 'load') this.module.actions.add(code);
    else if (call.callee && ANNOTATORS.has(name)) this.module.actions.add(codeOfCall(call));
  }

  #subjectOf(start: Node | undefined): NonNullable<Call['subject']> {
    const node = start && unwrap(start.type === 'SpreadElement' ? start.argument : start);
    if (!node) return 'any';
    // As in `getMethod(Users, 'list')`.
    if (
      node.type === 'CallExpression' &&
      this.#isOurs(loosePathOf(node.callee)) &&
      TO_MEMBER.test(calleeName(node.callee))
    )
      return this.#subjectOf(node.arguments[0]);
    if (this.#locals.of(node) === 'parameter') return 'parameter';
    const path = loosePathOf(node);
    return path && (this.#bindingOf(path[0]!) || (GLOBALS.has(path[0]!) && !this.#locals.kindOf(path[0]!)))
      ? path
      : 'any';
  }

  /** An object's keys are noted on what they mention, for the options of `defineAnnotation`. */
  #argument(start: Node, fate: Fate): void {
    const node = unwrap(start);
    if (node.type !== 'ObjectExpression' || fate.index !== 1 || this.#option) return this.#visit(node, fate);
    for (const property of node.properties) {
      const key = property.type === 'Property' ? keyOf(property.key, property.computed) : undefined;
      this.#option = key === undefined ? undefined : { key, call: fate.call! };
      this.#visit(property, fate);
    }
    this.#option = undefined;
  }

  /** What is called, and the object whose method it is. */
  #callee(
    { callee, arguments: [callback], start, type }: CallExpression | NewExpression,
    call: Call,
    path: Path | undefined,
    how: Mention['how'],
  ): void {
    const node = unwrap(callee);
    const name = calleeName(node);
    const method =
      node.type === 'MemberExpression' && type === 'CallExpression' ? (METHODS.get(name) ?? 'any') : undefined;
    const receiver: Fate = { kind: 'escape', call, method: name || ANY_KEY };
    let fate =
      !method || method === 'reads' ? undefined : method === 'any' || method === 'writes' ? receiver : ITERATED;
    const whole = name.startsWith('reduce') ? 3 : 2;
    const takesWhole =
      method === 'calls back' &&
      !!callback &&
      !(
        callback.type === 'ArrowFunctionExpression' &&
        callback.params.length <= whole &&
        callback.params.at(-1)?.type !== 'RestElement'
      );
    if (takesWhole && !path) fate = ESCAPES;
    const mention = this.#reference(
      node,
      how,
      path ? undefined : (fate ?? (node.type === 'CallExpression' ? HELD : method ? undefined : ESCAPES)),
    );
    if (mention) mention.call = call;
    else if (path && call.isKept)
      this.#oldestLocal = Math.min(this.#oldestLocal, this.#locals.placeOf(path[0]!) ?? Infinity);
    if (!fate) return;
    if (!mention) {
      if (path?.[0] === 'this') this.#forThis(path.slice(0, -1), fate, start);
      const isGiven = node.type === 'MemberExpression' && this.#locals.of(node.object) !== 'new';
      if (isGiven && (method === 'writes' || name === 'call' || name === 'apply')) this.#code.effects |= Effect.mutates;
      return;
    }
    // `module.exports` is one name, and no method of anything.
    const owner = mention.path.slice(0, -1);
    if (!owner.length) return;
    if (method === 'writes') this.#touch([...owner, ANY_KEY], { kind: 'assign', call, isPlain: true }, start);
    else this.#touch(owner, fate, start);
    const named = takesWhole && loosePathOf(callback);
    if (takesWhole && !(named && GLOBAL_FUNCTIONS.has(named.join('.'))))
      this.#touch(owner, { kind: 'escape', call: { ...call, callee: named || undefined }, index: whole }, start);
  }

  #block(statements: readonly Node[], visitAll: (() => void) | undefined): void {
    const mark = this.#locals.enter();
    for (const statement of statements)
      if (statement.type === 'VariableDeclaration') {
        // A `var` in a block of the top level is the module's own.
        if (statement.kind !== 'var' || this.#phase !== 'load')
          for (const { id, init } of statement.declarations) this.#locals.declare(id, init);
      } else if (statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration')
        this.#locals.declare(statement.id, statement);
    if (visitAll) visitAll();
    else for (const statement of statements) this.#visit(statement, undefined);
    this.#locals.leave(mark);
  }

  #function({ type, params, body }: AnyFunction, shown?: Scope, isInObject = false, isCallback = false): void {
    const mark = this.#locals.enter();
    const phase = this.#phase;
    const wasInObject = this.#isInObject;
    const outerFirst = this.#firstOwnLocal;
    if (!isCallback) this.#firstOwnLocal = mark;
    if (type !== 'ArrowFunctionExpression') this.#isInObject = isInObject;
    // A function in a decorator's argument, as in `() => User`, is as late as a method.
    this.#phase = phase === 'load' ? 'function' : phase === 'decorator' ? 'instance' : phase;
    for (let index = 0; index < params.length; index++) {
      const parameter = params[index]!;
      if (shown && namesIn(parameter).some(([name]) => shown.bindings.has(name))) continue;
      if (index === 1 && parameter.type === 'Identifier') this.#locals.add(parameter.name, 'key');
      else if (!index && !isCallback && parameter.type === 'Identifier') this.#locals.add(parameter.name, 'parameter');
      else if (!index && !isCallback && parameter.type === 'RestElement' && parameter.argument.type === 'Identifier')
        this.#locals.add(parameter.argument.name, 'parameter');
      else this.#locals.declare(parameter);
    }
    for (const parameter of params) {
      const pattern = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
      if (pattern.type !== 'Identifier') this.#visit(pattern, undefined);
    }
    this.#visit(body, ESCAPES);
    this.#phase = phase;
    this.#isInObject = wasInObject;
    this.#firstOwnLocal = outerFirst;
    this.#locals.leave(mark);
  }

  #innerClass({ decorators, superClass, body }: Class): void {
    const decorate = (list: readonly Node[] | undefined): void => {
      const wasNested = this.#isNested;
      this.#isNested = true;
      for (const each of list ?? []) this.#visit(each, undefined);
      this.#isNested = wasNested;
    };
    decorate(decorators);
    this.#visit(superClass, superClass?.type === 'ThisExpression' ? ESCAPES : undefined);
    const parent = superClass && loosePathOf(superClass);
    if (superClass && (!parent || this.#locals.kindOf(parent[0]!))) this.#code.effects |= Effect.subclass;
    for (const member of body.body) {
      if (member.type === 'StaticBlock') this.#block(member.body, undefined);
      if (!('key' in member)) continue;
      decorate(member.decorators);
      if (member.computed) this.#visit(member.key, undefined);
      if (isFunction(member.value ?? undefined))
        for (const parameter of (member.value as AnyFunction).params) decorate(parameter.decorators);
      this.#visit(member.value, ESCAPES);
    }
  }
}
