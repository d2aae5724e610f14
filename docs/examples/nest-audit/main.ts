// Nothing in app/ knows of annolens: it has Nest's and class-validator's decorators only.
import { hasAnnotation } from 'annolens';
import { scanClasses } from 'annolens/scan';
import { Controller, routesOf } from './routes.js';
import { rulesOf } from './rules.js';

const classes = (await scanClasses(new URL('app', import.meta.url))).map(({ value }) => value);
const routes = classes.filter((cls) => hasAnnotation(cls, Controller)).flatMap(routesOf);

for (const { verb, paths, guards, roles } of routes)
  for (const path of paths)
    console.log(verb.padEnd(7), path.padEnd(14), guards.join(', ').padEnd(26), roles?.join(', ') ?? 'anyone');

for (const explanation of routes.flatMap(({ lost }) => lost))
  console.log(`\nLost to an override: ${String(explanation)}`);

console.log();
for (const dto of classes)
  for (const { field, rules, lost } of rulesOf(dto))
    console.log(`${dto.name}.${field}`.padEnd(22), rules.join(', ') + (lost.length ? `; lost ${lost.join(', ')}` : ''));
