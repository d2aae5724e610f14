// Decorates 10,000 classes and reads each annotation once, in a new process that has already loaded the library.
// Usage: many-classes.js LIBRARY CONVENTION MISSES. Each method is also asked for MISSES types that it lacks.
import { check, libraries, start } from './application.cjs';
import { clock } from './clock.cjs';

const CLASSES = 10_000;
const [name, convention, misses] = process.argv.slice(2);

const library = libraries[name](await import(name), convention);
const { define } = await import(`./${convention}.cjs`);
const lacking = Array.from({ length: Number(misses) }, (_, i) => library.absent(i));

async function heap() {
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const heapBefore = await heap();
const before = clock();
const started = start(library, define, CLASSES, lacking);
// What a library puts off until the job ends counts too.
await Promise.resolve();
const ms = clock() - before;
const bytes = ((await heap()) - heapBefore) / CLASSES;

if (name !== 'empty') check(library, started, lacking.length);
console.log(JSON.stringify({ ms, bytes }));
