// Warm lookups on other classes, in the tick that defined a standard-decorated class about which nothing was asked,
// and after that tick. Usage: unasked-class.js MODULE, where that is controller.ts, compiled for standard decorators.
import { attr, defineAnnotation, findMergedAnnotation, getMethod } from 'annolens';
import { setImmediate as nextTick } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { contender, isWanted, median, turn, warmUp } from './timing.js';
import { hierarchies, nextId, ours, plain } from './working-set.js';

const ROUNDS = 3;
const { define } = await import(pathToFileURL(process.argv[2]));
const Get = defineAnnotation('Get', { attributes: { value: attr.string() } });
// A class decorator of ours would link the class to its members at once.
const defineUnasked = () => define(() => () => {}, Get, nextId());

const readClass = (cls, type) => findMergedAnnotation(cls, type).weight;
const readMethod = (cls, type) => findMergedAnnotation(getMethod(cls, 'handle'), type).weight;
const ofClass = (h) => [h.Leaf, plain[h.own], h.weight];
const ofMethod = (h) => [h.Leaf, plain[h.onMethod[0]], h.weight];

const rows = {
  'class, first asked in that tick': [readClass, ofClass],
  'class, asked before it': [readClass, ofClass, 'before'],
  'method by name, first asked in that tick': [readMethod, ofMethod],
  'method by name, asked before it': [readMethod, ofMethod, 'before'],
};

async function round(read, visit, isAskedBefore) {
  const each = await contender(read, hierarchies(ours, 1000).map(visit));
  if (isAskedBefore) each.pass();
  await nextTick();
  defineUnasked();
  const time = () => (warmUp(each), turn(each));
  const during = time();
  await nextTick();
  return { during, after: time() };
}

const results = {};
for (const [name, row] of Object.entries(rows).filter(([name]) => isWanted(name))) {
  const rounds = [];
  for (let i = 0; i < ROUNDS; i++) rounds.push(await round(...row));
  results[name] = {
    during: median(rounds.map((each) => each.during)),
    after: median(rounds.map((each) => each.after)),
  };
}
console.log(JSON.stringify(results));
