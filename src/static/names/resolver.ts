import { dirname } from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { isTypeScript } from '../../scan/module-files.js';

export type Resolved =
  | { readonly kind: 'file'; readonly file: string }
  | { readonly kind: 'library' | 'builtin' }
  | { readonly kind: 'missing'; readonly problem: string };

interface CompilerOptions {
  readonly useDefineForClassFields?: boolean;
  readonly target?: string;
  readonly emitDecoratorMetadata?: boolean;
}

const ENTRY_POINT = /[\\/]dist[\\/](index|metadata|design-types|scan|io|static)\.c?js$/;

/** The resolver prefers the first that exists. */
const TYPESCRIPT_FIRST = {
  extensions: ['.ts', '.tsx', '.js', '.jsx', '.json'],
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.ts', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
};
const JAVASCRIPT_FIRST = {
  extensions: ['.js', '.json', '.ts', '.tsx', '.jsx'],
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts'],
  },
};

/** Finds the file that an import means. Its caches last for one reading, so the next sees the disk afresh. */
export class Resolver {
  readonly #root: Oxc.ResolverFactory;
  readonly #variants = new Map<string, Oxc.ResolverFactory>();
  readonly #options = new Map<string, CompilerOptions>();
  readonly #answers = new Map<string, Resolved>();

  constructor(
    oxc: typeof Oxc,
    /** The `name` in a package.json. */
    readonly nameIn: (manifest: string) => unknown,
  ) {
    this.#root = new oxc.ResolverFactory({ tsconfig: 'auto' });
  }

  resolve(importer: string, specifier: string, isRequire: () => boolean): Resolved {
    // Files of one folder may belong to different tsconfig files, which a relative path does not depend on.
    const isRelative = specifier.startsWith('.');
    const key = `${isRelative ? dirname(importer) + String(isTypeScript(importer)) : importer}\0${specifier}`;
    let answer = this.#answers.get(key);
    if (!answer) this.#answers.set(key, (answer = this.search(importer, specifier, !isRelative && isRequire())));
    return answer;
  }

  /** Whether a field with no initializer is defined all the same, as the file's tsconfig has it. */
  definesFields(file: string): boolean {
    const { useDefineForClassFields, target } = this.#compilerOptions(file);
    return useDefineForClassFields ?? !/^es(3|5|6|201\d|202[01])$/i.test(target ?? '');
  }

  emitsTypes(file: string): boolean {
    return !!this.#compilerOptions(file).emitDecoratorMetadata;
  }

  /** By folder: a tsconfig that splits one, as between tests and the rest, hardly ever differs in these. */
  #compilerOptions(file: string): CompilerOptions {
    if (!isTypeScript(file)) return {};
    const folder = dirname(file);
    let options = this.#options.get(folder);
    if (options) return options;
    try {
      options = this.#root.findTsconfigSync(file)?.tsconfig.compilerOptions;
    } catch {
      // An import that needs the tsconfig reports it.
    }
    this.#options.set(folder, (options ??= {}));
    return options;
  }

  /** As `resolve`, with no cache. */
  search(importer: string, specifier: string, isRequire: boolean): Resolved {
    // By name, so that a project is readable before anything is installed in it.
    if (specifier === 'annolens' || specifier.startsWith('annolens/')) return { kind: 'library' };
    const isRelative = specifier.startsWith('.');
    const attempt = (asRequire: boolean, hasTsconfig: boolean): Oxc.ResolveResult =>
      this.#variant(isTypeScript(importer), asRequire, hasTsconfig).resolveFileSync(importer, specifier);
    const first = attempt(isRequire, !isRelative);
    // A tsconfig may be broken or give `rootDirs`, and a package may offer only the other condition.
    const results =
      first.path || first.builtin ? [first] : [attempt(isRequire, isRelative), attempt(!isRequire, !isRelative)];
    const { path, builtin, packageJsonPath } = results.find((each) => each.path ?? each.builtin) ?? first;
    if (builtin) return { kind: 'builtin' };
    if (!path) return { kind: 'missing', problem: first.error ?? '' };
    const isLibrary = ENTRY_POINT.test(path) && packageJsonPath && this.nameIn(packageJsonPath) === 'annolens';
    return isLibrary ? { kind: 'library' } : { kind: 'file', file: path };
  }

  #variant(fromTypeScript: boolean, isRequire: boolean, hasTsconfig: boolean): Oxc.ResolverFactory {
    const key = [fromTypeScript, isRequire, hasTsconfig].join();
    let variant = this.#variants.get(key);
    if (!variant) {
      variant = this.#root.cloneWithOptions({
        ...(fromTypeScript ? TYPESCRIPT_FIRST : JAVASCRIPT_FIRST),
        ...(hasTsconfig && { tsconfig: 'auto' }),
        conditionNames: ['node', 'module-sync', isRequire ? 'require' : 'import'],
        builtinModules: true,
      });
      this.#variants.set(key, variant);
    }
    return variant;
  }
}
