import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readSource } from '../syntax/source-file.js';

interface Manifest {
  readonly name?: unknown;
  readonly type?: unknown;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
  readonly optionalDependencies?: object;
  readonly devDependencies?: object;
}

/** The folder of the installed package that a file is in. A workspace's package is linked, and so is in none. */
export function packageOf(file: string): string | undefined {
  return file.includes('node_modules')
    ? /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=[\\/])/.exec(file)?.[0]
    : undefined;
}

/** What package.json files say. Its caches last for one reading. */
export class Packages {
  readonly #manifests = new Map<string, Manifest | undefined>();
  readonly #reaches = new Map<string, boolean>();

  manifestIn(folder: string): Manifest | undefined {
    if (this.#manifests.has(folder)) return this.#manifests.get(folder);
    const file = join(folder, 'package.json');
    let manifest: Manifest | undefined;
    try {
      manifest = existsSync(file) ? ((JSON.parse(readSource(file).text) as Manifest | null) ?? {}) : undefined;
    } catch {
      // The resolver reports it, as the reason why an import does not resolve.
      manifest = {};
    }
    this.#manifests.set(folder, manifest);
    return manifest;
  }

  /** Whether Node takes the `.js` and `.ts` files of a folder for ES modules. */
  holdsModules(folder: string): boolean {
    const manifest = this.manifestIn(folder);
    return manifest ? manifest.type === 'module' : dirname(folder) !== folder && this.holdsModules(dirname(folder));
  }

  /** Whether annolens is among a package's dependencies, at any depth. */
  reachesLibrary(start: string): boolean {
    let answer = this.#reaches.get(start);
    if (answer === undefined) this.#reaches.set(start, (answer = this.#search(start)));
    return answer;
  }

  /** For a package that imports annolens without declaring it. */
  markReaching(folder: string): void {
    this.#reaches.set(folder, true);
  }

  #search(start: string): boolean {
    if (Object.hasOwn(this.manifestIn(start)?.devDependencies ?? {}, 'annolens')) return true;
    const folders = new Set([start]);
    for (const folder of folders) {
      if (this.#reaches.get(folder) === false) continue;
      const { name, dependencies, peerDependencies, optionalDependencies } = this.manifestIn(folder) ?? {};
      const names = Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
      if (name === 'annolens' || names.includes('annolens')) return true;
      for (const each of names) {
        const found = this.#installed(each, folder);
        if (found) folders.add(found);
      }
    }
    for (const folder of folders) this.#reaches.set(folder, false);
    return false;
  }

  #installed(name: string, from: string): string | undefined {
    const folder = join(from, 'node_modules', name);
    if (this.manifestIn(folder)) return realpathSync.native(folder);
    return dirname(from) === from ? undefined : this.#installed(name, dirname(from));
  }
}
