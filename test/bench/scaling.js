// How cold operations grow when their input grows ten times, and whether defining evicts warm answers.
import {
  annotate,
  attr,
  defineAnnotation,
  findAllMergedAnnotations,
  findMergedAnnotation,
  getAllDeclaredMethods,
  getMethod,
} from 'annolens';
import assert from 'node:assert/strict';
import { clock, isWanted, median, times } from './timing.js';

const defineType = (options) => defineAnnotation('T', { attributes: { value: attr.number() }, ...options });
const Tag = defineType();

function tagged(i, Base = Object) {
  class Subject extends Base {
    run() {}
  }
  annotate(Subject, Tag(i));
  return Subject;
}

/** Each prepares an input of size `n`, and returns the work to time, which must return `n`. */
const operations = {
  'classes: define, annotate and read n': [
    1000,
    (n) => () => times(n, tagged).filter((cls, i) => findMergedAnnotation(cls, Tag).value === i).length,
  ],
  'depth: first list of annotations and of methods, n deep': [
    200,
    (n) => {
      const leaf = times(n, (i) => i).reduce((Base, i) => tagged(i, Base), Object);
      return () => Math.min(findAllMergedAnnotations(leaf, Tag).length, getAllDeclaredMethods(leaf).length);
    },
  ],
  'types: define n, and ask one method for each': [
    1000,
    (n) => {
      const method = getMethod(tagged(0), 'run');
      return () => times(n, () => defineType()).filter((Type) => !findMergedAnnotation(method, Type)).length;
    },
  ],
  'types: put n on one class, and read the last': [
    100,
    (n) => {
      const [types, cls] = [times(n, () => defineType()), tagged(0)];
      return () => {
        annotate(cls, ...types.map((Type, i) => Type(i)));
        return findMergedAnnotation(cls, types.at(-1)).value + 1;
      };
    },
  ],
  'interleaved: n times define, read, annotate again, and read a warm class': [
    1000,
    (n) => {
      const Other = defineType({ meta: [Tag(0)] });
      const warm = times(n, () => class {});
      for (const cls of warm) annotate(cls, Other(0));
      // A merged annotation is made anew whenever its answer is, so its identity shows an eviction.
      const answers = warm.map((cls) => findMergedAnnotation(cls, Tag));
      return () =>
        warm.filter((cls, i) => {
          const fresh = tagged(i);
          findMergedAnnotation(fresh, Tag);
          annotate(fresh, Other(i));
          return findMergedAnnotation(cls, Tag) === answers[i];
        }).length;
    },
  ],
};

function time(prepare, n) {
  const work = prepare(n);
  globalThis.gc();
  const start = clock();
  const result = work();
  const ms = clock() - start;
  assert.equal(result, n);
  return ms;
}

const results = {};
for (const [name, [n, prepare]] of Object.entries(operations)) {
  if (!isWanted(name)) continue;
  time(prepare, n * 10);
  results[name] = { n, growth: median(times(9, () => time(prepare, n * 10) / time(prepare, n))) };
}
console.log(JSON.stringify(results));
