import type { AnnotationType } from '../model/annotation-type.js';
import { scanClasses } from '../scan/scan-classes.js';
import type { ClassFilter, ScannedClass } from '../scan/scanned-class.js';
import type { ReadClass } from '../static/read-class.js';
import { readClasses } from '../static/read-classes.js';
import { load } from './loader.js';
import type { Terminal } from './terminal.js';
import { typesNamed } from './types.js';
import type { Invocation } from './usage.js';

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

  /** Those that the arguments name, each once. */
  async types(): Promise<AnnotationType[]> {
    const types = new Set<AnnotationType>();
    for (const name of this.invocation.types)
      for (const type of await typesNamed(name, this.invocation.run)) types.add(type);
    // Only now, since importing it loads reflect-metadata.
    for (const key of this.invocation.metadataKeys) types.add((await import('../metadata/index.js')).fromMetadata(key));
    return [...types];
  }

  classes(
    locations: readonly string[],
    include?: ClassFilter,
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
