// A wrapper or a type runs without the application, so it must read nothing that the application may change.
import { classAt, type Target } from '../names/follow.js';
import { isAmbient } from '../names/platform.js';
import { Effect } from '../syntax/effect.js';
import { type Binding, type Code, codeAt, type Mention, type Module, type Touch } from '../syntax/module.js';
import { decoratorsIn } from '../syntax/classes.js';
import type { ClassBinding, ValueBinding } from '../syntax/module.js';
import { isAsConst, unfrozen, unwrap } from '../syntax/nodes.js';
import { METHODS } from '../syntax/reads.js';
import { Unknown } from '../unknown.js';
import { holdsFunction, isBinding, isLiteralAt, onlyNames } from './graph.js';
import { Live } from './live.js';
import type { Reading } from './reading.js';

const STATEFUL = Effect.keepsState | Effect.readsState | Effect.fetches | Effect.loads;
/** Node's modules and the globals whose functions depend on their arguments alone, besides the plain globals. */
const PURE = /^(node:)?(assert|path|querystring|url|util)(\/|$)|^(Buffer|URLSearchParams|btoa|atob)$/;

/** `all.push(x);` or `all.set(x, y);`, whose result nothing depends on. */
const isNote = ({ call, path }: Mention): boolean =>
  call?.result === 'dropped' && (METHODS.get(path.at(-1)!) === 'writes' || /^(set|add)$/.test(path.at(-1)!));

function holdsLiterals({ init }: ValueBinding): boolean {
  const node = init && unfrozen(init);
  const parts =
    node?.type === 'ArrayExpression'
      ? node.elements
      : node?.type === 'ObjectExpression'
        ? node.properties.map((each) => 'value' in each && each.value)
        : [undefined];
  return parts.every((each) => each && each.type === 'Literal');
}

/** Whether a wrapper that mentions something outside the project may get another result from it at another time. */
function isUnsteady({ finders }: Reading, target: Target, mention: Mention, code: Code): boolean {
  if (mention.how !== 'call') return false;
  if (target.kind === 'global') return !PURE.test(target.path[0]!);
  if (target.kind === 'builtin') return !PURE.test(target.request.specifier);
  return (
    target.kind === 'package' &&
    !!(finders.whole.of({ ...codeAt(code.scope, code), mentions: [mention] }).bits & (STATEFUL | Effect.unreadable))
  );
}

/** The first thing that could make a wrapper or type give another use in the application than it does here. */
export function unrunWriteFor(
  wrapper: Binding,
  reading: Reading,
  hasRun: (module: Module) => boolean,
): Unknown | undefined {
  const { graph, touches, roles, parameters } = reading;
  const refuse = (what: string, { scope }: Code, start: number): Unknown =>
    new Unknown(
      scope.module.source,
      start,
      `${what}, which the wrapper ${wrapper.name} reads, may be written to when the application runs`,
      'Make it a constant',
    );
  const reached = new Set<Code>([wrapper]);
  /** Each with whether the wrapper only takes notes in it. */
  const variables = new Map<Binding, boolean>();
  // A type's functions check its arguments, and may use any package for that.
  const isType = roles.holdsType(wrapper);
  for (const code of reached) {
    const isChecked = !isType && !(isBinding(code) && roles.holdsType(code));
    if (isChecked && code.effects & STATEFUL) return refuse('state outside it', code, code.start);
    for (const each of graph.partsBehind(code)) reached.add(each);
    if (isBinding(code) && !variables.has(code)) variables.set(code, false);
    for (const mention of code.mentions) {
      const target = graph.targetOf(code.scope, mention);
      if (mention.option?.key === 'decorators' || onlyNames(target, mention.how)) continue;
      // A static field is handed on with its class.
      const owner = mention.path.length > 1 && classAt(graph.targetOf(code.scope, { path: mention.path.slice(0, 1) }));
      if (owner) variables.set(owner, false);
      if (
        isAmbient(target) ||
        ((isChecked || (code === wrapper && mention.option?.key !== 'attributes')) &&
          isUnsteady(reading, target, mention, code))
      )
        return refuse(`'${mention.path.join('.')}'`, code, code.start);
      const inPackage =
        target.kind === 'package' && mention.how === 'read' && graph.targetOf(code.scope, mention, 'all');
      if (inPackage && inPackage.kind === 'binding' && inPackage.binding.kind === 'value')
        variables.set(inPackage.binding, false);
      for (const each of graph.codeAt(target, 'library')) {
        if (isBinding(each)) variables.set(each, (variables.get(each) ?? true) && isNote(mention));
        reached.add(each);
      }
    }
  }

  const matters = (variable: Binding, touch: Touch): boolean => {
    const { fate, path, code, phase } = touch;
    // What has run is done, unless it has left other code a way to the variable.
    const isLeft = (): boolean =>
      parameters.of(fate, code.scope).some(({ kind }) => /^(leaks|leaves|mixes)$/.test(kind));
    if (phase === 'load' && hasRun(code.scope.module) && (isType || !fate.within || !isLeft())) return false;
    if (fate.kind === 'assign') return true;
    if (variable.kind === 'class')
      return (
        !fate.method && !path.length && variable.members.size > 0 && phase === 'load' && touches.writes(touch) !== 'no'
      );
    if (variable.kind !== 'value' || holdsFunction(variable) || roles.holdsType(variable)) return false;
    if (isLiteralAt(variable, path) || isLiteralAt(variable, []) || isAsConst(variable.init)) return false;
    if (variable.init && unfrozen(variable.init) !== unwrap(variable.init) && holdsLiterals(variable)) return false;
    // What the wrapper's own code reads from it, it reads here too.
    const isOwnRead = reached.has(code) && !(code.effects & Effect.mutates);
    if (isOwnRead && (!fate.method || (isType && !/^(set|add|delete|clear)$/.test(fate.method)))) return false;
    return (
      fate.method !== 'get' && touches.writes(touch) !== 'no' && !(fate.kind === 'elements' && holdsLiterals(variable))
    );
  };
  for (const [variable, isOnlyNoted] of variables) {
    const touch = isOnlyNoted ? undefined : variable.touches?.find((each) => matters(variable, each));
    if (touch) return refuse(`'${variable.name}'`, touch.code, touch.start);
  }
  return undefined;
}

/** A class whose module had to run has missed what the other modules write to its decorators' arguments and its static fields. */
export function noteUnrunWrites(reading: Reading, cls: ClassBinding, hasRun: (module: Module) => boolean): void {
  const { graph, roles, touches, changes } = reading;
  for (const code of new Live(graph).add([...decoratorsIn(cls), ...cls.members.values()])) {
    const written = isBinding(code) && code.kind === 'value' && !roles.holdsType(code) ? code.touches : undefined;
    const touch = written?.find((each) => !hasRun(each.code.scope.module) && touches.writes(each) === 'yes');
    if (touch)
      changes.add(cls, ['fields', 'it depends on a variable that is written to here'], {
        ...touch.code,
        start: touch.start,
      });
  }
}
