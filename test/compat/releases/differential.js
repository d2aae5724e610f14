// node differential.js FIRST LAST FOLDER_0.1 FOLDER_0.2 FOLDER_NEW
// Runs the generated programs of those seeds on three builds, and prints the counts and the lost answers as JSON.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile, grade } from '../../ownership/generated/run.js';

/** A build's ESM and CommonJS copies, with a store that they share with no other build. */
async function load(folder) {
  delete globalThis[Symbol.for('annolens.store.v1')];
  const entry = pathToFileURL(join(folder, 'dist/index.js'));
  return [await import(entry.href), createRequire(entry)('./index.cjs')];
}

const copiesStatics = ({ text }) => text.includes('copyMetadata(');
const hasNoClassText = ({ build }) => /^ES5|no source text/.test(build);

/**
 * Why an answer that a release gave rightly may be lost. Each needs a class that was given another's `Symbol.metadata`,
 * where the release could only guess, and docs/limits.md states each. An answer is `[0.1's, 0.2's, this build's]`.
 */
const EXCUSES = {
  'a tie throws, in a program that 0.2 answered wrongly as well': (program, [, , now], answers) =>
    copiesStatics(program) &&
    now.got.startsWith?.('Annotated members may be') &&
    answers.some(([, old]) => old.question === now.question && old.grade === 'wrong'),
  "only 0.1 was right about copied statics, and 0.2's answer stands": (program, [, old, now]) =>
    copiesStatics(program) && old.got === now.got,
  'statics were copied between classes with no text': (program, [, , now]) =>
    copiesStatics(program) && hasNoClassText(program) && now.question === 'fields',
};

const [first, last, ...folders] = process.argv.slice(2);
const builds = [];
for (const folder of folders) builds.push(await load(folder));

const counts = builds.map(() => ({ right: 0, loud: 0, wrong: 0 }));
const [lost, unconstructed, kinds] = [[], [], new Set()];
for (let seed = Number(first); seed <= Number(last); seed++) {
  const program = compile(seed);
  kinds.add([program.build, program.isLegacy, program.takesTurns].join());
  const graded = [];
  for (const copies of builds) graded.push(await grade(program, copies));
  const answers = graded[0].map((_, i) => graded.map((each) => each[i]));
  for (const answer of answers) {
    answer.forEach(({ grade }, i) => counts[i][grade]++);
    const { question, expected, got, grade } = answer.at(-1);
    if (grade === 'right') continue;
    if (question === 'new') unconstructed.push(seed);
    if (answer.every((each) => each.grade !== 'right')) continue;
    const excuse = Object.keys(EXCUSES).find((name) => EXCUSES[name](program, answer, answers));
    lost.push({ seed, build: program.build, question, expected, got, excuse, text: program.text });
  }
}
console.log(JSON.stringify({ counts, lost, unconstructed, kinds: kinds.size }));
