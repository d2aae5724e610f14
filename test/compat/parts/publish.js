// The tarball, as publint and "Are the types wrong?" see it.
import { check } from '../harness/checks.js';
import { exec } from '../harness/exec.js';
import { script, versionOf } from '../harness/tools.js';
import { scratch, tarball } from '../harness/workspace.js';

export async function run() {
  const file = await tarball();
  await check(`publint ${versionOf('publint')}, strict`, () =>
    exec([...script('publint/src/cli.js'), 'run', file, '--strict'], { cwd: scratch }),
  );
  await check(`attw ${versionOf('@arethetypeswrong/cli')}, strict`, () =>
    exec([...script('@arethetypeswrong/cli/dist/index.js'), file, '--no-definitely-typed', '--profile', 'strict'], {
      cwd: scratch,
    }),
  );
}
