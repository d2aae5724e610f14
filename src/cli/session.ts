import { existsSync } from 'node:fs';
import { isAnnotationType } from '../lookup/describe-type.js';
import type { AnnotationType } from '../model/annotation-type.js';
import { checkProtocol, fileOf, getDefaultClassLoader } from '../scan/class-loader.js';
import { isMissingModule } from '../scan/load-errors.js';
import { findExport } from '../scan/module-exports.js';
import { scanClasses } from '../scan/scan-classes.js';
import type { ClassFilter, ScannedClass } from '../scan/scanned-class.js';
import { loadType } from '../static/load-type.js';
import type { ReadClass } from '../static/read-class.js';
import { readClasses } from '../static/read-classes.js';
import { load } from './loader.js';
import type { Terminal } from './terminal.js';
import { type Invocation, splitName } from './usage.js';

/** With `--run`, an entry has no `source`. */
export type Entry = ScannedClass & Partial<Pick<ReadClass, 'source'>>;

/** What the commands share: the way from their arguments to types and classes. */
export class Session {
  constructor(
    readonly invocation: Invocation,
    readonly terminal: Terminal,
    /** Makes the exit status 1, and lets the command go on. */
    readonly report: (error: unknown) => void,
  ) {}

  async type(name: string): Promise<AnnotationType> {
    const [specifier, exportName] = splitName(name, 'src/web.ts#Route');
    checkProtocol(specifier);
    const file = fileOf(specifier);
    const fail = (error: unknown): never => {
      if (!isMissingModule(error, specifier, false)) throw error;
      throw new Error(`Cannot find ${specifier}, the module of ${name}. Check its path, or install it.`);
    };
    const canRead = file && existsSync(file) && !this.invocation.run;
    const type = canRead
      ? await loadType(file, exportName, load)
      : findExport(
          await (file && existsSync(file) ? load : getDefaultClassLoader())(specifier).catch(fail),
          exportName,
        );
    if (isAnnotationType(type)) return type;
    throw new Error(
      `${specifier} exports no annotation type ${exportName}. Name a value that defineAnnotation returned.`,
    );
  }

  /** Those of `--annotated-with`, each once. */
  async types(): Promise<AnnotationType[]> {
    const types = new Set<AnnotationType>();
    for (const name of this.invocation.types) types.add(await this.type(name));
    return [...types];
  }

  classes(
    locations: readonly string[],
    include?: ClassFilter[],
    alsoIgnored: readonly URL[] = [],
  ): Promise<readonly Entry[]> {
    const { run, unknown } = this.invocation;
    const ignore = [...this.invocation.ignore, ...alsoIgnored];
    const options = {
      include,
      ignore: ignore.length ? ignore : undefined,
      load,
      onProgress: this.terminal.showProgress,
      onError: this.report,
    };
    return run ? scanClasses(locations, options) : readClasses(locations, { ...options, unknown });
  }
}
