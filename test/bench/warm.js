// Warm lookups beside the peers and the floor. Usage: warm.js HIERARCHIES
import { findMergedAnnotation, getMethod } from 'annolens';
import { peers } from './peers.js';
import { allocated, contender, isWanted, race, warnIfDisturbed } from './timing.js';
import { adapt, floorOf, hierarchies, ours } from './working-set.js';

const TITLES = {
  own: 'class, declared there',
  above: 'class, two levels up, through a meta-annotation',
  miss: 'class, a miss',
  method: 'kept method handle, overridden, four types in turn',
};

const count = Number(process.argv[2]);
const read = (element, type) => findMergedAnnotation(element, type)?.weight ?? 0;
// @aspectjs/common takes seconds to decorate 10,000 hierarchies.
const timedPeers = Object.entries(peers).filter(([name]) => count <= 1000 || name !== '@aspectjs/common');
const libraries = [
  [
    'annolens',
    ours,
    {
      readClass: read,
      readMethod: (method, type) => findMergedAnnotation(method, type).weight,
      methodOf: (cls) => getMethod(cls, 'handle'),
    },
  ],
  ...timedPeers.map(([name, peer]) => [name, adapt(peer), peer]),
];

const rows = { own: {}, above: {}, miss: {}, method: {} };
const sets = {};
for (const [name, library, { readClass, readMethod, methodOf }] of libraries) {
  const { keys } = library;
  const set = (sets[name] = { keys, all: hierarchies(library, count) });
  // A peer that takes microseconds is timed on fewer visits, among as many classes.
  const visited = name === '@aspectjs/common' ? set.all.slice(0, 250) : set.all;
  rows.own[name] = await contender(
    readClass,
    visited.map((h) => [h.Leaf, keys[h.own], h.weight]),
  );
  rows.above[name] = await contender(
    readClass,
    visited.map((h) => [h.Leaf, keys[h.above], h.weight]),
  );
  rows.miss[name] = await contender(
    readClass,
    visited.map((h) => [h.Leaf, keys[h.absent], 0]),
  );
  rows.method[name] = await contender(
    readMethod,
    visited.flatMap((h) => h.onMethod.map((kind) => [methodOf(h.Leaf, h.Base), keys[kind], h.weight])),
  );
}

const floor = await floorOf(sets.annolens.all);
const results = {};
for (const [row, contenders] of Object.entries(rows))
  if (isWanted(TITLES[row]))
    results[TITLES[row]] = { ...race({ floor, ...contenders }), bytes: allocated(contenders.annolens) };
warnIfDisturbed();
console.log(JSON.stringify(results));
