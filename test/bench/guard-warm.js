// The README's guard beside Nest's Reflector, on routes that have had a request before.
import { guards, requests } from './guards.js';
import { allocated, contender, isWanted, race, warmUp, warnIfDisturbed } from './timing.js';

const [ours, nest] = [await guards.annolens(), guards.nest()];

const whole = {
  visit: ({ context, isAllowed }) => [context, undefined, isAllowed],
  ours: (context) => ours.guard.canActivate(context),
  peer: (context) => nest.guard.canActivate(context),
};
const lookup = {
  visit: ({ cls, handler, role }) => [{ cls, handler }, undefined, role],
  ours: ours.roleOf,
  peer: nest.roleOf,
};
const rows = {
  '`canActivate`': whole,
  '`canActivate`, roles two classes up': { ...whole, isInherited: true },
  'its lookup alone': lookup,
  'its lookup alone, roles two classes up': { ...lookup, isInherited: true },
};

// Every row runs before any is timed, so that a filter does not change what is compiled.
const ready = [];
for (const [name, { visit, isInherited, ...row }] of Object.entries(rows)) {
  const visits = () => requests({ controllers: 1000, names: ['a'], isInherited }).map(visit);
  const contenders = { ours: await contender(row.ours, visits()), peer: await contender(row.peer, visits()) };
  Object.values(contenders).forEach(warmUp);
  if (isWanted(`warm ${name}`)) ready.push([name, contenders]);
}

const results = ready.map(([name, each]) => [name, { ...race(each), bytes: allocated(each.ours) }]);
warnIfDisturbed();
console.log(JSON.stringify(Object.fromEntries(results)));
