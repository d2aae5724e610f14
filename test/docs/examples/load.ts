import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { register } from 'tsx/esm/api';
import { needSignatures } from '../../../docs/examples/catalogue.js';

export const CONVENTIONS = ['standard', 'legacy'] as const;
export type Convention = (typeof CONVENTIONS)[number];

export const EXAMPLES = new URL('../../../docs/examples/', import.meta.url);

export const tsconfigOf = (convention: Convention): string =>
  fileURLToPath(new URL(convention === 'legacy' ? 'tsconfig.legacy.json' : 'tsconfig.json', EXAMPLES));

/**
 * Imports an example's modules as `npm run example` does: through tsx, against the built package. Each loader has its
 * own copies of them, so one test file can hold both conventions.
 */
export function loaderFor(example: string, convention: Convention) {
  if (needSignatures.has(example)) createRequire(import.meta.url)('annolens/register');
  const tsx = register({ namespace: `${example}-${convention}`, tsconfig: tsconfigOf(convention) });
  const folder = new URL(`${example}/`, EXAMPLES);
  return <Module>(file: string): Promise<Module> => tsx.import(new URL(file, folder).href, import.meta.url);
}
