// The packed `annolens/scan` and `annolens/io` on each runtime. Each scenario has a process and a folder of its own.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { check, inParallel } from '../harness/checks.js';
import { exec } from '../harness/exec.js';
import { here } from '../harness/files.js';
import { script } from '../harness/tools.js';
import { packedProject, scratch } from '../harness/workspace.js';
import { RUNTIMES } from '../matrix/runtimes.js';

const SCENARIOS = ['order', 'failures', 'deadlock', 'names', 'text', 'trees', 'streams'];
const DENO_PERMISSIONS = ['--allow-read', '--allow-write', '--allow-env', '--allow-sys', '--allow-run=cat'];

export async function run() {
  const project = await packedProject();
  const folder = join(project, 'node-entries');
  cpSync(here('consumer/node-entries'), folder, { recursive: true });

  await inParallel(RUNTIMES, async ({ id, name, command, env }) => {
    const [program, ...args] = command(join(folder, 'scenarios.mjs'));
    if (id === 'deno') args.splice(1, 0, ...DENO_PERMISSIONS);
    for (const scenario of SCENARIOS)
      await check(`${await name()}: ${scenario}`, async () => {
        const cwd = join(folder, id, scenario);
        mkdirSync(cwd, { recursive: true });
        assert.equal(await exec([program, ...args, scenario], { cwd, env }), 'passed\n');
      });
  });

  const config = {
    rootDir: folder,
    testMatch: ['**/*.test.cjs'],
    transform: {},
    cacheDirectory: join(scratch, 'jest'),
  };
  await check("Jest's sandbox: text", () =>
    exec([...script('jest/bin/jest.js'), '--config', JSON.stringify(config)], { cwd: folder }),
  );
}
