import type { ScanError } from '../files/scan-error.js';
import type { SourceFile } from './syntax/source-file.js';

const OR_LOAD = "read with unknown: 'load', which runs the class's module";

/** The first thing that could not be read, of which many unknowns may follow. */
export interface Cause {
  readonly file: string;
  readonly line: number;
  /** With no full stop, like the remedy. */
  readonly reason: string;
  /** Absent if only running the module helps. */
  readonly remedy: string | undefined;
}

// Key and lifetime: an error that an unknown has thrown.
const roots = new WeakMap<object, Unknown>();

/** Absent unless the error is that of an unknown. */
export function causeOf(error: object): Cause | undefined {
  const root = roots.get(error);
  if (!root) return undefined;
  const { source, start, reason, remedy } = root;
  return { file: source.path, line: source.positionOf(start).line, reason, remedy };
}

/** Something that only running the code would tell. It holds no syntax tree, since stand-ins keep it. */
export class Unknown {
  readonly kind = 'unknown';

  constructor(
    readonly source: SourceFile,
    readonly start: number,
    readonly reason: string,
    readonly remedy?: string,
    /** The unknown that this one follows from. */
    readonly root?: Unknown,
  ) {}

  /** The same, as it is met at a place that depends on it. `what` names the thing that is there. */
  seenFrom(source: SourceFile, start: number, what: string): Unknown {
    const { line } = this.source.positionOf(this.start);
    const isHere = source === this.source && source.positionOf(start).line === line;
    const reason = `${what}: ${this.reason}${isHere ? '' : ` (${this.source.path}:${line})`}`;
    return new Unknown(source, start, reason, this.remedy, this.root ?? this);
  }

  error(): ScanError {
    const remedy = this.remedy ? `${this.remedy}, or ${OR_LOAD}` : `To go on, ${OR_LOAD}`;
    const error = this.source.errorAt(this.start, 'NOT_STATIC', `${this.reason}. ${remedy}.`);
    roots.set(error, this.root ?? this);
    return error;
  }

  /** For the core, which calls it for an answer that this could change. */
  readonly fail = (): never => {
    throw this.error();
  };
}

/** A piece of the source, short enough for a message. */
export function excerpt(source: SourceFile, { start, end }: { start: number; end: number }): string {
  const text = source.text.slice(start, Math.min(end, start + 200)).replaceAll(/\s+/g, ' ');
  return `\`${text.length > 50 ? `${text.slice(0, 47)}...` : text}\``;
}
