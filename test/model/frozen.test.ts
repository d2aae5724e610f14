// Freezing cannot be undone, so each case runs the built package in a process of its own.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const program = (setUp) => `
  ${setUp}
  const { annotate, attr, defineAnnotation, explainAnnotation, findMergedAnnotation, synthesizeAnnotation } =
    require('annolens');
  const text = attr.string().default('default');
  const Odd = defineAnnotation('Odd', { attributes: { toString: text, constructor: text } });
  const Outer = defineAnnotation('Outer', { meta: [Odd()], attributes: { valueOf: text.aliasFor(Odd, 'toString') } });
  class Subject {}
  annotate(Subject, Outer({ valueOf: 'written' }));
  let code;
  try { Odd({ toString: 1 }); } catch (error) { code = error.code; }
  console.log(JSON.stringify({
    found: findMergedAnnotation(Subject, Odd),
    synthesized: synthesizeAnnotation(Odd, { constructor: 'given' }),
    explained: explainAnnotation(Subject, Odd).attributes.map(({ origin }) => origin),
    code,
  }));`;

test.each([
  ['Object.prototype is', [], 'Object.freeze(Object.prototype);'],
  ['all the intrinsics are', ['--frozen-intrinsics'], ''],
])("attributes named like Object's members work where %s frozen", (_, flags, setUp) => {
  const output = execFileSync(process.execPath, ['--no-warnings', ...flags, '-e', program(setUp)], {
    cwd: new URL('../..', import.meta.url),
  });
  expect(JSON.parse(output)).toEqual({
    found: { toString: 'written', constructor: 'default' },
    synthesized: { toString: 'default', constructor: 'given' },
    explained: ['written', 'default'],
    code: 'INVALID_VALUE',
  });
});
