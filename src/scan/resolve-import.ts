import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isObject } from '../files/arguments.js';

const CONDITIONS = new Set(['node', 'import', 'module-sync', 'default']);

/**
 * The files that an import may mean, found without loading any. Node resolves from another file only as `require`
 * would, which passes over what a `package.json` maps under the condition `import`.
 */
export function resolveImport(importer: string, specifier: string): string[] {
  return [specifier, mappedFile(importer, specifier)].flatMap((request) => {
    try {
      if (request === undefined) return [];
      return createRequire(importer).resolve(request.startsWith('file:') ? fileURLToPath(request) : request);
    } catch {
      return [];
    }
  });
}

/** By the `imports` of the importer's package, or the `exports` of the package named, which may be that one too. */
function mappedFile(importer: string, specifier: string): string | undefined {
  const name = /^(?:#|(?:@[^/]+\/)?[^./][^/:]*(?=\/|$))/.exec(specifier)?.[0];
  if (name === undefined) return undefined;
  for (let folder = dirname(importer); ; folder = dirname(folder)) {
    const own = manifestIn(folder);
    if (own && name === '#') return lookUp(folder, own.imports, specifier);
    const root = own?.name === name ? folder : join(folder, 'node_modules', name);
    const exports = manifestIn(root)?.exports;
    if (exports !== undefined) {
      const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
      return lookUp(root, hasSubpaths ? exports : { '.': exports }, `.${specifier.slice(name.length)}`);
    }
    if (folder === dirname(folder)) return undefined;
  }
}

function manifestIn(folder: string): Partial<Record<string, unknown>> | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  } catch {
    return undefined;
  }
}

/** An exact key wins, then the pattern with the most before its `*`, then the longest. */
function lookUp(root: string, map: unknown, request: string): string | undefined {
  if (!isObject(map)) return undefined;
  const patterns = Object.keys(map).sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length);
  for (const key of request in map ? [request] : patterns) {
    const [start = '', end] = key.split('*');
    if (end === undefined ? key !== request : !request.startsWith(start) || !request.endsWith(end)) continue;
    const target = targetOf(map[key])?.replaceAll(
      '*',
      request.slice(start.length, request.length - (end ?? '').length),
    );
    return target?.startsWith('./') ? join(root, target) : target;
  }
  return undefined;
}

function targetOf(value: unknown): string | undefined {
  if (!isObject(value)) return typeof value === 'string' ? value : undefined;
  return Object.entries(value)
    .map(([key, target]) => (Array.isArray(value) || CONDITIONS.has(key) ? targetOf(target) : undefined))
    .find(Boolean);
}
