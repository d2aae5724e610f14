// The calls that a framework makes for each request or object, whole, beside the same work without annolens.
import {
  doWithFields,
  findMergedAnnotation,
  getMethod,
  getUserClass,
  requireField,
  resolveMethod,
  selectFields,
  setField,
  shallowCopyFieldState,
} from 'annolens';
import assert from 'node:assert/strict';
import { peers, reflector } from './peers.js';
import { allocated, contender, isWanted, race, warmUp, warnIfDisturbed } from './timing.js';
import { adapt, INJECTED, ours, requests, services } from './working-set.js';

// A build of 0.1 lacks it.
const { memberOrClass } = await import('annolens');

const side = (library) => ({ keys: library.keys, all: services(library) });
const [own, reflect, nest] = [ours, adapt(peers['reflect-metadata']), adapt(peers['Nest Reflector'])].map(side);

/** The visits of one side, where `visit` gives a hierarchy's subject, kind of annotation, and answer. */
const visits = ({ keys, all }, visit) => all.map(visit).map(([subject, kind, answer]) => [subject, keys[kind], answer]);
const ofInstance = (h) => [h.instance, h.onField, 3 * h.weight];

// reflect-metadata cannot list a class's fields, so a decorator has to keep their names.
const keptNames = new WeakMap(reflect.all.map((h) => [h.Leaf.prototype, [...INJECTED]]));

function copies({ all }) {
  const pairs = all.map((h) => [new h.Leaf(), new h.Leaf(), undefined]);
  for (const [i, [from]] of pairs.entries())
    for (const [k, name] of Object.keys(from).entries()) from[name] = i + k + 1;
  return pairs;
}
const [ourCopies, peerCopies] = [own, reflect].map(copies);

const methodByName = ({ cls, name }, T) => findMergedAnnotation(getMethod(cls, name), T).weight;
const fieldByName = ({ cls, name }, T) => findMergedAnnotation(requireField(cls, name), T).weight;

// The least that a cache by class can cost: it ignores the name, and never checks that it is up to date.
const keptHandles = new WeakMap(own.all.map((h) => [h.Leaf, getMethod(h.Leaf, 'handle')]));
const methodByClass = ({ cls }, T) => findMergedAnnotation(keptHandles.get(cls), T).weight;

/** A row for a member of the leaf, where `memberOf` gives a hierarchy's name and kind of annotation. */
function byName(read, memberOf) {
  const visit = (h) => {
    const [name, kind] = memberOf(h);
    return [{ cls: h.Leaf, prototype: h.Leaf.prototype, name }, kind, h.weight];
  };
  return {
    beside: '`Reflect.getMetadata(key, prototype, name)`',
    ours: [read, visits(own, visit)],
    peer: [({ prototype, name }, key) => Reflect.getMetadata(key, prototype, name).weight, visits(reflect, visit)],
  };
}

const rows = {
  '`findMergedAnnotation(getMethod(Class, name), T)`': byName(methodByName, (h) => ['handle', h.own]),
  '`getMethod`, annotated two levels up': byName(methodByName, (h) => ['handle', h.onMethod[0]]),
  'a method handle that you keep in a `WeakMap`': byName(methodByClass, (h) => ['handle', h.own]),
  '`findMergedAnnotation(requireField(Class, name), T)`': byName(fieldByName, (h) => [INJECTED[2], h.onField]),
  '`requireField`, declared two levels up': byName(fieldByName, (h) => [INJECTED[0], h.onField]),
  '`findMergedAnnotation(getUserClass(instance), T)`': {
    beside: '`Reflect.getMetadata(key, instance.constructor)`',
    ours: [
      (instance, T) => findMergedAnnotation(getUserClass(instance), T).weight,
      visits(own, (h) => [h.instance, h.own, h.weight]),
    ],
    peer: [
      (instance, key) => Reflect.getMetadata(key, instance.constructor).weight,
      visits(reflect, (h) => [h.instance, h.own, h.weight]),
    ],
  },
  '`doWithFields(instance)`, a lookup on each': {
    beside: '`Object.keys`, `Reflect.getMetadata` on each',
    ours: [
      (instance, T) => {
        let sum = 0;
        doWithFields(instance, (field) => {
          sum += findMergedAnnotation(field, T)?.weight ?? 0;
        });
        return sum;
      },
      visits(own, ofInstance),
    ],
    peer: [
      (instance, key) => {
        const prototype = Object.getPrototypeOf(instance);
        let sum = 0;
        for (const name of Object.keys(instance)) sum += Reflect.getMetadata(key, prototype, name)?.weight ?? 0;
        return sum;
      },
      visits(reflect, ofInstance),
    ],
  },
  '`selectFields(instance, T)`, `setField` on each': {
    beside: 'a kept list of names, `Reflect.getMetadata`, assignment',
    ours: [
      (instance, T) => {
        for (const [field, { weight }] of selectFields(instance, T)) setField(field, instance, weight);
      },
      visits(own, (h) => [h.instance, h.onField, undefined]),
    ],
    peer: [
      (instance, key) => {
        const prototype = Object.getPrototypeOf(instance);
        for (const name of keptNames.get(prototype)) instance[name] = Reflect.getMetadata(key, prototype, name).weight;
      },
      visits(reflect, (h) => [h.instance, h.onField, undefined]),
    ],
    checkEffect() {
      for (const { instance, weight } of [...own.all, ...reflect.all])
        assert.deepEqual(Object.values(instance), [weight, 0, 0, weight, 0, 0, weight, 0]);
    },
  },
  'a guard, by `memberOrClass`': {
    beside: "Nest's `getAllAndOverride`",
    isMissing: !memberOrClass,
    ours: [
      ({ cls, handler }, T) => findMergedAnnotation(memberOrClass(cls, handler), T).weight,
      requests(own.all, own.keys),
    ],
    peer: nestGuard(),
  },
  'a guard, by `resolveMethod` and two lookups': {
    beside: "Nest's `getAllAndOverride`",
    ours: [
      ({ cls, handler }, T) =>
        (findMergedAnnotation(resolveMethod(cls, handler), T) ?? findMergedAnnotation(cls, T)).weight,
      requests(own.all, own.keys),
    ],
    peer: nestGuard(),
  },
  '`shallowCopyFieldState`': {
    beside: '`Object.assign`',
    ours: [(from, to) => shallowCopyFieldState(from, to), ourCopies],
    peer: [(from, to) => void Object.assign(to, from), peerCopies],
    checkEffect() {
      for (const [from, to] of [...ourCopies, ...peerCopies]) assert.deepEqual(to, from);
    },
  },
};

function nestGuard() {
  return [
    ({ cls, handler }, key) => reflector.getAllAndOverride(key, [handler, cls]).weight,
    requests(nest.all, nest.keys),
  ];
}

// Every row runs before any is timed, as in an application, and so that a filter does not change what is compiled.
const ready = new Map();
for (const row of Object.values(rows).filter(({ isMissing }) => !isMissing)) {
  ready.set(row, { ours: await contender(...row.ours), peer: await contender(...row.peer) });
  Object.values(ready.get(row)).forEach(warmUp);
  row.checkEffect?.();
}

const results = {};
for (const [name, row] of Object.entries(rows).filter(([name]) => isWanted(name))) {
  const contenders = ready.get(row);
  const measured = contenders && { ...race(contenders), bytes: allocated(contenders.ours) };
  results[name] = { beside: row.beside, ...measured };
}
warnIfDisturbed();
console.log(JSON.stringify(results));
