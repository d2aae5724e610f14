import { isDeepStrictEqual } from 'node:util';

const flatten = (modules) =>
  new Map(
    Object.entries(modules).flatMap(([name, answers]) =>
      typeof answers === 'string'
        ? [[name, answers]]
        : Object.entries(answers).map(([question, answer]) => [`${name}: ${question}`, answer]),
    ),
  );

export const countAnswers = (modules) => flatten(modules).size;

/** Every answer that is wrong, missing or not expected, under the key `module: question`. */
function differencesOf({ answers, errors }, expectedAnswers) {
  const [actual, expected] = [flatten(answers), flatten(expectedAnswers)];
  return (
    [...new Set([...actual.keys(), ...expected.keys()])]
      // A module that did not load is one difference, not one for each question.
      .filter((key) => !key.includes(': ') || !actual.has(key.split(': ')[0]))
      .filter((key) => !isDeepStrictEqual(actual.get(key), expected.get(key)))
      .map((key) => ({
        key,
        text: `${key}\n  expected ${JSON.stringify(expected.get(key))}\n  received ${JSON.stringify(actual.get(key))} ${errors[key] ?? ''}`,
      }))
  );
}

/** Throws with every difference. The questions that are `excused` must differ instead. */
export function compare(report, expectedAnswers, excused = []) {
  const differences = differencesOf(report, expectedAnswers);
  const problems = [
    ...differences.filter(({ key }) => !excused.includes(key)).map(({ text }) => text),
    ...excused
      .filter((key) => !differences.some((each) => each.key === key))
      .map((key) => `${key}\n  is excused, but is right`),
  ];
  if (problems.length) throw new Error(problems.join('\n'));
}
