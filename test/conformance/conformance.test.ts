import * as lib from 'annolens';
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { projectOf } from '../static/helpers.js';
import { compile } from '../support/compile.js';
import { modules, source } from './source.js';

const cases = readFileSync(new URL('cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** Each style with one kind of member, in rotation, which keeps the run to seconds. */
const formsOf = (scenario) =>
  ['annotate', 'legacy', 'standard'].map((style, k) => ({
    style,
    member: ['method', 'field', 'parameter'][(cases.indexOf(scenario) + k) % 3],
  }));

const load = (scenario, form) => compile(source(scenario, form), { experimentalDecorators: form.style === 'legacy' });

const plain = (v) =>
  v === undefined
    ? null
    : typeof v === 'function'
      ? v.name
      : Array.isArray(v)
        ? v.map(plain)
        : typeof v === 'object'
          ? Object.fromEntries(Object.entries(v).map(([k, x]) => [k, plain(x)]))
          : v;

/** Yields [question, got, wanted] for every recorded answer of a scenario. */
function* answers(scenario, form, named) {
  const expand = (x) => (typeof x === 'number' ? scenario.values[x] : Array.isArray(x) ? x.map(expand) : x);
  for (const [path, { lists, lookups }] of Object.entries(scenario.elements)) {
    const [owner, m] = path.split('.');
    const element = !m
      ? named[owner]
      : form.member === 'field'
        ? lib.findField(named[owner], m)
        : form.member === 'method'
          ? lib.getMethod(named[owner], m)
          : lib.getParameter(lib.getMethod(named[owner], m), 0);
    for (const [strategy, wanted] of Object.entries(lists)) {
      const got = lib
        .mergedAnnotations(element, strategy)
        .map((x) => [
          (x.source.declaringClass ?? x.source).name,
          x.metaTypes.map((t) => t.name).join('>'),
          plain(x.annotation),
        ]);
      yield [`mergedAnnotations(${path}, '${strategy}')`, got, expand(wanted)];
    }
    for (const [type, row] of Object.entries(lookups))
      for (const [i, name] of scenario.functions.entries())
        if (i < row.length && row[i] !== '-')
          yield [`${name}(${path}, ${type})`, plain(lib[name](element, named[type])), expand(row[i])];
  }
}

function wrongAnswers(scenario, form, named) {
  const all = [...answers(scenario, form, named)];
  expect(all.length).toBeGreaterThan(0);
  return all.filter(([, got, wanted]) => !isDeepStrictEqual(got, wanted)).map((wrong) => [form, ...wrong]);
}

const accepted = cases.filter((scenario) => !scenario.fault);

test.each(accepted)("$id gives Spring's answers", (scenario) => {
  for (const form of formsOf(scenario)) expect(wrongAnswers(scenario, form, load(scenario, form))).toEqual([]);
});

test.each(accepted)("$id gives Spring's answers when it is read and not run", async (scenario) => {
  // Decorators alone cannot declare a field that has no annotation.
  const turn = accepted.indexOf(scenario);
  const form = { style: turn & 1 ? 'standard' : 'legacy', member: turn & 2 ? 'parameter' : 'method' };
  const project = projectOf(modules(scenario, form));
  const classes = (await project.read({}, 'classes.ts')).map(({ exportName, value }) => [exportName, value]);
  expect(project.ran()).toEqual(['types.ts']);
  expect(wrongAnswers(scenario, form, { ...project.run('types.ts'), ...Object.fromEntries(classes) })).toEqual([]);
});

test.each(cases.filter((scenario) => scenario.fault))('$id is refused: $fault', (scenario) => {
  for (const form of formsOf(scenario)) expect(() => load(scenario, form)).toThrow(lib.AnnotationConfigurationError);
});
