// Release 0.1, from git history.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../harness/checks.js';
import { exec, tryExec } from '../harness/exec.js';
import { here } from '../harness/files.js';
import { packedProject, scratch } from '../harness/workspace.js';

const COMMIT = 'b674247af033ab2f666f43cc0c3e48f99fb0402f';

const checkout = here('../..');

/** A folder with these paths of the release, or all of them. It uses the checkout's packages. */
async function extract(name, ...paths) {
  if ((await tryExec(['git', 'cat-file', '-e', `${COMMIT}^{commit}`], { cwd: checkout })).code !== 0)
    throw new Error(
      `Release 0.1 is the commit ${COMMIT}, which this checkout lacks; use a full clone, or run git fetch --unshallow.`,
    );
  const [folder, archive] = [join(scratch, name), join(scratch, `${name}.tar`)];
  mkdirSync(folder);
  await exec(['git', 'archive', '--output', archive, COMMIT, ...paths], { cwd: checkout });
  await exec(['tar', '-xf', archive], { cwd: folder });
  symlinkSync(join(checkout, 'node_modules'), join(folder, 'node_modules'));
  return folder;
}

/** The folder of 0.1, with its JavaScript built. */
export const oldPackage = once(async () => {
  const folder = await extract('release-0.1');
  await exec([process.execPath, 'node_modules/rolldown/bin/cli.mjs', '-c'], { cwd: folder });
  return folder;
});

/**
 * The tests, manual and examples of 0.1 around the packed new package. None of 0.1's source is there, so `annolens` can
 * only mean the new build. This folder's own files are in `releases`.
 */
export const oldTestsOnNewPackage = once(async () => {
  const folder = await extract('old-tests', 'test', 'docs', 'README.md', 'tsconfig.json', 'vitest.config.js');
  for (const path of ['package.json', 'dist'])
    cpSync(join(await packedProject(), 'node_modules/annolens', path), join(folder, path), { recursive: true });
  cpSync(here('releases'), join(folder, 'releases'), { recursive: true });
  return folder;
});
