// Prints the milliseconds that one contender takes for a folder's TypeScript. Its packages are loaded before the clock
// starts, and the files are read. Whatever else it reads, to follow an import, is timed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fastGlob from 'fast-glob';

const [name, folder, deepkitFolder] = process.argv.slice(2);
const compilerOptions = { target: 'es2022', experimentalDecorators: true };

async function signer(read) {
  const { addSignatures } = await import('annolens/plugin');
  return { mark: 'annolens:signature', transform: (code, file) => read(addSignatures(code, file)) };
}

async function esbuild(sourcemap) {
  const { transform } = await import('esbuild');
  const options = { loader: 'ts', sourcemap, tsconfigRaw: { compilerOptions } };
  return { mark: '__decorateClass', transform: async (code) => (await transform(code, options)).code };
}

/** Each gives its transform, and a word in the output that shows it to have done its work. */
const contenders = {
  sign: () => signer(({ code }) => code),
  signWithMap: () => signer(({ code, map }) => code + (map?.mappings.length ?? '')),
  esbuild: () => esbuild(false),
  esbuildWithMap: () => esbuild(true),
  esbuildAtOnce: async () => ({ ...(await esbuild(false)), isParallel: true }),
  deepkit() {
    const { DeepkitLoader } = createRequire(join(deepkitFolder, 'main.js'))('@deepkit/type-compiler');
    const loader = new DeepkitLoader();
    return { mark: '__type', transform: (code, file) => loader.transform(code, file) };
  },
  async tsc() {
    const { default: ts } = await import('typescript');
    const options = { compilerOptions: { ...compilerOptions, emitDecoratorMetadata: true } };
    return { mark: 'design:paramtypes', transform: (code) => ts.transpileModule(code, options).outputText };
  },
};

const { mark, transform, isParallel } = await contenders[name]();
const files = fastGlob
  .sync('**/*.ts', { cwd: folder, absolute: true, ignore: ['**/node_modules/**', '**/*.d.ts'] })
  .map((file) => [readFileSync(file, 'utf8'), file]);
// Loads what is loaded on first use.
await transform('@Mark class First {}', join(folder, 'first.ts'));

const start = performance.now();
const outputs = [];
for (const [code, file] of files) outputs.push(isParallel ? transform(code, file) : await transform(code, file));
const texts = await Promise.all(outputs);
const ms = performance.now() - start;
assert.ok(
  texts.some((text) => text.includes(mark)),
  `${name} wrote no ${mark}`,
);
console.log(ms);
