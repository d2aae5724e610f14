/**
 * Records signatures in ES modules as Node loads them: `node --import annolens/register --import tsx main.ts`.
 * It exports nothing. Its options are the environment variables `ANNOLENS_ALL` and `ANNOLENS_KEEP_IMPORTS`.
 * @module annolens/register
 */
import { register } from 'node:module';
import { delimiter } from 'node:path';
import { invalidArgument } from '../model/errors.js';
import type { SignatureOptions } from '../recording/index.js';

const { ANNOLENS_ALL: all, ANNOLENS_KEEP_IMPORTS: keepImports } = process.env;
if (keepImports && !['true', 'false', '1', '0'].includes(keepImports))
  throw invalidArgument(`ANNOLENS_KEEP_IMPORTS must be true or false, but is '${keepImports}'.`);

const data: SignatureOptions = {
  all: all ? all.split(delimiter).filter(Boolean) : undefined,
  keepImports: keepImports === 'true' || keepImports === '1',
  cwd: process.cwd(),
};
register('./register-hooks.js', { parentURL: import.meta.url, data });
