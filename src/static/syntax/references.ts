// Notes the names that code mentions, and what it writes to.
import type { Node } from 'oxc-parser';
import type { Cursor } from './cursor.js';
import { isData, isPrototype } from './locals.js';
import { Effect } from './effect.js';
import { addRequest, ANY_KEY, ARGUMENTS, FETCHED, importBinding, lookUp, OWN_KEY, REST, STATICS } from './module.js';
import type { Binding, Fate, Mention, Path } from './module.js';
import { calleeName, isFunction, isNewTarget, keyOf, loosePathOf, requiredBy, requireName, unwrap } from './nodes.js';
import { ASSIGNED, ESCAPES, PLAIN_GLOBALS } from './reads.js';

/** The functions of annolens and of reflect-metadata that give what a decorator was given. */
const FETCHERS = new Set(
  `getMetadata getOwnMetadata getAnnotation getMergedAnnotation getMergedAnnotationAttributes getAllAnnotationAttributes
  getAllMergedAnnotations getMergedRepeatableAnnotations findAnnotation findMergedAnnotation findMergedAnnotationAttributes
  findAllMergedAnnotations findMergedRepeatableAnnotations findLayeredAnnotation findNearestAnnotations mergedAnnotations
  selectMethods selectFields selectParameters`.split(/\s+/),
);
const DESCRIPTOR_KEYS = new Set(['value', 'get', 'set', 'initializer']);
/** The properties of `require` and `module` that lead to no module. */
const MODULE_FACTS = new Set(['exports', 'main', 'resolve', 'id', 'filename', 'path', 'hot']);
const UNSTEADY = new Set(['random', 'captureStackTrace']);
const WRITES: Readonly<Record<'data' | 'any', Fate>> = { data: { kind: 'assign', isData: true }, any: ASSIGNED };

export class References {
  /** The place of the first declared of the locals that the arguments in hand pass on. */
  oldestLocal = Infinity;

  constructor(readonly walker: Cursor) {}

  bindingOf(name: string): Binding | undefined {
    const { locals, code } = this.walker;
    return name !== 'this' && locals.get(name) ? undefined : lookUp(code.scope, name);
  }

  /** Whether a name is imported from annolens in this very module. */
  isOurs(path: Path | undefined): boolean {
    const binding = path && this.bindingOf(path[0]!);
    const init = binding?.kind === 'value' && binding.init && unwrap(binding.init);
    return (binding?.kind === 'import' ? binding.request.specifier : init && requiredBy(init)) === 'annolens';
  }

  /** The path from one of the module's names that an expression may be. A local that starts as that is followed. */
  aliasOf(start: Node): Path | undefined {
    const { locals, code, phase, isInObject } = this.walker;
    const node = unwrap(start);
    switch (node.type) {
      case 'Identifier':
        return locals.get(node.name) ? locals.get(node.name)!.alias : lookUp(code.scope, node.name) && [node.name];
      case 'ThisExpression':
        if (locals.get('this')) return locals.get('this')!.alias;
        return phase === 'function' && !isInObject && lookUp(code.scope, STATICS) ? [STATICS] : undefined;
      case 'MemberExpression':
        return this.aliasOf(node.object)?.concat(keyOf(node.property, node.computed) ?? ANY_KEY);
      default:
        return this.isFetch(node) ? [FETCHED] : undefined;
    }
  }

  /** Whether it is a call that gives what a decorator was given, with or without a default. */
  isFetch(start: Node): boolean {
    const node = unwrap(start);
    if (node.type === 'LogicalExpression') return isData(node.right) && this.isFetch(node.left);
    if (node.type !== 'CallExpression') return false;
    const binding = node.callee.type === 'Identifier' ? this.bindingOf(node.callee.name) : undefined;
    return FETCHERS.has((binding?.kind === 'import' && binding.path[0]) || calleeName(node.callee));
  }

  /** Makes `require(specifier)` a name, so that it is followed as an import is. */
  declareRequire(specifier: string, start: number, runs: boolean, isRequire: boolean): void {
    const { top } = this.walker;
    const name = requireName(specifier);
    const known = top.bindings.get(name);
    if (known?.kind === 'import') known.request.runs ||= runs;
    else {
      const request = Object.assign(addRequest(top.module, specifier, start, runs, isRequire), { isLazy: !runs });
      top.bindings.set(name, importBinding(top, name, request, []));
    }
  }

  /** Absent unless the name is one of the module's. */
  mention(path: Path, how: Mention['how'], fate: Fate | undefined, start: number): Mention | undefined {
    const binding = this.bindingOf(path[0]!);
    if (!binding) return undefined;
    if (binding.kind === 'import' && !binding.name.endsWith(')')) binding.request.runs = true;
    this.walker.top.module.mentioned.add(binding);
    if (fate) this.touch(path, fate, start);
    return this.#add(path, how, fate);
  }

  #add(path: Path, how: Mention['how'], fate: Fate | undefined): Mention {
    const { code, isNested, option } = this.walker;
    const mention = { path, how: isNested ? 'nested' : how, fate, option, call: undefined, subject: undefined };
    code.mentions.push(mention);
    return mention;
  }

  touch(written: Path, fate: Fate, start: number): void {
    const { touches, code, phase, onClass } = this.walker;
    if (fate.kind === 'held' || (fate.kind === 'call' && written[0] !== ARGUMENTS)) return;
    const rest = written.indexOf(REST);
    const path = rest < 0 ? written : [...written.slice(0, rest), ANY_KEY, ...written.slice(rest + 2)];
    if (path[0] === ARGUMENTS) touches.push({ fate, path, code, start, phase });
    else if (path[0] === FETCHED && onClass) code.scope.module.edits.push({ fate, path, code, start, phase });
    else if (lookUp(code.scope, path[0]!))
      touches.push({
        fate,
        path: path.includes(OWN_KEY) ? path.map((key) => (key === OWN_KEY ? ANY_KEY : key)) : path,
        code,
        start,
        phase,
      });
  }

  /** A name, or properties of any expression. With `key`, the fate is that of this further property. */
  reference(node: Node, how: Mention['how'], fate: Fate | undefined, key?: string): Mention | undefined {
    const { walker } = this;
    const { code, locals } = walker;
    let root = unwrap(node);
    let first = key;
    for (; root.type === 'MemberExpression'; root = unwrap(root.object)) {
      if (root.computed) walker.visit(root.property, undefined);
      first = keyOf(root.property, root.computed) ?? ANY_KEY;
      if (first === 'getPrototypeOf' || first === '__proto__') code.effects |= Effect.climbs;
      else if (first === 'prototype' || first === 'constructor') code.effects |= Effect.inspects;
      else if (first === 'stack') code.effects |= Effect.readsState;
    }
    if (first !== key) this.noteHanded(node, fate);

    const self = root.type === 'ThisExpression' ? locals.get('this') : undefined;
    const local = root.type === 'Identifier' ? locals.get(root.name) : self?.alias && self;
    if (local) {
      if (first === key) this.noteHanded(node, fate);
      if (fate?.kind === 'assign' && local.place < walker.firstOwnLocal) code.effects |= Effect.keepsState;
      if (fate || how !== 'read') this.oldestLocal = Math.min(this.oldestLocal, local.place);
      // To assign to the local itself leaves what it stood for as it is. Of a whole parameter, that is noted too.
      const isParameter = local.alias?.[0] === ARGUMENTS && local.alias.length === 2;
      const isOwn = fate?.kind === 'assign' && first === undefined && !isParameter;
      if (fate && local.alias && !isOwn) this.touch(this.aliasOf(node)!.concat(key ?? []), fate, node.start);
      return undefined;
    }
    if (root.type === 'ThisExpression' || root.type === 'Super' || isNewTarget(root)) {
      if (fate) this.oldestLocal = -1;
      if (fate?.kind === 'assign' && walker.isInMethod) code.effects |= Effect.keepsState;
      // Of an instance, only its class is followed.
      if (walker.phase === 'instance' && !walker.isInObject && first !== 'constructor' && !isNewTarget(root))
        return undefined;
    } else if (root.type !== 'Identifier') {
      const specifier = requiredBy(root);
      if (specifier === undefined) {
        if (fate && this.isFetch(root)) this.touch(this.aliasOf(node)!.concat(key ?? []), fate, node.start);
        // What becomes of a part says little about the whole.
        if (first === undefined) walker.visit(root, fate);
        else walker.visitData(root, !fate || fate.kind === 'held' ? fate : ESCAPES);
        return undefined;
      }
      this.declareRequire(specifier, root.start, walker.phase === 'load', true);
    } else if (!this.#isModules(root.name, first)) return this.#global(node, root.name, how, fate, key);

    const path = loosePathOf(node)!;
    if (key !== undefined) path.push(key === OWN_KEY ? ANY_KEY : key);
    if (path[0] === 'module' && !this.bindingOf('module')) path.splice(0, 2, 'exports');
    const named = path[0] === 'this' ? this.forThis(path, fate, node.start) : path;
    return named && this.mention(named, how, fate, node.start);
  }

  noteHanded(node: Node, fate: Fate | undefined): void {
    const { locals, code } = this.walker;
    if (fate?.kind === 'escape' && !fate.isKept && isPrototype(locals.of(node)) && !this.isOurs(fate.call?.callee))
      code.effects |= Effect.handsPrototype;
  }

  /** Whether a name is one of the module's own, as `module` is where it stands for the exports. */
  #isModules(name: string, key: string | undefined): boolean {
    const { code } = this.walker;
    const binding = lookUp(code.scope, name);
    const init = binding?.kind === 'value' ? binding.init : undefined;
    const isMade = init?.type === 'CallExpression' && calleeName(init.callee) === 'createRequire';
    const isModule = name === 'module' && !binding;
    const isLoader = name === 'require' || isMade || (isModule && key !== undefined);
    if (isLoader && !MODULE_FACTS.has(key!)) code.effects |= Effect.loads;
    return isModule ? (key ?? 'exports') === 'exports' : !!binding;
  }

  #global(node: Node, name: string, how: Mention['how'], fate: Fate | undefined, key?: string): Mention | undefined {
    if (name === 'arguments' && fate) this.oldestLocal = -1;
    // Its text may name anything in the module, and do anything to it.
    if (name === 'eval')
      for (const each of this.walker.top.bindings.keys()) this.mention([each], 'read', ASSIGNED, node.start);
    const isPlain = PLAIN_GLOBALS.has(name) && !UNSTEADY.has(calleeName(node));
    return isPlain && key === undefined ? undefined : this.#add(loosePathOf(node)!.concat(key ?? []), how, fate);
  }

  /** The path from one of the module's names for a path from `this`, if there is one. */
  forThis(path: Path, fate: Fate | undefined, start: number): Path | undefined {
    const { code, phase, isInObject, top } = this.walker;
    const { format, exports } = top.module;
    const { name } = code as Partial<Binding>;
    const isNamed = name !== undefined && this.bindingOf(name) === code;
    // Which part of the variable the object is, is not kept.
    if (isInObject && isNamed && fate)
      this.touch([name, ...(fate.kind === 'assign' ? [ANY_KEY] : path.slice(1))], fate, start);
    if (phase === 'instance') return path[1] === 'constructor' && isNamed ? [name, ...path.slice(2)] : undefined;
    // An exported function may be called as a method of `exports`, and at the top of CommonJS `this` is that.
    const isExport = format === 'commonjs' && exports.get(name!) === code;
    const isExports = isExport ? fate?.kind === 'assign' && exports.has(path[1]!) : phase === 'load';
    if (isExports && !this.bindingOf('this')) return ['exports', ...path.slice(1)];
    return phase === 'load' ? path : [STATICS, ...path.slice(1)];
  }

  assign(start: Node, value: Node | undefined): void {
    const node = unwrap(start);
    if (node.type !== 'MemberExpression') return void this.reference(node, 'read', ASSIGNED);
    if (node.computed) this.walker.visit(node.property, undefined);
    this.write(node.object, this.keyOf(node.property, node.computed), value);
  }

  keyOf(node: Node | undefined, computed: boolean): string {
    const written = node && keyOf(node, computed);
    return written ?? (node && this.walker.locals.of(node) === 'key' ? OWN_KEY : ANY_KEY);
  }

  /** A property of `object` is set, to `value` if that is written out. Returns whether the object is unnamed. */
  write(object: Node, key: string, value: Node | undefined): boolean {
    const { code, locals } = this.walker;
    const toData = isData(value);
    const mention = this.reference(object, 'read', WRITES[toData ? 'data' : 'any'], key);
    const kind = locals.of(object);
    const root = mention && lookUp(code.scope, mention.path[0]!);
    const isOnClass = isPrototype(kind) || (kind === 'any' && calleeName(object) === 'constructor');
    // Its touch says all, unless the variable may hold something that it was given.
    const mayBeGiven = root?.name === STATICS || (root?.kind === 'value' && (!root.init || isOnClass));
    if ((mention && !mayBeGiven) || kind === 'new' || kind === 'class') return false;

    code.effects |= Effect.mutates;
    if (!isOnClass && DESCRIPTOR_KEYS.has(key)) return !!(code.effects |= Effect.wraps);
    if (isOnClass) code.scope.module.writesPrototypes = true;
    (code.adds ??= new Set()).add(key === OWN_KEY ? ANY_KEY : key);
    const reach = kind === 'parameter' || kind === 'own prototype' ? Effect.onParameter : Effect.onAny;
    if (reach === Effect.onAny) code.effects |= Effect.setsAny;
    if (key === '__proto__' || key === 'prototype') code.effects |= Effect.reparents | reach;
    else if (isOnClass) code.effects |= Effect.prototype | reach;
    else if (!toData) code.effects |= Effect.writes | (value && isFunction(unwrap(value)) ? Effect.defines : 0);
    return true;
  }
}
