import { expect, test } from 'vitest';

/**
 * A limit of docs/limits.md. `ask()` gives a wrong answer with no error, and `ask(way)` gives the right one for each way
 * round. Once `ask()` is right or throws, its test fails: take the case off the page, and make it an ordinary test.
 * @param applies False in a convention that does not have the limit.
 */
export function limit(name, { right, ask, waysRound, applies = true }) {
  (applies ? test.fails : test)(name, async () => {
    let answer;
    try {
      answer = await ask();
    } catch (error) {
      // `test.fails` would take any error for the wrong answer.
      if (applies) return;
      throw error;
    }
    expect(answer).toEqual(right);
  });
  test.each(Object.entries(waysRound))(`${name}, with %s`, async (_, way) => {
    expect(await ask(way)).toEqual(right);
  });
}
