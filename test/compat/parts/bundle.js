// What importing does must survive tree shaking: without `Symbol.metadata`, tsc gives decorators no metadata.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { check } from '../harness/checks.js';
import { exec } from '../harness/exec.js';
import { here, write } from '../harness/files.js';
import { node } from '../harness/tools.js';
import { packedProject, scratch } from '../harness/workspace.js';

const BUNDLERS = {
  async esbuild(entry) {
    const options = { bundle: true, minify: true, format: 'esm', write: false, logLevel: 'silent' };
    return (await esbuild.build({ entryPoints: [entry], ...options })).outputFiles[0].text;
  },
  async Vite(entry) {
    const build = { write: false, rolldownOptions: { input: entry } };
    const { output } = await vite.build({ root: scratch, configFile: false, logLevel: 'silent', build });
    return output[0].code;
  },
};

const PRINTS = {
  'bare-import': 'Symbol(Symbol.metadata)',
  'one-import': 'Symbol(Symbol.metadata)',
  'design-types-import': 'function',
  'metadata-import': 'function',
  'metadata-lookup': 'admin',
};

export async function run() {
  const dir = join(await packedProject(), 'bundle');
  cpSync(here('consumer/bundle'), dir, { recursive: true });
  await check('Node 20 has no Symbol.metadata of its own', async () =>
    assert.equal(await exec([node(20), '--print', 'Symbol.metadata']), 'undefined\n'),
  );
  for (const [bundler, bundle] of Object.entries(BUNDLERS))
    for (const [entry, expected] of Object.entries(PRINTS))
      await check(`${bundler} keeps the effect of ${entry}`, async () => {
        const code = await bundle(join(dir, `${entry}.js`));
        // Away from node_modules, so that the bundle has to hold all that it needs.
        const file = write(join(scratch, `${bundler}-${entry}.mjs`), code);
        assert.equal(await exec([node(20), file]), `${expected}\n`);
        assert.ok(!code.includes('UNRESOLVED_METHOD'), 'The unused resolveMethod is still in the bundle.');
      });
}
