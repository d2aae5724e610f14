import { closeSync, openSync, readSync } from 'node:fs';
import { ScanError, type ScanErrorCode } from '../../files/scan-error.js';

const MAX_MEGABYTES = 8;

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A file's text, and the way from an offset in it to a line and column. */
export class SourceFile {
  /** How many errors have been made for any file. It shows that code has met one, even if it has caught it. */
  static errorCount = 0;
  #lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** Both count from 1, and a column counts UTF-16 units, as editors do. */
  positionOf(offset: number): Position {
    const starts = (this.#lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|[\n\u2028\u2029]/g), (end) => end.index + end[0].length),
    ]);
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  errorAt(offset: number, code: ScanErrorCode, message: string, cause?: unknown): ScanError {
    const { line, column } = this.positionOf(offset);
    const options = { file: this.path, line, column, ...(cause !== undefined && { cause }) };
    SourceFile.errorCount++;
    return new ScanError(code, `${this.path}:${line}:${column}: ${message}`, options);
  }
}

export function tooLarge(file: string, problem: string): ScanError {
  const remedy = 'Split it, or leave it out with the option "ignore".';
  return new ScanError('TOO_LARGE', `Cannot read ${file}: ${problem}. ${remedy}`, { file });
}

/** UTF-8, unless a byte-order mark or the zero byte of a first ASCII character says UTF-16. The mark is dropped. */
export function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder('utf-16be').decode(bytes);
  return bytes.toString('utf8', first === 0xef && second === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

// One for all files, which saves asking each its size. Only the pages that are written to take memory.
let buffer: WeakRef<Buffer> | undefined;

/** Synchronous, since names are followed into further files in the middle of an evaluation. It is also faster. */
export function readSource(file: string): SourceFile {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const bytes = buffer?.deref() ?? Buffer.allocUnsafeSlow(MAX_MEGABYTES * 2 ** 20 + 1);
    if (bytes !== buffer?.deref()) buffer = new WeakRef(bytes);
    let length = 0;
    for (let count = 1; count; length += count) {
      if (length === bytes.length) throw tooLarge(file, `the limit is ${MAX_MEGABYTES} MiB, and it has more`);
      count = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
    return new SourceFile(file, decode(bytes.subarray(0, length)));
  } catch (cause) {
    if (cause instanceof ScanError) throw cause;
    throw new ScanError('LOAD_FAILED', `Cannot read ${file}: ${(cause as Error).message}`, { cause, file });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
