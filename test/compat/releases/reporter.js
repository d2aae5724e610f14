// Vitest's own JSON leaves out the project of a test, and errors that belong to no test.
import { writeFileSync } from 'node:fs';

const explain = (errors = []) =>
  errors.map(({ message, diff }) => (diff ? `${message}\n${diff}` : message)).join('\n') || undefined;

function resultsOf(module) {
  const place = { project: module.project.name, file: module.relativeModuleId };
  const tests = Array.from(module.children.allTests(), (test) => {
    const { state, errors } = test.result();
    const isOmitted = state === 'skipped' && test.options.mode === 'skip';
    if (isOmitted) return [];
    return { ...place, name: test.fullName, failure: state === 'passed' ? undefined : (explain(errors) ?? state) };
  });
  const failure = explain([module, ...module.children.allSuites()].flatMap((suite) => suite.errors()));
  return [...tests.flat(), ...(failure ? [{ ...place, name: 'outside its tests', failure }] : [])];
}

export default class Reporter {
  onTestRunEnd(modules, unhandled) {
    const results = modules.flatMap(resultsOf);
    if (unhandled.length) results.push({ project: 'any', file: 'any', name: 'unhandled', failure: explain(unhandled) });
    writeFileSync(process.env.RESULTS, JSON.stringify(results));
  }
}
