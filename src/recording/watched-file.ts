import { type Stats, statSync } from 'node:fs';
import { ScanError } from '../files/scan-error.js';
import { readSource, type SourceFile } from '../static/syntax/source-file.js';

/** A file's text, and how to tell cheaply that it still has it. */
export interface WatchedFile {
  readonly source: SourceFile;
  /** Absent while a further write could leave the file's times as they are. */
  readonly stats: Stats | undefined;
}

/** File systems keep times to a few milliseconds, or to as much as two seconds. */
const hasSettled = ({ ctimeMs }: Stats): boolean => Date.now() - ctimeMs > (ctimeMs % 10 ? 100 : 2100);

const isUntouched = (a: Stats, b: Stats): boolean =>
  a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs && a.size === b.size && a.ino === b.ino;

/** The file as it is now; absent if it cannot be read. It has the `source` of `known` if its text is the same. */
export function refresh(file: string, known: WatchedFile | undefined): WatchedFile | undefined {
  try {
    const stats = statSync(file);
    if (known?.stats && isUntouched(known.stats, stats)) return known;
    const isSettled = hasSettled(stats);
    const source = readSource(file);
    return { source: source.text === known?.source.text ? known.source : source, stats: isSettled ? stats : undefined };
  } catch (error) {
    if (error instanceof ScanError || 'syscall' in (error as Error)) return undefined;
    throw error;
  }
}
