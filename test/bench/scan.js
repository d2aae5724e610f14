// Prints the milliseconds that one contender takes to find the classes of a folder. Usage: scan.js CONTENDER FOLDER COUNT
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { scanClasses } from 'annolens/scan';
import fastGlob from 'fast-glob';

const require = createRequire(import.meta.url);

const contenders = {
  scan: async (cwd) => (await scanClasses('.', { cwd })).map(({ value }) => value),
  'scan-by-require': async (cwd) =>
    (await scanClasses('.', { cwd, load: (url) => require(fileURLToPath(url)) })).map(({ value }) => value),
  async bare(cwd) {
    const files = await fastGlob('**/*.{mjs,cjs}', { cwd, absolute: true });
    const modules = await Promise.all(files.map((file) => import(pathToFileURL(file).href)));
    return modules.map((module) => module.Service);
  },
};

const [contender, folder, count] = process.argv.slice(2);
const start = performance.now();
const classes = await contenders[contender](folder);
const ms = performance.now() - start;
assert.deepEqual([classes.length, new Set(classes.map(({ id }) => id)).size], [Number(count), Number(count)]);
console.log(ms);
