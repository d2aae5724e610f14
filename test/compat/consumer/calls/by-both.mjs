// The CommonJS copy of the package reads what the ESM copy recorded, and has the same exports.
import assert from 'node:assert/strict';
import { callEntries, EXPECTED } from './call-entries.cjs';
import required from './required.cjs';
import * as service from './service.mjs';

const entries = {
  core: 'annolens',
  designTypes: 'annolens/design-types',
  metadata: 'annolens/metadata',
  scan: 'annolens/scan',
  io: 'annolens/io',
  reader: 'annolens/static',
  plugin: 'annolens/plugin',
  signatures: 'annolens/signatures',
};
for (const [key, entry] of Object.entries(entries))
  assert.deepEqual(new Set(Object.keys(required[key])), new Set(Object.keys(await import(entry))));
assert.notEqual(required.core.getMethod, (await import('annolens')).getMethod);
assert.deepEqual(await callEntries(required, 'service.mjs', service), EXPECTED);
console.log('done');
