// Compiles this folder as a framework and its user would. The unit tests run it on one tsc, and test/compat on each.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const EXPECTED = /\/\/ @ts-expect-error -- (.*)/;

const sourceOf = (path) => readFileSync(join(import.meta.dirname, '..', path), 'utf8');

/** `dir` is an empty folder from which `annolens` resolves, and `tsc` the path of the compiler's script. */
export async function checkTypedUses(dir, tsc, isLegacy) {
  function write(path, text) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  function compile(files, options) {
    const common = {
      strict: true,
      target: 'es2022',
      lib: ['es2022'],
      module: 'nodenext',
      types: [],
      declaration: true,
    };
    const compilerOptions = { ...common, experimentalDecorators: isLegacy, ...options };
    write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    return new Promise((resolve) => {
      execFile(process.execPath, [tsc, '--pretty', 'false'], { cwd: dir }, (_, out, errors) => resolve(out + errors));
    });
  }

  write('package.json', JSON.stringify({ type: isLegacy ? 'commonjs' : 'module' }));
  write('source/library.ts', sourceOf('typed-uses/library.ts'));
  assert.equal(await compile(['source/library.ts'], { rootDir: 'source', outDir: 'typed-uses' }), '');
  assert.doesNotMatch(readFileSync(join(dir, 'typed-uses/library.d.ts'), 'utf8'), /node_modules|\/dist\/|\bany\b/);

  const files = ['typed-uses/uses.ts', ...(isLegacy ? ['legacy/typed-parameters.ts'] : [])];
  const expected = new Map();
  for (const file of files) {
    const lines = sourceOf(file).split('\n');
    for (const [i, line] of lines.entries())
      if (EXPECTED.test(line)) expected.set(`${file}(${i + 2}`, EXPECTED.exec(line)[1]);
    write(file, lines.map((line) => line.replace(EXPECTED, '')).join('\n'));
  }
  const errors = (await compile(files, { noEmit: true, noErrorTruncation: true })).split(/\n(?=\S)/);
  const placeOf = (error) => error.split(',')[0];
  const isMet = ([place, part]) => errors.some((error) => placeOf(error) === place && error.includes(part));
  const unmet = [...expected].filter((each) => !isMet(each));
  const surprises = errors.filter((error) => !expected.has(placeOf(error)) || new Map(unmet).has(placeOf(error)));
  assert.equal([...unmet.map(([place, part]) => `${place}): expected ${part}`), ...surprises].join('\n'), '');
}
