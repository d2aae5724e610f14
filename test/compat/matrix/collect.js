// Runs beside the compiled modules, on every runtime.
const describe = (error) => error.code ?? error.name;

/** Loads each module and asks its questions. An absent answer is `null`, and an error is an answer too. */
export async function collect(modules) {
  const [answers, errors] = [{}, {}];
  for (const [name, load] of Object.entries(modules)) {
    let questions;
    try {
      ({ questions } = await load());
    } catch (error) {
      answers[name] = `does not load: ${describe(error)}`;
      errors[name] = error.message;
      continue;
    }
    answers[name] = {};
    for (const [question, ask] of Object.entries(questions))
      try {
        answers[name][question] = (await ask()) ?? null;
      } catch (error) {
        answers[name][question] = `throws ${describe(error)}`;
        errors[`${name}: ${question}`] = error.message;
      }
  }
  return { answers, errors };
}
