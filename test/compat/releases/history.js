// The earlier releases, from git history.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { exec, tryExec } from '../harness/exec.js';
import { here } from '../harness/files.js';
import { packedProject, scratch } from '../harness/workspace.js';

const COMMITS = {
  0.1: 'b674247af033ab2f666f43cc0c3e48f99fb0402f',
  0.2: 'f9f5c9eb6e4818246a5532103ea77532af96675f',
};

export const RELEASES = Object.keys(COMMITS);

const checkout = here('../..');

/** A folder with these paths of a release, or all of them. It uses the checkout's packages. */
async function extract(release, name, ...paths) {
  const commit = COMMITS[release];
  if ((await tryExec(['git', 'cat-file', '-e', `${commit}^{commit}`], { cwd: checkout })).code !== 0)
    throw new Error(
      `Release ${release} is the commit ${commit}, which this checkout lacks; use a full clone, or run git fetch --unshallow.`,
    );
  const folder = join(scratch, `${name}-${release}`);
  mkdirSync(folder);
  await exec(['git', 'archive', '--output', `${folder}.tar`, commit, ...paths], { cwd: checkout });
  await exec(['tar', '-xf', `${folder}.tar`], { cwd: folder });
  symlinkSync(join(checkout, 'node_modules'), join(folder, 'node_modules'));
  return folder;
}

function oncePerRelease(step) {
  const results = {};
  return (release) => (results[release] ??= step(release));
}

/** The folder of a release, with its JavaScript built. */
export const oldPackage = oncePerRelease(async (release) => {
  const folder = await extract(release, 'release');
  await exec([process.execPath, 'node_modules/rolldown/bin/cli.mjs', '-c'], { cwd: folder });
  return folder;
});

/**
 * The tests, manual and examples of a release around the packed new package. None of the release's source is there, so
 * `annolens` can only mean the new build. This folder's own files are in `releases`.
 */
export const oldTestsOnNewPackage = oncePerRelease(async (release) => {
  const folder = await extract(release, 'old-tests', 'test', 'docs', 'README.md', 'tsconfig.json', 'vitest.config.js');
  for (const path of ['package.json', 'dist'])
    cpSync(join(await packedProject(), 'node_modules/annolens', path), join(folder, path), { recursive: true });
  cpSync(here('releases'), join(folder, 'releases'), { recursive: true });
  return folder;
});
