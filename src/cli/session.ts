import { ScanError } from '../files/scan-error.js';
import type { SearchStrategy } from '../lookup/levels.js';
import type { AnnotationType } from '../model/annotation-type.js';
import { annotatedWith } from '../scan/filters.js';
import { scanClasses } from '../scan/scan-classes.js';
import type { ScannedClass } from '../scan/scanned-class.js';
import type { ReadClass } from '../static/read-class.js';
import { readClasses } from '../static/read-classes.js';
import { causeOf } from '../static/unknown.js';
import { load } from './loader.js';
import { messageOf } from './messages.js';
import { asSecondCopy } from './namesakes.js';
import { matchClasses } from './places.js';
import type { Terminal } from './terminal.js';
import { typesNamed } from './types.js';
import { unknownsReport } from './unknowns.js';
import type { Invocation } from './usage.js';

/** A class that ran has no `source`, and one that is not exported no `exportName`. */
export interface Entry extends Omit<ScannedClass, 'exportName'>, Partial<Pick<ReadClass, 'source'>> {
  readonly exportName: string | undefined;
}

export const isExported = (entry: Entry): entry is Entry & ScannedClass => entry.exportName !== undefined;

/** The filter looks at `value` alone, so it needs no `exportName`. */
export const carries = (entry: Entry, type: AnnotationType, strategy: SearchStrategy | undefined): boolean =>
  annotatedWith(type, strategy)(entry as ScannedClass);

/** What the commands share: the way from their arguments to types and classes, and what went wrong on it. */
export class Session {
  /** By message, since many answers may fail at one place. */
  readonly #unknowns = new Map<string, ScanError>();
  readonly #metadataTypes = new Set<AnnotationType>();

  constructor(
    readonly invocation: Invocation,
    readonly terminal: Terminal,
  ) {}

  get hasFailed(): boolean {
    return this.terminal.hasFailed || this.#unknowns.size > 0;
  }

  /** Makes the exit status 1, and lets the command go on. An unknown waits for the others of its cause. */
  readonly report = (error: unknown): void => {
    const copy = asSecondCopy(error);
    if (copy) this.terminal.report(copy.message, copy.type);
    else if (error instanceof ScanError && causeOf(error)) this.#unknowns.set(error.message, error);
    else this.terminal.report(messageOf(error));
  };

  reportUnknowns(): void {
    if (this.#unknowns.size) this.terminal.reportLines(unknownsReport([...this.#unknowns.values()]));
    this.#unknowns.clear();
  }

  /** Those that the arguments name, each once. */
  async types(): Promise<AnnotationType[]> {
    const types = new Set<AnnotationType>();
    for (const name of this.invocation.types)
      for (const type of await typesNamed(name, this.invocation.run)) types.add(type);
    // Only now, since importing it loads reflect-metadata.
    for (const key of this.invocation.metadataKeys)
      this.#metadataTypes.add((await import('../metadata/index.js')).fromMetadata(key));
    return [...new Set([...types, ...this.#metadataTypes])];
  }

  /** Where a class may carry one of {@link types}. In reflect-metadata, a class inherits every key. */
  strategyFor(type: AnnotationType): SearchStrategy | undefined {
    return this.invocation.strategy ?? (this.#metadataTypes.has(type) ? 'superclass' : undefined);
  }

  /** With those that are not exported, which are always read and never run. */
  async classes(
    locations: readonly string[],
    include?: (entry: Entry) => boolean,
    alsoIgnored: readonly URL[] = [],
  ): Promise<readonly Entry[]> {
    const { run, unknown } = this.invocation;
    const ignore = [...this.invocation.ignore, ...alsoIgnored];
    const where = { ignore: ignore.length ? ignore : undefined, load };
    const options = { ...where, include, onProgress: this.terminal.showProgress, onError: this.report };
    if (!run) return readClasses(locations, { ...options, unknown, unexported: true });

    const ran = await scanClasses(locations, options);
    // Only for lines and unexported classes, so `--run` needs no parser, and minds nothing that cannot be read.
    const read = await readClasses(locations, { ...where, unexported: true, onError() {} }).catch(() => []);
    const exported = new Map(read.filter(isExported).map(({ qualifiedName, value }) => [qualifiedName, value]));
    for (const { qualifiedName, value } of ran)
      if (exported.has(qualifiedName)) matchClasses(value, exported.get(qualifiedName)!);
    const unexported = read.filter((entry) => !isExported(entry) && (include?.(entry) ?? true));
    return [...ran, ...unexported.map((entry) => ({ ...entry, source: undefined }))];
  }
}
