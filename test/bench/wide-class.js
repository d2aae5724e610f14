// The first lookup on a class whose only annotations are on its many fields. Usage: wide-class.js MODULE
// For each count of fields, MODULE has a function that defines such a class.
import { attr, defineAnnotation, selectFields } from 'annolens';
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { clock, mapValues, median, times } from './timing.js';

const { definers } = await import(pathToFileURL(process.argv[2]));
const Column = defineAnnotation('Column', { attributes: { value: attr.number() } });
let columns = 0;

function time(define, count) {
  const first = columns;
  const Wide = define(() => Column(columns++));
  globalThis.gc();
  const start = clock();
  const fields = selectFields(Wide, Column);
  const ms = clock() - start;
  assert.deepEqual(
    fields.map(([, { value }]) => value),
    times(count, (i) => first + i),
  );
  return ms;
}

console.log(
  JSON.stringify(mapValues(definers, (define, count) => median(times(3, () => time(define, Number(count)))))),
);
