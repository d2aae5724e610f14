// Warm walkers over 20 methods in three levels, a quarter of them annotated, beside Nest's cached scanner.
// Usage: walkers.js HIERARCHIES
import { MetadataScanner } from '@nestjs/core';
import { doWithMethods, selectMethods } from 'annolens';
import { peers, reflector } from './peers.js';
import { contender, isWanted, mapValues, race, shuffled, warnIfDisturbed } from './timing.js';
import { adapt, decorateMethod, ours } from './working-set.js';

function visits(library, expected, subjectOf) {
  const make = (_, i) => {
    let cls = Object;
    for (const [level, size] of [7, 7, 6].entries()) {
      cls = class extends cls {};
      for (let k = 0; k < size; k++) {
        const n = level * 7 + k;
        Object.defineProperty(cls.prototype, `m${n + 10}`, { value() {}, writable: true, configurable: true });
        if (n % 4 === 0) decorateMethod(library.onMethod(i % 25, 1), cls, `m${n + 10}`);
      }
    }
    return [subjectOf(cls), library.keys[i % 25], expected];
  };
  return shuffled(Array.from({ length: Number(process.argv[2]) }, make));
}

const nest = adapt(peers['Nest Reflector']);
const scanner = new MetadataScanner();
let total = 0;
const add = (method) => {
  total += method.name.length;
};

const walk = {
  annolens: await contender(
    (cls) => ((total = 0), doWithMethods(cls, add), total),
    visits(ours, 60, (cls) => cls),
  ),
  nest: await contender(
    (prototype) => {
      total = 0;
      for (const name of scanner.getAllMethodNames(prototype)) total += name.length;
      return total;
    },
    visits(nest, 60, (cls) => cls.prototype),
  ),
};

const select = {
  annolens: await contender(
    (cls, type) => {
      let sum = 0;
      for (const [, { weight }] of selectMethods(cls, type)) sum += weight;
      return sum;
    },
    visits(ours, 5, (cls) => cls),
  ),
  nest: await contender(
    (prototype, key) => {
      let sum = 0;
      for (const name of scanner.getAllMethodNames(prototype)) sum += reflector.get(key, prototype[name])?.weight ?? 0;
      return sum;
    },
    visits(nest, 5, (cls) => cls.prototype),
  ),
};
const rows = Object.entries({ '`doWithMethods`': walk, '`selectMethods`': select }).filter(([name]) => isWanted(name));
console.log(JSON.stringify(mapValues(Object.fromEntries(rows), race)));
warnIfDisturbed();
