import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { exec } from './exec.js';
import { here, read, write } from './files.js';

/** Installs this folder's packages, unless they were installed from this very lock file. */
async function installPackages() {
  const stamp = here('node_modules/.installed-from');
  const wanted = createHash('sha256')
    .update(read(here('package.json')) + read(here('package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && read(stamp) === wanted) return;
  console.log('Installing the tools of test/compat');
  await exec(['npm', 'ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund'], { cwd: here() });
  write(stamp, wanted);
}

/** conda-forge's build of each, unless the variable `NODE_<major>` names a binary. */
export const NODE_VERSIONS = { 20: '20.20', 22: '22.22', 24: '24.16' };
const nodeFolder = (major) => here('node_modules', `.node-${major}`);
export const node = (major) => process.env[`NODE_${major}`] ?? join(nodeFolder(major), 'bin/node');

async function installNode([major, version]) {
  if (existsSync(node(major))) return;
  const variable = `NODE_${major}`;
  if (process.env[variable]) throw new Error(`Node ${major} is not at ${node(major)}, where ${variable} points.`);
  console.log(`Installing Node ${version}`);
  const from = ['--override-channels', '--channel', 'conda-forge', `nodejs=${version}`];
  await exec(['micromamba', 'create', '--yes', '--prefix', nodeFolder(major), ...from]).catch((error) => {
    if (error.code !== 'ENOENT') throw error;
    throw new Error(`Node ${major} is missing; install micromamba, or set ${variable} to the path of its binary.`);
  });
}

export async function installTools() {
  await installPackages();
  for (const entry of Object.entries(NODE_VERSIONS)) await installNode(entry);
}

function installed(path) {
  const file = here('node_modules', path);
  if (!existsSync(file)) throw new Error(`${file} is missing; run npm ci in test/compat, on Linux.`);
  return file;
}

export const versionOf = (name) => JSON.parse(read(installed(`${name}/package.json`))).version;

/** The command that runs a package's script on the current Node. */
export const script = (path) => [process.execPath, installed(path)];

export const TYPESCRIPTS = ['typescript-5', 'typescript-6', 'typescript-7'];
export const tsc = (name) => script(`${name}/bin/tsc`);

const { platform, arch } = process;
export const bun = () => installed(`@oven/bun-${platform}-${arch === 'arm64' ? 'aarch64' : arch}/bin/bun`);
export const deno = () => installed(`@deno/${platform}-${arch}${platform === 'linux' ? '-glibc' : ''}/deno`);

export function chromium() {
  const { CHROMIUM, PATH = '' } = process.env;
  const candidates = CHROMIUM ? [CHROMIUM] : PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = candidates.find((file) => existsSync(file));
  if (found) return found;
  throw new Error(
    `Chromium is not ${CHROMIUM ? `at ${CHROMIUM}` : 'on PATH'}; install it, or set CHROMIUM to its path.`,
  );
}
