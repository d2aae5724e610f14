// Follows a type's name through imports, barrels and namespaces to where it is declared.
import { isBuiltin } from 'node:module';
import type { StoredType } from '../signatures/format.js';
import { isDeclarationFile } from './declarations.js';
import { type Import, lookUp, type Meaning, type Name, type Path, type Scope, type TypeModule } from './scopes.js';
import type { Workspace } from './workspace.js';

/** The import by which a name passed from source files into declaration files. */
export interface Crossing {
  readonly importer: string;
  readonly specifier: string;
  readonly path: Path;
}

/** What a name passed on its way. */
export interface Route {
  isTypeOnly: boolean;
  crossing: Crossing | undefined;
  /** Ends a circle of exports. */
  steps: number;
}

/** Where a name leads. */
export type Target =
  | { readonly kind: 'declared'; readonly name: Name; readonly route: Route }
  | { readonly kind: 'variable'; readonly type: StoredType }
  | { readonly kind: 'global'; readonly path: Path }
  | { readonly kind: 'builtin'; readonly module: string; readonly path: Path };

const MAX_STEPS = 200;

/** The `export *` that each name was last found behind. It is a hint, so a change to a file needs no invalidation. */
interface StarIndex {
  readonly byName: Map<string, Import>;
  /** How many of the stars are in it. */
  count: number;
}

// Cache. Key and lifetime: a barrel. Without it, each name would search the whole barrel again.
const starIndexes = new WeakMap<TypeModule, StarIndex>();

function moduleBehind(workspace: Workspace, from: TypeModule, { specifier }: Import): TypeModule | undefined {
  const file = isBuiltin(specifier!) ? undefined : workspace.resolve(from.source.path, specifier!);
  return file === undefined ? undefined : workspace.moduleAt(file);
}

/** All the names that a module exports. */
function collectNames(workspace: Workspace, start: TypeModule | undefined, add: (id: string) => void): void {
  const modules = new Set([start]);
  for (const module of modules) {
    for (const id of module?.exports.keys() ?? []) add(id);
    for (const star of module?.stars ?? []) modules.add(moduleBehind(workspace, module!, star));
  }
}

/** The `export *` by which a module has a name, or `true` if the name is its own. */
function findStar(
  workspace: Workspace,
  module: TypeModule | undefined,
  id: string,
  seen: Set<TypeModule>,
): Import | true | undefined {
  if (!module || seen.has(module)) return undefined;
  if (module.exports.has(id)) return true;
  seen.add(module);
  let index = starIndexes.get(module);
  if (!index) starIndexes.set(module, (index = { byName: new Map(), count: 0 }));
  const { byName } = index;
  // Whichever file was recorded first, the result rests only on the files on the way to the name.
  workspace.aside(() => {
    while (!byName.has(id) && index.count < module.stars.length) {
      const star = module.stars[index.count++]!;
      collectNames(
        workspace,
        moduleBehind(workspace, module, star),
        (each) => byName.has(each) || byName.set(each, star),
      );
    }
  });
  const hint = byName.get(id);
  const has = (star: Import): boolean => !!findStar(workspace, moduleBehind(workspace, module, star), id, seen);
  const found = hint && has(hint) ? hint : module.stars.find(has);
  if (found) byName.set(id, found);
  return found;
}

function cross(workspace: Workspace, from: TypeModule, link: Import, path: Path, route: Route): Target | undefined {
  const specifier = link.specifier!;
  route.isTypeOnly ||= link.isTypeOnly;
  if (isBuiltin(specifier)) {
    const module = specifier.startsWith('node:') ? specifier : `node:${specifier}`;
    return { kind: 'builtin', module, path: path[0] === 'default' ? path.slice(1) : path };
  }
  const module = moduleBehind(workspace, from, link);
  if (!module || route.steps++ > MAX_STEPS) return undefined;
  if (isDeclarationFile(module.source.path)) route.crossing ??= { importer: from.source.path, specifier, path };

  const [id, ...rest] = path;
  const withoutDefault = id === 'default' ? rest : path;
  if (module.whole) return followName(workspace, module.whole, withoutDefault, route);
  const name = id === undefined ? undefined : module.exports.get(id);
  if (name) return followName(workspace, name, rest, route);
  const block = module.ambient.get(specifier);
  if (block) return followName(workspace, block, block.members!.has(id!) ? path : withoutDefault, route);
  // The default import of CommonJS is the whole module.
  if (id === 'default') return rest.length ? cross(workspace, from, link, rest, route) : undefined;
  const star = id === undefined ? undefined : findStar(workspace, module, id, new Set());
  return typeof star === 'object' ? cross(workspace, module, star, path, route) : undefined;
}

/** Follows a name that has been looked up, and then the members in `path`. */
export function followName(
  workspace: Workspace,
  name: Name,
  path: Path,
  route: Route = { isTypeOnly: false, crossing: undefined, steps: 0 },
): Target | undefined {
  const link = name.import;
  // An import that brings only a value may share its name with a type of this file.
  if (!link || (name.parts.length && !path.length)) {
    if (!path.length) return name.parts.length ? { kind: 'declared', name, route } : undefined;
    const member = name.members?.get(path[0]!);
    return member && followName(workspace, member, path.slice(1), route);
  }
  const whole = path.length ? [...link.path, ...path] : link.path;
  if (link.specifier !== undefined) return cross(workspace, name.scope.module, link, whole, route);
  route.isTypeOnly ||= link.isTypeOnly;
  return route.steps++ > MAX_STEPS ? undefined : follow(workspace, name.scope, whole, 'type', route);
}

/** Absent if it does not resolve, or leads to no type. */
export function follow(
  workspace: Workspace,
  scope: Scope,
  path: Path,
  meaning: Exclude<Meaning, 'namespace'>,
  route?: Route,
): Target | undefined {
  const found = lookUp(scope, path[0]!, meaning === 'type' && path.length > 1 ? 'namespace' : meaning);
  if (found && 'variable' in found) return { kind: 'variable', type: found.variable };
  if (found)
    return meaning === 'value' && found.isVariable ? undefined : followName(workspace, found, path.slice(1), route);
  // An exported variable is no global type.
  return route && lookUp(scope, path[0]!, 'value') ? undefined : { kind: 'global', path };
}

/** Follows `import('specifier').Path`. */
export function followImport(
  workspace: Workspace,
  from: TypeModule,
  specifier: string,
  path: Path,
): Target | undefined {
  const route = { isTypeOnly: true, crossing: undefined, steps: 0 };
  return cross(workspace, from, { specifier, path, isTypeOnly: true }, path, route);
}
