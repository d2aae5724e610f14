// What a decorator that is no annotation may do to its class, and to the classes in its arguments.
import type { Node } from 'oxc-parser';
import { type ClassBinding, type Code, codeAt, type DecoratorSyntax, Effect, type Mention } from '../syntax/module.js';
import { ANY_KEY, type MemberSyntax, OWN_KEY, type Scope } from '../syntax/module.js';
import { keyOf, unwrap } from '../syntax/nodes.js';
import { excerpt } from '../unknown.js';
import { ANNOTATED, type Finding, IN_CLASS } from './changes.js';
import type { Copies } from './copies.js';
import { calleeOf, type Lists } from './decorators.js';
import type { Effects } from './effects.js';
import { isLost, noteHandling, touchStatics } from './handed.js';
import { type Handling, isSet } from './parameters.js';
import type { Possible } from './possible-values.js';
import { harmNamed, noteReach } from './reach.js';
import type { Knowledge } from './knowledge.js';

/** Where a decorator is written. `member` is absent on the class itself. */
export interface Site {
  readonly cls: ClassBinding;
  readonly member: MemberSyntax | undefined;
  readonly isOnParameter: boolean;
}

/** The three arguments of a decorator. With the standard convention, the first is the member itself. */
const GIVEN = [0, 1, 2].map((index) => (): Possible[] => [{ kind: 'given', index }]);
const FLAGS = new Set(['enumerable', 'configurable', 'writable']);

/** Whether what a method's decorator returns may be the descriptor of something else than a method. */
function makesAccessor(result: Possible): boolean {
  if (result.kind !== 'object') return false;
  const keys = result.node?.properties.map((each) =>
    each.type === 'Property' ? keyOf(each.key, each.computed) : 'value',
  );
  return !keys || keys.some((key) => key !== 'value' && !FLAGS.has(key!));
}

/** What the functions that a decorator may be do to its argument number `index`. */
function handlingBy({ parameters }: Knowledge, functions: readonly Possible[], index: number): Handling[] {
  return functions.flatMap((each): Handling[] => {
    if (each.kind === 'function') return parameters.ofArgument(each, [String(index)]);
    return each.kind === 'unknown' ? [{ kind: each.in === 'package' ? 'leaves' : 'leaks', path: [] }] : [];
  });
}

/** What a decorator may be, with the functions in its arguments if it passes its target to those. */
function functionsOf(reading: Knowledge, start: Node, scope: Scope): readonly Possible[] {
  const node = unwrap(start);
  const own = reading.values.of(node, scope);
  const passes = node.type === 'CallExpression' && handlingBy(reading, own, 0).some(({ kind }) => kind === 'passes');
  const given = passes ? node.arguments.flatMap((each) => functionsOf(reading, each, scope)) : [];
  return [...own, ...given.filter((each) => each.kind === 'function' && each.node.params.length)];
}

/** What the functions that a decorator may be do to the element that it is on. `who` names the decorator. */
function noteApplied(
  reading: Knowledge,
  site: Site,
  functions: readonly Possible[],
  code: Code,
  effects: Effects,
  who: string,
): void {
  const { project, changes, values, finders } = reading;
  const { cls, member, isOnParameter } = site;
  const key = typeof member?.key === 'string' ? member.key : ANY_KEY;
  const names = key === ANY_KEY ? undefined : new Set([key]);
  const isOnClass = !member || member.isStatic || member.kind === 'constructor';
  const onTarget = handlingBy(reading, functions, 0);
  const handling = onTarget.map(({ kind, path }) => ({
    kind,
    path: [...(isOnClass ? [] : ['prototype']), ...path.map((each) => (each === OWN_KEY ? key : each))],
  }));
  // An initializer of the standard convention gets the class as `this`.
  if (isOnClass && handlingBy(reading, functions, 1).some(({ path }) => path[0] === 'addInitializer'))
    handling.push({ kind: 'leaks', path: [] });
  noteHandling(
    reading,
    cls,
    handling.filter((each, at) => !isSet(each) || onTarget[at]!.path.length),
    code,
    who,
  );
  touchStatics(reading, cls, handling, code);
  // Whatever is set on a prototype is a member.
  const asMembers = ({ bits, adds }: Effects): Pick<Effects, 'bits' | 'adds'> => ({
    bits: bits | (!isOnClass && bits & Effect.writes ? Effect.prototype : 0),
    adds,
  });
  const isPackages = functions.every((each) =>
    each.kind === 'function'
      ? project.isForeign(each.scope.module.source.path)
      : each.kind === 'unknown' && each.in === 'package',
  );
  const isUnread = functions.some((each) => each.kind === 'unknown' && each.in === 'package');
  if (isUnread && !member) changes.add(cls, ['methods', `${who} was not followed, and may add members to it`], code);
  // A package may pass it to plugins of its own.
  const callee = { ...codeAt(code.scope, code), mentions: code.mentions.slice(0, 1) };
  if (
    isPackages &&
    !member &&
    onTarget.some(({ kind, path }) => kind === 'passes' && !path.length) &&
    finders.deep.of(callee).bits & Effect.prototype
  )
    changes.add(cls, ['methods', `${who} may add members to it`, IN_CLASS], code);
  if (isLost(handling, 'leaks')) {
    reading.changes.lose(cls, asMembers(effects), code, who);
    reading.leaks.add(cls, code, code, !isOnClass);
  }
  if (isOnParameter) return;

  const rebinds = (list: Handling[]): boolean => list.some((each) => isSet(each) && !each.path.length);
  const onDescriptor = member ? handlingBy(reading, functions, 2) : [];
  const results = values.resultsOf(functions, GIVEN);
  const isLostResult = results.some((each) => each.kind === 'unknown' && each.in === 'project');
  const returns = (...kinds: Possible['kind'][]): boolean => results.some(({ kind }) => kinds.includes(kind));
  if (!member) {
    const isUnsure = returns('unknown') || isLost(handling, 'leaks');
    const mayReplace =
      returns('class', 'function') ||
      (returns('given') && rebinds(onTarget)) ||
      (isUnsure && effects.bits & Effect.subclass) ||
      (isLostResult && finders.held.of(code).size);
    if (mayReplace) changes.add(cls, ['replaced', `${who} may add members to it, or replace it`], code);
    return;
  }

  const set = onDescriptor.filter((each) => isSet(each) && each.path.length === 1 && !FLAGS.has(each.path[0]!));
  const isRebound = returns('given') && rebinds(onDescriptor);
  const isRedefined = returns('object') || isRebound;
  const redefined: Finding = ['members', `${who} may add members to it`, IN_CLASS];
  if (member.kind === 'field' || member.kind === 'getter') {
    const toMethod = member.kind === 'getter' && set.some(({ path }) => path[0] !== 'get' && path[0] !== 'set');
    if (isRedefined || toMethod || isLostResult) changes.add(cls, redefined, code, names);
  } else if (member.kind !== 'method') return;
  else if (
    isRebound ||
    results.some(makesAccessor) ||
    set.some(({ kind, path }) => kind !== 'sets' || path[0] !== 'value')
  )
    changes.add(cls, redefined, code, names);
  else if (
    set.length ||
    returns('function', 'object') ||
    (returns('unknown') && !isPackages) ||
    rebinds(onTarget) ||
    (isLost(onDescriptor, 'leaks') && effects.bits & Effect.mutates)
  )
    noteWrapped(reading, site, code, who);
}

/** The same for the `decorators` lists of an annotation. Those that may annotate are judged where it is recorded. */
export function noteListed(reading: Knowledge, site: Site, { effects, entries }: Lists, code: Code, who: string): void {
  const { cls, member, isOnParameter } = site;
  const functions = [...entries].flatMap(({ scope, mentions: [only] }) => {
    const isApplied = !only!.fate?.call || reading.graph.isOurs(scope, only!.fate.call.callee);
    const found =
      only!.how === 'call'
        ? reading.values.named(scope, only!.path, 1)
        : isApplied
          ? reading.values.named(scope, only!.path)
          : [];
    return found.filter(({ kind }) => kind === 'function');
  });
  noteApplied(reading, site, functions, code, effects, who);
  // Of a function that is written in the list, only its effects are kept.
  reading.changes.lose(cls, effects, code, who);
  if (member?.kind === 'method' && !isOnParameter && effects.bits & Effect.wraps) noteWrapped(reading, site, code, who);
}

function noteWrapped({ changes }: Knowledge, { cls, member }: Site, code: Code, who: string): void {
  const names = typeof member!.key === 'string' ? new Set([member!.key]) : undefined;
  changes.add(cls, ['parameters', `${who} may wrap a method in one with other parameters`], code, names);
}

export function noteDecorator(reading: Knowledge, copies: Copies, site: Site, decorator: DecoratorSyntax): void {
  const { decorators, finders } = reading;
  const { cls, member } = site;
  const nature = decorators.natureOf(decorator);
  if (nature.kind === 'annotation') {
    // The reader calls a wrapper only for the classes that it lists, so what else that annotates is not left to the call.
    const effects = finders.direct.of(decorator);
    if (effects.bits & Effect.annotate) harmNamed(reading, decorator, effects, ANNOTATED);
    return;
  }
  const who = `the decorator ${excerpt(decorator.scope.module.source, calleeOf(decorator))}`;
  noteReach(reading, decorator, nature, cls);
  const target = decorators.targetOf(decorator);
  // A package's member decorator takes a class as a type, as in `@ManyToOne(() => User)`.
  if (nature.kind === 'harmless' && !(target?.kind === 'package' && member)) {
    const split = decorator.calls.at(-1)?.split ?? decorator.mentions.length;
    const partOf = (mentions: Mention[]): Code => ({ ...codeAt(decorator.scope, decorator), mentions });
    const [callee, args] = [partOf(decorator.mentions.slice(0, split)), partOf(decorator.mentions.slice(split))];
    const given = finders.held.of(args);
    const extended: Finding = ['members', `${who} may add members to it`, 'Declare them in the class, or use extends'];
    copies.note(callee, args, given, new Set(member ? [cls] : [cls, ...given]), extended);
  }
  // What does not resolve hides only its element.
  if (target?.kind !== 'lost')
    noteApplied(reading, site, functionsOf(reading, decorator.expression, decorator.scope), decorator, nature, who);
}
