import { explainAnnotation, getMethod } from 'annolens';
import { Roles } from './annotations.js';
import { Orders, Products } from './controllers.js';
import { routeTable } from './route-table.js';

for (const { method, path, roles, handler } of [Products, Orders].flatMap(routeTable))
  console.log(method.padEnd(7), path.padEnd(15), (roles?.join(', ') ?? 'anyone').padEnd(17), handler);

console.log('\nWhy is Products.remove for admins only?');
console.log(explainAnnotation(getMethod(Products, 'remove'), Roles));
