// Prints the time and the peak memory of one copy. Usage: io.js SCENARIO CONTENDER BYTES FOLDER
import assert from 'node:assert/strict';
import { createReadStream, createWriteStream, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { copy } from 'annolens/io';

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

const [scenario, contender, bytes, folder] = process.argv.slice(2);
const size = Number(bytes);
const [input, output, received] = scenarios[scenario](size, folder);

// Not `maxRSS`: on Linux a new process starts with its parent's.
let peak = process.memoryUsage.rss();
setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 10).unref();

const start = performance.now();
const count = await contenders[contender](input, output);
const ms = performance.now() - start;
assert.equal(received(), size);
if (contender === 'copy') assert.equal(count, size);
console.log(JSON.stringify({ ms, peak: peak / 2 ** 20 }));
