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

/** All that a module exports, `export *` included. */
export function exportsOf(project: Project, start: Module): ExportTable {
  if (!start.stars.length) return { names: start.exports, open: start.stars };
  let table = tables.get(start);
  if (table) return table;
  const names = new Map<string, Binding>();
  const open: Request[] = [];
  const seen = new Set<Module>();
  // `entry` is the `export *` by which a package was entered. A name goes through it, so that it shows the package.
  const pending: [Module, entry: Request | undefined][] = [[start, undefined]];
  for (let next; (next = pending.pop());) {
    const [module, entry] = next;
    if (seen.has(module)) continue;
    seen.add(module);
    for (const [name, binding] of module.exports)
      if (!names.has(name) && (name !== 'default' || module === start))
        names.set(name, entry ? importBinding(binding.scope, name, entry, [name]) : binding);
    for (const request of module.stars.toReversed()) {
      const resolved = project.resolve(request);
      const other = resolved.kind === 'file' ? project.moduleAt(resolved.file) : undefined;
      if (!other || other instanceof ScanError) open.push(request);
      else
        pending.push([
          other,
          entry ?? (packageOf(other.source.path) === packageOf(module.source.path) ? undefined : request),
        ]);
    }
  }
  tables.set(start, (table = { names, open }));
  return table;
}
