// Which names the inserted method may mention. A mention keeps an import that the compiler would have erased, which
// can close a cycle or fail to link; and inside a class, a mention of it makes compilers rename it.
import { exportsOf } from '../static/names/exports.js';
import { type Crossing, follow } from './follow.js';
import { lookUp, type Name, type Path, valuePart } from './scopes.js';
import type { FoundClass, Survey } from './survey.js';
import type { Workspace } from './workspace.js';

/** The file that is being recorded. */
export interface Subject {
  readonly workspace: Workspace;
  readonly survey: Survey;
  /** Whether an import stays although only types use it: by the option, or because the compiler erases none. */
  readonly keepsImports: boolean;
  /** Whether `null` is a type of its own. */
  readonly hasStrictNull: boolean;
}

/** A declaration file may declare what its JavaScript does not export, or have no JavaScript. */
function isExportedAtRunTime(workspace: Workspace, { importer, specifier, path }: Crossing): boolean {
  const { project } = workspace;
  const resolved = project.resolver.search(importer, specifier, workspace.usesRequire(importer));
  if (resolved.kind !== 'file') return resolved.kind === 'library';
  workspace.rely(resolved.file);
  const module = project.moduleAt(resolved.file);
  if (module instanceof Error) return false;
  const isWhole = !path.length || (path[0] === 'default' && module.format === 'commonjs');
  return isWhole || exportsOf(project, module).names.has(path[0]!);
}

function canMention(subject: Subject, found: FoundClass, path: Path, wanted: Name): boolean {
  const { workspace, survey, keepsImports } = subject;
  const root = lookUp(found.scope, path[0]!, 'value');
  // `default` and `class` stand for no name.
  if (!root || /^(default|class)$/.test(root.id)) return false;
  const isUsed = survey.usedImports.has(root);
  if (root.import && !isUsed && !keepsImports) return false;
  const target = follow(workspace, found.scope, path, 'value');
  if (target?.kind !== 'declared' || target.name !== wanted || target.route.isTypeOnly) return false;
  if (!valuePart(wanted)!.isAmbient || (isUsed && path.length === 1)) return true;
  return !!target.route.crossing && isExportedAtRunTime(workspace, target.route.crossing);
}

/** The expression that gives a class or enum inside `found`, if there is one that changes nothing. */
export function mentionOf(subject: Subject, found: FoundClass, name: Name, written: Path): Path | undefined {
  const part = valuePart(name);
  if (!part || part.isConst) return undefined;
  for (let each: FoundClass | undefined = found; each; each = each.outer) if (each.name === name) return undefined;
  // The name may be written in an alias or a supertype of another file, and this file may import it under any name.
  const renamed = subject.survey.renamedImports.filter((each) => each.import!.path[0] === name.id);
  const paths = [written, [name.id], ...renamed.map(({ id }) => [id])];
  return paths.find((path) => path.length && canMention(subject, found, path, name));
}

/** Whether a computed key, which is a name or `a.b`, can be read again later. */
export function canMentionKey({ survey, keepsImports }: Subject, found: FoundClass, path: Path): boolean {
  const [id] = path;
  if (id === 'arguments' || path.some((_, i) => survey.assigned.has(path.slice(0, i + 1).join('.')))) return false;
  const root = lookUp(found.scope, id!, 'value');
  if (!root?.import || root.isVariable) return true;
  return !root.import.isTypeOnly && (keepsImports || survey.usedImports.has(root));
}
