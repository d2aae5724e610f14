// Prints the mean microseconds of a guard on the first request to each route of a new process.
// Usage: guard-first.js annolens|nest
import assert from 'node:assert/strict';
import { guards, requests } from './guards.js';
import { clock } from './timing.js';

const { guard } = await guards[process.argv[2]]();
const all = requests({ controllers: 300, names: ['a', 'b', 'c', 'd', 'e'] });
await new Promise((resolve) => setTimeout(resolve));
globalThis.gc();

const start = clock();
const answers = all.map(({ context }) => guard.canActivate(context));
// What a library puts off until the job ends counts too.
await Promise.resolve();
const ms = clock() - start;

assert.deepEqual(
  answers,
  all.map(({ isAllowed }) => isAllowed),
);
console.log((ms * 1000) / all.length);
