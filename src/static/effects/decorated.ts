// What a decorator that is no annotation may do to its class, and to the classes in its arguments.
import type { Node } from 'oxc-parser';
import { Effect } from '../syntax/effect.js';
import { type ClassBinding, type Code, codeAt, type DecoratorSyntax, type Mention } from '../syntax/module.js';
import { ANY_KEY, type MemberSyntax, OWN_KEY, type Scope } from '../syntax/module.js';
import { keyOf, unwrap } from '../syntax/nodes.js';
import { excerpt } from '../unknown.js';
import { type Finding, IN_CLASS } from './changes.js';
import type { Copies } from './copies.js';
import { calleeOf, type Lists } from './decorators.js';
import type { Effects } from './effects.js';
import { isLost, noteHandling, touchStatics } from './handed.js';
import { type Handling, isSet } from './parameters.js';
import type { Possible } from './possible-values.js';
import { noteAnnotating, noteReach } from './reach.js';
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

/** A decorator where it is applied. `who` names it. */
interface Applied extends Site {
  readonly functions: readonly Possible[];
  readonly code: Code;
  readonly effects: Effects;
  readonly who: string;
}

const namesOf = ({ member }: Site): Set<string> | undefined =>
  typeof member?.key === 'string' ? new Set([member.key]) : undefined;

const rebinds = (list: Handling[]): boolean => list.some((each) => isSet(each) && !each.path.length);

const isOfPackage = ({ project }: Knowledge, value: Possible): boolean =>
  value.kind === 'function'
    ? project.isForeign(value.scope.module.source.path)
    : value.kind === 'unknown' && value.in === 'package';

/** What it does to the class or prototype that it is given first. Returns whether it loses sight of that. */
function noteOnTarget(reading: Knowledge, { cls, member, functions, code, effects, who }: Applied): boolean {
  const key = typeof member?.key === 'string' ? member.key : ANY_KEY;
  const isOnClass = !member || member.isStatic || member.kind === 'constructor';
  const handling = handlingBy(reading, functions, 0)
    .filter((each) => !rebinds([each]))
    .map(({ kind, path }) => ({
      kind,
      path: [...(isOnClass ? [] : ['prototype']), ...path.map((each) => (each === OWN_KEY ? key : each))],
    }));
  // An initializer of the standard convention gets the class as `this`.
  if (isOnClass && handlingBy(reading, functions, 1).some(({ path }) => path[0] === 'addInitializer'))
    handling.push({ kind: 'leaks', path: [] });
  noteHandling(reading, cls, handling, code, who);
  touchStatics(reading, cls, handling, code);
  if (!isLost(handling, 'leaks')) return false;

  // Whatever is set on a prototype is a member.
  const bits = effects.bits | (!isOnClass && effects.bits & Effect.writes ? Effect.prototype : 0);
  reading.changes.lose(cls, { ...effects, bits }, code, who);
  reading.leaks.add(cls, code, code, !isOnClass);
  return true;
}

/** A class decorator may return another class. A package's may also hand its class to code that is not followed. */
function noteOnClass(reading: Knowledge, { cls, functions, code, effects, who }: Applied, isLeaked: boolean): void {
  const { changes, values, finders } = reading;
  const onTarget = handlingBy(reading, functions, 0);
  const mayReplace = (result: Possible): boolean => {
    if (result.kind !== 'unknown')
      return result.kind === 'given' ? rebinds(onTarget) : /class|function/.test(result.kind);
    return !!(effects.bits & Effect.subclass) || (result.in === 'project' && finders.held.of(code).size > 0);
  };
  if (values.resultsOf(functions, GIVEN).some(mayReplace) || (isLeaked && effects.bits & Effect.subclass))
    changes.add(cls, ['replaced', `${who} may add members to it, or replace it`], code);

  const callee = { ...codeAt(code.scope, code), mentions: code.mentions.slice(0, 1) };
  const passes = onTarget.some(({ kind, path }) => kind === 'passes' && !path.length);
  const mayAdd = (each: Possible): boolean =>
    each.kind === 'unknown' || (passes && !!(finders.deep.of(callee).bits & Effect.prototype));
  if (functions.some((each) => isOfPackage(reading, each) && mayAdd(each)))
    changes.add(cls, ['methods', `${who} was not followed to its end, and may add members to it`], code);
}

/** A member's decorator may change its descriptor, or return another descriptor or function. */
function noteOnMember(reading: Knowledge, applied: Applied, { kind }: MemberSyntax): void {
  const { cls, functions, code, effects, who } = applied;
  const onDescriptor = handlingBy(reading, functions, 2);
  const results = reading.values.resultsOf(functions, GIVEN);
  const returns = (...kinds: Possible['kind'][]): boolean => results.some((each) => kinds.includes(each.kind));
  const set = onDescriptor.filter((each) => isSet(each) && each.path.length === 1 && !FLAGS.has(each.path[0]!));

  const isRedefined =
    kind === 'method'
      ? results.some(makesAccessor) || set.some((each) => each.kind !== 'sets' || each.path[0] !== 'value')
      : returns('object') ||
        results.some((each) => each.kind === 'unknown' && each.in === 'project') ||
        (kind === 'getter' && set.some(({ path }) => path[0] !== 'get' && path[0] !== 'set'));
  if (isRedefined || (returns('given') && rebinds(onDescriptor)))
    return reading.changes.add(cls, ['members', `${who} may add members to it`, IN_CLASS], code, namesOf(applied));

  const isWrapped =
    set.length > 0 ||
    isLost(onDescriptor, 'mixes') ||
    onDescriptor.some((each) => isSet(each) && each.path.join() === 'value,length') ||
    returns('function', 'object') ||
    (returns('unknown') && !functions.every((each) => isOfPackage(reading, each))) ||
    rebinds(handlingBy(reading, functions, 0)) ||
    (isLost(onDescriptor, 'leaks') && !!(effects.bits & Effect.mutates));
  if (kind === 'method' && isWrapped) noteWrapped(reading, applied);
}

function noteApplied(reading: Knowledge, applied: Applied): void {
  const { member, isOnParameter } = applied;
  const isLeaked = noteOnTarget(reading, applied);
  if (!member) noteOnClass(reading, applied, isLeaked);
  else if (!isOnParameter && /^(method|field|getter)$/.test(member.kind)) noteOnMember(reading, applied, member);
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
  const applied = { ...site, functions, code, effects, who };
  noteApplied(reading, applied);
  // Of a function that is written in the list, only its effects are kept.
  reading.changes.lose(cls, effects, code, who);
  if (member?.kind === 'method' && !isOnParameter && effects.bits & Effect.wraps) noteWrapped(reading, applied);
}

function noteWrapped({ changes }: Knowledge, applied: Applied): void {
  const { cls, code, who } = applied;
  changes.add(cls, ['parameters', `${who} may wrap a method in one with other parameters`], code, namesOf(applied));
}

export function noteDecorator(reading: Knowledge, copies: Copies, site: Site, decorator: DecoratorSyntax): void {
  const { decorators, finders } = reading;
  const { cls, member } = site;
  const nature = decorators.natureOf(decorator);
  // The reader calls a wrapper only for the classes that it lists, so what else that annotates is not left to the call.
  if (nature.kind === 'annotation') return noteAnnotating(reading, decorator);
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
  if (target?.kind === 'lost') return;
  const functions = functionsOf(reading, decorator.expression, decorator.scope);
  noteApplied(reading, { ...site, functions, code: decorator, effects: nature, who });
}
