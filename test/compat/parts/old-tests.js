// The behaviour tests, type tests, examples and manual of each earlier release, against the packed new package.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check } from '../harness/checks.js';
import { read, write } from '../harness/files.js';
import { exceptionsOf, KINDS } from '../releases/exceptions.js';
import { oldTestsOnNewPackage, RELEASES } from '../releases/history.js';
import { groupBy, runVitest, throwFailures } from '../releases/vitest.js';

function prepare(folder, internals) {
  // Without its `paths`, the type tests resolve `annolens` as a user's program does.
  const tsconfig = JSON.parse(read(join(folder, 'test/tsconfig.json')));
  delete tsconfig.compilerOptions.paths;
  write(join(folder, 'test/tsconfig.json'), tsconfig);
  // One test bundles the main entry from its path.
  write(join(folder, 'src/index.js'), `export * from '../dist/index.js';`);
  for (const [file, names] of Object.entries(internals)) {
    const standIns = names.map((name) => `export function ${name}() { throw new Error('${name} is internal'); }`);
    write(join(folder, file), standIns.join('\n'));
  }
}

const covers = (exception, { project, file, name }) =>
  exception.file === file &&
  (exception.projects?.includes(project) ?? true) &&
  (typeof exception.test === 'string' ? exception.test === name : exception.test.test(name));

function checkException({ kind, reason, fails }, tests) {
  assert.ok(KINDS.includes(kind) && reason, `It needs a reason, and one of these kinds: ${KINDS.join('; ')}.`);
  assert.ok(tests.length, 'There is no such test.');
  for (const { project, name, failure } of tests) {
    assert.ok(failure, `"${name}" passes (${project}); take it out of the release's exceptions.`);
    assert.match(failure, fails);
  }
}

/** So that a run which passes over files does not pass. */
function checkNoFileIsMissed(files, tests, notRun) {
  const ran = new Set([...tests.map(({ file }) => file), ...Object.keys(notRun)]);
  assert.deepEqual(ran, new Set(files));
}

async function checkRelease(release) {
  const { EXCEPTIONS, INTERNALS, NOT_BEHAVIOUR } = await exceptionsOf(release);
  const folder = await oldTestsOnNewPackage(release);
  prepare(folder, INTERNALS);
  const tests = await runVitest(folder, 'old-tests', { RELEASE: release });
  const files = readdirSync(join(folder, 'test'), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.test(-d)?\.ts$/.test(file))
    .map((file) => `test/${file}`)
    .filter((file) => !file.startsWith('test/compat/'));
  await check(`all ${files.length} test files of ${release} ran, or are listed`, () =>
    checkNoFileIsMissed(files, tests, NOT_BEHAVIOUR),
  );

  const held = tests.filter((test) => !EXCEPTIONS.some((exception) => covers(exception, test)));
  for (const [group, mine] of groupBy(held, ({ file }) => dirname(file)))
    await check(`${group} of ${release}: ${mine.length} tests`, () => throwFailures(mine));
  for (const exception of EXCEPTIONS)
    await check(`exception of ${release}, ${exception.kind}: ${exception.file}: ${exception.test}`, () =>
      checkException(
        exception,
        tests.filter((test) => covers(exception, test)),
      ),
    );
}

export async function run() {
  for (const release of RELEASES) await checkRelease(release);
}
