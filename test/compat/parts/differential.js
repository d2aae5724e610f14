// Generated programs whose true owners are known, on each earlier release and on the packed new package.
// For more of them: node test/compat/run.js differential --seeds 1-5000
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { BUILDS } from '../../ownership/generated/run.js';
import { check } from '../harness/checks.js';
import { exec } from '../harness/exec.js';
import { here } from '../harness/files.js';
import { packedProject } from '../harness/workspace.js';
import { oldPackage, RELEASES } from '../releases/history.js';
import { groupBy } from '../releases/vitest.js';

/** So many seeds in a row have every build, in both conventions, with one copy of the package and with two. */
const CYCLE = 210;

/** Each process ends well within the time that `exec` allows. */
async function compare(first, last, folders) {
  const reports = [];
  for (let from = first; from <= last; from += 5 * CYCLE) {
    const seeds = [from, Math.min(from + 5 * CYCLE - 1, last)].map(String);
    reports.push(JSON.parse(await exec([process.execPath, here('releases/differential.js'), ...seeds, ...folders])));
  }
  return reports;
}

const seedsOf = (answers) => [...new Set(answers.map(({ seed }) => seed))].join(', ');

export async function run({ seeds = `1-${2 * CYCLE}` }) {
  assert.match(seeds, /^\d+(-\d+)?$/, '--seeds takes a number, or a range such as 1-5000.');
  const [first, last = first] = seeds.split('-').map(Number);
  assert.ok(first <= last, '--seeds takes the lower number first.');
  const folders = [
    ...(await Promise.all(RELEASES.map(oldPackage))),
    join(await packedProject(), 'node_modules/annolens'),
  ];
  const reports = await compare(first, last, folders);

  for (const [i, name] of [...RELEASES, 'new'].entries()) {
    const sum = (grade) => reports.reduce((total, { counts }) => total + counts[i][grade], 0);
    console.log(`      ${name}: ${sum('right')} right, ${sum('loud')} loud, ${sum('wrong')} silently wrong`);
  }
  const lost = reports.flatMap((report) => report.lost);
  const excused = lost.filter(({ excuse }) => excuse);
  for (const [excuse, answers] of groupBy(excused, (answer) => answer.excuse))
    console.log(`      ${answers.length} lost as stated: ${excuse} (seeds ${seedsOf(answers)})`);

  await check(`seeds ${seeds}: what an earlier release answered rightly is still right`, () => {
    const faults = lost.filter(({ excuse }) => !excuse);
    const lines = faults.map(
      ({ seed, build, question, expected, got }) => `seed ${seed} (${build}), ${question}: "${got}", not "${expected}"`,
    );
    assert.ok(!faults.length, `${lines.join('\n')}\nThe first of these programs:${faults[0]?.text}`);
  });
  // The excuses are broad, so a fault could hide behind one.
  await check(`seeds ${seeds}: at most one program in 400 loses an answer as stated`, () => {
    const programs = new Set(excused.map(({ seed }) => seed)).size;
    assert.ok(programs <= Math.ceil((last - first + 1) / 400), `${programs} do: ${seedsOf(excused)}`);
  });
  await check(`seeds ${seeds}: constructing an object never throws`, () =>
    assert.deepEqual(
      reports.flatMap(({ unconstructed }) => unconstructed),
      [],
    ),
  );
  if (last - first + 1 >= CYCLE)
    await check('every build ran in both conventions, with one copy and with two', () =>
      assert.equal(reports[0].kinds, Object.keys(BUILDS).length * 4),
    );
}
