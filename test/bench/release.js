// The last release, from git history.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root, temporaryFolder } from './setup.js';

export const RELEASE = '0.2';
const COMMIT = 'f9f5c9eb6e4818246a5532103ea77532af96675f';

/** Builds its JavaScript with this checkout's packages, and returns its folder. */
export function buildRelease() {
  if (spawnSync('git', ['cat-file', '-e', `${COMMIT}^{commit}`], { cwd: root }).status !== 0)
    throw new Error(
      `Release ${RELEASE} is the commit ${COMMIT}, which this checkout lacks; use a full clone, or pass --alone.`,
    );
  const folder = temporaryFolder();
  const paths = ['src', 'package.json', 'rolldown.config.js', 'tsconfig.json'];
  execFileSync('git', ['archive', '--output', join(folder, 'release.tar'), COMMIT, ...paths], { cwd: root });
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: folder });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['node_modules/rolldown/bin/cli.mjs', '-c'], { cwd: folder });
  return folder;
}
