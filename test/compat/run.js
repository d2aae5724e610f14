// node test/compat/run.js [part...] [--update] [--keep] [--seeds FIRST-LAST]
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { fail, totals } from './harness/checks.js';
import { installTools } from './harness/tools.js';
import { packedProject, scratch } from './harness/workspace.js';

const PARTS = [
  'matrix',
  'limits',
  'old-tests',
  'two-releases',
  'differential',
  'authors',
  'node-entries',
  'command',
  'plugin',
  'install',
  'bundle',
  'publish',
  'api',
];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { update: { type: 'boolean' }, keep: { type: 'boolean' }, seeds: { type: 'string' } },
});
const unknown = positionals.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`There is no part '${unknown}'; use any of ${PARTS.join(', ')}.`);
  process.exit(2);
}

try {
  await installTools();
  // Every part needs it, so a broken build is reported once.
  await packedProject();
  for (const part of positionals.length ? positionals : PARTS) {
    console.log(`\n# ${part}`);
    try {
      // Only now, since the parts import the tools.
      await (await import(`./parts/${part}.js`)).run(options);
    } catch (error) {
      fail(`the rest of ${part}`, error);
    }
  }
} catch (error) {
  fail('setting up', error);
}

if (options.keep) console.log(`\nThe builds are in ${scratch}`);
else rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
console.log(`\ncompat: ${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
