// Every query of the main entry, warm, against the floor or the plain access.
import * as lib from 'annolens';
import assert from 'node:assert/strict';
import { UNCACHEABLE, uncovered } from './exports.js';
import { isAvailable, queries } from './queries.js';
import { subjects, verify, visitsOf } from './query-set.js';
import { allocated, contender, isWanted, race, warnIfDisturbed } from './timing.js';
import { floorOf } from './working-set.js';

assert.deepEqual(uncovered(Object.keys(lib)), [], 'Give each export a row in queries.js, or a reason in exports.js.');

const all = subjects(1000);
const floor = await floorOf(all);

// Every row runs before any is timed, as in an application, and so that a filter changes little of what is compiled.
for (const row of queries) if (isAvailable(row)) verify(row, all);

async function measure(row) {
  // So that no row is timed among the answers to the others.
  lib.clearCache();
  const visits = visitsOf(row, all);
  const ours = await contender(row.read, visits);
  const byName = () => visits.map(([handle, ...rest]) => [handle.name, ...rest]);
  const base = row.plain ? await contender(row.plain, byName()) : floor;
  return { ...race({ ours, base }), bytes: allocated(ours) };
}

const results = [];
for (const row of queries.filter(({ name, from }) => isWanted(`${name} ${from}`))) {
  const reason = UNCACHEABLE.get(row.name);
  results.push({
    name: row.name,
    from: row.from,
    group: row.plain ? 'accesses' : reason ? 'uncacheable' : 'cached',
    reason,
    ...(isAvailable(row) && (await measure(row))),
  });
}
warnIfDisturbed();
console.log(JSON.stringify(results));
