// The tarball, as publint, "Are the types wrong?" and a reader of its manual see it.
import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check } from '../harness/checks.js';
import { exec } from '../harness/exec.js';
import { read } from '../harness/files.js';
import { script, versionOf } from '../harness/tools.js';
import { packedProject, scratch, tarball } from '../harness/workspace.js';

function checkManual(root) {
  const pages = readdirSync(root, { recursive: true }).filter((name) => /^(?!node_modules).*\.md$/.test(name));
  const targets = pages.flatMap((page) =>
    Array.from(
      read(join(root, page))
        .replace(/^```[^]*?^```/gm, '')
        .matchAll(/\]\((?!https:)([^)#]+)/g),
      ([, link]) => ({ page, target: join(dirname(page), link) }),
    ),
  );
  assert.ok(targets.some(({ page, target }) => page === 'README.md' && target.startsWith('docs')));
  assert.deepEqual(
    targets.filter(({ target }) => !existsSync(join(root, target))),
    [],
  );
}

export async function run() {
  const file = await tarball();
  await check('every link of the installed manual leads to an installed file', async () =>
    checkManual(join(await packedProject(), 'node_modules/annolens')),
  );
  await check(`publint ${versionOf('publint')}, strict`, () =>
    exec([...script('publint/src/cli.js'), 'run', file, '--strict'], { cwd: scratch }),
  );
  await check(`attw ${versionOf('@arethetypeswrong/cli')}, strict`, () =>
    exec([...script('@arethetypeswrong/cli/dist/index.js'), file, '--no-definitely-typed', '--profile', 'strict'], {
      cwd: scratch,
    }),
  );
}
