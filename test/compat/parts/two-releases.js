// Release 0.1 and the packed new package in one process, in both orders of loading.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { check, inParallel } from '../harness/checks.js';
import { here, write } from '../harness/files.js';
import { packedProject } from '../harness/workspace.js';
import { build } from '../matrix/build.js';
import { compare, countAnswers } from '../matrix/compare.js';
import { COMPILERS } from '../matrix/compilers.js';
import { NODES } from '../matrix/runtimes.js';
import { expectedFrom, needsNewDecorators } from '../releases/expected.js';
import { oldPackage, oldTestsOnNewPackage } from '../releases/history.js';
import { groupBy, runVitest, throwFailures } from '../releases/vitest.js';

const TITLES = { old: '0.1', new: 'the new build' };
const RELEASES = Object.keys(TITLES);
const TEST_FILES = [
  'releases/index-module.test.ts',
  'releases/sharing.test.ts',
  'test/conformance/conformance.test.ts',
];

const urlOf = (...path) => pathToFileURL(join(...path)).href;

async function checkTests(env) {
  const tests = await runVitest(await oldTestsOnNewPackage(), 'two-releases', env);
  const files = groupBy(tests, ({ file }) => file);
  for (const [file, mine] of files)
    await check(`${TITLES[env.FIRST]} loaded first: ${file}: ${mine.length} tests`, () => throwFailures(mine));
  assert.deepEqual(
    files.map(([file]) => file),
    TEST_FILES,
  );
}

/** The fixture, with `releases/roles.js` in the place of `annolens`. */
async function buildFixture(convention, asks, { NEW_ENTRY }) {
  const modules = Object.keys(expectedFrom(asks, convention));
  // The matrix checks the types.
  const built = await build(COMPILERS[1], convention, modules, { noCheck: true });
  assert.deepEqual(built.complaints, {});
  const folder = join(built.dir, 'node_modules/annolens');
  const names = Object.keys(await import(NEW_ENTRY)).join(', ');
  write(join(folder, 'index.js'), `import { library } from './roles.js';\nexport const { ${names} } = library;\n`);
  write(join(folder, 'design-types.js'), `export * from '${new URL('design-types.js', NEW_ENTRY).href}';\n`);
  write(join(folder, 'package.json'), { type: 'module', exports: { '.': './index.js', './*': './*.js' } });
  for (const file of ['roles.js', 'copies.js']) cpSync(here('releases', file), join(folder, file));
  return built;
}

async function checkFixture([convention, ASKS], entries) {
  const built = await buildFixture(convention, ASKS, entries);
  const expected = expectedFrom(ASKS, convention);
  for (const FIRST of RELEASES)
    for (const DECORATES of RELEASES) {
      const excused = ASKS === 'new' && DECORATES === 'old' ? needsNewDecorators(convention) : [];
      const roles = `${TITLES[FIRST]} loaded first: ${convention}, ${TITLES[DECORATES]} decorates, ${TITLES[ASKS]} asks last`;
      const env = { ...entries, FIRST, DECORATES, ASKS, CHECKOUT: here('../../package.json') };
      await check(`${roles}: ${countAnswers(expected) - excused.length} answers`, async () =>
        compare(await NODES[0].run(built, env), expected, excused),
      );
    }
}

export async function run() {
  const entries = {
    OLD_ENTRY: urlOf(await oldPackage(), 'dist/index.js'),
    NEW_ENTRY: urlOf(await packedProject(), 'node_modules/annolens/dist/index.js'),
  };
  const builds = ['legacy', 'standard'].flatMap((convention) => RELEASES.map((asks) => [convention, asks]));
  await inParallel(builds, (each) => checkFixture(each, entries));
  for (const FIRST of RELEASES) await checkTests({ ...entries, FIRST });
}
