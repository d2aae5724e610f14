import { spawn } from 'node:child_process';

/** Runs a program to its end, whatever its exit code. `output` is both streams. */
export function tryExec([program, ...args], { cwd, env, timeout = 600_000 } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, NO_COLOR: '1', ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      // Only so that a hung tool fails the run.
      timeout,
    });
    const result = { stdout: '', output: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => {
      result.stdout += text;
      result.output += text;
    });
    child.stderr.setEncoding('utf8').on('data', (text) => (result.output += text));
    child.on('error', reject).on('close', (code, signal) => resolve({ ...result, code: code ?? signal }));
  });
}

/** Resolves to the program's standard output, and rejects with all that it printed unless it succeeds. */
export async function exec(command, options) {
  const { code, stdout, output } = await tryExec(command, options);
  if (code !== 0) throw new Error(`${command.join(' ')} ended with ${code}:\n${output}`);
  return stdout;
}
