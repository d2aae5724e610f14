// Each documented limit is real, and its way round works.
import assert from 'node:assert/strict';
import { check, inParallel, once } from '../harness/checks.js';
import { emittedTypes, expectedLimits, knownFaults, minifiedNames } from '../limits/expected.js';
import { build } from '../matrix/build.js';
import { compare } from '../matrix/compare.js';
import { COMPILERS, minified, PAIRS, withVite } from '../matrix/compilers.js';
import { NODES, RUNTIMES } from '../matrix/runtimes.js';

const homeOf = (compiler) => RUNTIMES.find(({ id }) => id === compiler.runtime) ?? NODES[0];

async function attempt(compiler, convention, modules, { options, runtime = homeOf(compiler) } = {}) {
  const built = await build(compiler, convention, modules, options);
  const isBuilt = modules.some((module) => !built.complaints[module]);
  return { complaints: built.complaints, ...(isBuilt && (await runtime.run(built))) };
}

function judge({ complaints, answers, errors }, module, expected, faults = []) {
  const complaint = complaints[module] && `does not compile: ${complaints[module]}`;
  if (expected instanceof RegExp) {
    const messages = Object.keys(errors ?? {}).filter((key) => key.split(': ')[0] === module);
    const answer = typeof answers?.[module] === 'string' ? answers[module] : JSON.stringify(answers?.[module]);
    assert.match(complaint ?? [answer, ...messages.map((key) => errors[key])].join(' '), expected);
  } else {
    assert.ifError(complaint);
    compare(
      { answers: { [module]: answers[module] }, errors },
      { [module]: expected },
      faults.filter((key) => key.startsWith(`${module}: `)),
    );
  }
}

async function checkCompiler({ compiler, convention }) {
  const expected = { ...expectedLimits(compiler, convention), ...compiler.lacks?.[convention] };
  const together = once(() => attempt(compiler, convention, Object.keys(expected)));
  for (const [module, outcome] of Object.entries(expected))
    await check(`${compiler.name}, ${convention}: ${module}`, async () =>
      // One refused module fails a whole bundle.
      judge(
        await (compiler.bundles ? attempt(compiler, convention, [module]) : together()),
        module,
        outcome,
        knownFaults(compiler, convention),
      ),
    );
}

/** Limits that come from one setting. */
function settings() {
  const family = (name) => COMPILERS.filter((compiler) => compiler.family === name);
  const typescripts = family('tsc').filter(({ only }) => !only);
  const [babel] = family('babel');
  const unparsed = /^does not load: SyntaxError/;
  return [
    ...typescripts.flatMap((compiler) =>
      NODES.map((runtime) => [
        `${compiler.name}, standard, target esnext, on ${runtime.id}`,
        [compiler, 'standard', 'members', { options: { target: 'esnext' }, runtime }],
        unparsed,
      ]),
    ),
    ...typescripts.map((compiler) => [
      `${compiler.name}, legacy, without strictNullChecks`,
      [compiler, 'legacy', 'emitted-types', { options: { strictNullChecks: false } }],
      { ...emittedTypes('tsc'), nullable: 'String' },
    ]),
    ['Vite, standard, without the plugin', [withVite([]), 'standard', 'members'], unparsed],
    [
      'Babel, legacy, without reflect-metadata',
      [{ ...babel, prelude: undefined }, 'legacy', 'members'],
      /Reflect\.metadata is not a function/,
    ],
    ...['legacy', 'standard'].flatMap((convention) =>
      [{}, { keepNames: true }, { mangleProps: /_$/ }].map((options) => [
        `minified with ${Object.keys(options)[0] ?? 'defaults'}, ${convention}`,
        [minified(options), convention, 'minified-names'],
        minifiedNames(options),
      ]),
    ),
  ];
}

export async function run() {
  await inParallel(PAIRS, checkCompiler);
  await inParallel(settings(), ([name, [compiler, convention, module, setting], expected]) =>
    check(name, async () => judge(await attempt(compiler, convention, [module], setting), module, expected)),
  );
}
