import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { CONVENTIONS, tsconfigOf } from './load.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

test.each(CONVENTIONS)('the examples type-check against the built package, with %s decorators', (convention) => {
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', tsconfigOf(convention)], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
