// Each argument loads the framework in one way. Whichever marks a class, the others must read it.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const ways = {
  import: () => import('acme'),
  require: () => require('acme'),
  reload: () => import(`${import.meta.resolve('acme')}?again`),
  nested: () => import('plugin'),
};
const copies = [];
for (const way of process.argv.slice(2)) copies.push(await ways[way]());

for (const writer of copies)
  for (const reader of copies) {
    assert.equal(writer.AdminOnly, reader.AdminOnly);
    assert.deepEqual(reader.read(writer.mark(class {})), {
      roles: ['admin'],
      rule: 'roles',
      careless: writer === reader,
    });
  }
assert.throws(() => require('annolens').defineAnnotation('Roles', { id: 'acme/roles' }), /acme\/roles/);
