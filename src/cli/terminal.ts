import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { codeOf } from '../files/arguments.js';
import type { ScanProgress } from '../scan/scan-options.js';
import { printable } from './text.js';

const CLEAR_LINE = '\r\u001B[K';
const DEFAULT_WIDTH = 80;
const PROGRESS_INTERVAL = 100;

/** The command's two streams. Results alone go to standard output, so what a module prints goes to standard error. */
export class Terminal {
  readonly #write = process.stdout.write.bind(process.stdout);
  readonly #reported = new Set<string>();
  #progressAt: number | undefined;
  #isEnding = false;

  constructor() {
    process.stdout.write = process.stderr.write.bind(process.stderr);
    process.stdout.on('error', (error) => {
      this.#cannotWrite(error);
      this.#end(Number(this.hasFailed));
    });
    // Else a script among the files, with its `process.exit(0)`, would pass for success.
    process.on('exit', () => {
      if (this.#isEnding) return;
      this.report(
        'A module that ran ended the process. Leave it out with --ignore, or move its types to a module of their own.',
      );
      process.exitCode = 1;
    });
  }

  get hasFailed(): boolean {
    return this.#reported.size > 0;
  }

  /** The columns that a table may take. */
  get width(): number {
    return process.stdout.columns || DEFAULT_WIDTH;
  }

  print(lines: readonly string[]): void {
    this.#clearProgress();
    if (!lines.length) return;
    const text = `${lines.map(printable).join('\n')}\n`;
    if ((process.stdout as unknown) instanceof Socket) return void this.#write(text);
    try {
      // Node's stream for a file drops what one write did not take, as on a disk that fills up.
      writeFileSync(process.stdout.fd, text);
    } catch (error) {
      this.#cannotWrite(error as Error);
    }
  }

  /** For people, and no failure. */
  note(line: string): void {
    this.#clearProgress();
    process.stderr.write(`${printable(line)}\n`);
  }

  /** A failure, in at most two lines: the problem, and what to do. Only the first of one `cause` is shown. */
  report(message: string, cause = message): void {
    if (this.#reported.has(cause)) return;
    this.#reported.add(cause);
    const [problem, ...rest] = message.trim().split('\n');
    this.note(`annolens: ${problem}`);
    if (rest.length) this.note(`  ${rest.at(-1)!.trim()}`);
  }

  /** Failures that are laid out already. */
  reportLines(lines: readonly string[]): void {
    this.#reported.add(lines.join());
    for (const line of lines) this.note(line);
  }

  readonly showProgress = ({ done, total }: ScanProgress): void => {
    const now = performance.now();
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    if (done === total) return this.#clearProgress();
    if (this.#progressAt !== undefined && now - this.#progressAt < PROGRESS_INTERVAL) return;
    this.#progressAt = now;
    process.stderr.write(`${CLEAR_LINE}Reading ${done} of ${total} files`);
  };

  /** Ends the process once all is written. A module that ran may have left a timer or a socket open. */
  exit(status: number): void {
    this.#clearProgress();
    // After a failed write, the listener above ends it.
    process.stderr.write('', () => this.#write('', (error) => error ?? this.#end(status)));
  }

  #cannotWrite(error: Error): void {
    // A reader such as `head` has had enough.
    if (codeOf(error) !== 'EPIPE') this.report(`Cannot write the output: ${error.message}`);
  }

  #end(status: number): never {
    this.#isEnding = true;
    process.exit(status);
  }

  #clearProgress(): void {
    if (this.#progressAt !== undefined) process.stderr.write(CLEAR_LINE);
    this.#progressAt = undefined;
  }
}
