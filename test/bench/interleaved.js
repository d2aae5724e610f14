// Annotates each method of one class in turn, and asks about it at once. The time should grow as the methods do.
import { annotate, attr, defineAnnotation, findMergedAnnotation, getMethod, resolveMethod } from 'annolens';
import assert from 'node:assert/strict';
import { clock, isWanted, times } from './timing.js';

/** Quadratic work would take minutes. */
const LIMIT_MS = 2000;
const Tag = defineAnnotation('Tag', { attributes: { value: attr.number() } });

const rows = {
  '`annotate`, `resolveMethod`, a lookup': (cls, name) => resolveMethod(cls, cls.prototype[name]),
  '`annotate`, `getMethod`, a lookup': (cls, name) => getMethod(cls, name),
};

let tags = 0;

function time(find, count) {
  class Subject {}
  const names = times(count, (i) => `m${i}`);
  for (const name of names)
    Object.defineProperty(Subject.prototype, name, {
      ...Object.getOwnPropertyDescriptor({ [name]() {} }, name),
      enumerable: false,
    });
  globalThis.gc();
  const [start, deadline] = [clock(), Date.now() + LIMIT_MS];
  for (const [i, name] of names.entries()) {
    annotate(getMethod(Subject, name), Tag(++tags));
    assert.equal(findMergedAnnotation(find(Subject, name), Tag).value, tags);
    if (i % 50 === 0 && Date.now() > deadline) return { ms: clock() - start, isCut: true };
  }
  return { ms: clock() - start, isCut: false };
}

/** The median of up to seven runs: fewer where they are slow. */
function typical(find, count) {
  const runs = [];
  const deadline = Date.now() + LIMIT_MS / 2;
  while (runs.length < 7 && Date.now() < deadline) runs.push(time(find, count));
  return runs.sort((a, b) => a.ms - b.ms)[runs.length >> 1];
}

const results = {};
for (const [name, find] of Object.entries(rows).filter(([name]) => isWanted(name))) {
  // The larger goes first, so that the smaller is not timed before the code is compiled.
  const large = typical(find, 10_000);
  results[name] = { small: typical(find, 1000), large };
}
console.log(JSON.stringify(results));
