import assert from 'node:assert/strict';
import * as core from 'annolens';
import * as designTypes from 'annolens/design-types';
import * as io from 'annolens/io';
import * as scan from 'annolens/scan';
import { callEntries, EXPECTED } from './call-entries.cjs';
import * as service from './service.mjs';

assert.deepEqual(await callEntries({ core, designTypes, scan, io }, 'service.mjs', service), EXPECTED);
console.log('done');
