import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkTypedUses } from './typed-uses/check.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

test.each([true, false])('typed uses compile where they fit, and else say why; legacy: %s', async (isLegacy) => {
  const dir = mkdtempSync(join(tmpdir(), 'annolens-types-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  mkdirSync(join(dir, 'node_modules'));
  symlinkSync(join(import.meta.dirname, '../..'), join(dir, 'node_modules/annolens'), 'junction');
  await expect(checkTypedUses(dir, tsc, isLegacy)).resolves.toBeUndefined();
});
