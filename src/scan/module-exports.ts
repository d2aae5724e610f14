import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Class } from '../model/class.js';
import { nameOf } from '../model/print.js';
import { isClass } from '../classes/is-class.js';
import { isObject } from '../files/arguments.js';

export interface ExportedClass {
  readonly value: Class;
  readonly exportName: string;
  /** How many static properties lie between the export and the class. */
  readonly depth: number;
}

// Node's one cache of CommonJS modules, kept since making a `require` for each file is slow.
let requireCache: NodeJS.Require['cache'] | undefined;

/** A loader that calls `require` gives `module.exports = Class` as the class itself. */
function asNamespace(loaded: unknown): Record<string, unknown> {
  return typeof loaded === 'object' && isObject(loaded) ? loaded : { default: loaded };
}

/** The classes that a module exports, each once: by its shortest path, then by its own name, then by any but `default`. */
export function exportedClasses(loaded: unknown, file: string): ExportedClass[] {
  const exports = exportsOf(asNamespace(loaded), file);
  const found = new Map<Class, ExportedClass>();
  for (const exportName of Object.keys(exports).sort()) {
    const value = exports[exportName];
    if (!isClass(value) || exportName === 'module.exports') continue;
    const known = found.get(value);
    if (!known || known.exportName === 'default' || exportName === nameOf(value))
      found.set(value, { value, exportName, depth: 0 });
  }
  // A map's iterator also visits what is added meanwhile, which makes this breadth first.
  for (const { value: outer, exportName, depth } of found.values())
    for (const key of Object.keys(outer).sort()) {
      // From the descriptor, so that no getter runs.
      const value: unknown = Object.getOwnPropertyDescriptor(outer, key)?.value;
      if (isClass(value) && !found.has(value) && !/[.#]/.test(key) && !isGlobal(value))
        found.set(value, { value, exportName: `${exportName}.${key}`, depth: depth + 1 });
    }
  return [...found.values()];
}

/** `static type = String` mentions a class, and does not nest one. */
function isGlobal(value: Class): boolean {
  return Reflect.get(globalThis, nameOf(value)) === value;
}

/** `import` gives `module.exports` as the default, and beside it only the names that Node could guess from the text. */
function exportsOf(namespace: Record<string, unknown>, file: string): Record<string, unknown> {
  const main = 'default' in namespace ? namespace.default : undefined;
  return isObject(main) && !isClass(main) && isCommonJs(namespace, main, file) ? main : namespace;
}

function isCommonJs(namespace: object, main: Record<string, unknown>, file: string): boolean {
  if ('module.exports' in namespace || Object.hasOwn(main, '__esModule') || /\.c[jt]s$/.test(file)) return true;
  // Node 20 marks it only by keeping it in the cache of `require`.
  const cache = (requireCache ??= createRequire(file).cache);
  return (cache[file] ?? cache[realpathSync(file)])?.exports === main;
}

/** The function at an export name such as `Outer.Inner`. The module that `renderIndex` writes has the same rule. */
export function findExport(loaded: unknown, exportName: string): unknown {
  const namespace = asNamespace(loaded);
  const value = readPath(namespace, exportName);
  return typeof value === 'function' ? value : (readPath(readPath(namespace, 'default'), exportName) ?? value);
}

/** Follows own properties only, so that a name cannot reach `constructor` and from there `Function`. */
export function readPath(owner: unknown, path: string): unknown {
  if (!isObject(owner)) return undefined;
  if (Object.hasOwn(owner, path)) return owner[path];
  const dot = path.lastIndexOf('.');
  return dot < 0 ? undefined : readPath(readPath(owner, path.slice(0, dot)), path.slice(dot + 1));
}
