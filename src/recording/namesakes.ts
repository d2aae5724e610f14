// A package's declaration files do not say which source file a name came from. A name that it declares once needs none.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { withoutSuffix } from '../signatures/format.js';
import { packageOf } from '../static/names/packages.js';
import { isDeclarationFile } from './declarations.js';
import type { Home, Workspace } from './workspace.js';

/** Parsing every file would cost many times more. A match in a comment only makes a name ambiguous, which is loud. */
const DECLARATION =
  /(?:\b(?:class|interface|enum)\s+([\w$\P{ASCII}]+)(?=\s*[<{]|\s+(?:extends|implements)\b)|\btype\s+([\w$\P{ASCII}]+)(?=\s*[<=]))/gu;
const COMMENT_LINE = /^\s*(\/\*|\*|\/\/).*(?<!\*\/.*\S.*)$/gm;

/** The paths that a part of a package.json names, from the package's folder. */
function pathsIn(value: unknown): string[] {
  if (typeof value === 'string') return [posix.normalize(value)];
  return typeof value === 'object' && value ? Object.values(value).flatMap(pathsIn) : [];
}

/** The files of a package's main entry, under every condition, and those of its other entries. */
function entriesOf(workspace: Workspace, { folder }: Home): [main: string[], others: string[]] {
  const { exports, main, module, types, typings } = (workspace.project.packages.manifestIn(folder) ?? {}) as Record<
    string,
    unknown
  >;
  const subpaths = Object.entries(exports ?? {}).filter(([key]) => key.startsWith('.') && key !== './package.json');
  const first = subpaths.find(([key]) => key === '.') ?? subpaths[0];
  const index = existsSync(join(folder, 'index.d.ts')) ? 'index.d.ts' : undefined;
  return [
    pathsIn([first ? first[1] : exports, main, module, types, typings, index]),
    pathsIn(subpaths.map(([, each]) => each)),
  ];
}

const topFolder = (path: string): string => path.slice(0, path.indexOf('/') + 1);

/** Whether a declaration file is what a package publishes, and not one of a project's own sources. */
function isPublished(workspace: Workspace, home: Home, file: string): boolean {
  if (packageOf(join(home.folder, file))) return true;
  const built = entriesOf(workspace, home)
    .flat()
    .filter((path) => isDeclarationFile(path) || !/\.[cm]?tsx?$/.test(path));
  return built.some((path) => topFolder(path) === topFolder(file));
}

function* declarationFiles(root: string, folder = ''): Generator<string> {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = folder + entry.name;
    if (!entry.isDirectory()) {
      if (isDeclarationFile(path)) yield path;
    } else if (entry.name !== 'node_modules' && !entry.name.startsWith('.')) yield* declarationFiles(root, `${path}/`);
  }
}

/** Builds for several formats repeat each declaration, in a folder or with an ending of their own. Each is counted apart. */
function countNames(workspace: Workspace, home: Home): Map<string, number> {
  const builds = entriesOf(workspace, home)[0].map((path) => path.slice(0, path.lastIndexOf('/') + 1));
  builds.sort((a, b) => b.length - a.length);
  const seen = new Set<string>();
  const counts = new Map<string, number>();
  for (const file of declarationFiles(home.folder)) {
    const build = `${builds.find((folder) => file.startsWith(folder))} ${file.slice(-3)}`;
    const text = readFileSync(join(home.folder, file), 'utf8').replace(COMMENT_LINE, '');
    // Declarations of one name in one file merge, or are in namespaces that tell them apart.
    for (const id of new Set(Array.from(text.matchAll(DECLARATION), (match) => match[1] ?? match[2]!))) {
      const name = withoutSuffix(id);
      counts.set(name, seen.has(`${build} ${name}`) ? 2 : (counts.get(name) ?? 1));
      seen.add(`${build} ${name}`);
    }
  }
  return counts;
}

/** The `namesakes` of a declaration in `file`, which is from the package's folder. */
export function countNamesakes(workspace: Workspace, home: Home, file: string, qualified: string): 0 | 1 | 2 {
  if (!isDeclarationFile(file) || !isPublished(workspace, home, file)) return 0;
  let counts = workspace.nameCounts.get(home.folder);
  try {
    if (!counts) workspace.nameCounts.set(home.folder, (counts = countNames(workspace, home)));
  } catch (error) {
    // A file that cannot be read may declare any name.
    if ('syscall' in (error as Error)) return 2;
    throw error;
  }
  return qualified.split('.').some((id) => counts.get(withoutSuffix(id)) === 1) ? 1 : 2;
}
