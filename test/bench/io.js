// `copy` against `stream.pipeline`. Each run is a process of its own, so that its peak memory is its own.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { copy } from 'annolens/io';

const MiB = 2 ** 20;
const ROUNDS = Number(process.env.ROUNDS ?? 9);
const contenders = { copy: (input, output) => copy(input, output, { close: true }), pipeline };

/** Each gives an input, an output, and a way to count what arrived. */
const scenarios = {
  'file to file'(size, folder) {
    const target = join(folder, 'target');
    rmSync(target, { force: true });
    const input = createReadStream(join(folder, 'source'), { end: size - 1 });
    return [input, createWriteStream(target), () => statSync(target).size];
  },
  // No disk hides the cost of a chunk here.
  'memory to memory'(size) {
    const chunk = Buffer.alloc(64 * 1024, 1);
    let [sent, received] = [0, 0];
    const input = new Readable({
      read() {
        this.push((sent += chunk.length) > size ? null : Buffer.from(chunk));
      },
    });
    const output = new Writable({
      write(bytes, _encoding, done) {
        received += bytes.length;
        setImmediate(() => done());
      },
    });
    return [input, output, () => received];
  },
};

async function runOnce(scenario, contender, size, folder) {
  const [input, output, received] = scenarios[scenario](size, folder);
  const start = performance.now();
  const count = await contenders[contender](input, output);
  const ms = performance.now() - start;
  assert.equal(received(), size);
  if (contender === 'copy') assert.equal(count, size);
  console.log(JSON.stringify({ ms, peak: process.resourceUsage().maxRSS / 1024 }));
}

function compare(folder) {
  const run = (...args) =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...args, folder]));
  const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  for (let written = 0; written < 1024; written += 16)
    appendFileSync(join(folder, 'source'), Buffer.alloc(16 * MiB, 1));

  console.log(`1 GiB on Node ${process.version}, medians of ${ROUNDS} rounds; the goal is a ratio of at most 1.1`);
  for (const scenario of Object.keys(scenarios)) {
    const runs = { copy: [], pipeline: [] };
    for (let round = 0; round < ROUNDS; round++)
      for (const name of round % 2 ? ['copy', 'pipeline'] : ['pipeline', 'copy'])
        runs[name].push(run(scenario, name, 1024 * MiB));
    const of = (name, key) => median(runs[name].map((result) => result[key])).toFixed(0);
    const ratio = median(runs.copy.map(({ ms }, round) => ms / runs.pipeline[round].ms)).toFixed(2);
    const quarter = run(scenario, 'copy', 256 * MiB).peak.toFixed(0);
    console.log(`${scenario}: copy ${of('copy', 'ms')} ms, pipeline ${of('pipeline', 'ms')} ms, ratio ${ratio}`);
    console.log(
      `  peak memory: copy ${of('copy', 'peak')} MiB (${quarter} for a quarter of the bytes), pipeline ${of('pipeline', 'peak')} MiB`,
    );
  }
}

const [scenario, contender, size, shared] = process.argv.slice(2);
if (scenario) await runOnce(scenario, contender, Number(size), shared);
else {
  const folder = mkdtempSync(join(tmpdir(), 'annolens-bench-'));
  try {
    compare(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
