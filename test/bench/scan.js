// `scanClasses` against fast-glob plus `Promise.all` of imports. Each run is a new process, as Node caches modules.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { scanClasses } from 'annolens/scan';
import fastGlob from 'fast-glob';

const MODULES = 2000;
const ROUNDS = Number(process.env.ROUNDS ?? 15);
const script = fileURLToPath(import.meta.url);
const require = createRequire(script);

const contenders = {
  scan: async (cwd) => (await scanClasses('.', { cwd })).map(({ value }) => value),
  'scan with require': async (cwd) =>
    (await scanClasses('.', { cwd, load: (url) => require(fileURLToPath(url)) })).map(({ value }) => value),
  async bare(cwd) {
    const files = await fastGlob('**/*.{mjs,cjs}', { cwd, absolute: true });
    const modules = await Promise.all(files.map((file) => import(pathToFileURL(file).href)));
    return modules.map((module) => module.Service);
  },
};

const formats = {
  mjs: (id) => `export class Service { static id = ${id}; run() {} }\n`,
  cjs: (id) => `exports.Service = class Service { static id = ${id}; run() {} };\n`,
};

async function runOnce(contender, folder) {
  const start = performance.now();
  const classes = await contenders[contender](folder);
  const ms = performance.now() - start;
  assert.deepEqual([classes.length, new Set(classes.map(({ id }) => id)).size], [MODULES, MODULES]);
  console.log(String(ms));
}

function compare(folder, format) {
  for (let id = 0; id < MODULES; id++) {
    mkdirSync(join(folder, `feature-${id % 40}`), { recursive: true });
    writeFileSync(join(folder, `feature-${id % 40}`, `service-${id}.${format}`), formats[format](id));
  }
  const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  const names = Object.keys(contenders);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const name of round % 2 ? names : names.toReversed())
      times[name].push(Number(execFileSync(process.execPath, [script, name, folder])));
  console.log(`.${format}: bare ${median(times.bare).toFixed(0)} ms`);
  for (const name of names.filter((each) => each !== 'bare')) {
    const ratio = median(times[name].map((ms, round) => ms / times.bare[round])).toFixed(2);
    console.log(`  ${name} ${median(times[name]).toFixed(0)} ms, ratio ${ratio}`);
  }

  if (process.platform === 'win32') return;
  execFileSync('sh', ['-c', 'ulimit -n 256 && exec "$@"', 'sh', process.execPath, script, 'scan', folder]);
  console.log('  a scan finds every class under ulimit -n 256');
}

const [contender, shared] = process.argv.slice(2);
if (contender) await runOnce(contender, shared);
else {
  const folder = mkdtempSync(join(tmpdir(), 'annolens-bench-'));
  try {
    console.log(`${MODULES} modules on Node ${process.version}, medians of ${ROUNDS} rounds`);
    for (const format of Object.keys(formats)) compare(join(folder, format), format);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
