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

/** Throws with every answer that is wrong, missing or not expected. */
export function compare({ answers, errors }, expectedAnswers) {
  const [actual, expected] = [flatten(answers), flatten(expectedAnswers)];
  const differences = [...new Set([...actual.keys(), ...expected.keys()])]
    // A module that did not load is one difference, not one for each question.
    .filter((key) => !key.includes(': ') || !actual.has(key.split(': ')[0]))
    .filter((key) => !isDeepStrictEqual(actual.get(key), expected.get(key)))
    .map(
      (key) =>
        `${key}\n  expected ${JSON.stringify(expected.get(key))}\n  received ${JSON.stringify(actual.get(key))} ${errors[key] ?? ''}`,
    );
  if (differences.length) throw new Error(differences.join('\n'));
}
