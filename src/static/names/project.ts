import { readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type * as Parser from 'oxc-parser';
import { pathKey } from '../../files/paths.js';
import { ScanError } from '../../files/scan-error.js';
import { isTypeScript } from '../../scan/module-files.js';
import { importOxc } from '../peers.js';
import { readModule } from '../syntax/declarations.js';
import type { ClassBinding, Code, Module, Request } from '../syntax/module.js';
import { nestedTooDeeply, parse } from '../syntax/parser.js';
import { readPutOff } from '../syntax/put-off.js';
import { type Shapes, shapesOf } from '../syntax/reads.js';
import { readSource, SourceFile } from '../syntax/source-file.js';
import { Walker } from '../syntax/walker.js';
import { packageOf, Packages } from './packages.js';
import { type Resolved, Resolver } from './resolver.js';

/** The files of one reading. Each is parsed once, when it is first asked for. */
export class Project {
  readonly packages = new Packages();
  readonly resolver: Resolver;
  /** In the order of parsing. */
  readonly modules: Module[] = [];
  readonly shapes: Shapes;
  readonly #byFile = new Map<string, Module | ScanError>();
  readonly #resolved = new Map<Request, Resolved>();
  /** Each with its real path, and the names of its files that are no links. */
  readonly #folders = new Map<string, { real: string; files: Set<string> }>();
  readonly #putOff = new Map<ClassBinding, Code>();
  readonly #searched = new Set<string>();

  static async open(): Promise<Project> {
    return new Project(...(await importOxc()));
  }

  constructor(
    readonly parser: typeof Parser,
    resolver: ConstructorParameters<typeof Resolver>[0],
  ) {
    this.shapes = shapesOf(parser.visitorKeys);
    this.resolver = new Resolver(resolver, (manifest) => this.packages.manifestIn(dirname(manifest))?.name);
  }

  /** The module at a path that may lead through links. */
  open(path: string): Module {
    const module = this.moduleAt(this.#realPath(path));
    if (module instanceof ScanError) throw module;
    return module;
  }

  moduleAt(file: string): Module | ScanError {
    let module = this.#byFile.get(pathKey(file));
    if (!module) this.#byFile.set(pathKey(file), (module = this.#read(file)));
    return module;
  }

  resolve(request: Request): Resolved {
    let resolved = this.#resolved.get(request);
    if (!resolved) {
      const { module, specifier, isRequire } = request;
      resolved = this.resolver.resolve(module.source.path, specifier, () => isRequire || this.usesRequire(module));
      this.#resolved.set(request, resolved);
    }
    return resolved;
  }

  /** Whether running the request's module is sure to run the one that it asks for. */
  runs(request: Request): boolean {
    return request.runs || (!request.isLazy && this.resolver.keepsImports(request.module.source.path));
  }

  /** The module that a request means, unless that is in another installed package than the one that asks. */
  ownModuleOf(request: Request): Module | ScanError | undefined {
    const resolved = this.resolve(request);
    if (resolved.kind !== 'file') return undefined;
    const folder = packageOf(resolved.file);
    return !folder || folder === packageOf(request.module.source.path) ? this.moduleAt(resolved.file) : undefined;
  }

  /** Whether a file is in a package that cannot reach annolens. */
  isForeign(file: string): boolean {
    const folder = packageOf(file);
    return !!folder && !this.packages.reachesLibrary(folder);
  }

  /** Looks through the files behind a package's entry for a copy of annolens, or an import of it that its package.json leaves out. */
  searchPackage(entry: string): void {
    const folder = packageOf(entry);
    const pending = [entry];
    for (const file of pending) {
      if (!folder || this.#searched.has(file) || !this.isForeign(file)) continue;
      this.#searched.add(file);
      const module = this.moduleAt(file);
      if (module instanceof ScanError) continue;
      if (module.hasLibrary) this.packages.markReaching(folder);
      for (const request of module.requests) {
        const resolved = this.resolve(request);
        const next = resolved.kind === 'file' ? resolved.file : undefined;
        if (next && packageOf(next) === folder) pending.push(next);
        else if (resolved.kind === 'library' || (next && !this.isForeign(next))) this.packages.markReaching(folder);
      }
    }
  }

  /** The code of the members of a class that were not walked with the rest. */
  putOffIn(cls: ClassBinding): Code {
    const { scope } = cls;
    if (!this.#putOff.has(cls)) {
      const program = parse(this.parser, scope.module.source);
      for (const each of scope.module.allClasses)
        if (each.putOff.length) this.#putOff.set(each, readPutOff(each, program, new Walker(this.shapes, scope)));
    }
    return this.#putOff.get(cls)!;
  }

  /** By folder, since `realpath` looks at each step of a path, which shows over thousands of files. */
  #realPath(path: string): string {
    if (this.resolver.flags.keepsLinks) return path;
    try {
      const [folder, name] = [dirname(path), basename(path)];
      let known = this.#folders.get(folder);
      if (!known) {
        const files = readdirSync(folder, { withFileTypes: true }).filter((each) => each.isFile());
        known = { real: realpathSync.native(folder), files: new Set(files.map((each) => each.name)) };
        this.#folders.set(folder, known);
      }
      if (!known.files.has(name)) return realpathSync.native(path);
      return known.real === folder ? path : join(known.real, name);
    } catch {
      // Reading it says why.
      return path;
    }
  }

  /** TypeScript's `import` becomes `require` where the file is CommonJS. */
  usesRequire({ source: { path }, format }: Module): boolean {
    if (/\.[cm][jt]s$/.test(path)) return path.at(-3) === 'c';
    return !this.packages.holdsModules(dirname(path)) && (isTypeScript(path) || format === 'commonjs');
  }

  #read(file: string): Module | ScanError {
    try {
      let source = readSource(file);
      if (file.endsWith('.json')) source = new SourceFile(file, `export default ${source.text}`);
      const module = readModule(source, parse(this.parser, source), this.shapes);
      this.modules.push(module);
      return module;
    } catch (error) {
      if (error instanceof RangeError) return nestedTooDeeply(file);
      if (error instanceof ScanError) return error;
      throw error;
    }
  }
}
