// Each earlier release and the packed new package in one process, in both orders of loading.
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
import { oldPackage, oldTestsOnNewPackage, RELEASES } from '../releases/history.js';
import { groupBy, runVitest, throwFailures } from '../releases/vitest.js';

const COPIES = ['old', 'new'];
const TEST_FILES = [
  'releases/index-module.test.ts',
  'releases/sharing.test.ts',
  'test/conformance/conformance.test.ts',
];

const titleOf = (copy, release) => (copy === 'old' ? release : `the new build beside ${release}`);
const urlOf = (...path) => pathToFileURL(join(...path)).href;

async function checkTests(env) {
  // The first release's conformance test calls only what every release has.
  const tests = await runVitest(await oldTestsOnNewPackage(RELEASES[0]), 'two-releases', env);
  const files = groupBy(tests, ({ file }) => file);
  for (const [file, mine] of files)
    await check(`${titleOf(env.FIRST, env.RELEASE)} loaded first: ${file}: ${mine.length} tests`, () =>
      throwFailures(mine),
    );
  assert.deepEqual(
    files.map(([file]) => file),
    TEST_FILES,
  );
}

/** The fixture, with `releases/roles.js` in the place of `annolens`. */
async function buildFixture(convention, asks, { NEW_ENTRY, RELEASE }) {
  const modules = Object.keys(expectedFrom(asks === 'old' ? RELEASE : asks, convention));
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
  const { RELEASE } = entries;
  const expected = expectedFrom(ASKS === 'old' ? RELEASE : ASKS, convention);
  for (const FIRST of COPIES)
    for (const DECORATES of COPIES) {
      const excused = RELEASE === '0.1' && ASKS === 'new' && DECORATES === 'old' ? needsNewDecorators(convention) : [];
      const roles = `${titleOf(FIRST, RELEASE)} loaded first: ${convention}, the ${DECORATES} one decorates, the ${ASKS} one asks last`;
      const env = { ...entries, FIRST, DECORATES, ASKS, CHECKOUT: here('../../package.json') };
      await check(`${roles}: ${countAnswers(expected) - excused.length} answers`, async () =>
        compare(await NODES[0].run(built, env), expected, excused),
      );
    }
}

async function checkRelease(RELEASE) {
  const entries = {
    RELEASE,
    OLD_ENTRY: urlOf(await oldPackage(RELEASE), 'dist/index.js'),
    NEW_ENTRY: urlOf(await packedProject(), 'node_modules/annolens/dist/index.js'),
  };
  const builds = ['legacy', 'standard'].flatMap((convention) => COPIES.map((asks) => [convention, asks]));
  await inParallel(builds, (each) => checkFixture(each, entries));
  for (const FIRST of COPIES) await checkTests({ ...entries, FIRST });
}

export async function run() {
  for (const release of RELEASES) await checkRelease(release);
}
