// What framework authors rely on: one type for an id however the framework is loaded, and typed uses on each tsc.
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { checkTypedUses } from '../../types/typed-uses/check.js';
import { check, inParallel } from '../harness/checks.js';
import { exec } from '../harness/exec.js';
import { here, write } from '../harness/files.js';
import { script, tsc, TYPESCRIPTS, versionOf } from '../harness/tools.js';
import { packedProject } from '../harness/workspace.js';

/** The CommonJS build is minified, so its classes have other names. */
function installFramework(modules) {
  const exports = { import: './index.mjs', require: './index.cjs' };
  write(join(modules, 'acme/package.json'), { name: 'acme', exports });
  for (const [format, file] of [
    ['esm', exports.import],
    ['cjs', exports.require],
  ])
    buildSync({
      entryPoints: [here('consumer/ids/acme.js')],
      outfile: join(modules, 'acme', file),
      format,
      minify: format === 'cjs',
    });
}

/** An application with the framework, and a plugin that has its own copies of the framework and of annolens. */
function application(project) {
  const dir = mkdtempSync(join(project, 'ids-'));
  cpSync(here('consumer/ids'), dir, { recursive: true });
  installFramework(join(dir, 'node_modules'));
  const plugin = join(dir, 'node_modules/plugin');
  write(join(plugin, 'package.json'), { name: 'plugin', type: 'module', exports: './index.js' });
  write(join(plugin, 'index.js'), `export * from 'acme';\n`);
  installFramework(join(plugin, 'node_modules'));
  cpSync(join(project, 'node_modules/annolens'), join(plugin, 'node_modules/annolens'), { recursive: true });
  return dir;
}

async function jest(rootDir) {
  const config = { rootDir, testRegex: 'by-jest', transform: {}, cacheDirectory: join(rootDir, 'cache') };
  const command = [...script('jest/bin/jest.js'), '--json', '--config', JSON.stringify(config)];
  assert.equal(JSON.parse(await exec(command, { cwd: rootDir })).numPassedTests, 1);
}

export async function run() {
  const project = await packedProject();
  const cwd = application(project);
  const load = (...ways) => exec([process.execPath, 'by-node.mjs', ...ways], { cwd });
  const checks = [
    ['ids: a dual package, imported first', () => load('import', 'require')],
    ['ids: a dual package, required first', () => load('require', 'import')],
    ['ids: a module that is loaded again', () => load('import', 'reload')],
    ['ids: two installed copies of annolens', () => load('nested', 'import', 'require')],
    [`ids: resetModules in Jest ${versionOf('jest')}`, () => jest(cwd)],
    ...TYPESCRIPTS.flatMap((typescript) =>
      ['legacy', 'standard'].map((convention) => [
        `typed uses: tsc ${versionOf(typescript)}, ${convention}`,
        () => checkTypedUses(mkdtempSync(join(project, 'typed-')), tsc(typescript)[1], convention === 'legacy'),
      ]),
    ),
  ];
  await inParallel(checks, ([name, body]) => check(name, body));
}
