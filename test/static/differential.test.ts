// Generated projects are read and also run. Each answer is equal, or NOT_STATIC.
// For a longer search: PROJECTS=1000 SEED=5000 npx vitest run test/static/differential
import * as lib from 'annolens';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { generate, QUESTIONS } from './generated-projects.js';
import { projectOf } from './helpers.js';

const PROJECTS = Number(process.env.PROJECTS ?? 40);
const SEED = Number(process.env.SEED ?? 1);

const annotationsOn = (element) =>
  lib.mergedAnnotations(element, 'hierarchy').map(({ type, annotation }) => [type.name, { ...annotation }]);

function questionsFor(real, { Marker, Tag }): [string, (cls) => unknown][] {
  return [
    ['the class', annotationsOn],
    ['@Marker', (cls) => lib.hasAnnotation(cls, Marker)],
    ['@Tag', (cls) => lib.hasAnnotation(cls, Tag)],
    ['the superclass', (cls) => lib.getSuperclass(cls)?.name],
    ['the methods', (cls) => lib.getUniqueDeclaredMethods(cls).map(({ name }) => name)],
    ...lib
      .getUniqueDeclaredMethods(real)
      .map(({ name, isStatic }): [string, (cls) => unknown] => [
        String(name),
        (cls) => annotationsOn(lib.getMethod(cls, name, { static: isStatic })),
      ]),
  ];
}

function outcome(ask: () => unknown) {
  try {
    return ask();
  } catch (error: any) {
    return error.code === 'NOT_STATIC' ? error : { thrown: error.message };
  }
}

test.each(QUESTIONS)('%s', { timeout: PROJECTS * 3000 }, async (question) => {
  const faults: string[] = [];
  let equal = 0;
  for (let seed = SEED; seed < SEED + PROJECTS; seed++) {
    const { tree, isListed } = generate(question, seed);
    const project = projectOf(tree);
    const sources = Object.entries(tree).filter(([name]) => /^(main|setup|values|wrappers|barrel.)\.ts$/.test(name));
    const report = (problem: string) =>
      faults.push(
        `seed ${seed}: ${problem}\n${sources.map(([, text]) => String(text).split("tools.js';").at(-1)).join('')}`,
      );
    const entries = await project.read();
    expect(project.ran()).not.toContain('main.ts');
    expect(() => project.run('main.ts'), `seed ${seed} runs`).not.toThrow();
    const before = faults.length;
    for (const { value, load, exportName } of entries) {
      const real = await load();
      for (const [label, ask] of real === value ? [] : questionsFor(real, project.run('types.ts'))) {
        const [got, wanted] = [value, real].map((cls) => outcome(() => ask(cls)));
        if (faults.length > before) break;
        if (isDeepStrictEqual(got, wanted)) equal++;
        else if (!(got instanceof Error))
          report(`${exportName}, ${label}: ${JSON.stringify(got)}, not ${JSON.stringify(wanted)}`);
        else if (isListed && exportName === 'Users') report(`${label} is unknown: ${got.message}`);
      }
    }
  }
  expect(faults.length, faults.join('\n\n')).toBe(0);
  expect(equal).toBeGreaterThan(PROJECTS);
});
