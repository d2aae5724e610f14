import { expect, test } from 'vitest';
import type * as Controllers from '../../../docs/examples/route-table/controllers.js';
import { loaderFor } from './load.js';

test('two loaders in one process each compile for their own convention', async () => {
  const [standard, legacy] = [loaderFor('route-table', 'standard'), loaderFor('route-table', 'legacy')];
  // Only standard decorators give a class a metadata object.
  const hasMetadata = ({ Orders }: typeof Controllers) => Object.hasOwn(Orders, Symbol.metadata);
  expect(hasMetadata(await standard('controllers.ts'))).toBe(true);
  expect(hasMetadata(await legacy('controllers.ts'))).toBe(false);
});
