import { isObject } from '../../files/arguments.js';
import { ScanError } from '../../files/scan-error.js';
import { type Definition, definitionOfType } from '../../model/definition.js';
import { isPlainObject, ownValue } from '../../model/objects.js';
import type { Loaded } from '../../scan/import-file.js';
import { findExport, readPath } from '../../scan/module-exports.js';
import { followBinding } from '../names/follow.js';
import { packageOf } from '../names/packages.js';
import type { Project } from '../names/project.js';
import type { Binding, Module, Path } from '../syntax/module.js';

/** How far below an export types and classes are looked for, as in `Http.Get` or `Outer.Inner`. */
const MAX_DEPTH = 4;

/** Node and each loader differ on whether the exports of CommonJS are beside `default` or within it. */
function readExport(loaded: unknown, name: string): unknown {
  const main = readPath(loaded, 'default');
  return isObject(main) && Object.hasOwn(main, '__esModule')
    ? main[name]
    : (findExport(loaded, name) ?? (name === 'default' ? loaded : undefined));
}

/** The modules that had to run, and what they export. */
export class RealValues {
  /** The annotation types among what they export. */
  readonly types = new Set<Definition>();
  readonly #outcomes = new Map<Module, ScanError | 'loaded'>();
  readonly #ran = new Set<Module>();
  readonly #values = new Map<Binding, { path: Path; value: unknown }[]>();

  constructor(
    readonly project: Project,
    readonly runFile: (file: string) => Promise<Loaded>,
    readonly onFailure: (error: ScanError) => Promise<void>,
  ) {}

  /** Runs `wanted`. Of what they import, it then asks for those in `withClasses`, which have run with them. */
  async run(wanted: Iterable<Module>, withClasses: ReadonlySet<Module>): Promise<void> {
    for (const module of wanted) if (await this.#load(module)) this.#ran.add(module);
    const packages = new Set([undefined, ...Array.from(withClasses, ({ source }) => packageOf(source.path))]);
    for (const module of this.#ran) {
      if (withClasses.has(module)) await this.#load(module);
      for (const request of module.requests) {
        const resolved = request.runs ? this.project.resolve(request) : undefined;
        if (resolved?.kind !== 'file' || !packages.has(packageOf(resolved.file))) continue;
        const other = this.project.moduleAt(resolved.file);
        if (!(other instanceof ScanError)) this.#ran.add(other);
      }
    }
  }

  wasAsked(module: Module): boolean {
    return this.#outcomes.has(module);
  }

  hasRun(module: Module): boolean {
    return this.#ran.has(module);
  }

  failureOf(module: Module): ScanError | undefined {
    const outcome = this.#outcomes.get(module);
    return outcome === 'loaded' ? undefined : outcome;
  }

  /** The real value at `path` in a binding, boxed. Absent unless its module has run and exports it. */
  at(binding: Binding, path: Path): { value: unknown } | undefined {
    const known = this.#values.get(binding)?.find((each) => each.path.every((key, i) => key === path[i]));
    if (!known || known.path.length === path.length) return known;
    let { value } = known;
    for (const key of path.slice(known.path.length)) {
      if (value == null) return undefined;
      value = (value as Record<string, unknown>)[key];
    }
    return { value };
  }

  async #load(module: Module): Promise<boolean> {
    if (!this.#outcomes.has(module))
      try {
        const { exports } = await this.runFile(module.source.path);
        this.#outcomes.set(module, 'loaded');
        for (const [name, binding] of module.exports) this.#bind(module, binding, [], readExport(exports, name));
      } catch (error) {
        if (!(error instanceof ScanError)) throw error;
        this.#outcomes.set(module, error);
        await this.onFailure(error);
      }
    return this.#outcomes.get(module) === 'loaded';
  }

  #bind(module: Module, exported: Binding, path: Path, value: unknown): void {
    const type = definitionOfType(value);
    if (type) this.types.add(type);
    const target = followBinding(this.project, exported, path, 'project');
    // A `const enum`, for one, is not there at run time.
    if (target.kind !== 'binding' || target.binding.scope.module !== module || value === undefined) return;
    const { binding } = target;
    if (!this.at(binding, target.path))
      this.#values.set(binding, [...(this.#values.get(binding) ?? []), { path: target.path, value }]);
    if (path.length < MAX_DEPTH && (isPlainObject(value) || typeof value === 'function'))
      for (const key of Object.keys(value)) {
        const part = ownValue(value, key);
        if (isObject(part)) this.#bind(module, exported, [...path, key], part);
      }
  }
}
