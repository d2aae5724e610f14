// What a class, interface or enum is known by, wherever it is named.
import { dirname } from 'node:path';
import { relativeName } from '../files/paths.js';
import type { StoredDeclaration } from '../signatures/format.js';
import { countNamesakes } from './namesakes.js';
import { type Name, valuePart } from './scopes.js';
import type { Workspace } from './workspace.js';

/** A source file may have a namesake that no declaration file shows. Their members would hardly be the same too. */
function outlineOf({ parts }: Name): string {
  const keys = [...new Set(parts.flatMap((part) => part.keys ?? []))].sort().join();
  let hash = 0;
  for (let i = 0; i < keys.length; i++) hash = (hash * 31 + keys.charCodeAt(i)) % 36 ** 4;
  return hash.toString(36);
}

/** The stored form of a declaration. `value` is the index of its function, or 0. */
export function describeDeclaration(workspace: Workspace, name: Name, value: number): StoredDeclaration {
  const { path } = name.scope.module.source;
  const kind = (valuePart(name)?.kind ?? 'interface') as StoredDeclaration[0];
  const home = workspace.homeOf(path);
  const folder = home?.folder ?? dirname(workspace.tsconfigOf(path)?.tsconfigFilePaths[0] ?? `${process.cwd()}/file`);
  const file = relativeName(folder, path);
  const namesakes = home ? countNamesakes(workspace, home, file, name.qualified!) : 0;
  return [kind, name.qualified!, home?.name ?? '', file, namesakes, kind === 'interface' ? outlineOf(name) : '', value];
}
