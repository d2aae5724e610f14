import assert from 'node:assert/strict';
import * as core from 'annolens';
import * as designTypes from 'annolens/design-types';
import * as io from 'annolens/io';
import * as metadata from 'annolens/metadata';
import * as plugin from 'annolens/plugin';
import * as scan from 'annolens/scan';
import * as signatures from 'annolens/signatures';
import * as reader from 'annolens/static';
import { callEntries, EXPECTED } from './call-entries.cjs';
import * as service from './service.mjs';

assert.deepEqual(
  await callEntries({ core, designTypes, metadata, scan, io, reader, plugin, signatures }, 'service.mjs', service),
  EXPECTED,
);
console.log('done');
