// A wrapper or a type runs without the application, so it misses what that does to the variables that it reads.
import { packageOf } from '../names/packages.js';
import {
  type Binding,
  type Code,
  Effect,
  type Mention,
  type Module,
  type Touch,
  type ValueBinding,
} from '../syntax/module.js';
import { isAsConst, unfrozen, unwrap } from '../syntax/nodes.js';
import { METHODS } from '../syntax/reads.js';
import { Unknown } from '../unknown.js';
import { holdsFunction, isBinding, isLiteralAt, onlyNames } from './graph.js';
import type { Reading } from './reading.js';

/** `all.push(x)` or `all.set(x, y)`. What such a call returns is taken to be dropped. */
const isNote = ({ how, path }: Mention): boolean =>
  how === 'call' && (METHODS.get(path.at(-1)!) === 'writes' || /^(set|add)$/.test(path.at(-1)!));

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

/** The first thing that could make a wrapper or type give another use in the application than it does here. */
export function unrunWriteFor(
  wrapper: Binding,
  reading: Reading,
  hasRun: (module: Module) => boolean,
): Unknown | undefined {
  const { graph, touches, project } = reading;
  const reached = new Set<Code>([wrapper]);
  /** Each with whether the wrapper only takes notes in it. */
  const variables = new Map<Binding, boolean>();
  const packages = new Set<string | undefined>();
  let bits = 0;
  for (const code of reached) {
    bits |= code.effects;
    for (const each of graph.behind(code, 'parts')) reached.add(each);
    if (isBinding(code) && !variables.has(code)) variables.set(code, false);
    for (const mention of code.mentions) {
      const target = graph.targetOf(code.scope, mention);
      if (target.kind === 'builtin' && target.request.specifier.endsWith('process')) bits |= Effect.readsGlobals;
      if (mention.option?.key === 'decorators' || onlyNames(target, mention.how)) continue;
      if (target.kind === 'package' && mention.how === 'call') packages.add(packageOf(target.file));
      for (const each of graph.codeAt(target, 'library')) {
        if (isBinding(each)) variables.set(each, (variables.get(each) ?? true) && isNote(mention));
        reached.add(each);
      }
    }
  }

  const matters = (variable: Binding, touch: Touch): boolean => {
    const { fate, path, code, phase } = touch;
    if (phase === 'load' && hasRun(code.scope.module)) return false;
    if (fate.kind === 'assign') return true;
    if (variable.kind !== 'value' || holdsFunction(variable) || graph.roles.holdsType(variable)) return false;
    if (isLiteralAt(variable, path) || isLiteralAt(variable, []) || isAsConst(variable.init)) return false;
    if (variable.init && unfrozen(variable.init) !== unwrap(variable.init) && holdsLiterals(variable)) return false;
    // What the wrapper's own code reads from it, it reads here too.
    if (reached.has(code) && !(code.effects & Effect.mutates) && !/^(set|add|delete|clear)$/.test(fate.method ?? ''))
      return false;
    return (
      fate.method !== 'get' && touches.writes(touch) !== 'no' && !(fate.kind === 'elements' && holdsLiterals(variable))
    );
  };
  const refuse = (what: string, { scope }: Code, start: number): Unknown =>
    new Unknown(
      scope.module.source,
      start,
      `${what}, which the wrapper ${wrapper.name} reads, may be written to when the application runs`,
      'Make it a constant',
    );
  for (const [variable, isOnlyNoted] of variables) {
    const touch = isOnlyNoted ? undefined : variable.touches?.find((each) => matters(variable, each));
    if (touch) return refuse(`'${variable.name}'`, touch.code, touch.start);
  }
  const isType = graph.roles.holdsType(wrapper);
  if (!isType && bits & (Effect.keepsState | Effect.fetches))
    return refuse(bits & Effect.fetches ? 'metadata or a module' : 'a variable in a closure', wrapper, wrapper.start);
  const calls = isType ? [] : [...packages].flatMap((folder) => reading.packageCalls.get(folder) ?? []);
  const setUp = calls.find(({ code }) => !hasRun(code.scope.module));
  if (setUp) return refuse("a package's state", setUp.code, setUp.start);
  const setter =
    bits & Effect.readsGlobals &&
    reading.globalSetters.find(({ scope: { module } }) => !hasRun(module) && !project.isForeign(module.source.path));
  return setter ? refuse('a global', setter, setter.start) : undefined;
}
