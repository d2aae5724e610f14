import { createRequire } from 'node:module';
import { sep } from 'node:path';
import { codeOf } from '../files/arguments.js';
import { ScanError } from '../files/scan-error.js';
import { explain } from './explain.js';
import { writeIndex } from './index-file.js';
import { list } from './list.js';
import { Session } from './session.js';
import type { Terminal } from './terminal.js';
import { HELP, parseInvocation, UsageError } from './usage.js';

const COMMANDS = { list, explain, index: writeIndex };

/** The library's messages speak of its options, and the command has flags. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/read with unknown: 'load'/g, 'pass --unknown load'],
  [/; a scan can also skip it with .*/g, ', or leave it out with --ignore.'],
  [/the option "ignore"/g, '--ignore'],
  [/ and the option "cwd", or pass .*/g, '.'],
];

function messageOf(error: unknown): string {
  // A missing tsx is no fault of the module that needed it.
  if (error instanceof ScanError && codeOf(error.cause) === 'DEPENDENCY_MISSING') return messageOf(error.cause);
  const message = error instanceof Error ? error.message : String(error);
  const reworded = REWORDINGS.reduce((text, [pattern, words]) => text.replaceAll(pattern, words), message);
  return process.cwd().endsWith(sep) ? reworded : reworded.replaceAll(process.cwd() + sep, '');
}

/** Returns the exit status. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  const report = (error: unknown): void => terminal.report(messageOf(error));
  // From a module that ran, after its import: it would end the process with a stack.
  process.on('uncaughtException', report);
  try {
    const invocation = parseInvocation(args);
    if (invocation === 'help') terminal.print(HELP.split('\n'));
    else if (invocation === 'version')
      terminal.print([(createRequire(import.meta.url)('annolens/package.json') as { version: string }).version]);
    else await COMMANDS[invocation.command](new Session(invocation, terminal, report));
  } catch (error) {
    if (error instanceof UsageError) {
      terminal.report(`${error.message}\nSee annolens --help.`);
      return 2;
    }
    report(error);
  }
  return Number(terminal.hasFailed);
}
