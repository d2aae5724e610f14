import { dirname, resolve, sep } from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { isSamePath, isWithin } from '../../files/paths.js';
import { isTypeScript } from '../../scan/module-files.js';
import { nodeFlags } from './node-flags.js';

export type Resolved =
  | { readonly kind: 'file'; readonly file: string }
  | { readonly kind: 'library' | 'builtin' }
  /** An asset, such as a style sheet, has a value that only a bundler knows, and no code. */
  | { readonly kind: 'missing'; readonly problem: string; readonly isAsset?: boolean };

interface CompilerOptions {
  readonly useDefineForClassFields?: boolean;
  readonly target?: string;
  readonly emitDecoratorMetadata?: boolean;
  readonly verbatimModuleSyntax?: boolean;
}

/** Which of two files that differ in their endings is meant. */
type Preference = keyof typeof ENDINGS;
/** The path of a tsconfig, the one that is `nearest` to the importer, or `none`. */
type Tsconfig = string;

const ENTRY_POINT = /[\\/]dist[\\/](index|metadata|design-types|scan|io|static|signatures)\.c?js$/;
const ASSET =
  /\.(css|s[ac]ss|less|styl|p(ost)?css|html?|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|ogg|wav|pdf|txt|md|csv|xml|ya?ml|sql|g(raph)?ql|hbs)(\?.*)?$|\?(raw|url)$/i;

const TYPESCRIPT_ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.json'];
const AS_WRITTEN = {
  '.js': ['.js', '.ts', '.tsx'],
  '.jsx': ['.jsx', '.tsx'],
  '.mjs': ['.mjs', '.mts'],
  '.cjs': ['.cjs', '.cts'],
};

/** As tsx has them. The resolver takes the first that exists. */
const ENDINGS = {
  typescript: {
    extensions: TYPESCRIPT_ENDINGS,
    extensionAlias: {
      '.js': ['.ts', '.tsx', '.js', '.jsx'],
      '.jsx': ['.tsx', '.ts', '.jsx'],
      '.mjs': ['.mts', '.mjs'],
      '.cjs': ['.cts', '.cjs'],
    },
  },
  written: { extensions: TYPESCRIPT_ENDINGS, extensionAlias: AS_WRITTEN },
  javascript: { extensions: ['.js', '.json', '.ts', '.tsx', '.jsx'], extensionAlias: AS_WRITTEN },
};

const isFound = ({ path, builtin }: Oxc.ResolveResult): boolean => !!(path ?? builtin);

/** Finds the file that running would load for an import. Its caches last for one reading, so the next sees the disk afresh. */
export class Resolver {
  readonly flags = nodeFlags();
  readonly #root: Oxc.ResolverFactory;
  readonly #variants = new Map<string, Oxc.ResolverFactory>();
  readonly #options = new Map<string, CompilerOptions>();
  readonly #answers = new Map<string, Resolved>();
  /** The tsconfig that tsx was told to use. */
  readonly #chosen = process.env.TSX_TSCONFIG_PATH ? resolve(process.env.TSX_TSCONFIG_PATH) : undefined;
  /** The one that it uses otherwise, whichever is nearest to a file. */
  readonly #ofWorkingDirectory: string | undefined;

  constructor(
    oxc: typeof Oxc,
    /** The `name` in a package.json. */
    readonly nameIn: (manifest: string) => unknown,
  ) {
    this.#root = new oxc.ResolverFactory({ tsconfig: 'auto' });
    this.#ofWorkingDirectory = this.#chosen ? undefined : this.findTsconfig(resolve('index.ts'))?.tsconfigFilePaths[0];
  }

  resolve(importer: string, specifier: string, isRequire: () => boolean): Resolved {
    const isTyped = isTypeScript(importer);
    const isRelative = specifier.startsWith('.');
    const asRequire = !(isRelative && isTyped) && isRequire();
    // Files of one folder may belong to different tsconfig files, which a relative path does not depend on.
    const key = `${isRelative ? dirname(importer) : importer}\0${isTyped}${asRequire}${specifier}`;
    let answer = this.#answers.get(key);
    if (!answer) this.#answers.set(key, (answer = this.search(importer, specifier, asRequire)));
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

  /** Whether an import runs its module even if only types use it. */
  keepsImports(file: string): boolean {
    return !!this.#compilerOptions(file).verbatimModuleSyntax;
  }

  /** The source or declaration file that TypeScript takes an import's types from. */
  findTypes(importer: string, specifier: string, isRequire: boolean): Oxc.ResolveResult {
    const attempt = (asRequire: boolean, tsconfig: Tsconfig): Oxc.ResolveResult =>
      this.#variant('typescript', asRequire, tsconfig).resolveDtsSync(importer, specifier);
    const tsconfig = this.#chosen ?? 'nearest';
    const first = attempt(isRequire, tsconfig);
    return first.path
      ? first
      : ([attempt(isRequire, 'none'), attempt(!isRequire, tsconfig)].find(({ path }) => path) ?? first);
  }

  /** The tsconfig that a file belongs to, and the files that it is made of. Absent if there is none, or it is broken. */
  findTsconfig(file: string): Oxc.TsconfigResult | undefined {
    try {
      return this.#root.findTsconfigSync(file) ?? undefined;
    } catch {
      // An import that needs the tsconfig reports it.
      return undefined;
    }
  }

  /** As `resolve`, with no cache. */
  search(importer: string, specifier: string, isRequire: boolean): Resolved {
    // By name, so that a project is readable before anything is installed in it.
    if (specifier === 'annolens' || specifier.startsWith('annolens/')) return { kind: 'library' };
    const { path, builtin, packageJsonPath, error } = this.#find(importer, specifier, isRequire);
    if (builtin) return { kind: 'builtin' };
    // A name with no folder, such as `normalize.css`, may be a package of code.
    if (ASSET.test(path ?? (specifier.includes('/') ? specifier : '')))
      return { kind: 'missing', problem: 'it is an asset', isAsset: true };
    if (!path) return { kind: 'missing', problem: error ?? '' };
    const isLibrary = ENTRY_POINT.test(path) && packageJsonPath && this.nameIn(packageJsonPath) === 'annolens';
    return isLibrary ? { kind: 'library' } : { kind: 'file', file: path };
  }

  #find(importer: string, specifier: string, isRequire: boolean): Oxc.ResolveResult {
    const isInstalled = importer.includes(`${sep}node_modules${sep}`);
    const own = isTypeScript(importer) ? 'typescript' : isRequire || isInstalled ? 'javascript' : 'written';
    const attempt = (tsconfig: Tsconfig, preference: Preference = own, asRequire = isRequire): Oxc.ResolveResult =>
      this.#variant(preference, asRequire, tsconfig).resolveFileSync(importer, specifier);
    const tsconfig = isInstalled ? 'none' : (this.#chosen ?? 'nearest');
    const plain = attempt('none');
    // A tsconfig may give `rootDirs`.
    if (specifier.startsWith('.')) return isFound(plain) ? plain : attempt(tsconfig);

    const isMapped = ({ path }: Oxc.ResolveResult): boolean => !!path && !isSamePath(path, plain.path ?? '');
    const mapped = attempt(tsconfig);
    const outer = this.#ofWorkingDirectory;
    const forTsx = outer && !isInstalled && isWithin(dirname(outer), importer) ? attempt(outer) : mapped;
    if (isMapped(mapped) && isMapped(forTsx) && !isSamePath(mapped.path!, forTsx.path!))
      return { error: `the nearest tsconfig means ${mapped.path}, and ${outer} means ${forTsx.path}` };
    if (isMapped(forTsx) || isMapped(mapped)) return isMapped(forTsx) ? forTsx : mapped;
    // A package's JavaScript runs, even with its source beside it.
    if (isFound(plain)) return plain.path && isTypeScript(plain.path) ? attempt('none', 'javascript') : plain;
    // A package may offer only the other condition.
    const other = attempt('none', 'javascript', !isRequire);
    return isFound(other) ? other : mapped;
  }

  /** By folder: a tsconfig that splits one, as between tests and the rest, hardly ever differs in these. */
  #compilerOptions(file: string): CompilerOptions {
    if (!isTypeScript(file)) return {};
    const folder = dirname(file);
    let options = this.#options.get(folder);
    if (!options) this.#options.set(folder, (options = this.findTsconfig(file)?.tsconfig.compilerOptions ?? {}));
    return options;
  }

  #variant(preference: Preference, isRequire: boolean, tsconfig: Tsconfig): Oxc.ResolverFactory {
    const key = `${preference}${isRequire}${tsconfig}`;
    let variant = this.#variants.get(key);
    if (!variant) {
      variant = this.#root.cloneWithOptions({
        ...ENDINGS[preference],
        ...(tsconfig !== 'none' && { tsconfig: tsconfig === 'nearest' ? 'auto' : { configFile: tsconfig } }),
        conditionNames: [...this.flags.conditions, isRequire ? 'require' : 'import'],
        symlinks: !this.flags.keepsLinks,
        builtinModules: true,
      });
      this.#variants.set(key, variant);
    }
    return variant;
  }
}
