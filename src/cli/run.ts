import { createRequire } from 'node:module';
import { explain } from './explain.js';
import { writeIndex } from './index-file.js';
import { list } from './list.js';
import { messageOf } from './messages.js';
import { Session } from './session.js';
import { sign } from './sign.js';
import type { Terminal } from './terminal.js';
import { HELP, type Invocation, parseInvocation, UsageError } from './usage.js';

const COMMANDS = { list, explain, index: writeIndex, sign };

async function runCommand(invocation: Invocation, terminal: Terminal): Promise<void> {
  const session = new Session(invocation, terminal);
  try {
    await COMMANDS[invocation.command](session);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    session.report(error);
  }
  session.reportUnknowns();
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
    else await runCommand(invocation, terminal);
  } catch (error) {
    if (error instanceof UsageError) {
      terminal.report(`${error.message}\nSee annolens --help.`);
      return 2;
    }
    report(error);
  }
  return Number(terminal.hasFailed);
}
