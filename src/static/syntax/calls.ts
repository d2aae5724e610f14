// Notes a call: what is called, and what becomes of its arguments and of the object whose method it is.
import type { CallExpression, NewExpression, Node } from 'oxc-parser';
import type { Cursor } from './cursor.js';
import { isData, isPrototype } from './locals.js';
import { Effect } from './effect.js';
import {
  ANY_KEY,
  ARGUMENTS,
  type Call,
  codeOfCall,
  type Fate,
  FETCHED,
  type Mention,
  type Path,
  type Subject,
} from './module.js';
import { calleeName, isFunction, keyOf, loosePathOf, propertyOf, requiredBy, unwrap } from './nodes.js';
import { ESCAPES, GLOBAL_FUNCTIONS, GLOBAL_WRITERS, HELD, ITERATED, KEPT, METHODS, SAME } from './reads.js';
import type { References } from './references.js';

type Walker = Cursor & { readonly names: References };
type CallNode = CallExpression | NewExpression;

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
const TO_MEMBER = /^(get|find|require|declare)(Method|Field|Constructor|Parameter)$/;
const CALLED: Fate = { kind: 'call' };

/** Whether some name in the arguments is not just read. */
function isHanding(mentions: readonly Mention[], { split, to }: Call): boolean {
  for (let at = split; at < to; at++) if (mentions[at]!.fate || mentions[at]!.call) return true;
  return false;
}

export function readCall(walker: Walker, node: CallNode, fate: Fate | undefined): void {
  const { names, locals, code, phase } = walker;
  if (requiredBy(node) !== undefined) return void names.reference(node, 'read', fate);
  const { mentions } = code;
  const { arguments: args, start } = node;
  const callee = unwrap(node.callee);
  const name = calleeName(callee);
  const path = loosePathOf(callee);
  const call: Call = {
    code,
    start,
    callee: undefined,
    origin: undefined,
    node: undefined,
    isMethod: callee.type === 'MemberExpression',
    isChained: !path,
    key: names.keyOf(args[1], true),
    hasLocals: false,
    result: node === walker.dropped ? 'dropped' : node === walker.data ? 'data' : 'other',
    fate,
    isNew: node.type !== 'CallExpression',
    phase,
    from: mentions.length,
    split: 0,
    to: 0,
  };
  const isAnnotator = ANNOTATORS.has(name);
  const subject = args[name === 'copyAnnotations' ? 1 : 0];
  const isOnLocal = isAnnotator && phase !== 'load' && subject && locals.of(subject) === 'class' && names.isOurs(path);
  readCallee(walker, node, name, call, path, isOnLocal ? 'nested' : 'call');
  // In a chain such as `attr.string().default(x)`, the first call says whose function it is.
  const head = mentions[call.from];
  if (head && head.how !== 'read' && (!path || head.call === call)) call.callee = head.path;
  else if (path?.length !== 1 && args.length) call.origin = locals.originOf(callee);
  if (call.callee && args.length) call.node = callee;
  call.split = mentions.length;

  const oldestBefore = names.oldestLocal;
  names.oldestLocal = Infinity;
  const isGlobal = path && path[0] !== 'this' && !locals.get(path[0]!) && !names.bindingOf(path[0]!);
  readArguments(walker, node, call, isGlobal ? path : undefined);
  call.to = mentions.length;
  call.hasLocals = names.oldestLocal < locals.enter();
  names.oldestLocal = Math.min(oldestBefore, names.oldestLocal);
  if (call.callee || isHanding(mentions, call)) code.calls.push(call);

  // A use that is made and dropped would be pointless, so such a call applies one.
  if (isAnnotator || (!path && callee.type === 'CallExpression') || (path && call.result === 'dropped'))
    for (let at = call.from; at < (isAnnotator ? call.to : call.split); at++)
      mentions[at]!.subject ??= subjectOf(walker, subject);
  if (fate && names.isFetch(node)) names.touch([FETCHED], fate, start);
  if (name === 'getPrototypeOf') names.noteHanded(node, fate);
  if (isGlobal && path[0] === 'Reflect' && /^get(Own)?Metadata$/.test(name)) code.effects |= Effect.fetches;
  if (isGlobal && /^(Object|Reflect),(get|has|own|keys|values|entries)/.test(path.join()))
    code.effects |= Effect.inspects;
  // SWC calls its helpers as `_ts_decorate._`.
  if (name[0] === '_' && COMPILER_HELPER.test((name === '_' && path?.at(-2)) || name)) code.effects |= Effect.compiled;
  if (!walker.onClass) return;
  if (phase === 'load') code.scope.module.actions.add(code);
  else if (call.callee && isAnnotator) code.scope.module.annotating.push(codeOfCall(call));
}

function isOfParameter(walker: Walker, start: Node): boolean {
  const node = unwrap(start);
  if (node.type === 'MemberExpression') return isOfParameter(walker, node.object);
  if (node.type === 'CallExpression' || node.type === 'NewExpression') return isOfParameter(walker, node.callee);
  return walker.locals.of(node) === 'parameter' || walker.locals.of(node) === 'key';
}

function subjectOf(walker: Walker, start: Node | undefined): Subject {
  const { names, locals } = walker;
  const node = start && unwrap(start.type === 'SpreadElement' ? start.argument : start);
  if (!node) return 'any';
  // As in `getMethod(Users, 'list')`.
  if (node.type === 'CallExpression' && TO_MEMBER.test(calleeName(node.callee)))
    return names.isOurs(loosePathOf(node.callee)) ? subjectOf(walker, node.arguments[0]) : 'any';
  const kind = locals.of(node);
  if (kind === 'parameter' || kind === 'own prototype') return 'parameter';
  // Any code may have put a class on the target, or in the context.
  if (node.type === 'MemberExpression' && isOfParameter(walker, node.object)) walker.code.effects |= Effect.fetches;
  const path = loosePathOf(node);
  return path && !locals.get(path[0]!) && (path[0] !== 'this' || names.bindingOf('this')) ? path : 'any';
}

/** The keys that one of `GLOBAL_WRITERS` sets on its first argument, each with its value if that is written out. */
function writtenBy(name: string, [, second, third]: readonly Node[], call: Call): [string, Node | undefined][] {
  const writer = GLOBAL_WRITERS.get(name);
  if (writer === 'prototype') return [['__proto__', undefined]];
  if (writer === 'key') return [[call.key, name === 'Reflect.set' ? third : third && propertyOf(third, 'value')]];
  if (second?.type !== 'ObjectExpression' || third || !second.properties.length) return [[ANY_KEY, undefined]];
  return second.properties.map((each) =>
    each.type === 'Property'
      ? [
          keyOf(each.key, each.computed) ?? ANY_KEY,
          name === 'Object.assign' ? each.value : propertyOf(each.value, 'value'),
        ]
      : [ANY_KEY, undefined],
  );
}

function readArguments(walker: Walker, { arguments: args }: CallNode, call: Call, global: Path | undefined): void {
  if (!args.length) return;
  const name = !global ? '' : global[0] === 'Math' || global[0] === 'console' ? `${global[0]}.*` : global.join('.');
  // A replacer is given each object.
  const hasReplacer = name === 'JSON.stringify' && args[1] && !isData(args[1]) && keyOf(args[1], false) !== 'undefined';
  const listed = hasReplacer ? ESCAPES : GLOBAL_FUNCTIONS.get(name);
  let isAfterSpread = false;
  for (let index = 0; index < args.length; index++) {
    const argument = args[index]!;
    const isSpread = argument.type === 'SpreadElement';
    if (argument.type === 'Literal') continue;
    if (GLOBAL_WRITERS.has(name) && !index && !isSpread) {
      for (const [key, value] of writtenBy(name, args, call)) {
        const isUnnamed = walker.names.write(argument, key, value);
        if (isUnnamed && key === 'name' && name.includes('define')) walker.code.effects |= Effect.renames;
      }
      // Those of `Object` return it.
      if (call.fate && name.startsWith('Object') && loosePathOf(argument)) walker.visit(argument, call.fate);
    } else if (name.endsWith('.setPrototypeOf') && isPrototype(walker.locals.of(argument)))
      walker.visit(argument, KEPT);
    else if (GLOBAL_FUNCTIONS.has(name)) walker.visit(argument, listed === SAME ? call.fate : listed);
    else if (isSpread) walker.visit(argument, index ? ITERATED : { kind: 'escape', call, within: [] });
    else walker.visit(argument, { kind: 'escape', call, within: [isAfterSpread ? ANY_KEY : String(index)] });
    isAfterSpread ||= isSpread;
  }
}

/** Whether a callback of `forEach` or the like can see the whole list, which is its argument number `whole`. */
function takesWhole(callback: Node | undefined, whole: number): boolean {
  if (callback?.type === 'ArrowFunctionExpression')
    return callback.params.length > whole || callback.params.at(-1)?.type === 'RestElement';
  return !!callback && !GLOBAL_FUNCTIONS.has(loosePathOf(callback)?.join('.') ?? '');
}

/** What is called, and the object whose method it is. */
function readCallee(
  walker: Walker,
  written: CallNode,
  name: string,
  call: Call,
  path: Path | undefined,
  how: Mention['how'],
): void {
  const { names, locals, code } = walker;
  const { start, arguments: args } = written;
  const node = unwrap(written.callee);
  const method = node.type === 'MemberExpression' && !call.isNew ? (METHODS.get(name) ?? 'any') : undefined;
  const isListed = method === 'elements' || method === 'calls back';
  const fate: Fate | undefined =
    !method || method === 'reads' ? undefined : isListed ? ITERATED : { kind: 'escape', call, method: name || ANY_KEY };
  const whole = name.startsWith('reduce') ? 3 : 2;
  const isWholeTaken = method === 'calls back' && takesWhole(args[0], whole);
  if (node.type === 'MemberExpression' && (name === '__defineGetter__' || name === '__defineSetter__'))
    names.write(node.object, names.keyOf(args[0], true), args[1]);

  const callback: Call | undefined = isWholeTaken
    ? {
        ...call,
        callee: loosePathOf(args[0]!),
        node: args[0],
        isMethod: false,
        origin: undefined,
        isChained: false,
        fate: ESCAPES,
      }
    : undefined;
  // What is written in a list is given to the function that is named.
  if (callback?.callee && node.type === 'MemberExpression' && node.object.type === 'ArrayExpression')
    for (const each of node.object.elements)
      if (each?.type === 'Identifier') walker.visit(each, { kind: 'escape', call: callback, within: ['0'] });
  // A module that is imported for what it does gets to no code.
  const isAwaited = name === 'then' && args[0]?.type === 'ArrowFunctionExpression' && !args[0].params.length;
  if (isAwaited && node.type === 'MemberExpression' && node.object.type === 'ImportExpression')
    return walker.visit(node.object, undefined);
  const ofUnnamed = isWholeTaken ? ESCAPES : method ? fate : node.type === 'CallExpression' ? HELD : ESCAPES;
  const mention = names.reference(node, how, path ? undefined : ofUnnamed);
  const local = path && locals.get(path[0]!);
  if (mention) mention.call = call;
  else if (local && call.fate) names.oldestLocal = Math.min(names.oldestLocal, local.place);
  if (!mention && node.type === 'MemberExpression' && fate) {
    const kind = locals.of(node.object);
    if (path?.[0] === 'this') names.forThis(path.slice(0, -1), fate, start);
    if (kind !== 'new' && method === 'writes') code.effects |= Effect.mutates;
    if (kind !== 'new' && (name === 'call' || name === 'apply')) code.effects |= Effect.mutates | Effect.wraps;
    if (local && local.place < walker.firstOwnLocal && (method === 'writes' || /^(set|add|next)$/.test(name)))
      code.effects |= Effect.keepsState;
  }

  if (local?.kind === 'parameter' && !method && local.place < walker.firstOwnLocal) code.effects |= Effect.wraps;

  const named = mention?.path ?? (local?.alias || !path ? names.aliasOf(node) : undefined);
  if (named && !method) names.touch(named, CALLED, start);
  // `module.exports` is one name, and no method of anything.
  const owner = named?.slice(0, -1);
  if (!fate || !owner?.length) return;
  if (method === 'calls back' && (owner[0] === FETCHED || owner[0] === ARGUMENTS) && isFunction(args[0]))
    walker.element = [...owner, ANY_KEY];
  if (method === 'writes') names.touch([...owner, ANY_KEY], { kind: 'assign', call, isData: true }, start);
  else names.touch(owner, fate, start);
  if (!callback) return;
  names.touch(owner, { kind: 'elements', call: callback, within: [] }, start);
  names.touch(owner, { kind: 'escape', call: callback, within: [String(whole)] }, start);
}
