// All that is kept from one recorded file to the next. Each file is checked against the disk once in a call that uses it.
import { dirname, join } from 'node:path';
import type { Program } from 'oxc-parser';
import type { TsconfigResult } from 'oxc-resolver';
import { ScanError } from '../files/scan-error.js';
import { isScript, isTypeScript } from '../scan/module-files.js';
import { packageOf } from '../static/names/packages.js';
import { Project } from '../static/names/project.js';
import { parse } from '../static/syntax/parser.js';
import type { SourceFile } from '../static/syntax/source-file.js';
import { declareModule, isDeclarationFile } from './declarations.js';
import type { Oxc } from './peers.js';
import type { Scope, TypeModule } from './scopes.js';
import { refresh, type WatchedFile } from './watched-file.js';

/** A parsed file. Its tree is kept only while the file may yet be recorded itself, to save parsing it twice. */
interface Parsed {
  readonly text: string;
  readonly top: Scope | undefined;
  program: Program | undefined;
}

/** The package that a file belongs to. */
export interface Home {
  readonly folder: string;
  /** Empty if no package.json above the file has one. */
  readonly name: string;
}

/** Its caches last until a tsconfig or package.json that was used changes, or an import comes to mean another file. */
export class Workspace {
  /** The static reader's resolver, manifests and exports of JavaScript. */
  readonly project: Project;
  /** What the current call rests on. */
  dependencies = new Set<string>();
  /** Whether the current call met something that only a new workspace would see rightly. */
  isOutdated = false;
  /** By a package's folder, how often its declaration files declare each name. Dropped when one of them changes. */
  readonly nameCounts = new Map<string, ReadonlyMap<string, number>>();
  readonly #files = new Map<string, WatchedFile | undefined>();
  readonly #parsed = new Map<string, Parsed>();
  readonly #resolved = new Map<string, readonly [file: string | undefined, manifest: string | undefined]>();
  readonly #tsconfigs = new Map<string, TsconfigResult | undefined>();
  readonly #homes = new Map<string, Home | undefined>();
  #subject: Scope | undefined;
  /** Sees the disk as it is in the current call. */
  #freshProject: Project | undefined;

  constructor(readonly oxc: Oxc) {
    this.project = new Project(...oxc);
  }

  /** Starts a call, for a file whose text is given. Absent if it does not parse. */
  open(source: SourceFile): [Program, Scope] | undefined {
    this.dependencies = new Set();
    this.#freshProject = this.#files.size ? undefined : this.project;
    let parsed = this.#parsed.get(source.path);
    if (!parsed?.program || parsed.text !== source.text) parsed = this.#parse(source);
    const { program, top } = parsed;
    parsed.program = undefined;
    this.#subject = top;
    return program && top && [program, top];
  }

  /** Absent if it cannot be read or parsed. */
  moduleAt(file: string): TypeModule | undefined {
    if (file === this.#subject?.module.source.path) return this.#subject.module;
    const source = this.#read(file);
    if (!source) return undefined;
    let parsed = this.#parsed.get(file);
    if (parsed?.text !== source.text) {
      if (parsed && isDeclarationFile(file)) this.nameCounts.clear();
      parsed = this.#parse(source);
      if (packageOf(file) || isDeclarationFile(file) || !source.text.includes('@')) parsed.program = undefined;
    }
    return parsed.top?.module;
  }

  /** The file that an import's types are in. */
  resolve(importer: string, specifier: string): string | undefined {
    const isRelative = specifier.startsWith('.');
    if (!isRelative) this.tsconfigOf(importer);
    const key = `${isRelative ? dirname(importer) : importer}\0${specifier}`;
    let answer = this.#resolved.get(key);
    if (!answer) this.#resolved.set(key, (answer = this.#search(this.project, importer, specifier)));
    const [file, manifest] = answer;
    if (manifest && !isRelative) this.rely(manifest);
    if (file && this.#read(file)) return file;
    // The file may have been made, moved or installed since the resolver last looked.
    this.#freshProject ??= new Project(...this.oxc);
    if (this.#search(this.#freshProject, importer, specifier)[0] !== file) this.isOutdated = true;
    return undefined;
  }

  /** Absent for an installed package's file. */
  tsconfigOf(file: string): TsconfigResult | undefined {
    if (!this.#tsconfigs.has(file))
      this.#tsconfigs.set(file, packageOf(file) ? undefined : this.project.resolver.findTsconfig(file));
    const found = this.#tsconfigs.get(file);
    for (const path of found?.tsconfigFilePaths ?? []) this.rely(path);
    return found;
  }

  /** The nearest package with a name, or else the outermost one. Absent if there is no package.json above the file. */
  homeOf(file: string): Home | undefined {
    const home = this.#homeIn(dirname(file));
    if (home) this.rely(join(home.folder, 'package.json'));
    return home;
  }

  /** Whether TypeScript's imports in a file become `require`. */
  usesRequire(file: string): boolean {
    return /\.[cm][jt]s$/.test(file) ? file.at(-3) === 'c' : !this.project.packages.holdsModules(dirname(file));
  }

  /** Notes a file that the `project` has read, and would never read again. */
  rely(file: string): void {
    if (this.dependencies.has(file)) return;
    const known = this.#files.get(file);
    if (this.#read(file) !== known?.source && known) this.isOutdated = true;
  }

  /** Runs a search whose files are no dependencies, since its result is only a hint. */
  aside(search: () => void): void {
    const { dependencies } = this;
    this.dependencies = new Set();
    search();
    this.dependencies = dependencies;
  }

  #homeIn(folder: string): Home | undefined {
    if (this.#homes.has(folder)) return this.#homes.get(folder);
    const manifest = this.project.packages.manifestIn(folder);
    const name = typeof manifest?.name === 'string' ? manifest.name : '';
    const outer = name || dirname(folder) === folder ? undefined : this.#homeIn(dirname(folder));
    const home = outer ?? (manifest && { folder, name });
    this.#homes.set(folder, home);
    return home;
  }

  #search({ resolver }: Project, importer: string, specifier: string): [string | undefined, string | undefined] {
    const isRequire = this.usesRequire(importer);
    const { path, packageJsonPath } = resolver.findTypes(importer, specifier, isRequire);
    if (path) return [isScript(path) ? path : undefined, packageJsonPath];
    // JavaScript has no types to look for, but it has classes.
    const found = isTypeScript(importer) ? undefined : resolver.search(importer, specifier, isRequire);
    return [found?.kind === 'file' && isScript(found.file) ? found.file : undefined, undefined];
  }

  #read(file: string): SourceFile | undefined {
    if (!this.dependencies.has(file)) this.#files.set(file, refresh(file, this.#files.get(file)));
    const source = this.#files.get(file)?.source;
    if (source) this.dependencies.add(file);
    return source;
  }

  #parse(source: SourceFile): Parsed {
    let parsed: Parsed = { text: source.text, top: undefined, program: undefined };
    try {
      const program = parse(this.oxc[0], source);
      parsed = { text: source.text, top: declareModule(source, program), program };
    } catch (error) {
      // The host reports a syntax error, when it comes to that file.
      if (!(error instanceof ScanError || error instanceof RangeError)) throw error;
    }
    this.#parsed.set(source.path, parsed);
    return parsed;
  }
}
