import { ScanError } from '../../files/scan-error.js';
import { type Binding, importBinding, type Module, type Request } from '../syntax/module.js';
import { packageOf } from './packages.js';
import type { Project } from './project.js';

export interface ExportTable {
  readonly names: ReadonlyMap<string, Binding>;
  /** The `export *` whose names are not known: of annolens, of Node, or of what could not be read. */
  readonly open: readonly Request[];
}

// Cache: a barrel's table, so that it is searched once and not for each name. It lives as long as its module.
const tables = new WeakMap<Module, ExportTable>();

/** What an export finally is, by re-exports alone: a binding, a module, or the name in what was not read. */
function originOf(project: Project, start: Binding): unknown {
  const seen = new Set([start]);
  for (const binding of seen) {
    if (binding.kind !== 'import') return binding;
    const resolved = project.resolve(binding.request);
    const module = resolved.kind === 'file' ? project.moduleAt(resolved.file) : undefined;
    const [name] = binding.path;
    if (!module || module instanceof ScanError) return `${binding.request.specifier}#${name}`;
    if (name === undefined) return module;
    const holders = new Set([module]);
    for (const { exports, stars } of holders) {
      if (exports.has(name) && seen.add(exports.get(name)!)) break;
      for (const star of stars) {
        const other = project.ownModuleOf(star);
        if (other && !(other instanceof ScanError)) holders.add(other);
      }
    }
  }
  return undefined;
}

/** All that a module exports, `export *` included. */
export function exportsOf(project: Project, start: Module): ExportTable {
  if (!start.stars.length) return { names: start.exports, open: start.stars };
  let table = tables.get(start);
  if (table) return table;
  const names = new Map<string, Binding>();
  const open: Request[] = [];
  const seen = new Set<Module>();
  // `entry` is the `export *` by which a package was entered. A name goes through it, so that it shows the package.
  // `outer` are the modules on the way, whose own exports hide a name.
  const pending: [Module, entry: Request | undefined, outer: readonly Module[]][] = [[start, undefined, []]];
  const origins = new Map<string, Binding>();
  const clashes = new Set<string>();
  const fallbacks = new Map<string, Binding>();
  for (let next; (next = pending.pop());) {
    const [module, entry, outer] = next;
    if (seen.has(module)) continue;
    seen.add(module);
    for (const [name, binding] of module.exports) {
      const isHidden = outer.some(({ exports, replaceable }) => exports.has(name) && !replaceable.has(name));
      if ((name === 'default' && module !== start) || isHidden) continue;
      const exported = entry ? importBinding(binding.scope, name, entry, [name]) : binding;
      if (module.replaceable.has(name) && fallbacks.set(name, exported)) continue;
      const first = origins.get(name);
      if (first && originOf(project, first) !== originOf(project, binding)) clashes.add(name);
      if (first) continue;
      origins.set(name, binding);
      names.set(name, exported);
    }
    for (const request of module.stars.toReversed()) {
      const resolved = project.resolve(request);
      const other = resolved.kind === 'file' ? project.moduleAt(resolved.file) : undefined;
      if (!other || other instanceof ScanError) open.push(request);
      else
        pending.push([
          other,
          entry ?? (packageOf(other.source.path) === packageOf(module.source.path) ? undefined : request),
          [...outer, module],
        ]);
    }
  }
  for (const [name, binding] of fallbacks) if (!names.has(name)) names.set(name, binding);
  // An ES module exports no name that two `export *` disagree on. In CommonJS the first wins.
  if (clashes.size && !project.usesRequire(start)) for (const name of clashes) names.delete(name);
  tables.set(start, (table = { names, open }));
  return table;
}
