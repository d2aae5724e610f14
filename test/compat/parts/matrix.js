// The fixture, built by every compiler in every convention, on every runtime.
import assert from 'node:assert/strict';
import { expectedAnswers } from '../fixture/expected.js';
import { check, inParallel, once } from '../harness/checks.js';
import { build } from '../matrix/build.js';
import { openChromium } from '../matrix/chromium.js';
import { compare, countAnswers } from '../matrix/compare.js';
import { PAIRS } from '../matrix/compilers.js';
import { RUNTIMES } from '../matrix/runtimes.js';

function cellOf({ compiler, convention }) {
  const expected = expectedAnswers(compiler.family, convention);
  for (const module of Object.keys(compiler.lacks?.[convention] ?? {})) delete expected[module];
  const built = once(async () => {
    const result = await build(compiler, convention, Object.keys(expected));
    assert.deepEqual(result.complaints, {});
    return result;
  });
  const checkOn = (name, runtime) =>
    check(`${compiler.name}, ${convention}, on ${name}: ${countAnswers(expected)} answers`, async () =>
      compare(await runtime.run(await built()), expected),
    );
  return { home: compiler.runtime, checkOn };
}

export async function run() {
  const cells = PAIRS.map(cellOf);
  for (const runtime of RUNTIMES) {
    const name = await runtime.name();
    const mine = cells.filter(({ home }) => !home || home === runtime.id);
    await inParallel(mine, (cell) => cell.checkOn(name, runtime));
  }
  const chromium = await openChromium();
  try {
    for (const cell of cells) if (!cell.home) await cell.checkOn(chromium.name, chromium);
  } finally {
    await chromium.close();
  }
}
