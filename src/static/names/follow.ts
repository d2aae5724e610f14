// Follows a name through imports, barrels and aliases to where it is defined.
import type { Node } from 'oxc-parser';
import { ScanError } from '../../files/scan-error.js';
import { Effect } from '../syntax/effect.js';
import { ANY_KEY, type Binding, type ClassBinding, lookUp, type Module } from '../syntax/module.js';
import type { Path, Request, Scope, ValueBinding } from '../syntax/module.js';
import { pathOf, propertyOf, unwrap } from '../syntax/nodes.js';
import { Unknown } from '../unknown.js';
import { exportsOf } from './exports.js';
import { packageOf } from './packages.js';
import type { Project } from './project.js';

/** Where a name leads. `path` is what is left to read from there. */
export type Target =
  | { readonly kind: 'binding'; readonly binding: Exclude<Binding, { kind: 'import' }>; readonly path: Path }
  | { readonly kind: 'module'; readonly module: Module }
  | { readonly kind: 'global'; readonly path: Path }
  | { readonly kind: 'library' | 'builtin'; readonly request: Request; readonly path: Path }
  | { readonly kind: 'package'; readonly request: Request; readonly path: Path; readonly file: string }
  | {
      readonly kind: 'lost';
      readonly request: Request | undefined;
      readonly path: Path;
      readonly why: Unknown;
      readonly isAsset?: true;
    };

/**
 * How far to go: through `imports` alone; through aliases too, within the `project`; also into the packages that can
 * reach the `library`; or into `all`.
 */
export type Depth = 'imports' | 'project' | 'library' | 'all';

const MAX_STEPS = 1000;

/** Whether an assignment replaces what is at `path` in a binding, or something on the way there. */
export function isAssigned({ touches }: Binding, path: Path): boolean {
  return !!touches?.some(
    (touch) =>
      touch.fate.kind === 'assign' &&
      touch.path.every((key, i) => i < path.length && (key === ANY_KEY || key === path[i])),
  );
}

/** Compilers assign the decorated class to a variable: to the class's own, or from a static block to a new one. */
function compiledClassIn(binding: ValueBinding): ClassBinding | 'same' | undefined {
  const code = binding.touches?.find((touch) => touch.code.effects & Effect.compiled)?.code;
  if (!code || binding.init) return code && 'same';
  const candidates = ['this', ...code.mentions.map(({ path }) => path[0]!)].map((name) => lookUp(code.scope, name));
  return candidates.find((each) => each?.kind === 'class');
}

/** `Object.freeze(A)`, `Object.assign(A, ...)` and `[A][0]` are the class `A`. The result is its name, and the path left. */
function classWithin(binding: ValueBinding, node: Node, path: Path): [Node, Path] | undefined {
  const [found, rest] =
    node.type === 'ArrayExpression' && !binding.touches?.some(({ fate }) => fate.kind !== 'elements')
      ? [node.elements.some((each) => each?.type === 'SpreadElement') ? null : node.elements[+path[0]!], path.slice(1)]
      : node.type === 'CallExpression' &&
          node.callee.type === 'MemberExpression' &&
          /^Object,(freeze|seal|assign)$/.test(String(pathOf(node.callee)))
        ? [node.arguments[0], path]
        : [];
  return found?.type === 'Identifier' && lookUp(binding.scope, found.name)?.kind === 'class'
    ? [found, rest!]
    : undefined;
}

/** The binding that a variable is another name for, and the path from there. */
function aliasOf(binding: ValueBinding, rest: Path): [Binding | undefined, Path] | undefined {
  const compiled = binding.touches && compiledClassIn(binding);
  if (typeof compiled === 'object') return [compiled, rest];
  if (!binding.init) return undefined;
  let node: Node = unwrap(binding.init);
  if (!compiled && node.type !== 'ClassExpression' && isAssigned(binding, [])) return undefined;
  let path = binding.path.length ? [...binding.path, ...rest] : rest;
  while (node.type === 'ObjectExpression') {
    const property = path.length && !isAssigned(binding, rest) ? propertyOf(node, path[0]!) : undefined;
    if (!property) return undefined;
    [node, path] = [unwrap(property), path.slice(1)];
  }
  while (node.type === 'AssignmentExpression' && node.operator === '=') node = unwrap(node.right);
  [node, path] = classWithin(binding, node, path) ?? [node, path];
  if (node.type === 'ClassExpression') return [binding.scope.module.classes.get(node), path];
  const [name, ...properties] = pathOf(node) ?? [];
  if (name === undefined) return undefined;
  const other = lookUp(binding.scope, name);
  return other ? [other, [...properties, ...path]] : [undefined, [name, ...properties, ...path]];
}

function lost(request: Request, path: Path, reason: string, remedy: string): Target & { kind: 'lost' } {
  return { kind: 'lost', request, path, why: new Unknown(request.module.source, request.start, reason, remedy) };
}

/** The data is an import's default, and all that `require` gives, unless a compiler's helper wraps that. */
function inJson(data: ValueBinding, { isRequire }: Request, path: Path): [Binding, Path] {
  const isKey = path[0] !== 'default' || (isRequire && propertyOf(data.init!, 'default'));
  return [data, isKey ? path : path.slice(1)];
}

/** One step through an import. */
function cross(project: Project, request: Request, path: Path, depth: Depth): Target | [Binding, Path] {
  const resolved = project.resolve(request);
  const { specifier } = request;
  if (resolved.kind === 'missing') {
    if (resolved.isAsset)
      return {
        ...lost(request, path, `only a bundler knows the value of '${specifier}'`, 'Write a constant'),
        isAsset: true,
      };
    const detail = resolved.problem.startsWith('Cannot find module') ? '' : ` (${resolved.problem})`;
    return lost(
      request,
      path,
      `the import of '${specifier}' does not resolve${detail}`,
      'Install it or correct its path',
    );
  }
  if (resolved.kind !== 'file')
    return { kind: resolved.kind, request, path: path[0] === 'default' ? path.slice(1) : path };
  const { file } = resolved;
  const folder = packageOf(file);
  if (
    folder &&
    depth !== 'all' &&
    folder !== packageOf(request.module.source.path) &&
    (depth === 'project' || project.isForeign(file))
  )
    return { kind: 'package', request, path, file };
  const module = project.moduleAt(file);
  if (module instanceof ScanError)
    return lost(request, path, `'${specifier}' is unreadable (${module.message.split('. ')[0]})`, 'Mend that file');

  const { names, open } = exportsOf(project, module);
  if (file.endsWith('.json') && !path.length && !request.isRequire)
    return lost(request, path, `loaders differ on the namespace of '${specifier}'`, 'Import its default');
  if (file.endsWith('.json')) return inJson(names.get('default') as ValueBinding, request, path);
  const isCommonJs = module.format === 'commonjs';
  const isDefaults =
    path[0] === 'default' &&
    names.has('default') &&
    (isCommonJs ? names.has('__esModule') : project.usesRequire(module));
  if (isDefaults && path[1] !== 'default' && names.has(path[1]!) && !project.usesRequire(request.module))
    return lost(request, path, `loaders differ on the default export of '${specifier}'`, 'Import it by name');
  const hasKey = module.hasDefaultKey && !names.has('__esModule');
  if (hasKey && path[0] === 'default' && request.isRequire)
    return lost(request, path, `compilers differ on the default export of '${specifier}'`, 'Import it by name');
  // The default export of CommonJS is `module.exports`, and a compiled default is a property of that.
  const rest =
    isCommonJs && path[0] === 'default' && (hasKey || !names.has('default') || path[1] === 'default')
      ? path.slice(1)
      : path;
  const named = rest.length ? names.get(rest[0]!) : undefined;
  if (named) return [named, rest.slice(1)];
  const whole = isCommonJs && !hasKey ? names.get('default') : undefined;
  if (whole && (rest.length || !names.has('__esModule'))) return [whole, rest];
  if (!rest.length) return { kind: 'module', module };
  // Of several whose names are not known, an unreadable one is the safe guess.
  const star =
    open.find((each) => !/library|builtin/.test(project.resolve(each).kind)) ??
    open.find((each) => project.resolve(each).kind === 'library') ??
    open[0];
  if (star) return cross(project, star, rest, depth);
  return lost(request, path, `'${specifier}' has no export '${rest[0]}' that can be read`, 'Export it by name');
}

/** `onAlias` is told of each variable on the way that is another name, with the path that is read from it. */
export function followBinding(
  project: Project,
  start: Binding,
  startPath: Path,
  depth: Depth,
  onAlias?: (binding: ValueBinding, path: Path) => void,
): Target {
  let binding = start;
  let path = startPath;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    if (binding.kind === 'import') {
      const next =
        (!path.length && binding.exported) ||
        cross(project, binding.request, path.length ? [...binding.path, ...path] : binding.path, depth);
      if (!Array.isArray(next)) return next;
      if (!path.length && !binding.exported && !packageOf(next[0].scope.module.source.path)) binding.exported = next;
      binding = next[0];
      path = next[1];
    } else if (binding.kind === 'value') {
      const alias = depth === 'imports' ? undefined : aliasOf(binding, path);
      if (!alias) return { kind: 'binding', binding, path };
      onAlias?.(binding, path);
      if (!alias[0]) return { kind: 'global', path: alias[1] };
      [binding, path] = [alias[0], alias[1]];
    } else {
      const member = path.length ? binding.members.get(path[0]!) : undefined;
      if (!member) return { kind: 'binding', binding, path };
      if (depth !== 'imports' && isAssigned(binding, path.slice(0, 1))) return { kind: 'binding', binding, path };
      [binding, path] = [member, path.slice(1)];
    }
  }
  const why = new Unknown(
    start.scope.module.source,
    start.start,
    `'${start.name}' is defined in a circle of names that refer to each other`,
    'Break the circle',
  );
  return { kind: 'lost', request: undefined, path: [start.name], why };
}

const isResult = ({ init }: ValueBinding): boolean =>
  init?.type === 'CallExpression' && init.callee.type === 'Identifier' && !pathOf(init);

/** Most names are an import of a class or a type, and lead there whatever else is read. */
function knownTargetOf(binding: Binding): Target | undefined {
  if (binding.kind !== 'import' || !binding.exported) return undefined;
  if (binding.target === undefined) {
    const [found, path] = binding.exported;
    const isEnd = found.kind === 'class' || (found.kind === 'value' && isResult(found));
    binding.target = isEnd && !path.length && { kind: 'binding', binding: found, path };
  }
  return binding.target || undefined;
}

export function follow(project: Project, scope: Scope, path: Path, depth: Depth): Target {
  const binding = lookUp(scope, path[0]!);
  if (!binding) return { kind: 'global', path };
  return (path.length === 1 && knownTargetOf(binding)) || followBinding(project, binding, path.slice(1), depth);
}

/** Absent if the expression is neither a name nor a class. */
export function followNode(project: Project, scope: Scope, node: Node, depth: Depth): Target | undefined {
  if (node.type === 'Identifier') return follow(project, scope, [node.name], depth);
  const binding = scope.module.classes.get(unwrap(node));
  if (binding) return { kind: 'binding', binding, path: [] };
  const path = pathOf(node);
  return path && follow(project, scope, path, depth);
}

export function classAt(target: Target | undefined): ClassBinding | undefined {
  return target?.kind === 'binding' && target.binding.kind === 'class' && !target.path.length
    ? target.binding
    : undefined;
}

/** A class and the superclasses that it names. */
export function chainOf(project: Project, start: ClassBinding, depth: Depth = 'library'): ClassBinding[] {
  const chain = new Set([start]);
  for (const { heritage } of chain) {
    const parent = heritage && classAt(followNode(project, heritage.scope, heritage.expression, depth));
    if (parent) chain.add(parent);
  }
  return [...chain];
}

/** The classes that a module's top level writes with `class`, each with the name that it gives it. */
export function declaredClasses(project: Project, module: Module): Map<ClassBinding, string> {
  const classes = new Map<ClassBinding, string>();
  for (const [name, binding] of module.names) {
    const isExpression = binding.kind === 'value' && binding.init && unwrap(binding.init).type === 'ClassExpression';
    const cls =
      binding.kind === 'class' ? binding : isExpression && classAt(followBinding(project, binding, [], 'project'));
    if (cls && !cls.init && !classes.has(cls)) classes.set(cls, name);
  }
  return classes;
}
