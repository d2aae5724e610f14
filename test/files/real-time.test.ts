import fastGlob from 'fast-glob';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { after, nextTurn } from '../../src/files/real-time.js';
import { packageRoot } from '../io/helpers.js';

it('calls back in order, and not once cancelled', async () => {
  const calls: string[] = [];
  after(1, () => calls.push('cancelled at once'))();
  const cancel = after(60_000, () => calls.push('cancelled later'));
  await nextTurn();
  cancel();
  after(1, () => calls.push('called'));
  await new Promise<void>((resolve) => after(50, resolve));
  expect(calls).toEqual(['called']);
});

it('is the only file of the Node entry points that names a timer', () => {
  const TIMER = /\b(setTimeout|setInterval|setImmediate|nextTick|queueMicrotask)\(|'node:timers|maxRetries:/;
  const files = fastGlob.sync('src/{files,io,scan,static}/**/*.ts', { cwd: packageRoot });
  expect(files.filter((file) => TIMER.test(readFileSync(join(packageRoot, file), 'utf8')))).toEqual([
    'src/files/real-time.ts',
  ]);
});
