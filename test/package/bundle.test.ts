import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { minimalBundle } from '../bench/bundle-size.js';

const { text, bytes } = minimalBundle();

test('the smallest useful bundle does not grow', () => {
  // docs/performance.md has the figure. Lower this when it falls.
  expect(bytes).toBeLessThanOrEqual(16_600);
});

test.fails('it is under 15.5 kB', () => {
  expect(bytes).toBeLessThan(15_500);
});

test('it keeps its error messages and its effect, and drops what it does not use', () => {
  expect(text).toContain('circular import');
  expect(text).not.toMatch(/"Order"|FIELD_NOT_WRITABLE|near miss/);
  expect(runInNewContext(`${text.replace(/export\{.*\};\s*$/, '')}; typeof Symbol.metadata`)).toBe('symbol');
});
