// Follows a page as a reader does: writes its files, then runs its commands with the real tools.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { projectWith, type Tree } from '../io/helpers.js';
import { root } from './pages.js';
import { CONVENTIONS } from './snippets.js';

function read(page: string): { files: Tree; commands: { line: string; output: string }[] } {
  const text = readFileSync(join(root, page), 'utf8');
  const files = [...text.matchAll(/^```\w+\n\/\/ file: (.*)\n([^]*?)^```/gm)];
  const commands = [...text.matchAll(/^```console\n\$ (.*)\n([^]*?)^```/gm)];
  return {
    files: Object.fromEntries(files.map(([, name, code]) => [name, code])),
    commands: commands.map(([, line, output]) => ({ line, output })),
  };
}
const [guide, readme] = ['docs/guide.md', 'README.md'].map(read);

/** What `npx` would start. On Windows `npx` itself needs a shell. */
const PROGRAMS = { tsx: 'tsx/dist/cli.mjs', vitest: 'vitest/vitest.mjs', tsc: 'typescript/bin/tsc' };
const INSTALLED = Object.fromEntries(
  ['@types', 'tsx', 'vitest'].map((name) => [`node_modules/${name}`, `-> ${join(root, 'node_modules', name)}`]),
);

async function run(line: string, convention: string, files = guide.files): Promise<string> {
  const { compilerOptions } = JSON.parse(guide.files['tsconfig.json']);
  if (convention === 'legacy') compilerOptions.experimentalDecorators = true;
  const cwd = projectWith({
    ...files,
    ...INSTALLED,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  const [first, ...args] = line.split(' ');
  if (first === 'npx') args[0] = join(root, 'node_modules', PROGRAMS[args[0]]);
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
  return (await promisify(execFile)(process.execPath, args, { cwd, env })).stdout;
}

describe.each(CONVENTIONS)('with %s decorators', (convention) => {
  test.each(guide.commands.filter(({ output }) => output))("the guide's $line", async ({ line, output }) => {
    expect(await run(line, convention)).toBe(output);
  });

  // The guide leaves out Vitest's report, which has times in it.
  test("the guide's tests pass", async () => {
    expect(await run('npx vitest run', convention)).toMatch(/Tests +2 passed \(2\)/);
  });

  test("the README's signature", async () => {
    const { line, output } = readme.commands.find((each) => each.line.includes('annolens/register'))!;
    expect(await run(line, convention, readme.files)).toBe(output);
  });
});

test('the guide type-checks with its own tsconfig.json', async () => {
  expect(await run('npx tsc --noEmit', 'standard')).toBe('');
});

test('without the build step, its container throws', async () => {
  await expect(run('npx tsx main.ts', 'standard')).rejects.toThrow(/NO_SIGNATURE/);
});

test('without the plugin, Vitest cannot run standard decorators', async () => {
  const files = { ...guide.files, 'vitest.config.mjs': 'export default {};' };
  await expect(run('npx vitest run', 'standard', files)).rejects.toThrow(/SyntaxError/);
});
