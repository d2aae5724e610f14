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

const attributes = { value: attr.number(), id: attr.number() };
const defineType = (options) => defineAnnotation('T', { attributes, ...options });
let ids = 0;
/** No two annotations are equal. */
const use = (Type, value) => Type({ value, id: ids++ });
const Tag = defineType();

function tagged(i, Base = Object) {
  class Subject extends Base {
    run() {}
  }
  annotate(Subject, use(Tag, i));
  return Subject;
}

/** Each prepares an input of size `n`, and returns the work to time, which must return `n`. */
const operations = {
  'define, annotate and read n classes': [
    1000,
    (n) => () => times(n, tagged).filter((cls, i) => findMergedAnnotation(cls, Tag).value === i).length,
  ],
  'list the annotations and methods of a class n levels deep': [
    200,
    (n) => {
      const leaf = times(n, (i) => i).reduce((Base, i) => tagged(i, Base), Object);
      return () => Math.min(findAllMergedAnnotations(leaf, Tag).length, getAllDeclaredMethods(leaf).length);
    },
  ],
  'define n types, and ask one method for each': [
    1000,
    (n) => {
      const method = getMethod(tagged(0), 'run');
      return () => times(n, () => defineType()).filter((Type) => !findMergedAnnotation(method, Type)).length;
    },
  ],
  'put n types on one class, and read the last': [
    100,
    (n) => {
      const [types, cls] = [times(n, () => defineType()), tagged(0)];
      return () => {
        annotate(cls, ...types.map((Type, i) => use(Type, i)));
        return findMergedAnnotation(cls, types.at(-1)).value + 1;
      };
    },
  ],
  'n times: define a class, read it, annotate it again, and read an older one': [
    1000,
    (n) => {
      const Other = defineType({ meta: [use(Tag, 0)] });
      const warm = times(n, () => class {});
      for (const cls of warm) annotate(cls, use(Other, 0));
      // A merged annotation is made anew whenever its answer is, so its identity shows an eviction.
      const answers = warm.map((cls) => findMergedAnnotation(cls, Tag));
      return () =>
        warm.filter((cls, i) => {
          const fresh = tagged(i);
          findMergedAnnotation(fresh, Tag);
          annotate(fresh, use(Other, i));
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
  results[name] = { n, growth: median(times(5, () => time(prepare, n * 10) / time(prepare, n))) };
}
console.log(JSON.stringify(results));
