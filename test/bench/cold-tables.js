// Each function measures one section in a setup, and returns its tables.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ratio } from './report.js';
import { medians, temporaryFolder } from './setup.js';
import { isWanted, times } from './timing.js';

const ROUNDS = Number(process.env.ROUNDS ?? 11);

/** The path of controller.ts, compiled for one convention. */
async function compileController(convention) {
  const { default: ts } = await import('typescript');
  const source = readFileSync(join(import.meta.dirname, 'controller.ts'), 'utf8');
  const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators: convention === 'legacy' };
  const file = join(temporaryFolder(), `${convention}.mjs`);
  writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return file;
}

export async function startUp({ measureCold }) {
  const rows = [];
  for (const convention of ['legacy', 'standard'].filter(isWanted)) {
    const file = await compileController(convention);
    const libraries = ['annolens', 'reflect-metadata', 'none'];
    const [ours, peer, bare] = Object.values(
      medians(times(ROUNDS, () => libraries.map((library) => measureCold('start-up.js', library, file)))),
    );
    const all = (key) => [ours, peer, bare].map((each) => each[key].toFixed(0)).join(' / ');
    rows.push([
      convention,
      all('ms'),
      ratio(ours.ms, peer.ms),
      all('bytes'),
      ratio(ours.bytes - bare.bytes, peer.bytes - bare.bytes),
    ]);
  }
  const head = ['Decorators', 'ms', 'Time ratio', 'Bytes a class', 'Heap ratio, net'];
  return [{ title: 'Start-up: ours / reflect-metadata / no library', head, rows, compared: 'Time ratio' }];
}

export function scaling({ measure }) {
  const rows = Object.entries(measure('scaling.js')).map(([name, { n, growth }]) => [name, n, growth.toFixed(1)]);
  const compared = 'Time at 10n ÷ time at n';
  return [{ title: 'Growth', head: ['Work', 'n', compared], rows, compared }];
}

export async function size({ folder }) {
  const { minimalBundle } = await import('./bundle-size.js');
  const { text, bytes } = minimalBundle(folder);
  const rows = [[Buffer.byteLength(text), bytes, 'under 12000', bytes < 12_000 ? 'met' : '**missed**']];
  return [{ title: 'Bundle, in bytes', head: ['Minified', 'Gzipped', 'Target', 'Verdict'], rows, compared: 'Gzipped' }];
}
