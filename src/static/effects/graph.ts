// Which code leads to which: to what it mentions, and from a variable to all that may have put something into it.
import { exportsOf } from '../names/exports.js';
import { chainOf, type Depth, follow, followBinding, type Target } from '../names/follow.js';
import type { Project } from '../names/project.js';
import type { Roles } from '../names/roles.js';
import { ANY_KEY, type Binding, type Call, type Code, codeAt, codeOfCall, type Mention } from '../syntax/module.js';
import type { ClassBinding, Path, Scope, ValueBinding } from '../syntax/module.js';
import { isAsConst, isFunction, pathOf, propertyOf, unwrap } from '../syntax/nodes.js';

export const isBinding = (code: Code): code is Binding => 'kind' in code;

export const holdsFunction = (binding: Binding): boolean =>
  'init' in binding && !!binding.init && isFunction(unwrap(binding.init));

/** Whether what is at `path` in a variable is written out as text or a number, and so can hold nothing. */
export function isLiteralAt({ init, path: within }: ValueBinding, path: Path): boolean {
  let node = init && unwrap(init);
  for (const key of [...within, ...path]) node = node && propertyOf(unwrap(node), key);
  const value = node && unwrap(node);
  // Such a regular expression keeps its place from one match to the next.
  if (value && 'regex' in value) return !/[gy]/.test(value.regex.flags);
  return !!value && /^(Template)?Literal$/.test(value.type);
}

/** A path as far as its keys are written out. */
export function knownPart(path: Path): Path {
  const end = path.indexOf(ANY_KEY);
  return end < 0 ? path : path.slice(0, end);
}

/** Whether a mention only names a class, which runs none of its methods. */
export function onlyNames(target: Target, how: Mention['how']): boolean {
  if (target.kind !== 'binding' || target.binding.kind !== 'class' || target.binding.init || how === 'call')
    return false;
  return !target.path.length || target.path[0] === 'prototype' || target.path[0] === 'name';
}

export class Graph {
  constructor(
    readonly project: Project,
    readonly roles: Roles,
  ) {}

  targetOf(scope: Scope, { path }: Pick<Mention, 'path'>, depth: Depth = 'library'): Target {
    return follow(this.project, scope, knownPart(path), depth);
  }

  /** Where the name that a call starts with leads. */
  calleeOf({ code, callee }: Call): Target | undefined {
    return callee && this.targetOf(code.scope, { path: callee });
  }

  addsSource(scope: Scope, mention: Mention): boolean {
    const target = mention.how === 'call' ? this.targetOf(scope, mention) : undefined;
    return target?.kind === 'library' && target.path[0] === 'addAnnotationSource';
  }

  /** Whether a name is annolens's, or an annotation type. These leave what they are given as it is. */
  isOurs(scope: Scope, path: Path | undefined): boolean {
    const target = path && this.targetOf(scope, { path });
    return target?.kind === 'library' || (target?.kind === 'binding' && this.roles.holdsType(target.binding));
  }

  /** Where each export of a module, or each member of a namespace or class, leads. */
  partsOf(target: Target, depth: Depth): Target[] {
    const parts =
      target.kind === 'module'
        ? exportsOf(this.project, target.module).names
        : target.kind === 'binding' && 'members' in target.binding
          ? target.binding.members
          : undefined;
    return Array.from(parts?.values() ?? [], (each) => followBinding(this.project, each, [], depth));
  }

  /** A class's static fields that are lists or objects, inherited ones too. Code that is given the class has those. */
  listsOf(cls: ClassBinding | undefined): Binding[] {
    return (cls ? chainOf(this.project, cls) : [])
      .flatMap(({ members }) => [...members.values()])
      .filter((each) => 'init' in each && /^(Array|Object)Expression$/.test(each.init ? unwrap(each.init).type : ''));
  }

  /** The code that may run, or be had in hand, through a target. */
  codeAt(target: Target, depth: Depth): Code[] {
    if (target.kind === 'binding') return [target.binding];
    if (target.kind !== 'module') return [];
    const { module } = target;
    // CommonJS may fill its exports in ways that are not followed.
    const filled = module.format === 'commonjs' ? module.names.get('exports') : undefined;
    const parts = this.partsOf(target, depth).flatMap((each) => (each.kind === 'binding' ? each.binding : []));
    return filled ? [filled, ...parts] : parts;
  }

  /** What belongs to a variable or class besides its declaration: its parts, and the code that may put things in it. */
  behind(code: Code): Code[] {
    return isBinding(code) && code.touches
      ? [...this.partsBehind(code), ...this.#writersOf(code)]
      : this.partsBehind(code);
  }

  partsBehind(code: Code): Code[] {
    if (!isBinding(code)) return [];
    const found: Code[] = [];
    const mentioning = (scope: Scope, ...mentions: Mention[]): void =>
      void found.push({ ...codeAt(scope, code), mentions });
    if (code.kind === 'import')
      mentioning({ ...code.scope, bindings: new Map([[code.name, code]]) }, { path: [code.name], how: 'read' });
    if ('members' in code) found.push(...code.members.values());
    if (code.kind === 'class' && code.putOff.length) found.push(this.project.putOffIn(code));
    if (code.kind === 'class' && code.heritage) {
      // A class has its superclass's methods, so to call into it is to call into that.
      const { scope, mentions, expression } = code.heritage;
      if (pathOf(expression)) mentioning(scope, ...mentions.map(({ path }) => ({ path, how: 'call' }) as const));
      else found.push(code.heritage);
    }
    return found;
  }

  /** Whether a variable or class may hold something that its declaration does not show. */
  isState(binding: Binding): boolean {
    const isData = binding.kind === 'value' && !holdsFunction(binding) && !isAsConst(binding.init);
    if (isData && binding.init?.type === 'NewExpression') return true;
    return !!binding.touches?.some(({ fate, path, code, phase }) => {
      if (fate.kind === 'assign') return true;
      if (!isData || fate.kind !== 'escape' || phase === 'decorator' || isLiteralAt(binding, path)) return false;
      return !!fate.method || !this.isOurs(code.scope, fate.call?.callee);
    });
  }

  #writersOf(binding: Binding): Code[] {
    const writers = new Set<Code>();
    const canHold = binding.kind !== 'class' && !holdsFunction(binding);
    for (const { fate, path, code, phase } of binding.touches ?? [])
      if (fate.kind === 'assign') writers.add(fate.call ? codeOfCall(fate.call) : code);
      else if (!canHold || (binding.kind === 'value' && isLiteralAt(binding, path))) continue;
      else if (
        fate.call &&
        fate.kind === 'escape' &&
        phase !== 'decorator' &&
        !this.isOurs(code.scope, fate.call.callee)
      )
        writers.add(codeOfCall(fate.call));
    return [...writers];
  }
}
