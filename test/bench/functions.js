// Every lookup function, hit and miss, on a class and on a handle: its time beside the floor, and what it allocates.
import * as lib from 'annolens';
import { allocated, contender, isWanted, race } from './timing.js';
import { floorOf, hierarchies, nextId, ours, plain } from './working-set.js';

const all = hierarchies(ours, 1000);
const floor = await floorOf(all);

const { findMergedAnnotation, getMergedAnnotation, findAnnotation, getAnnotation, hasAnnotation, isAnnotated } = lib;
const { findAllMergedAnnotations, getAllMergedAnnotations, findMergedRepeatableAnnotations } = lib;
const { getMergedRepeatableAnnotations, findAnnotationDeclaringClass, isAnnotationDeclaredLocally } = lib;

// Written out one by one: closures made by one factory would share their type feedback. Each returns 1 for a hit.
const readers = {
  findMergedAnnotation: (e, t) => (findMergedAnnotation(e, t)?.weight > 0 ? 1 : 0),
  getMergedAnnotation: (e, t) => (getMergedAnnotation(e, t)?.weight > 0 ? 1 : 0),
  findAnnotation: (e, t) => (findAnnotation(e, t)?.weight > 0 ? 1 : 0),
  getAnnotation: (e, t) => (getAnnotation(e, t)?.weight > 0 ? 1 : 0),
  hasAnnotation: (e, t) => (hasAnnotation(e, t) ? 1 : 0),
  isAnnotated: (e, t) => (isAnnotated(e, t) ? 1 : 0),
  findAllMergedAnnotations: (e, t) => findAllMergedAnnotations(e, t).length,
  getAllMergedAnnotations: (e, t) => getAllMergedAnnotations(e, t).length,
  findMergedRepeatableAnnotations: (e, t) => findMergedRepeatableAnnotations(e, t).length,
  getMergedRepeatableAnnotations: (e, t) => getMergedRepeatableAnnotations(e, t).length,
  findAnnotationDeclaringClass: (e, t) => (findAnnotationDeclaringClass(e, t) === undefined ? 0 : 1),
  isAnnotationDeclaredLocally: (e, t) => (isAnnotationDeclaredLocally(e, t) ? 1 : 0),
  mergedAnnotations: (e) => (lib.mergedAnnotations(e, 'hierarchy').length ? 1 : 0),
};

const handles = new Map(all.map((h) => [h, lib.getMethod(h.Leaf, 'handle')]));
for (const [h, handle] of handles) lib.annotate(handle, plain[h.own]({ weight: h.weight, id: nextId() }));

const results = {};
for (const [name, read] of Object.entries(readers)) {
  if (!isWanted(name)) continue;
  const miss = name === 'mergedAnnotations' ? 1 : 0;
  const contenders = {
    classHit: await contender(
      read,
      all.map((h) => [h.Leaf, plain[h.own], 1]),
    ),
    classMiss: await contender(
      read,
      all.map((h) => [h.Leaf, plain[h.absent], miss]),
    ),
    handleHit: await contender(
      read,
      all.map((h) => [handles.get(h), plain[h.own], 1]),
    ),
    handleMiss: await contender(
      read,
      all.map((h) => [handles.get(h), plain[h.absent], miss]),
    ),
  };
  const times = race({ floor, ...contenders });
  results[`\`${name}\``] = { ...times, bytes: Math.max(...Object.values(contenders).map(allocated)) };
}
console.log(JSON.stringify(results));
