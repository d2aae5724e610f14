// Opens a file for recording, in the one workspace of the process.
import { isTypeScript } from '../scan/module-files.js';
import type { SourceFile } from '../static/syntax/source-file.js';
import type { Subject } from './mentions.js';
import { requireOxc } from './peers.js';
import { surveyFile } from './survey.js';
import { Workspace } from './workspace.js';

let shared: Workspace | undefined;

/** Drops all that is kept of files. A change needs no such call, but a new file that hides an old one does. */
export function forgetFiles(): void {
  shared = undefined;
}

function attempt<T>(
  workspace: Workspace,
  source: SourceFile,
  keepImports: boolean,
  work: (subject: Subject) => T,
): T | undefined {
  const opened = workspace.open(source);
  const survey = opened && surveyFile(...opened, workspace.oxc[0].visitorKeys);
  if (!survey) return undefined;
  const options = survey.classes.length ? workspace.tsconfigOf(source.path)?.tsconfig.compilerOptions : undefined;
  const keepsImports = keepImports || !!options?.verbatimModuleSyntax || !isTypeScript(source.path);
  // TypeScript 6 is strict unless told otherwise.
  return work({ workspace, survey, keepsImports, hasStrictNull: options?.strictNullChecks ?? options?.strict ?? true });
}

/** Does some work on a file, with nothing outdated. Absent if the file does not parse. */
export function withSubject<T>(source: SourceFile, keepImports: boolean, work: (subject: Subject) => T): T | undefined {
  const result = attempt((shared ??= new Workspace(requireOxc())), source, keepImports, work);
  return shared.isOutdated ? attempt((shared = new Workspace(requireOxc())), source, keepImports, work) : result;
}
