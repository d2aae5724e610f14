// The `annolens` command through npx, as a user gets it: from `npm pack`, and from a git URL.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../harness/checks.js';
import { exec, tryExec } from '../harness/exec.js';
import { here, read, write } from '../harness/files.js';
import { gitProject, packedProject, scratch } from '../harness/workspace.js';

const FILES = {
  'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
  'src/web.ts': `import { attr, defineAnnotation } from 'annolens';
    export const Route = defineAnnotation('Route', { attributes: { value: attr.string() } });`,
  'src/users.ts': `import { Route } from './web.js';
    console.error('users.ts ran');
    @Route('/users') export class Users { @Route('/all') list(): void {} }
    export class Other {}`,
  'src/main.ts':
    "import { classes } from './classes.generated.js'; console.log(classes.map(({ name }) => name).join());",
};
const TYPE = 'src/web.ts#Route';
const INDEX = ['index', 'src', '--annotated-with', TYPE, '--out', 'src/classes.generated.ts'];

const versionOf = (folder) => JSON.parse(read(here('../..', folder, 'package.json'))).version;

async function runIn(source, installed) {
  // A copy, since the other parts need these projects without the peers.
  const cwd = join(scratch, `command-${source.replace(' ', '-')}`);
  cpSync(installed, cwd, { recursive: true, verbatimSymlinks: true });
  for (const [name, content] of Object.entries(FILES)) write(join(cwd, name), content);
  const annolens = (...args) => tryExec(['npx', '--no', '--', 'annolens', ...args], { cwd });
  const succeeds = async (...args) => {
    const { code, stdout, output } = await annolens(...args);
    assert.deepEqual([code, output], [0, stdout]);
    return stdout;
  };

  await check(`${source}: --version and --help need no peer`, async () => {
    assert.equal(await succeeds('--version'), `${versionOf('.')}\n`);
    assert.match(await succeeds('--help'), /annolens list/);
  });
  await check(`${source}: each missing peer is named, and its install command mends it`, async () => {
    for (const peers of ['oxc-parser oxc-resolver', 'tsx']) {
      const { code, output } = await annolens('list', 'src', '--annotated-with', TYPE);
      assert.deepEqual([code, /npm install --save-dev (.*)\n$/.exec(output)?.[1]], [1, peers], output);
      const pinned = peers.split(' ').map((name) => `${name}@${versionOf(`node_modules/${name}`)}`);
      await exec(['npm', 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', ...pinned], { cwd });
    }
  });
  for (const type of ['commonjs', 'module'])
    await check(`${source}: list, explain and index in a ${type} project, with no class run`, async () => {
      write(join(cwd, 'package.json'), { ...JSON.parse(read(join(cwd, 'package.json'))), type });
      const rows = JSON.parse(await succeeds('list', 'src', '--annotated-with', TYPE, '--json'));
      assert.deepEqual(
        rows.map(({ attributes }) => attributes.value),
        ['/users', '/all'],
      );
      assert.match(await succeeds('explain', 'src/users.ts#Users.list', TYPE), /value = '\/all'/);
      await succeeds(...INDEX);
      await succeeds(...INDEX, '--check');
      assert.equal((await annolens(...INDEX, '--check', '--run')).code, 0);
    });
  await check(`${source}: a bundle starts from the index`, async () => {
    await exec(
      [here('../../node_modules/.bin/esbuild'), 'src/main.ts', '--bundle', '--platform=node', '--outfile=out.cjs'],
      { cwd },
    );
    assert.equal(await exec([process.execPath, 'out.cjs'], { cwd }), 'Users\n');
  });
}

export async function run() {
  await runIn('tarball', await packedProject());
  await runIn('git URL', await gitProject());
}
