import { cpSync, existsSync, mkdtempSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { once } from './checks.js';
import { exec } from './exec.js';
import { here, read, write } from './files.js';

/** Outside the checkout, so that nothing resolves through the checkout's node_modules. */
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'annolens-compat-')));

/** A repository of the working tree's files, so that uncommitted work is tested and the checkout's dist is not. */
const snapshot = once(async () => {
  const [checkout, copy] = [here('../..'), join(scratch, 'repository')];
  const files = await exec(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: checkout });
  for (const file of files.split('\0'))
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(copy, file));
  const identity = ['-c', 'user.name=compat', '-c', 'user.email=compat@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '--message', 'Snapshot']])
    await exec(['git', ...args], { cwd: copy });
  // After the commit: only `npm pack` builds with the checkout's tools. A git install must fetch its own.
  symlinkSync(join(checkout, 'node_modules'), join(copy, 'node_modules'));
  return copy;
});

export const tarball = once(async () => {
  await exec(['npm', 'pack', '--pack-destination', scratch], { cwd: await snapshot() });
  return join(
    scratch,
    readdirSync(scratch).find((file) => file.endsWith('.tgz')),
  );
});

async function install(name, ...specs) {
  const project = join(scratch, name);
  write(join(project, 'package.json'), { name, private: true });
  await exec(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs], { cwd: project });
  return project;
}

/** Each resolves to a project that has annolens and its dependencies installed, and nothing else. */
export const packedProject = once(async () => install('packed', await tarball()));
export const gitProject = once(async () => install('cloned', `git+${pathToFileURL(await snapshot()).href}`));

/** A package at the version that the checkout has. */
export const pinned = (name) => `${name}@${JSON.parse(read(here('../../node_modules', name, 'package.json'))).version}`;

let projects = 0;

/** As `packedProject`, with further packages. */
export const projectWith = async (...specs) => install(`with-peers-${++projects}`, await tarball(), ...specs);

/** With the optional peers that reading sources and `addSignatures` need. */
export const projectWithParser = once(() => projectWith(...['oxc-parser', 'oxc-resolver', 'magic-string'].map(pinned)));
