import { join } from 'node:path';
import { exec } from '../harness/exec.js';
import { write } from '../harness/files.js';
import { bun, deno, node, NODE_VERSIONS } from '../harness/tools.js';
import { scratch } from '../harness/workspace.js';

const env = {
  DENO_DIR: join(scratch, 'deno'),
  DENO_NO_UPDATE_CHECK: '1',
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
  DO_NOT_TRACK: '1',
};

const runtime = (id, title, program, args = []) => ({
  id,
  /** With the version that the program itself reports. */
  name: async () => `${title} ${/\d+\.\d+\.\d+/.exec(await exec([program(), '--version'], { env }))[0]}`,
  command: (file) => [program(), ...args, file],
  env,
  async run({ dir, entry }, variables) {
    write(join(dir, 'print.js'), `import { report } from '${entry}';\nconsole.log(JSON.stringify(await report));\n`);
    return JSON.parse(await exec([program(), ...args, 'print.js'], { cwd: dir, env: { ...env, ...variables } }));
  },
});

export const NODES = Object.keys(NODE_VERSIONS).map((major) => runtime(`node-${major}`, 'Node', () => node(major)));

export const RUNTIMES = [
  ...NODES,
  runtime('bun', 'Bun', bun, ['run', '--no-install']),
  // With no permissions. The flag lets `./tags.js` mean `./tags.ts`, as it does to the other compilers.
  runtime('deno', 'Deno', deno, ['run', '--no-lock', '--no-prompt', '--unstable-sloppy-imports']),
];
